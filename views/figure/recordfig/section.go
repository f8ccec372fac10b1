package recordfig

import (
	"fmt"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// Strip is as much of a record as a section draws.
type Strip struct {
	// Horizontal and Vertical are scaled to a peak of 1; either may be empty.
	Horizontal, Vertical seis.Series
	Choices              measure.Choices
	DistanceKm           seis.Opt[float64]
	// OriginS is the event's time in seconds after the record's start.
	OriginS seis.Opt[float64]
	View    figure.Range
}

// StripOf reduces an analysis to a Strip.
func StripOf(entry *study.Entry, a *measure.Analysis) Strip {
	s := Strip{Choices: a.Measures.Choices, DistanceKm: a.Measures.HypocentralKm, OriginS: a.OriginS(), View: FirstView(a)}
	// Even a rough origin time serves, being the same for all. One derived from P would hide a wrong P.
	if e := entry.Event; e != nil && seis.Dated(e.Time) && seis.Dated(entry.Start) {
		s.OriginS = seis.Some(entry.Offset(e.Time))
	}
	for i := len(a.Signals) - 1; i >= 0; i-- {
		x := a.Signals[i].Acceleration.Cut(a.Measures.Segment)
		if a.Signals[i].NoMotion != "" {
			x = centred(a.Signals[i].Raw)
		}
		x = outline(x, 20000)
		if peak, _ := dsp.Peak(x.Values); peak > 0 {
			x = mapped(x, func(v float64) float64 { return v / peak })
		}
		if a.Measures.Components[i].Vertical {
			s.Vertical = x
		} else {
			s.Horizontal = x
		}
	}
	return s
}

// SectionView is how a section is drawn.
type SectionView struct {
	Vertical bool
	// Gain magnifies the traces; 0 means 1.
	Gain    float64
	Current seis.RecordKey
}

// Section draws one event's records at their distances, with the picks. A trace's ID is its record's key.
func Section(event *seis.Event, strips []study.Digest[Strip], view SectionView) *figure.Figure {
	name := event.ID + "-section"
	var placed []study.Digest[Strip]
	near, far, times := math.Inf(1), 0.0, figure.Range{Min: math.Inf(1), Max: math.Inf(-1)}
	for _, d := range strips {
		if s := d.Value; d.Err == nil && s.DistanceKm.OK && s.OriginS.OK {
			placed, near, far = append(placed, d), min(near, s.DistanceKm.V), max(far, s.DistanceKm.V)
			times = figure.Range{Min: min(times.Min, s.View.Min-s.OriginS.V), Max: max(times.Max, s.View.Max-s.OriginS.V)}
		}
	}
	if len(placed) == 0 {
		return figure.Empty(name, "No record of this event has both a distance and an origin time.")
	}
	heightKm := max(far-near, 0.1*far, 1) / float64(min(len(placed), 30)+3)
	panel := figure.Panel{
		X: figure.Axis{Label: "Time after the origin, s", Range: times},
		Y: figure.Axis{Label: "Hypocentral distance, km", Range: figure.Range{Min: near - 1.3*heightKm, Max: far + 1.3*heightKm}},
	}
	if event.RoughTime {
		panel.X.Label = "Time after the origin's minute, s"
	}
	if view.Gain > 0 {
		heightKm *= view.Gain
	}
	for _, d := range placed {
		panel.Add(sectionTrace(d, view, heightKm))
	}
	panel.Add(sectionPicks(placed)...)
	if missing := len(strips) - len(placed); missing > 0 {
		panel.Add(figure.Note{Text: fmt.Sprintf("%d more cannot be read, or lack a distance or an origin time", missing), Corner: figure.BottomRight, Color: figure.Muted})
	}
	return figure.Single(name, "Record section of event "+event.ID+", each trace scaled to its peak", panel)
}

func sectionTrace(d study.Digest[Strip], view SectionView, heightKm float64) figure.Trace {
	x, style := d.Value.Horizontal, figure.Style{Color: figure.Muted}
	if view.Vertical {
		x = d.Value.Vertical
	}
	x.StartS -= d.Value.OriginS.V
	if d.Entry.Key == view.Current {
		style = figure.Style{Color: figure.Blue, Label: d.Entry.Label()}
	} else if d.Entry.Decision.Verdict == seis.Rejected {
		style.Faint, style.Label = true, "rejected"
	}
	return figure.Trace{Series: x, Scale: heightKm, Offset: d.Value.DistanceKm.V, Style: style, ID: string(d.Entry.Key), Hint: Title(d.Entry)}
}

// sectionPicks names each record at its last onset.
func sectionPicks(strips []study.Digest[Strip]) (layers []figure.Layer) {
	groups := []figure.Points{
		{Glyph: figure.Ring, Style: figure.Style{Color: figure.PhaseP, Width: 1.8, Label: "P proposed"}},
		{Style: figure.Style{Color: figure.PhaseP, Label: "P analyst's"}},
		{Glyph: figure.Ring, Style: figure.Style{Color: figure.PhaseS, Width: 1.8, Label: "S proposed"}},
		{Style: figure.Style{Color: figure.PhaseS, Label: "S analyst's"}},
	}
	for _, d := range strips {
		s := d.Value
		for phase, onset := range []seis.Opt[measure.Onset]{s.Choices.P, s.Choices.S} {
			point := figure.Point{X: onset.V.TimeS - s.OriginS.V, Y: s.DistanceKm.V, Radius: 4.5, ID: string(d.Entry.Key), Hint: Title(d.Entry)}
			if phase == 1 || !s.Choices.S.OK {
				point.Text = d.Entry.Label()
			}
			group := 2 * phase
			if onset.V.Source == seis.FromAnalyst {
				group++
			}
			if onset.OK {
				groups[group].Points = append(groups[group].Points, point)
			}
		}
	}
	for _, group := range groups {
		if len(group.Points) > 0 {
			layers = append(layers, group)
		}
	}
	return layers
}
