package sourcefig

import (
	"math"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/sourcestudy"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/words"
)

// Scaling shows moment against corner, magnitude and the catalogue's moment, and κ against
// distance. current is the key of the record to ring.
func Scaling(
	s *study.Snapshot, summary sourcestudy.Summary, second sourcestudy.SecondCorners, current string,
) *figure.Figure {
	f := &figure.Figure{Name: "source_scaling", Title: "Source scaling and κ", Columns: 2}
	f.Caption = slices.Concat(summary.Notes, summary.Warnings)
	if len(second.Records) > 0 {
		f.Caption = append(f.Caption, second.Notes...)
	}
	for _, fit := range summary.Fits {
		// Few small earthquakes have a catalogue's Mw, and the other panels can use the room.
		if fit.Against == sourcestudy.AgainstCatalogueMoment && !hasPoints(fit) {
			f.Caption = append(f.Caption, whyEmpty(s, fit))
			continue
		}
		f.Panels = append(f.Panels, scalingPanel(s, fit, second, current))
	}
	return f
}

func hasPoints(fit sourcestudy.ScalingFit) bool {
	return fit.Result != nil && len(fit.Result.Points) > 0
}

// whyEmpty says what a fit without points lacks.
func whyEmpty(s *study.Snapshot, fit sourcestudy.ScalingFit) string {
	none := "No usable record"
	if s.Settings.Fit.Sources != (settings.SourceLimits{}) && fit.Against != sourcestudy.AgainstDistance {
		none = "No record within the limits"
	}
	return none + " has " + neededFor(fit) + "."
}

func scalingPanel(
	s *study.Snapshot, fit sourcestudy.ScalingFit, second sourcestudy.SecondCorners, current string,
) figure.Panel {
	if !hasPoints(fit) {
		hidden := figure.Axis{Hidden: true}
		return figure.Panel{X: hidden, Y: hidden, Message: whyEmpty(s, fit)}
	}
	var p figure.Panel
	if fit.Against == sourcestudy.AgainstCorner {
		p = cornerPanel(s, fit, second, current)
	} else {
		options := fitfig.Options{Current: current, Medium: s.Settings.Source, Events: words.EventsOf(s)}
		p = fitfig.Panel(fit.Result, options)
		putLeftOutBehind(&p)
	}
	if fit.Against == sourcestudy.AgainstCatalogueMoment {
		addEquality(&p, fit.Result)
	}
	p.Title = "too few points for a fit"
	if fit.Err == nil {
		p.Title = fitfig.Summary(fit.Result)
	}
	return p
}

// putLeftOutBehind keeps the crosses of the records that are left out from hiding the events, as the limits
// can make them many.
func putLeftOutBehind(p *figure.Panel) {
	var crosses, rest []figure.Layer
	for _, layer := range p.Layers {
		points, isPoints := layer.(figure.Points)
		if isPoints && points.Glyph == figure.Cross {
			crosses = append(crosses, layer)
		} else {
			rest = append(rest, layer)
		}
	}
	p.Layers = append(crosses, rest...)
}

// neededFor says what a record must have to be a point of a fit.
func neededFor(fit sourcestudy.ScalingFit) string {
	switch fit.Against {
	case sourcestudy.AgainstMagnitude:
		return "both a spectral moment and a magnitude"
	case sourcestudy.AgainstCatalogueMoment:
		return "both a spectral moment and a catalogue Mw"
	case sourcestudy.AgainstDistance:
		return "both κ and a distance"
	}
	return "a spectral moment"
}

func pow10(v float64) float64 { return math.Pow(10, v) }

// emptyRange is a range of positive values that has yet to be widened to the first.
func emptyRange() figure.Range { return figure.Range{Min: math.Inf(1)} }

// widened returns a range that also holds a value, with a margin of that factor on each side.
func widened(r figure.Range, value, factor float64) figure.Range {
	return figure.Range{Min: min(r.Min, value/factor), Max: max(r.Max, factor*value)}
}

