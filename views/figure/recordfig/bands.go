package recordfig

import (
	"cmp"
	"math"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/views/figure"
)

// bandPanel shows a band-passed trace inside its envelope, and shades the window of its Trms.
func (t *Tracer) bandPanel(a *measure.Analysis, k marks, component, band int) (figure.Panel, Reading) {
	name, first := a.Record.Components[component].Name, band == 0
	panel := figure.Panel{Y: figure.Axis{Label: name + ", cm/s²", Symmetric: true}}
	window, timed := a.SPWindow()
	panel.Add(k.shading(seis.Opt[seis.Span]{V: window, OK: timed}, "Trms window", first)...)
	var x seis.Series
	if t.banded != nil {
		b := t.banded.Signals[component].Bands[band]
		x = t.derived.get("band", b.Power, seis.Band{}, func() seis.Series { return t.banded.Filtered(component, band) })
		envelope := t.derived.get("band envelope", b.Power, seis.Band{}, func() seis.Series {
			return mapped(b.Power, func(power float64) float64 { return math.Sqrt(max(power+b.NoisePower, 0)) })
		})
		trace, cover := figure.Style{Color: componentColour(a, component)}, figure.Style{Faint: true}
		if first {
			trace.Label, cover.Label = "acceleration", "envelope"
		}
		panel.Add(figure.Trace{Series: x, Style: trace}, figure.Trace{Series: envelope, Undotted: true, Style: cover})
	}
	panel.Y.Hidden = len(x.Values) == 0
	panel.Add(k.overlay(first)...)
	panel.Add(k.timeMarkers(first)...)
	if first {
		panel.Add(k.timeBrackets(name, first)...)
	}
	trms := "Trms …"
	if v := a.Measures.Components[component].TrmsS[band]; v.OK {
		trms = "Trms " + Number(v.V) + " s"
	} else if a.Depth >= measure.Enveloped {
		trms = "no Trms: " + cmp.Or(a.Signals[component].Bands[band].Missing, "not measured")
	}
	title := BandText(measure.Bands()[band])
	panel.Add(figure.Note{Text: title + "   " + trms, Corner: figure.TopRight})
	return panel, Reading{name + " " + title, unitText(seis.Acceleration), x}
}
