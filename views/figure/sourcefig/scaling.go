package sourcefig

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/source"
	"avacha/processing/sourcestudy"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
)

// Scaling shows moment against corner, magnitude and the catalogue's moment, and κ against
// distance. current is the key of the record to ring.
func Scaling(s *study.Snapshot, fits []sourcestudy.ScalingFit, current string) *figure.Figure {
	f := &figure.Figure{Name: "source_scaling", Title: "Source scaling and κ", Columns: 2}
	for _, fit := range fits {
		f.Panels = append(f.Panels, scalingPanel(s, fit, current))
	}
	return f
}

func scalingPanel(s *study.Snapshot, fit sourcestudy.ScalingFit, current string) figure.Panel {
	if fit.Result == nil || len(fit.Result.Points) == 0 {
		hidden := figure.Axis{Hidden: true}
		return figure.Panel{X: hidden, Y: hidden, Message: "No usable record has " + neededFor(fit) + "."}
	}
	var p figure.Panel
	if fit.Against == sourcestudy.AgainstCorner {
		p = cornerPanel(s, fit, current)
	} else {
		p = fitfig.Panel(fit.Result, fitfig.Options{Current: current, Medium: s.Settings.Source})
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

// cornerPanel shows records and their events' means among lines of constant stress drop.
func cornerPanel(s *study.Snapshot, fit sourcestudy.ScalingFit, current string) figure.Panel {
	vsKmS := s.Settings.Source.VsKmS
	pointOf := func(m source.Model, name string, leadsTo *study.Entry) figure.Point {
		return figure.Point{X: m.F0Hz, Y: m.M0Nm, ID: string(leadsTo.Key), Hint: name + ": " + sourceText(m, vsKmS)}
	}
	entries := fit.Entries(s)

	records := figure.Points{Style: figure.Style{Color: figure.Muted, Faint: true, Label: "records"}}
	ring := figure.Points{Glyph: figure.Ring, Style: figure.Style{Width: 2}}
	corners := emptyRange()
	moments := emptyRange()
	for _, e := range entries {
		m, _ := e.SourceModel()
		records.Points = append(records.Points, pointOf(m, e.Label(), e))
		corners = widened(corners, m.F0Hz, 1.6)
		moments = widened(moments, m.M0Nm, 4)
		if string(e.Key) == current {
			ring.Points = []figure.Point{{X: m.F0Hz, Y: m.M0Nm, Radius: 8}}
		}
	}

	events := figure.Points{Glyph: figure.Square, Style: figure.Style{Color: figure.Blue, Label: "events"}}
	for _, e := range study.EventSources(entries) {
		point := pointOf(e.Model(), e.Event.ID, e.Entries[0])
		deviation := pow10(e.LogM0.Deviation.V)
		point.Low = point.Y / deviation
		point.High = point.Y * deviation
		events.Points = append(events.Points, point)
	}

	p := figure.Panel{
		X: figure.Axis{Label: "f0, Hz", Log: true, Range: corners},
		Y: figure.Axis{Label: "M0, N m", Log: true, Range: moments},
	}
	AddStressDrops(&p, vsKmS)
	if fit.Result.Fitted() {
		p.Add(fittedLine(fit.Result))
	}
	p.Add(records, events, ring)
	return p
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

// AddStressDrops draws lines of constant stress drop on a panel of M0 against f0, whose ranges are set.
func AddStressDrops(p *figure.Panel, vsKmS float64) {
	for power := -4; power <= 4; power++ {
		addStressDrop(p, math.Pow10(power), vsKmS)
	}
}

// addStressDrop draws a line of constant stress drop, named near where it enters the panel.
func addStressDrop(p *figure.Panel, stressDropMPa, vsKmS float64) {
	// The name stands in from the left or the top edge, by these shares of the axes.
	const fromLeft, fromTop = 0.02, 0.08
	momentAt := func(f0Hz float64) float64 {
		return stressDropMPa / source.Model{M0Nm: 1, F0Hz: f0Hz}.StressDropMPa(vsKmS)
	}
	corners := p.X.Range
	moments := p.Y.Range
	name := fmt.Sprintf("%g MPa", stressDropMPa)

	// The line runs far beyond the axes, so that it is still there after zooming out.
	endsHz := []float64{corners.Min / 100, corners.Max * 100}
	p.Add(figure.Line{
		X:        endsHz,
		Y:        []float64{momentAt(endsHz[0]), momentAt(endsHz[1])},
		Backdrop: true,
		Hint:     name,
		Style:    figure.Style{Color: figure.Muted, Faint: true, Dashed: true},
	})

	leftHz := corners.Min * math.Pow(corners.Max/corners.Min, fromLeft)
	topNm := moments.Max / math.Pow(moments.Max/moments.Min, fromTop)
	nameHz := max(leftHz, source.CornerHz(topNm, stressDropMPa, vsKmS))
	p.Add(figure.Points{
		Style:  figure.Style{Color: figure.Muted},
		Points: []figure.Point{{X: nameHz, Y: momentAt(nameHz), Radius: 0.1, Text: name}},
	})
}
