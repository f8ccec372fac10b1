// Package envelopefig draws average envelopes, their shapes against scattering theory, and rms durations.
package envelopefig

import (
	"fmt"
	"slices"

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
func BandName(band int) string { return nameOf(measure.Bands()[band]) }

func nameOf(band seis.Band) string { return fmt.Sprintf("%g-%g Hz", band.LowHz, band.HighHz) }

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
// Many envelopes are summed up, and only those farthest from the average are drawn.
func Average(e *study.Envelopes, band int, current seis.RecordKey) *figure.Figure {
	return averageOver(e, band, current, summedUp)
}

// AverageAmongAll is Average with a curve for each envelope, up to a few hundred.
func AverageAmongAll(e *study.Envelopes, band int, current seis.RecordKey) *figure.Figure {
	return averageOver(e, band, current, oneByOne)
}

func averageOver(e *study.Envelopes, band int, current seis.RecordKey, draw backdrop) *figure.Figure {
	name := "envelopes_" + BandName(band)
	members := e.Members[band]
	if len(members) == 0 {
		return figure.Empty(name, None)
	}
	average := e.Averages[band]
	layers := draw(members, average, current)
	for _, m := range members {
		if m.Entry.Key == current {
			layers = append(layers, memberCurve(m, figure.Style{Color: figure.Highlight, Label: m.Entry.Label()}))
		}
	}
	layers = append(layers,
		around(average.Mean, average.Error, figure.Blue, "± error"),
		line(average.Mean, figure.Style{Color: figure.Ink, Width: 3, Label: "average"}))
	layers = append(layers, delayLayers(e.Estimates(), band)...)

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
	count := figure.Panel{
		X: figure.Axis{Label: xLabel},
		Y: figure.Axis{Label: "Count", Range: figure.Range{Max: 1.2 * average.Count[0]}},
	}
	count.Add(figure.Line{X: times(average.Mean), Y: average.Count})
	return &figure.Figure{
		Name:       name,
		Title:      fmt.Sprintf("Average envelope, %s, of %d horizontals", BandName(band), len(members)),
		Panels:     []figure.Panel{linear, logLog, count, count},
		Columns:    2,
		SharedX:    true,
		OneLegend:  true,
		RowWeights: []float64{5, 1},
	}
}

// delayLayers mark a band's tm and draw the pulse that it is the peak of, or say that it has none.
func delayLayers(s envelope.Scattering, band int) []figure.Layer {
	at := slices.IndexFunc(s.Delays, func(d envelope.BandDelay) bool { return d.Band == measure.Bands()[band] })
	if at < 0 || !s.Delays[at].TmS.Value.OK {
		return []figure.Layer{figure.Note{Text: "tm is not resolved", Corner: figure.TopRight, Color: figure.Vermilion}}
	}
	d := s.Delays[at]
	style := figure.Style{Color: figure.Green, Width: 2, Dashed: true}
	layers := []figure.Layer{figure.Marker{At: d.TmS.Value.V, Text: "tm " + PlusMinus(d.TmS) + " s", Style: style}}
	if len(d.Path.Values) > 0 {
		style.Label = "path alone"
		layers = append(layers, line(d.Path, style))
	}
	return layers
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