// addEquality draws, behind the rest, the line on which the spectral moment is the catalogue's.
func addEquality(p *figure.Panel, r *regress.Result) {
	moments := emptyRange()
	for _, point := range r.Points {
		moments = widened(moments, pow10(point.X), 2)
	}
	ends := []float64{moments.Min, moments.Max}
	line := figure.Line{X: ends, Y: ends, Style: figure.Style{Color: figure.Muted, Dashed: true, Label: "equal"}}
	p.Layers = slices.Insert(p.Layers, 0, figure.Layer(line))
}

// cornerPanel shows records, their events' means and the two-corner sources among lines of constant stress drop.
func cornerPanel(
	s *study.Snapshot, fit sourcestudy.ScalingFit, second sourcestudy.SecondCorners, current string,
) figure.Panel {
	p := figure.Panel{
		X: figure.Axis{Label: "f0, Hz", Log: true, Range: emptyRange()},
		Y: figure.Axis{Label: "M0, N m", Log: true, Range: emptyRange()},
	}
	entries := fit.Entries(s)
	records := figure.Points{Style: figure.Style{Color: figure.Muted, Faint: true, Label: "records"}}
	ring := figure.Points{Glyph: figure.Ring, Style: figure.Style{Width: 2}}
	_, radius := fitfig.PointStyle(figure.Muted, len(entries))
	var speedsKmS []float64
	for _, e := range entries {
		m, _ := e.SourceModel()
		vsKmS := s.Settings.Source.For(e.Event).VsKmS
		speedsKmS = append(speedsKmS, vsKmS)
		point := sourcePoint(m, vsKmS, e.Label()+", "+words.Event(e.Event), e)
		point.Radius = radius
		records.Points = append(records.Points, point)
		widenTo(&p, m)
		if string(e.Key) == current {
			ring.Points = []figure.Point{{X: m.F0Hz, Y: m.M0Nm, Radius: 8}}
		}
	}
	p.Add(records)
	if fit.Result.Fitted() {
		p.Add(fittedLine(fit.Result))
	}
	addSecondCorners(&p, s, entries, second)
	p.Add(eventPoints(study.EventSources(entries), s.Settings.Source, distinct(speedsKmS))...)
	p.Add(ring)

	// The lines need the panel's ranges, and go behind the rest.
	data := p.Layers
	p.Layers = nil
	AddStressDrops(&p, speedsKmS...)
	p.Add(data...)
	return p
}

func sourcePoint(m source.Model, vsKmS float64, name string, leadsTo *study.Entry) figure.Point {
	return figure.Point{X: m.F0Hz, Y: m.M0Nm, ID: string(leadsTo.Key), Hint: name + ": " + sourceText(m, vsKmS)}
}

// widenTo makes a panel of M0 against f0 hold a source.
func widenTo(p *figure.Panel, m source.Model) {
	p.X.Range = widened(p.X.Range, m.F0Hz, 1.6)
	p.Y.Range = widened(p.Y.Range, m.M0Nm, 4)
}

// eventPoints has a layer for each of the speeds, in the colour of its lines of stress drop.
func eventPoints(events []study.EventSource, medium settings.Source, speedsKmS []float64) []figure.Layer {
	var layers []figure.Layer
	for i, vsKmS := range speedsKmS {
		points := figure.Points{Glyph: figure.Square, Style: figure.Style{Color: mediumColor(i), Label: "events"}}
		for _, e := range events {
			if medium.For(e.Event).VsKmS != vsKmS {
				continue
			}
			point := sourcePoint(e.Model(), vsKmS, words.Event(e.Event), e.Entries[0])
			deviation := pow10(e.LogM0.Deviation.V)
			point.Low = point.Y / deviation
			point.High = point.Y * deviation
			points.Points = append(points.Points, point)
		}
		layers = append(layers, points)
	}
	return layers
}

// fittedLine is the fit of log M0 against log f0, over the corners that it was made from.
func fittedLine(r *regress.Result) figure.Line {
	line := figure.Line{Style: figure.Style{Width: 1.8}}
	for _, logF0 := range []float64{r.Xs.Min, r.Xs.Max} {
		line.X = append(line.X, pow10(logF0))
		line.Y = append(line.Y, r.Predict(regress.Case{X: logF0}))
	}
	return line
}
