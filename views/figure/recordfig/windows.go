package recordfig

import (
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// Windows shows where a spectrum and its background were taken: on an accelerogram, and on
// the Husid curves. A window of no length is left out.
func Windows(entry *study.Entry, a *measure.Analysis, signal, background seis.Span) *figure.Figure {
	var t Tracer
	t.cache.nextFigure()
	k := marksOf(entry, a, Focus{})
	x := figure.Axis{Label: "Time, s", Range: FirstView(a)}
	trace := figure.Panel{Y: figure.Axis{Label: "Acc, cm/s²", Symmetric: true}}
	husid := figure.Panel{Y: figure.Axis{Label: "Husid", Range: figure.Range{Min: -0.05, Max: 1.05}}}
	shade := func(window seis.Span, style figure.Style) {
		if window.LengthS() > 0 {
			x.Range = figure.Range{Min: min(x.Range.Min, window.FromS), Max: max(x.Range.Max, window.ToS)}
			trace.Add(shaded(window, style))
			husid.Add(shaded(window, figure.Style{Color: style.Color}))
		}
	}
	shade(signal, figure.Style{Color: figure.PhaseS, Label: "signal, " + Number(signal.LengthS()) + " s"})
	shade(background, figure.Style{Color: figure.Sky, Label: "background, " + Number(background.LengthS()) + " s"})
	trace.Add(figure.Trace{Series: t.mainTraces(a)[0], Style: figure.Style{Color: figure.Muted}})
	for i, s := range a.Signals {
		husid.Add(figure.Trace{Series: s.Husid, Undotted: true, Style: figure.Style{Color: componentColour(a, i)}})
	}
	trace.Add(k.veils(false)...)
	husid.Add(k.veils(false)...)
	trace.Add(k.timeMarkers(true)...)
	trace.Add(k.timeBrackets(anyComponent, true)...)
	husid.Add(k.timeMarkers(false)...)
	// After a long background, the signal would lie against the edge and under its markers' names.
	const shareAfter = 0.2
	afterSignalS := signal.ToS + shareAfter*(signal.ToS-x.Range.Min)
	x.Range.Max = max(x.Range.Max, min(afterSignalS, k.Choices.Segment.ToS))
	trace.X, husid.X = x, x
	return &figure.Figure{
		Name: fileStem(entry, "windows") + RotatedSuffix(a), Title: "Windows and Husid curves of " + Title(entry),
		SharedX: true, Panels: []figure.Panel{trace, husid},
	}
}
