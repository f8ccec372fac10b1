package recordfig

import (
	"math"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/figure"
)

// Focus is what the analyst is working on. The zero Focus is nothing, as for print.
type Focus struct {
	// Mark is the one that the keys move, or "".
	Mark edit.Mark
	// Doubt is the Number of the doubt whose place was asked for, or 0.
	Doubt int
}

// marks draws what the analyst places and where the witnesses doubt. A marker's Handle is its edit.Mark.
type marks struct {
	edit.Record
	doubts []Doubt
	focus  Focus
	// pCoda is missing unless the settings hold the record against it.
	pCoda seis.Opt[seis.Span]
	// printed says that the panels do not share a time axis, so that each must name its doubts.
	printed bool
}

// marksOf takes the decision from the entry, so that an edit shows before its analysis is ready.
func marksOf(entry *study.Entry, a *measure.Analysis, focus Focus) marks {
	k := marks{Record: edit.Seen(entry, a), doubts: onRotated(Doubts(entry, a), a.Rotation), focus: focus}
	if a.Options.Processing.PCoda.On() {
		k.pCoda.V, k.pCoda.OK = a.PCodaWindow()
	}
	return k
}

func colourOf(m edit.Mark) figure.Color {
	switch m {
	case edit.P:
		return figure.PhaseP
	case edit.S, edit.WindowEnd:
		return figure.PhaseS
	}
	return figure.Ink
}

// marker is solid for the analyst's choice and dashed for a proposal.
func (k marks) marker(m edit.Mark, text string) figure.Marker {
	style := figure.Style{Color: colourOf(m), Dashed: !k.Own(m).OK}
	if !style.Dashed {
		style.Width = 2
	}
	if m == k.focus.Mark && text != "" {
		text = "‹ " + text + " ›"
	}
	// The text goes where the data are lowest.
	marker := figure.Marker{At: k.At(m).V, Text: text, Style: style, Handle: string(m)}
	marker.AtFoot = m.Frequency()
	marker.Before = m == edit.P || m == edit.S
	if m == edit.WindowEnd && k.windowEndsAtOwnSpanEnd() {
		marker.Handle = ""
	}
	return marker
}

// windowEndsAtOwnSpanEnd reports whether the S window's proposed end lies on the analyst's end of the span.
// A drag must then take the analyst's marker.
func (k marks) windowEndsAtOwnSpanEnd() bool {
	spanEnd := k.Own(edit.SpanEnd)
	apartS := math.Abs(k.At(edit.WindowEnd).V - spanEnd.V)
	return spanEnd.OK && !k.Own(edit.WindowEnd).OK && apartS <= 1/k.Info.RateHz
}

// onset returns P or S as it stands.
func (k marks) onset(m edit.Mark) seis.Opt[measure.Onset] {
	pick, proposal := k.Decision.P, k.Choices.P
	if m == edit.S {
		pick, proposal = k.Decision.S, k.Choices.S
	}
	if !pick.OK {
		return proposal
	}
	return seis.Some(measure.Onset{TimeS: k.At(m).V, Source: seis.FromAnalyst, UncertaintyS: pick.V.UncertaintyS})
}

func (k marks) text(m edit.Mark) string {
	switch m {
	case edit.WindowEnd:
		return "window end"
	case edit.SpanEnd:
		return "span end"
	case edit.SegmentStart:
		return "segment start"
	case edit.SegmentEnd:
		return "segment end"
	}
	onset := k.onset(m).V
	text := string(m)
	if onset.Source != seis.FromAnalyst {
		return text + " " + strings.ReplaceAll(string(onset.Source), "_", " ")
	}
	if onset.UncertaintyS.OK {
		text += " ± " + Number(onset.UncertaintyS.V) + " s"
	}
	return text
}

// timeMarkers leaves out the edges of a segment that is the whole record.
func (k marks) timeMarkers(named bool) (layers []figure.Layer) {
	for _, m := range edit.TimeMarks() {
		isSegmentEdge := m == edit.SegmentStart || m == edit.SegmentEnd
		if !k.At(m).OK || (isSegmentEdge && !k.Own(m).OK) {
			continue
		}
		text := ""
		if named {
			text = k.text(m)
		}
		layers = append(layers, k.marker(m, text))
	}
	return layers
}

// shading marks a signal window under its name, what the segment leaves out, and the picks' uncertainties.
func (k marks) shading(window seis.Opt[seis.Span], name string, legend bool) (layers []figure.Layer) {
	shade := func(span seis.Span, present bool, colour figure.Color, label string) {
		if !legend {
			label = ""
		}
		if present {
			layers = append(layers, shaded(span, figure.Style{Color: colour, Label: label}))
		}
	}
	shade(window.V, window.OK, figure.PhaseS, name)
	shade(k.pCoda.V, k.pCoda.OK, figure.PhaseP, "P coda")
	beforeSegment := seis.Span{ToS: k.Choices.Segment.FromS}
	afterSegment := seis.Span{FromS: k.Choices.Segment.ToS, ToS: k.Info.DurationS()}
	shade(beforeSegment, k.Decision.SegmentStart.OK, figure.Ink, "not processed")
	shade(afterSegment, k.Decision.SegmentEnd.OK, figure.Ink, "not processed")
	for _, m := range []edit.Mark{edit.P, edit.S} {
		onset := k.onset(m).V
		uncertain := seis.Span{FromS: onset.TimeS - onset.UncertaintyS.V, ToS: onset.TimeS + onset.UncertaintyS.V}
		shade(uncertain, onset.UncertaintyS.OK, colourOf(m), string(m)+" ± "+Number(onset.UncertaintyS.V)+" s")
	}
	return layers
}

// shaded is the layer that shades a stretch of time.
func shaded(span seis.Span, style figure.Style) figure.Span {
	return figure.Span{From: span.FromS, To: span.ToS, Style: style}
}

// veils fade what lies outside the span. They go over the traces and under the markers.
func (k marks) veils(legend bool) []figure.Layer {
	end := k.At(edit.SpanEnd)
	if !end.OK {
		return nil
	}
	before := figure.Veil{To: k.Choices.Span.FromS}
	after := figure.Veil{From: min(end.V, k.Choices.Segment.ToS), To: k.Info.DurationS()}
	if legend {
		after.Label = "outside the span"
	}
	return []figure.Layer{before, after}
}

// overlay is the veils with the noise window, which lies outside the span and would fade under them.
func (k marks) overlay(legend bool) []figure.Layer {
	layers := k.veils(legend)
	noise := k.Choices.Noise
	if !noise.OK {
		return layers
	}
	style := figure.Style{Color: figure.Sky}
	if legend {
		style.Label = "noise window"
	}
	return append(layers, shaded(noise.V, style))
}

func gapsOf(c *seis.Component) (layers []figure.Layer) {
	for _, gap := range c.Gaps {
		layers = append(layers, shaded(gap, figure.Style{Color: figure.Highlight, Label: "gap"}))
	}
	return layers
}

// markerLegend draws nothing but the legend's two kinds of line.
func markerLegend() []figure.Layer {
	return []figure.Layer{
		figure.Line{Style: figure.Style{Dashed: true, Label: "proposed"}},
		figure.Line{Style: figure.Style{Width: 2, Label: "analyst's"}},
	}
}
