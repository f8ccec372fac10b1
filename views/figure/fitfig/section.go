package fitfig

import (
	"fmt"
	"math"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// section is a cut through a model along one predictor, with the others held. The data are reduced to it.
type section struct {
	axis figure.Axis
	// span is what the data cover, and x is a case's place, both in the axis's units.
	span regress.Interval
	x    func(regress.Case) float64
	// caseAt is the case that the cut has at an x.
	caseAt func(x float64) regress.Case
	// held says in words what the data are reduced to, such as "at 25 km", or is "".
	held string
	// mixesMagnitudes says that the points are of several magnitudes, and that there is no fit to reduce them with.
	mixesMagnitudes bool
	// isMagnitude says that the axis is a magnitude.
	isMagnitude bool
}

// mainSection is along distance, unless the model or the fit has no term for that.
func (o Options) mainSection(r *regress.Result) section {
	definition := r.Definition()
	switch {
	case definition.Uses(regress.Abscissa):
		return alongAbscissa(r)
	case definition.Spectral:
		return alongMagnitude(r, definition.ReferenceKm)
	case r.Resolves(regress.Magnitude) && !r.Resolves(regress.Distance):
		return alongMagnitude(r, r.DistancesKm.Min)
	}
	return o.alongDistance(r)
}

func alongMagnitude(r *regress.Result, km float64) section {
	s := section{
		axis:        magnitudeAxis(r.Scale),
		isMagnitude: true,
		span:        r.Magnitudes,
		x:           func(c regress.Case) float64 { return c.Magnitude },
		caseAt:      func(magnitude float64) regress.Case { return regress.Case{Magnitude: magnitude, DistanceKm: km} },
	}
	if r.Resolves(regress.Distance) || r.Definition().Spectral {
		s.held = fmt.Sprintf("at %g km", km)
	}
	return s
}

func (o Options) alongDistance(r *regress.Result) section {
	definition := r.Definition()
	s := section{
		axis:            distanceAxis(r.DistanceColumn(), definition.Logarithmic()),
		span:            regress.Interval{Min: nearestPlottedKm(r), Max: r.DistancesKm.Max},
		x:               regress.Case.PlottedKm,
		mixesMagnitudes: definition.Uses(regress.Magnitude) && !r.Fitted() && r.Magnitudes.Min != r.Magnitudes.Max,
	}
	// Without a term for it, nothing moves the data to another magnitude.
	magnitude := r.Magnitudes.Min
	if r.Resolves(regress.Magnitude) {
		magnitude = o.held(r).Magnitude
		s.held = fmt.Sprintf("at M %g", magnitude)
	}
	s.caseAt = func(km float64) regress.Case { return regress.Case{Magnitude: magnitude, DistanceKm: km} }
	return s
}

func nearestPlottedKm(r *regress.Result) float64 {
	if r.DistancesKm.Max == 0 {
		return 0 // the table has no distances
	}
	return regress.Case{DistanceKm: r.DistancesKm.Min}.PlottedKm()
}

func alongAbscissa(r *regress.Result) section {
	if regress.IsLogged(r.Against) {
		return section{
			axis:   figure.Axis{Label: Options{}.label(r.Against, ""), Log: true},
			span:   regress.Interval{Min: pow10(r.Xs.Min), Max: pow10(r.Xs.Max)},
			x:      func(c regress.Case) float64 { return pow10(c.X) },
			caseAt: func(x float64) regress.Case { return regress.Case{X: math.Log10(x)} },
		}
	}
	scale := r.Against
	if scale == "magnitude" {
		scale = r.Scale
	}
	return section{
		axis:        magnitudeAxis(scale),
		isMagnitude: true,
		span:        r.Xs,
		x:           func(c regress.Case) float64 { return c.X },
		caseAt:      func(x float64) regress.Case { return regress.Case{X: x} },
	}
}

// hasWidth reports whether the data differ along the section, so that a curve can be drawn.
func (s section) hasWidth() bool { return s.span.Max > s.span.Min }

// steps returns evenly spaced values from one end to the other, evenly in log if asked.
func steps(in regress.Interval, log bool) []float64 {
	const intervals = 60
	values := make([]float64, intervals+1)
	for i := range values {
		share := float64(i) / intervals
		if log {
			values[i] = in.Min * math.Pow(in.Max/in.Min, share)
		} else {
			values[i] = in.Min + share*(in.Max-in.Min)
		}
	}
	return values
}

func evaluate(xs []float64, f func(float64) float64) []float64 {
	ys := make([]float64, len(xs))
	for i, x := range xs {
		ys[i] = f(x)
	}
	return ys
}

func pow10(v float64) float64 { return math.Pow(10, v) }

func identity(v float64) float64 { return v }
