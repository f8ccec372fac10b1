package fitfig

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/source"
	"avacha/views/figure"
)

// section is a cut through a model along one variable, to which the data are reduced.
type section struct {
	axis figure.Axis
	span regress.Interval
	x    func(regress.Case) float64
	// at is the case that the cut has at an x, and held says so in words.
	at   func(x float64) regress.Case
	held string
}

func alongMagnitude(r *regress.Result, km float64) section {
	s := section{axis: magnitudeAxis(r.Scale), span: r.Magnitudes,
		x:  func(c regress.Case) float64 { return c.Magnitude },
		at: func(m float64) regress.Case { return regress.Case{Magnitude: m, DistanceKm: km} }}
	if r.Has("c") || r.Model == regress.FSA {
		s.held = fmt.Sprintf("at %g km", km)
	}
	return s
}

func alongDistance(r *regress.Result) section {
	// Without b nothing moves the data to another magnitude.
	magnitude, held := r.Magnitudes.Min, ""
	if r.Has("b") {
		magnitude, held = 5, "at M 5"
	}
	return section{axis: distanceAxis(r.Model != regress.Kappa), span: r.DistancesKm, held: held,
		x:  func(c regress.Case) float64 { return c.DistanceKm },
		at: func(km float64) regress.Case { return regress.Case{Magnitude: magnitude, DistanceKm: km} }}
}

func alongAbscissa(r *regress.Result) section {
	if regress.IsLogged(r.Against) {
		return section{axis: figure.Axis{Label: Options{}.label(r.Against, ""), Log: true}, span: regress.Interval{Min: pow10(r.Xs.Min), Max: pow10(r.Xs.Max)},
			x:  func(c regress.Case) float64 { return pow10(c.X) },
			at: func(x float64) regress.Case { return regress.Case{X: math.Log10(x)} }}
	}
	scale := r.Against
	if scale == "magnitude" {
		scale = r.Scale
	}
	return section{axis: magnitudeAxis(scale), span: r.Xs,
		x:  func(c regress.Case) float64 { return c.X },
		at: func(x float64) regress.Case { return regress.Case{X: x} }}
}

func mainSection(r *regress.Result) section {
	switch {
	case r.Model == regress.FSA:
		return alongMagnitude(r, 100)
	case r.Model == regress.Scaling:
		return alongAbscissa(r)
	case r.Model == regress.Peak && r.Has("b") && !r.Has("c"):
		return alongMagnitude(r, r.DistancesKm.Min)
	}
	return alongDistance(r)
}

// panel draws the data, reduced to a section, with the fit. corrected takes the station terms off.
func (o Options) panel(r *regress.Result, s section, corrected bool) figure.Panel {
	shown := pow10
	if r.Model == regress.Kappa {
		shown = same
	}
	p := figure.Panel{X: s.axis, Y: figure.Axis{Label: o.label(r.Y, s.held), Log: r.Model != regress.Kappa}}
	if xs := steps(s.span, s.axis.Log); s.span.Max > s.span.Min {
		curve := func(model *regress.Result, site string, margins float64) []float64 {
			return each(xs, func(x float64) float64 {
				c := s.at(x)
				c.Site = site
				return shown(model.Value(c) + margins*model.Margin(c))
			})
		}
		if r.Fitted() {
			p.Add(figure.Area{X: xs, Low: curve(r, "", -1), High: curve(r, "", 1), Style: figure.Style{Color: figure.Muted}},
				figure.Line{X: xs, Y: curve(r, "", 0), Style: figure.Style{Width: 1.8}})
		}
		for i, g := 1, groupsOf(r); g.bySite && !corrected && r.Fitted() && i < len(g.names); i++ {
			p.Add(figure.Line{X: xs, Y: curve(r, g.names[i], 0), Style: figure.Style{Color: figure.Category(i)}})
		}
		// Unreduced data of several magnitudes have no one curve to compare with.
		for i, other := range o.over(r) {
			if r.Fitted() || r.Model != regress.Peak || r.Magnitudes.Min == r.Magnitudes.Max {
				p.Add(figure.Line{X: xs, Y: curve(other.Result, "", 0), Style: overlayStyle(i, other)})
			}
		}
	}
	p.Add(o.scatter(r, func(q regress.Point) (x, y float64) {
		target := s.at(s.x(q.Case))
		if !corrected {
			target.Site = q.Site
		}
		return s.x(q.Case), shown(q.Value + r.Value(target) - r.Value(q.Case))
	})...)
	return p
}

