package inversion

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// bruneErrors carries changes of the source terms over to M0, f0 and κ, to first order:
//
//	δS(f) = δln M0 + 2f²/(f² + f0²) δln f0 - πf δκ
//
// For a given δκ that is a straight line for each event. δκ comes first, from what those lines
// cannot take up.
type bruneErrors struct {
	events []bruneEventErrors
	// kappaSquares is the weighted sum of squares of the events' kappaRest.
	kappaSquares float64
	kappa        spread
}

type bruneEventErrors struct {
	*bruneFit
	// byCorner and byKappa are the derivatives by ln f0 and κ, and kappaRest is what the
	// event's line leaves of byKappa.
	byCorner, byKappa, kappaRest []float64
	// misfit is the fit's weighted sum of squares, and scatterMisfit gathers what scatter alone leaves.
	misfit        float64
	scatterMisfit spread

	lnM0Changes, lnF0Changes, lnStressChanges spread
}

func newBruneErrors(fits []*bruneFit, kappaS float64) *bruneErrors {
	all := &bruneErrors{}
	for _, b := range fits {
		e := bruneEventErrors{bruneFit: b}
		_, e.misfit = b.fitMoment(b.lnF0, kappaS)
		f0Hz := math.Exp(b.lnF0)
		for _, f := range b.hz {
			e.byCorner = append(e.byCorner, 2*f*f/(f*f+f0Hz*f0Hz))
			e.byKappa = append(e.byKappa, -math.Pi*f)
		}
		_, _, e.kappaRest = e.line(e.byKappa)
		all.kappaSquares += e.weightedDot(e.kappaRest, e.kappaRest)
		all.events = append(all.events, e)
	}
	return all
}

// line fits changes with δln M0 and δln f0, and returns what is left of them.
func (e *bruneEventErrors) line(changes []float64) (lnM0, lnF0 float64, rest []float64) {
	lnM0, lnF0 = stat.LinearRegression(e.byCorner, changes, e.weights, false)
	rest = make([]float64, len(changes))
	for i, change := range changes {
		rest[i] = change - lnM0 - lnF0*e.byCorner[i]
	}
	return lnM0, lnF0, rest
}

func (e *bruneEventErrors) weightedDot(x, y []float64) float64 {
	sum := 0.0
	for i, weight := range e.weights {
		sum += weight * x[i] * y[i]
	}
	return sum
}

// add takes the terms of one draw.
func (all *bruneErrors) add(way int, drawn, solution []terms) {
	changes := make([][]float64, len(all.events))
	kappa := 0.0
	for n := range all.events {
		e := &all.events[n]
		changes[n] = make([]float64, len(e.places))
		for i, k := range e.places {
			changes[n][i] = drawn[k].event[e.event] - solution[k].event[e.event]
		}
		kappa += e.weightedDot(changes[n], e.kappaRest) / all.kappaSquares
	}
	all.kappa.add(way, kappa)
	for n := range all.events {
		e := &all.events[n]
		floats.AddScaled(changes[n], -kappa, e.byKappa)
		lnM0, lnF0, rest := e.line(changes[n])
		e.lnM0Changes.add(way, lnM0)
		e.lnF0Changes.add(way, lnF0)
		// The stress drop goes as M0 f0³.
		e.lnStressChanges.add(way, lnM0+3*lnF0)
		e.scatterMisfit.add(way, math.Sqrt(e.weightedDot(rest, rest)))
	}
}

// excess is the factor by which the fit is worse than the scatter explains, and at least 1.
// A source that is no ω² one has its errors enlarged by it.
func (e *bruneEventErrors) excess() float64 {
	return max(math.Sqrt(e.misfit)/e.scatterMisfit.standardError(), 1)
}

// kappaErrorS is enlarged in the same way, by the events together.
func (all *bruneErrors) kappaErrorS() float64 {
	var misfit, expected float64
	for n := range all.events {
		e := &all.events[n]
		misfit += e.misfit
		expected += math.Pow(e.scatterMisfit.standardError(), 2)
	}
	return all.kappa.standardError() * max(math.Sqrt(misfit/expected), 1)
}
