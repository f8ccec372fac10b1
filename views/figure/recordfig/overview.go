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
	x := t.shaking(a)[0]
	panel := figure.Panel{
		X: figure.Axis{Hidden: true, Range: figure.Range{Max: entry.DurationS()}},
		Y: figure.Axis{Hidden: true, Symmetric: true},
	}
	k := marksOf(entry, a, Focus{})
	whole := t.derived.get("overview", x, seis.Band{}, func() seis.Series { return outline(x, 16000) })
	panel.Add(figure.Trace{Series: whole, Style: figure.Style{Color: figure.Muted}})
	panel.Add(k.veils(false)...)
	blue := figure.Style{Color: figure.Blue}
	panel.Add(figure.Span{From: inView.Min, To: inView.Max, Style: blue})
	panel.Add(figure.Marker{At: inView.Min, Style: blue}, figure.Marker{At: inView.Max, Style: blue})
	for _, m := range []edit.Mark{edit.P, edit.S, edit.SpanEnd} {
		if at := k.At(m); at.OK {
			panel.Add(figure.Marker{At: at.V, Style: figure.Style{Color: colourOf(m)}})
		}
	}
	panel.Add(k.overviewBrackets()...)
	panel.Add(figure.Note{Text: "whole record, " + Number(entry.DurationS()) + " s", Corner: figure.TopRight, Color: figure.Muted})
	return figure.Single(fileStem(entry, "overview"), "Overview of "+Title(entry), panel)
}

// FirstView is the stretch that a record opens at: some noise, the onsets, the S window and
// the peaks, so that it can be judged without zooming.
func FirstView(a *measure.Analysis) figure.Range {
	const leastMarginS = 2
	m, span := a.Measures, a.Window
	hold := func(timeS float64, ok bool) {
		if ok {
			span = seis.Span{FromS: min(span.FromS, timeS), ToS: max(span.ToS, timeS)}
		}
	}
	hold(m.P.V.TimeS, m.P.OK)
	hold(m.S.V.TimeS, m.S.OK)
	for _, v := range m.Components {
		hold(v.PGATimeS.V, v.PGATimeS.OK)
	}
	length := span.LengthS()
	return figure.Range{Min: max(span.FromS-max(0.2*length, leastMarginS), 0), Max: min(span.ToS+max(0.4*length, leastMarginS), a.Record.DurationS())}
}
