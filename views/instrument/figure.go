package instrument

import (
	"avacha/processing/dsp"
	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/views/figure"
)

// Figure plots the responses that came with a record, and a typed one if that is not nil.
func Figure(record *seis.Record, typed seis.Response) *figure.Figure {
	const pointsPerDecade = 100
	frequenciesHz := dsp.LogSpaced(min(0.01, record.RateHz/100), record.RateHz/2, pointsPerDecade)
	x := figure.Axis{Label: "Frequency, Hz", Log: true}
	amplitude := figure.Panel{X: x, Y: figure.Axis{Label: "Amplitude, recorded units per m/s²", Log: true, Decades: 6}}
	phase := figure.Panel{X: x, Y: figure.Axis{Label: "Phase, degrees", Range: figure.Range{Min: -190, Max: 190}}}
	add := func(r seis.Response, style figure.Style) {
		var amplitudes, phasesDeg []float64
		for _, fHz := range frequenciesHz {
			point := response.PointAt(r, fHz)
			amplitudes = append(amplitudes, point.Amplitude)
			phasesDeg = append(phasesDeg, point.PhaseDeg)
		}
		amplitude.Add(figure.Line{X: frequenciesHz, Y: amplitudes, Style: style})
		style.Label = ""
		phase.Add(figure.Line{X: frequenciesHz, Y: phasesDeg, Style: style})
	}
	for _, c := range record.Components {
		own := c.Response
		fromHeader := c.Trace.Header.Instrument
		if own == nil && fromHeader != nil {
			own, _ = response.FromInstrument(*fromHeader) // the record says so if it cannot be used
		}
		if own != nil {
			add(own, figure.Style{Color: figure.ComponentColor(c.Name, c.Vertical()), Width: 1.5, Label: c.Name})
		}
	}
	if typed != nil {
		add(typed, figure.Style{Width: 2, Dashed: true, Label: "as typed"})
	}
	if len(amplitude.Layers) == 0 {
		return figure.Empty("response", "No response came with this record. If it is ground motion already "+
			"it needs none; if not, describe its instrument on the left.")
	}
	return &figure.Figure{
		Name: "response_" + record.Station.Code, Title: "Response of " + record.Station.Code + " " + record.Sensor,
		Panels: []figure.Panel{amplitude, phase}, SharedX: true, RowWeights: []float64{2, 1},
	}
}