func overlayStyle(i int, other regress.Relation) figure.Style {
	colors := []figure.Color{figure.Ink, figure.Olive, figure.Purple, figure.Sky, figure.Orange}
	label := other.Name
	if other.Model != regress.FSA && other.Scale != "" {
		label += " (" + scaleName(other.Scale) + ")"
	}
	return figure.Style{Color: colors[i%len(colors)], Dashed: true, Width: 1.4, Label: label}
}

// Panel is the main plot of any fit: the data with the model and its 95 % prediction interval.
func Panel(r *regress.Result, o Options) figure.Panel {
	s := mainSection(r)
	p := o.panel(r, s, r.Model == regress.Peak)
	if r.Model == regress.Scaling && r.Y == "m0_nm" && r.Against == "f0_hz" && s.span.Max > s.span.Min {
		p.Layers = append(o.stressDrops(s.span), p.Layers...)
	}
	return p
}

// stressDrops are the lines on which Brune's stress drop is constant.
func (o Options) stressDrops(f0Hz regress.Interval) []figure.Layer {
	var layers []figure.Layer
	xs := []float64{f0Hz.Min / 10, f0Hz.Max * 10}
	for _, mpa := range []float64{0.1, 1, 10, 100} {
		layers = append(layers, figure.Line{X: xs, Backdrop: true, Hint: fmt.Sprintf("%g MPa", mpa),
			Style: figure.Style{Color: figure.Muted, Faint: true, Label: "0.1, 1, 10 and 100 MPa"},
			Y: each(xs, func(f0 float64) float64 {
				return mpa / source.Model{M0Nm: 1, F0Hz: f0}.StressDropMPa(o.medium().VsKmS)
			})})
	}
	return layers
}

// Fit shows the reduced data with the model: for peak against magnitude and distance, and
// wherever there are station terms, before and after they are taken off.
func Fit(r *regress.Result, o Options) *figure.Figure {
	f := &figure.Figure{Name: "fit_" + string(r.Model) + "_" + r.Y, Title: Title(r), Caption: caption(r)}
	sections := []section{mainSection(r)}
	if r.Has("b") && r.Has("c") {
		sections = []section{alongMagnitude(r, 25), alongDistance(r)}
	}
	for _, s := range sections {
		switch {
		case r.Model == regress.Scaling:
			f.Panels = append(f.Panels, Panel(r, o))
		case len(r.Sites()) == 0 || !r.Fitted():
			f.Panels = append(f.Panels, o.panel(r, s, false))
		default:
			before, after := o.panel(r, s, false), o.panel(r, s, true)
			before.Y.Range = sharedRange(before, after)
			after.Y.Range = before.Y.Range
			before.Title, after.Title = "As recorded", "Less station terms"
			f.Panels, f.Columns = append(f.Panels, before, after), len(sections)
		}
	}
	return withOneLegend(f)
}

// sharedRange is a log range that holds the points and intervals of all the panels.
func sharedRange(panels ...figure.Panel) figure.Range {
	var values []float64
	for _, p := range panels {
		for _, layer := range p.Layers {
			switch l := layer.(type) {
			case figure.Area:
				values = append(append(values, l.Low...), l.High...)
			case figure.Points:
				for _, q := range l.Points {
					values = append(values, q.Y)
				}
			}
		}
	}
	if len(values) == 0 {
		return figure.Range{}
	}
	const room = 1.4
	return figure.Range{Min: slices.Min(values) / room, Max: slices.Max(values) * room}
}

func withOneLegend(f *figure.Figure) *figure.Figure {
	for i := 1; i < len(f.Panels); i++ {
		f.Panels[i] = unlabelled(f.Panels[i])
	}
	return f
}

// Compact is the main plot alone, for a corner of the window.
func Compact(r *regress.Result, o Options) *figure.Figure {
	f := figure.Single("fit_"+r.Y, Title(r), unlabelled(Panel(r, o)))
	f.Caption = caption(r)
	return f
}
