package recordfig

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/figure"
	"avacha/views/words"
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

// sectionRow is a strip with its place on the y axis.
type sectionRow struct {
	Strip
	entry *study.Entry
	y     float64
}

// sectionRows returns the strips that have a distance and an origin time, the nearest first.
func sectionRows(strips []study.Digest[Strip], even bool) (rows []sectionRow) {
	for _, digest := range strips {
		strip := digest.Value
		if digest.Err == nil && strip.DistanceKm.OK && strip.OriginS.OK {
			rows = append(rows, sectionRow{Strip: strip, entry: digest.Entry, y: strip.DistanceKm.V})
		}
	}
	slices.SortStableFunc(rows, func(a, b sectionRow) int { return cmp.Compare(a.y, b.y) })
	if even {
		for i := range rows {
			rows[i].y = float64(i)
		}
	}
	return rows
}

// peakHeight is how far a trace's peak reaches along the y axis, before any gain. It is chosen by eye:
// the more traces, the smaller, down to what 30 get.
func peakHeight(rows []sectionRow, even bool) float64 {
	if even {
		return 0.55
	}
	nearKm, farKm := rows[0].y, rows[len(rows)-1].y
	extentKm := max(farKm-nearKm, 0.1*farKm, 1)
	return extentKm / float64(min(len(rows), 30)+8)
}

// Section draws one event's records by distance, with the picks. A trace's ID is its record's key.
func Section(event *seis.Event, strips []study.Digest[Strip], view SectionView) *figure.Figure {
	name := event.ID + "-section"
	rows := sectionRows(strips, view.Even)
	if len(rows) == 0 {
		return figure.Empty(name, "No record of this event has both a distance and an origin time.")
	}
	height := peakHeight(rows, view.Even)
	margin := 1.3 * height
	distances := figure.Range{Min: rows[0].y - margin, Max: rows[len(rows)-1].y + margin}
	panel := figure.Panel{
		X: figure.Axis{Label: "Time after the origin, s", Range: figure.Range{Min: math.Inf(1), Max: math.Inf(-1)}},
		Y: figure.Axis{Label: "Hypocentral distance, km", Hidden: view.Even, Range: distances},
	}
	if event.RoughTime {
		panel.X.Label = "Time after the origin's minute, s"
	}
	for _, row := range rows {
		panel.X.Range.Min = min(panel.X.Range.Min, row.View.Min-row.OriginS.V)
		panel.X.Range.Max = max(panel.X.Range.Max, row.View.Max-row.OriginS.V)
		label := row.entry.Label() + ", " + Number(row.DistanceKm.V) + " km"
		panel.Add(figure.Marker{At: row.y, Horizontal: true, Text: label, Style: figure.Style{Faint: true, Width: 0.5}})
		panel.Add(row.trace(view, height*cmp.Or(view.Gain, 1)))
	}
	panel.Add(sectionPicks(rows)...)
	missing := len(strips) - len(rows)
	if missing > 0 {
		panel.Title = fmt.Sprintf("Not drawn: %d unreadable, or without a distance or an origin time", missing)
	}
	return figure.Single(name, "Record section of "+words.Event(event)+", each trace scaled to its peak", panel)
}

func (row sectionRow) trace(view SectionView, height float64) figure.Trace {
	x := row.Horizontal
	if view.Vertical {
		x = row.Vertical
	}
	x.StartS -= row.OriginS.V
	style := figure.Style{Color: figure.Muted}
	if row.entry.Key == view.Current {
		style = figure.Style{Color: figure.Blue, Label: row.entry.Label()}
	} else if row.entry.Decision.Verdict == seis.Rejected {
		style = figure.Style{Color: figure.Muted, Faint: true, Label: "rejected"}
	}
	return figure.Trace{
		Series: x, Scale: height, Offset: row.y, Undotted: true, Style: style,
		ID: string(row.entry.Key), Hint: Title(row.entry),
	}
}

// sectionPicks draws proposed onsets as rings, and the analyst's as dots.
func sectionPicks(rows []sectionRow) (layers []figure.Layer) {
	for _, phase := range []edit.Mark{edit.P, edit.S} {
		proposed := figure.Points{
			Glyph: figure.Ring,
			Style: figure.Style{Color: colourOf(phase), Width: 1.8, Label: string(phase) + " proposed"},
		}
		own := figure.Points{Style: figure.Style{Color: colourOf(phase), Label: string(phase) + " analyst's"}}
		for _, row := range rows {
			onset := row.Choices.P
			if phase == edit.S {
				onset = row.Choices.S
			}
			if !onset.OK {
				continue
			}
			point := figure.Point{
				X: onset.V.TimeS - row.OriginS.V, Y: row.y, Radius: 4.5,
				ID: string(row.entry.Key), Hint: Title(row.entry),
			}
			if onset.V.Source == seis.FromAnalyst {
				own.Points = append(own.Points, point)
			} else {
				proposed.Points = append(proposed.Points, point)
			}
		}
		for _, points := range []figure.Points{proposed, own} {
			if len(points.Points) > 0 {
				layers = append(layers, points)
			}
		}
	}
	return layers
}
