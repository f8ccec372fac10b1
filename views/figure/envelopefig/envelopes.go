// Package envelopefig draws average envelopes, and their shapes against scattering theory.
package envelopefig

import (
	"fmt"
	"math"
	"sync"

	"avacha/processing/dsp"
	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
)

// None is what stands in for a band without envelopes.
const None = "No usable record has an envelope here. That takes P and S, a distance, and a band within f1-f2 that stands above the noise."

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
	name, a := "envelopes_"+BandName(band), e.Averages[band]
	if len(e.Members[band]) == 0 {
		return figure.Empty(name, None)
	}
	const xLabel, yLabel = "Time after S, stretched to 200 km, s", "Squared envelope, 1/s"
	peak, _ := dsp.Peak(a.Mean.Values)
	linear := figure.Panel{X: figure.Axis{Label: xLabel, Range: figure.Range{Min: -4, Max: 50}}, Y: figure.Axis{Label: yLabel, Range: figure.Range{Max: 2.6 * peak}}}
	logs := figure.Panel{X: figure.Axis{Label: xLabel, Log: true, Range: figure.Range{Min: 0.3, Max: 100}}, Y: figure.Axis{Label: yLabel, Log: true, Range: figure.Range{Min: peak / 3000, Max: 5 * peak}}}
	about := func(widths []float64, style figure.Style) figure.Area {
		area := figure.Area{X: times(a.Mean), Style: style}
		for i, mean := range a.Mean.Values {
			area.Low, area.High = append(area.Low, mean-widths[i]), append(area.High, mean+widths[i])
		}
		return area
	}
	linear.Add(about(a.Deviation, figure.Style{Color: figure.Sky, Label: "± scatter"}))
	// More curves than this only blacken the plot; all are in the average.
	const mostDrawn = 300
	var own []figure.Layer
	for i, m := range e.Members[band] {
		curve := line(m.Power, figure.Style{Color: figure.Muted, Faint: true})
		if curve.ID, curve.Hint = string(m.Entry.Key), fmt.Sprintf("%s %s, %.0f km", m.Entry.Label(), m.Component, m.Entry.DistanceKm().V); m.Entry.Key == current {
			curve.Style = figure.Style{Color: figure.Highlight, Label: m.Entry.Label()}
			own = append(own, curve)
		} else if i%(len(e.Members[band])/mostDrawn+1) == 0 {
			linear.Add(curve)
		}
	}
	linear.Add(own...)
	linear.Add(about(a.Error, figure.Style{Color: figure.Blue, Label: "± error"}), line(a.Mean, figure.Style{Color: figure.Blue, Width: 2.4, Label: "average"}))
	if tm := envelope.DelayS(a.Mean); tm.OK {
		linear.Add(figure.Marker{At: tm.V, Text: fmt.Sprintf("tm %.1f s", tm.V), Style: figure.Style{Dashed: true}})
	}
	logs.Layers = linear.Layers
	count := figure.Panel{Y: figure.Axis{Label: "Count", Range: figure.Range{Max: 1.2 * a.Count[0]}}}
	count.Add(figure.Line{X: times(a.Mean), Y: a.Count})
	return &figure.Figure{
		Name: name, Title: fmt.Sprintf("Average envelope, %s, of %d horizontals", BandName(band), len(e.Members[band])),
		Panels: []figure.Panel{linear, logs, count, count}, Columns: 2, SharedX: true, RowWeights: []float64{5, 1},
	}
}

var (
	williamson = sync.OnceValue(envelope.Williamson)
	kolmogorov = sync.OnceValue(func() seis.Series { return envelope.Pulse(envelope.KolmogorovAlpha, 100_000) })
)

// Shapes lays the averages, scaled to unit peak and unit delay, over the two theories, and
// shows tm against frequency. With an intrinsic Q the theories are also damped as that band would be.
func Shapes(e *study.Envelopes, band int, intrinsicQ seis.Opt[float64]) *figure.Figure {
	p := figure.Panel{X: figure.Axis{Label: "Time after S, over tm", Range: figure.Range{Max: 10}}, Y: figure.Axis{Label: "Squared envelope, over its peak", Range: figure.Range{Max: 1.08}}}
	for i, a := range e.Averages {
		if shape := envelope.Scaled(a.Mean, 0); len(shape.Values) > 0 {
			p.Add(line(shape, figure.Style{Color: figure.Category(i), Width: map[bool]float64{true: 2.4, false: 1.2}[i == band], Label: BandName(i)}))
		}
	}
	tm := envelope.DelayS(e.Averages[band].Mean)
	loss := 2 * math.Pi * envelope.Delay{Band: measure.Bands()[band]}.CentreHz() * tm.V / intrinsicQ.V
	for i, theory := range []seis.Series{williamson(), kolmogorov()} {
		style := figure.Style{Color: []figure.Color{figure.Muted, figure.Ink}[i], Width: 2, Label: []string{"Williamson", "Kolmogorov"}[i]}
		if p.Add(line(envelope.Scaled(theory, 0), style)); intrinsicQ.OK && tm.OK {
			style.Dashed, style.Label = true, fmt.Sprintf("with Qi %g at %s", intrinsicQ.V, BandName(band))
			p.Add(line(envelope.Scaled(theory, loss), style))
		}
	}
	return &figure.Figure{Name: "scattering", Title: "Envelope shapes against multiple forward scattering", Panels: []figure.Panel{p, delays(e)}, Columns: 2}
}

func delays(e *study.Envelopes) figure.Panel {
	p := figure.Panel{X: figure.Axis{Label: "Frequency, Hz", Log: true}, Y: figure.Axis{Label: "tm at 200 km, s", Log: true}}
	published := regress.PublishedTable("kamchatka2003_scattering")
	theirs, ours := figure.Points{Glyph: figure.Ring, Style: figure.Style{Label: "Kamchatka (2003)"}}, figure.Points{Style: figure.Style{Color: figure.Blue, Label: "this study"}}
	bands := measure.Bands()
	for i, band := range bands[:measure.NumBands-1] {
		f := envelope.Delay{Band: band}.CentreHz()
		theirs.Points = append(theirs.Points, figure.Point{X: f, Y: published.Cell(i, table.Index(published, "tm_200km_s")).Number.V})
		if tm := envelope.DelayS(e.Averages[i].Mean); tm.OK {
			ours.Points = append(ours.Points, figure.Point{X: f, Y: tm.V, Radius: 4.5})
		}
	}
	p.Add(theirs, ours)
	if medium, err := envelope.MediumOf(e.Delays()); err != nil {
		p.Add(figure.Note{Text: err.Error()})
	} else if p.Title = fmt.Sprintf("γ = %.2f, α = %.2f, Cm = %.4f", medium.Gamma, medium.Alpha, medium.Cm); medium.Clamped {
		p.Add(figure.Note{Text: "α is outside 3 to 4, so Cm is that of the nearer end.", Color: figure.Vermilion})
	}
	return p
}

// Tables returns the averages and the scattering parameters.
func Tables(e *study.Envelopes, vsKmS float64) []table.Named {
	return []table.Named{{Name: "scattering", Table: e.Scattering(vsKmS)}, {Name: "envelopes", Table: e.Table()}}
}
