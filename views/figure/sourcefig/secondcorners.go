package sourcefig

import (
	"fmt"
	"slices"

	"avacha/processing/source"
	"avacha/processing/sourcestudy"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/words"
)

// PairID starts the ID of a two-corner source's points, and a record's key follows it.
const PairID = "pair "

// MomentAndCorner is the first panel of Scaling alone, where the second corners have room.
func MomentAndCorner(scaling *figure.Figure) *figure.Figure {
	f := figure.Single("moment_and_corner", "Moment and corner frequency", scaling.Panels[0])
	f.Caption = scaling.Caption
	return f
}

// pairsAmong keeps the pairs of which a record is among some entries.
func pairsAmong(pairs []sourcestudy.CornerPair, entries []*study.Entry) []sourcestudy.CornerPair {
	return slices.DeleteFunc(slices.Clone(pairs), func(pair sourcestudy.CornerPair) bool {
		isAmong := func(own *study.Entry) bool {
			return slices.ContainsFunc(entries, func(e *study.Entry) bool { return e.Key == own.Key })
		}
		return !slices.ContainsFunc(pair.Entries, isAmong)
	})
}

// addSecondCorners draws each two-corner source as two joined points, a dot and a triangle as in Fig. 12 of
// Mahdavian and Sasatani (1996), and widens the panel to hold them. The records' are faint.
func addSecondCorners(p *figure.Panel, s *study.Snapshot, entries []*study.Entry, second sourcestudy.SecondCorners) {
	const recordRadius, eventRadius = 3, 5
	ofRecords := figure.Style{Color: figure.Vermilion, Faint: true}
	for _, pair := range pairsAmong(second.Records, entries) {
		entry := pair.Entries[0]
		addPair(p, s, pair, words.Event(entry.Event)+" at "+entry.Label(), ofRecords, recordRadius)
	}
	ofEvents := figure.Style{Color: figure.Vermilion, Width: 1.8}
	for _, pair := range pairsAmong(second.Events, entries) {
		addPair(p, s, pair, words.Event(pair.Entries[0].Event), ofEvents, eventRadius)
	}
}

func addPair(
	p *figure.Panel, s *study.Snapshot, pair sourcestudy.CornerPair, name string, style figure.Style, radius float64,
) {
	entry := pair.Entries[0]
	vsKmS := s.Settings.Source.For(entry.Event).VsKmS
	p.Add(figure.Line{
		X:     []float64{pair.Low.F0Hz, pair.High.F0Hz},
		Y:     []float64{pair.Low.M0Nm, pair.High.M0Nm},
		Style: style,
	})
	addCorner := func(m source.Model, label string, glyph figure.Glyph) {
		point := figure.Point{
			X:      m.F0Hz,
			Y:      m.M0Nm,
			Radius: radius,
			ID:     PairID + string(entry.Key),
			Hint:   fmt.Sprintf("%s, %s: %s", name, label, sourceText(m, vsKmS)),
		}
		labelled := figure.Style{Color: style.Color, Faint: style.Faint, Label: label}
		p.Add(figure.Points{Points: []figure.Point{point}, Glyph: glyph, Style: labelled})
		widenTo(p, m)
	}
	addCorner(pair.Low, "lower corner", figure.Dot)
	addCorner(pair.High, "upper corner", figure.Triangle)
}
