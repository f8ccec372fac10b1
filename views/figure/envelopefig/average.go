// Package envelopefig draws average envelopes, their shapes against scattering theory, and rms durations.
package envelopefig

import (
	"fmt"

	"avacha/processing/dsp"
	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// None is what stands in for a band without envelopes.
const None = "No usable record has an envelope here. " +
	"That takes P and S, a distance, and a band within f1-f2 that stands above the noise."

// BandName spells one of measure.Bands.
func BandName(band int) string {
	b := measure.Bands()[band]
	return fmt.Sprintf("%g-%g Hz", b.LowHz, b.HighHz)
}

func times(s seis.Series) []float64 {
	t := make([]float64, len(s.Values))
	for i := range t {
		t[i] = s.TimeS(i)
	}
	return t
}

func line(s seis.Series, style figure.Style) figure.Line {
	return figure.Line{X: times(s), Y: s.Values, Style: style}
}

// Average shows a band's stretched envelopes and their average on linear and on log-log
// axes, over their count. A curve's ID is its record's key; current's curves stand out.
func Average(e *study.Envelopes, band int, current seis.RecordKey) *figure.Figure {
	name := "envelopes_" + BandName(band)
	members := e.Members[band]
	if len(members) == 0 {
		return figure.Empty(name, None)
	}
	average := e.Averages[band]
	layers := []figure.Layer{around(average.Mean, average.Deviation, figure.Sky, "± scatter")}
	layers = append(layers, memberCurves(members, current)...)
	layers = append(layers,
		around(average.Mean, average.Error, figure.Blue, "± error"),
		line(average.Mean, figure.Style{Color: figure.Blue, Width: 2.4, Label: "average"}))
	tm := envelope.DelayS(average.Mean)
	if tm.OK {
		text := fmt.Sprintf("tm %.1f s", tm.V)
		layers = append(layers, figure.Marker{At: tm.V, Text: text, Style: figure.Style{Dashed: true}})
	}

	const (
		xLabel = "Time after S, stretched to 200 km, s"
		yLabel = "Squared envelope, 1/s"
	)
	peak, _ := dsp.Peak(average.Mean.Values)
	linear := figure.Panel{
		X:      figure.Axis{Label: xLabel, Range: figure.Range{Min: -4, Max: 50}},
		Y:      figure.Axis{Label: yLabel, Range: figure.Range{Max: 2.6 * peak}},
		Layers: layers,
	}
	logLog := figure.Panel{
		X:      figure.Axis{Label: xLabel, Log: true, Range: figure.Range{Min: 0.3, Max: 100}},
		Y:      figure.Axis{Label: yLabel, Log: true, Range: figure.Range{Min: peak / 3000, Max: 5 * peak}},
		Layers: layers,
	}
	count := figure.Panel{Y: figure.Axis{Label: "Count", Range: figure.Range{Max: 1.2 * average.Count[0]}}}
	count.Add(figure.Line{X: times(average.Mean), Y: average.Count})
	return &figure.Figure{
		Name:       name,
		Title:      fmt.Sprintf("Average envelope, %s, of %d horizontals", BandName(band), len(members)),
		Panels:     []figure.Panel{linear, logLog, count, count},
		Columns:    2,
		SharedX:    true,
		RowWeights: []float64{5, 1},
	}
}

// around shades from mean - halfWidths to mean + halfWidths.
func around(mean seis.Series, halfWidths []float64, color figure.Color, label string) figure.Area {
	area := figure.Area{X: times(mean), Style: figure.Style{Color: color, Label: label}}
	for i, v := range mean.Values {
		area.Low = append(area.Low, v-halfWidths[i])
		area.High = append(area.High, v+halfWidths[i])
	}
	return area
}

// memberCurves returns a faint curve for each envelope, and those of the current record on top.
func memberCurves(members []study.Stretched, current seis.RecordKey) []figure.Layer {
	// More curves than this only blacken the plot; all are in the average.
	const mostDrawn = 300
	every := len(members)/mostDrawn + 1
	var faint, highlighted []figure.Layer
	for i, m := range members {
		curve := line(m.Power, figure.Style{Color: figure.Muted, Faint: true})
		curve.ID = string(m.Entry.Key)
		curve.Hint = fmt.Sprintf("%s %s, %.0f km", m.Entry.Label(), m.Component, m.Entry.DistanceKm().V)
		switch {
		case m.Entry.Key == current:
			curve.Style = figure.Style{Color: figure.Highlight, Label: m.Entry.Label()}
			highlighted = append(highlighted, curve)
		case i%every == 0:
			faint = append(faint, curve)
		}
	}
	return append(faint, highlighted...)
}
