package recordfig

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// SectionView is how a section is drawn.
type SectionView struct {
	Vertical bool
	// Even spaces the traces evenly in order of distance, which keeps close stations apart.
	Even bool
	// Gain magnifies the traces; 0 means 1.
	Gain    float64
	Current seis.RecordKey
}

// lane is a strip with its place on the y axis.
type lane struct {
	Strip
	entry *study.Entry
	y     float64
}

func lanesOf(strips []study.Digest[Strip], even bool) (lanes []lane) {
	for _, d := range strips {
		if s := d.Value; d.Err == nil && s.DistanceKm.OK && s.OriginS.OK {
			lanes = append(lanes, lane{s, d.Entry, s.DistanceKm.V})
		}
	}
	slices.SortStableFunc(lanes, func(a, b lane) int { return cmp.Compare(a.y, b.y) })
	for i := 0; even && i < len(lanes); i++ {
		lanes[i].y = float64(i)
	}
	return lanes
}

// Section draws one event's records by distance, with the picks. A trace's ID is its record's key.
func Section(event *seis.Event, strips []study.Digest[Strip], view SectionView) *figure.Figure {
	name, lanes := event.ID+"-section", lanesOf(strips, view.Even)
	if len(lanes) == 0 {
		return figure.Empty(name, "No record of this event has both a distance and an origin time.")
	}
	near, far := lanes[0].y, lanes[len(lanes)-1].y
	height := max(far-near, 0.1*far, 1) / float64(min(len(lanes), 30)+8)
	if view.Even {
		height = 0.55
	}
	panel := figure.Panel{
		X: figure.Axis{Label: "Time after the origin, s", Range: figure.Range{Min: math.Inf(1), Max: math.Inf(-1)}},
		Y: figure.Axis{Label: "Hypocentral distance, km", Hidden: view.Even, Range: figure.Range{Min: near - 1.3*height, Max: far + 1.3*height}},
	}
	if event.RoughTime {
		panel.X.Label = "Time after the origin's minute, s"
	}
	for _, l := range lanes {
		panel.X.Range = figure.Range{Min: min(panel.X.Range.Min, l.View.Min-l.OriginS.V), Max: max(panel.X.Range.Max, l.View.Max-l.OriginS.V)}
		label := l.entry.Label() + ", " + Number(l.DistanceKm.V) + " km"
		panel.Add(figure.Marker{At: l.y, Horizontal: true, Text: label, Style: figure.Style{Faint: true, Width: 0.5}}, l.trace(view, height*cmp.Or(view.Gain, 1)))
	}
	panel.Add(sectionPicks(lanes)...)
	if missing := len(strips) - len(lanes); missing > 0 {
		panel.Title = fmt.Sprintf("Not drawn: %d unreadable, or without a distance or an origin time", missing)
	}
	return figure.Single(name, "Record section of event "+event.ID+", each trace scaled to its peak", panel)
}

func (l lane) trace(view SectionView, height float64) figure.Trace {
	x, style := l.Horizontal, figure.Style{Color: figure.Muted}
	if view.Vertical {
		x = l.Vertical
	}
	x.StartS -= l.OriginS.V
	if l.entry.Key == view.Current {
		style = figure.Style{Color: figure.Blue, Label: l.entry.Label()}
	} else if l.entry.Decision.Verdict == seis.Rejected {
		style.Faint, style.Label = true, "rejected"
	}
	return figure.Trace{Series: x, Scale: height, Offset: l.y, Undotted: true, Style: style, ID: string(l.entry.Key), Hint: Title(l.entry)}
}

func sectionPicks(lanes []lane) (layers []figure.Layer) {
	groups := []figure.Points{
		{Glyph: figure.Ring, Style: figure.Style{Color: figure.PhaseP, Width: 1.8, Label: "P proposed"}},
		{Style: figure.Style{Color: figure.PhaseP, Label: "P analyst's"}},
		{Glyph: figure.Ring, Style: figure.Style{Color: figure.PhaseS, Width: 1.8, Label: "S proposed"}},
		{Style: figure.Style{Color: figure.PhaseS, Label: "S analyst's"}},
	}
	for _, l := range lanes {
		for phase, onset := range []seis.Opt[measure.Onset]{l.Choices.P, l.Choices.S} {
			group := &groups[2*phase]
			if onset.V.Source == seis.FromAnalyst {
				group = &groups[2*phase+1]
			}
			if onset.OK {
				group.Points = append(group.Points, figure.Point{X: onset.V.TimeS - l.OriginS.V, Y: l.y, Radius: 4.5, ID: string(l.entry.Key), Hint: Title(l.entry)})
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
