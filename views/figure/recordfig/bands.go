package recordfig

import (
	"cmp"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/views/figure"
)

// bandPanel shows a band-passed trace inside its envelope, and shades the window of its Trms.
func (t *Tracer) bandPanel(a *measure.Analysis, k marks, component, band int) (figure.Panel, Reading) {
	name := a.Record.Components[component].Name
	first := band == 0
	panel := figure.Panel{Y: figure.Axis{Label: name + ", cm/s²", Symmetric: true}}
	window, timed := a.SPWindow()
	panel.Add(k.shading(seis.Opt[seis.Span]{V: window, OK: timed}, "Trms window", first)...)
	var x seis.Series
	if t.banded != nil {
		b := t.banded.Signals[component].Bands[band]
		x = t.cache.get("band", b.Power, func() seis.Series { return t.banded.Filtered(component, band) })
		bandEnvelope := t.cache.get("band envelope", b.Power, b.Envelope)
		traceStyle := figure.Style{Color: componentColour(a, component)}
		envelopeStyle := figure.Style{Faint: true}
		if first {
			traceStyle.Label = "acceleration"
			envelopeStyle.Label = "envelope"
		}
		panel.Add(figure.Trace{Series: x, Style: traceStyle})
		panel.Add(figure.Trace{Series: bandEnvelope, Undotted: true, Style: envelopeStyle})
	}
	panel.Y.Hidden = len(x.Values) == 0
	panel.Add(k.overlay(first)...)
	panel.Add(k.timeMarkers(first)...)
	if first {
		panel.Add(k.timeBrackets(name, first)...)
	}
	title := BandText(measure.Bands()[band])
	panel.Add(figure.Note{Text: title + "   " + trmsText(a, component, band), Corner: figure.TopRight})
	return panel, Reading{Name: name + " " + title, Unit: unitText(seis.Acceleration), Series: x}
}

// trmsText gives a band's rms duration, or why it has none, or says that it is still being measured.
func trmsText(a *measure.Analysis, component, band int) string {
	trmsS := a.Measures.Components[component].TrmsS[band]
	switch {
	case trmsS.OK:
		return "Trms " + Number(trmsS.V) + " s"
	case a.Depth >= measure.Enveloped:
		return "no Trms: " + cmp.Or(a.Signals[component].Bands[band].Missing, "not measured")
	}
	return "Trms …"
}
