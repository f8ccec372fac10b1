package envelopefig

import (
	"fmt"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/patheffect"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// publishedLabel names the values of Petukhin and Gusev in a legend.
const publishedLabel = "Kamchatka (2003)"

// Shapes lays the averages, scaled to unit peak and unit delay, over the two theories, and
// shows tm against frequency. With an intrinsic Q the theories are also damped as that band would be.
func Shapes(e *study.Envelopes, band int, intrinsicQ seis.Opt[float64]) *figure.Figure {
	shapes := patheffect.ShapesOf(e.Averages, intrinsicQ)
	panel := figure.Panel{
		X: figure.Axis{Label: "Time after S, over tm", Range: figure.Range{Max: 10}},
		Y: figure.Axis{Label: "Squared envelope, over its peak", Range: figure.Range{Max: 1.08}},
	}
	for i, shape := range shapes.Observed {
		style := figure.Style{Color: figure.Category(i), Width: 1.2, Label: BandName(i)}
		if i == band {
			style.Width = 2.4
		}
		if len(shape.Values) > 0 {
			panel.Add(line(shape, style))
		}
	}
	addTheory := func(theory patheffect.Theory, color figure.Color, name string) {
		panel.Add(line(theory.Lossless, figure.Style{Color: color, Width: 2, Label: name}))
		if len(theory.Damped[band].Values) > 0 {
			label := fmt.Sprintf("with Qi %g at %s", intrinsicQ.V, BandName(band))
			panel.Add(line(theory.Damped[band], figure.Style{Color: color, Width: 2, Dashed: true, Label: label}))
		}
	}
	addTheory(shapes.Williamson, figure.Muted, "Williamson")
	addTheory(shapes.Kolmogorov, figure.Ink, "Kolmogorov")
	return &figure.Figure{
		Name:    "scattering",
		Title:   "Envelope shapes against multiple forward scattering",
		Panels:  []figure.Panel{panel, delaysPanel(e.Delays())},
		Columns: 2,
	}
}

// delaysPanel shows the octaves' tm beside the published ones, under the medium that they give.
func delaysPanel(delays []envelope.Delay) figure.Panel {
	published := figure.Points{Glyph: figure.Ring, Style: figure.Style{Label: publishedLabel}}
	for _, octave := range patheffect.Kamchatka() {
		published.Points = append(published.Points, figure.Point{X: octave.CentreHz(), Y: octave.TmS})
	}
	wideBand := measure.Bands()[measure.NumBands-1]
	observed := figure.Points{Style: figure.Style{Color: figure.Blue, Label: "this study"}}
	for _, delay := range delays {
		if delay.Band != wideBand {
			observed.Points = append(observed.Points, figure.Point{X: delay.CentreHz(), Y: delay.TmS, Radius: 4.5})
		}
	}
	panel := figure.Panel{
		X: figure.Axis{Label: "Frequency, Hz", Log: true},
		Y: figure.Axis{Label: "tm at 200 km, s", Log: true},
	}
	panel.Add(published, observed)

	medium, err := envelope.MediumOf(delays)
	if err != nil {
		panel.Add(figure.Note{Text: err.Error()})
		return panel
	}
	panel.Title = fmt.Sprintf("γ = %.2f, α = %.2f, Cm = %.4f", medium.Gamma, medium.Alpha, medium.Cm)
	if medium.Clamped {
		panel.Add(figure.Note{Text: "α is outside 3 to 4, so Cm is that of the nearer end.", Color: figure.Vermilion})
	}
	return panel
}
