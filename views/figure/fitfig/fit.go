package fitfig

import (
	"fmt"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/source"
	"avacha/views/figure"
	"avacha/views/words"
)

// Fit shows the reduced data with the model: against magnitude and distance if it has terms for
// both, and wherever there are station terms, before and after they are taken off.
func Fit(r *regress.Result, o Options) *figure.Figure {
	f := &figure.Figure{Name: "fit_" + string(r.Model) + "_" + r.Y, Title: Title(r), Caption: caption(r)}
	sections := []section{o.mainSection(r)}
	if r.Resolves(regress.Magnitude) && r.Resolves(regress.Distance) {
		sections = []section{alongMagnitude(r, o.held(r).DistanceKm), o.alongDistance(r)}
	}
	for _, s := range sections {
		before := o.panel(r, s, asRecorded)
		if len(r.Sites()) == 0 || !r.Fitted() {
			f.Panels = append(f.Panels, before)
			continue
		}
		after := o.panel(r, s, lessStationTerms)
		before.Title = "As recorded"
		after.Title = "Less station terms"
		before.Y.Range = sharedRange(before, after)
		after.Y.Range = before.Y.Range
		f.Panels = append(f.Panels, before, after)
		f.Columns = len(sections)
	}
	held := r.Held(regress.Case{})
	if held != "" && r.Fitted() {
		f.Panels[len(f.Panels)-1].Add(figure.Note{Text: "At " + held, Corner: figure.BottomLeft, Color: figure.Muted})
	}
	f.Caption = append(f.Caption, o.regionsCaption(r, sections)...)
	nameEarthquake(f, r)
	f.OneLegend = true
	return f
}

// Panel is the main plot of any fit: the data, less their station terms, with the model and
// its 95 % prediction interval.
func Panel(r *regress.Result, o Options) figure.Panel {
	return o.panel(r, o.mainSection(r), lessStationTerms)
}

// Compact is the main plot alone, for a corner of the window.
func Compact(r *regress.Result, o Options) *figure.Figure {
	o.compact = true
	f := figure.Single("fit_"+r.Y, Title(r), unlabelled(Panel(r, o)))
	f.Caption = caption(r)
	return f
}

// correction says whether a panel takes the station terms off the data.
type correction int

const (
	asRecorded correction = iota
	lessStationTerms
)

// panel draws the data, reduced to a section, with the fit.
func (o Options) panel(r *regress.Result, s section, c correction) figure.Panel {
	p := figure.Panel{X: s.axis, Y: figure.Axis{Label: o.label(r.Y, s.held), Log: r.Definition().Logarithmic()}}
	shade := s.shading(r)
	p.Colors = shade.colors
	if s.hasWidth() {
		momentAgainstCorner := r.Definition().Uses(regress.Abscissa) && r.Y == "m0_nm" && r.Against == "f0_hz"
		if momentAgainstCorner {
			for _, vsKmS := range o.sourceSpeedsKmS(r) {
				p.Add(o.stressDrops(s.span, vsKmS)...)
			}
		}
		p.Add(o.curves(r, s, c)...)
	}
	p.Add(o.scatter(r, shade, func(point regress.Point) (x, y float64) {
		x = s.x(point.Case)
		target := s.caseAt(x)
		if c == asRecorded {
			target.Site = point.Site
		}
		// The point moves as the model does between its own case and the section's.
		return x, inUnits(r, point.Value+r.Value(target)-r.Value(point.Case))
	})...)
	if s.hasWidth() && r.Fitted() && o.isCrowded(r) {
		// So many points hide the curve that is under them.
		xs := steps(s.span, s.axis.Log)
		ys := evaluate(xs, func(x float64) float64 { return inUnits(r, r.Value(s.caseAt(x))) })
		p.Add(figure.Line{X: xs, Y: ys, Style: figure.Style{Width: 1.8}})
	}
	p.Add(o.regionMarks(r, s)...)
	return p
}

// inUnits turns a value in the terms of regress.Point.Value into the column's units.
func inUnits(r *regress.Result, value float64) float64 {
	if r.Definition().Logarithmic() {
		return pow10(value)
	}
	return value
}

// curves are the fit along a section, with its interval and the stations' own lines, and the other models.
func (o Options) curves(r *regress.Result, s section, c correction) []figure.Layer {
	xs := steps(s.span, s.axis.Log)
	// curve is a model's mean at a site, moved by so many margins of its prediction interval.
	curve := func(model *regress.Result, site string, margins float64) []float64 {
		return evaluate(xs, func(x float64) float64 {
			at := s.caseAt(x)
			at.Site = site
			return inUnits(r, model.Value(at)+margins*model.Margin(at))
		})
	}
	var layers []figure.Layer
	if r.Fitted() {
		layers = append(layers,
			figure.Area{X: xs, Low: curve(r, "", -1), High: curve(r, "", 1), Style: figure.Style{Color: figure.Muted}},
			figure.Line{X: xs, Y: curve(r, "", 0), Style: figure.Style{Width: 1.8}})
	}
	if r.Fitted() && c == asRecorded && groupsOf(r).bySite {
		for i, site := range r.Sites() {
			style := figure.Style{Color: figure.Category(i + 1)} // the first colour is the reference's
			layers = append(layers, figure.Line{X: xs, Y: curve(r, site, 0), Style: style})
		}
	}
	if s.mixesMagnitudes {
		return layers // there is no one curve to compare such points with
	}
	for i, other := range o.overlays(r) {
		layers = append(layers, figure.Line{X: xs, Y: curve(other.Result, "", 0), Style: overlayStyle(i, other)})
	}
	return layers
}

func overlayStyle(i int, other regress.Relation) figure.Style {
	colors := []figure.Color{figure.Ink, figure.Olive, figure.Purple, figure.Sky, figure.Orange}
	label := other.Name
	// A model of spectra is always on Mw.
	if other.Scale != "" && !other.Definition().Spectral {
		label += " (" + words.Scale(other.Scale) + ")"
	}
	return figure.Style{Color: colors[i%len(colors)], Dashed: true, Width: 1.4, Label: label}
}

// stressDrops are the lines on which Brune's stress drop is constant.
func (o Options) stressDrops(f0Hz regress.Interval, vsKmS float64) []figure.Layer {
	var layers []figure.Layer
	xs := []float64{f0Hz.Min / 10, f0Hz.Max * 10}
	for _, mpa := range []float64{0.1, 1, 10, 100} {
		// At a given corner, the stress drop is in proportion to the moment.
		momentNm := func(f0 float64) float64 {
			return mpa / source.Model{M0Nm: 1, F0Hz: f0}.StressDropMPa(vsKmS)
		}
		layers = append(layers, figure.Line{
			X:        xs,
			Y:        evaluate(xs, momentNm),
			Backdrop: true,
			Hint:     fmt.Sprintf("%g MPa", mpa),
			Style:    o.stressDropStyle(vsKmS),
		})
	}
	return layers
}

// sharedRange is a log range that holds the points and intervals of all the panels.
func sharedRange(panels ...figure.Panel) figure.Range {
	var values []float64
	for _, p := range panels {
		for _, layer := range p.Layers {
			switch l := layer.(type) {
			case figure.Area:
				values = slices.Concat(values, l.Low, l.High)
			case figure.Points:
				for _, point := range l.Points {
					if !l.Aside {
						values = append(values, point.Y)
					}
				}
			}
		}
	}
	if len(values) == 0 {
		return figure.Range{}
	}
	const margin = 1.4
	return figure.Range{Min: slices.Min(values) / margin, Max: slices.Max(values) * margin}
}
