package recordfig

import (
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/figure"
)

// Overview is a strip of the whole record, with the doubts' places, and the stretch in view shaded.
// Call it after Traces, whose series it shares.
func (t *Tracer) Overview(entry *study.Entry, a *measure.Analysis, inView figure.Range) *figure.Figure {
	const mostValues = 16000
	x := t.mainTraces(a)[0]
	panel := figure.Panel{
		X: figure.Axis{Hidden: true, Range: figure.Range{Max: entry.DurationS()}},
		Y: figure.Axis{Hidden: true, Symmetric: true},
	}
	k := marksOf(entry, a, Focus{})
	whole := t.cache.get("overview", x, func() seis.Series { return minMaxDecimated(x, mostValues) })
	panel.Add(figure.Trace{Series: whole, Style: figure.Style{Color: figure.Muted}})
	panel.Add(k.veils(false)...)
	blue := figure.Style{Color: figure.Blue}
	panel.Add(figure.Span{From: inView.Min, To: inView.Max, Style: blue})
	panel.Add(figure.Marker{At: inView.Min, Style: blue}, figure.Marker{At: inView.Max, Style: blue})
	for _, m := range []edit.Mark{edit.P, edit.S, edit.SpanEnd} {
		at := k.At(m)
		if at.OK {
			panel.Add(figure.Marker{At: at.V, Style: figure.Style{Color: colourOf(m)}})
		}
	}
	panel.Add(k.overviewBrackets()...)
	length := "whole record, " + Number(entry.DurationS()) + " s"
	panel.Add(figure.Note{Text: length, Corner: figure.TopRight, Color: figure.Muted})
	return figure.Single(fileStem(entry, "overview"), "Overview of "+Title(entry), panel)
}

// FirstView is the stretch that a record opens at: some noise, the onsets, the S window and
// the peaks, so that it can be judged without zooming.
func FirstView(a *measure.Analysis) figure.Range {
	// The margins are shares of the stretch's own length.
	const shareBefore, shareAfter, leastMarginS = 0.2, 0.4, 2
	m := a.Measures
	span := a.Window
	include := func(timeS float64, ok bool) {
		if ok {
			span = seis.Span{FromS: min(span.FromS, timeS), ToS: max(span.ToS, timeS)}
		}
	}
	include(m.P.V.TimeS, m.P.OK)
	include(m.S.V.TimeS, m.S.OK)
	for _, v := range m.Components {
		include(v.PGATimeS.V, v.PGATimeS.OK)
	}
	fromS := span.FromS - max(shareBefore*span.LengthS(), leastMarginS)
	toS := span.ToS + max(shareAfter*span.LengthS(), leastMarginS)
	return figure.Range{Min: max(fromS, 0), Max: min(toS, a.Record.DurationS())}
}
