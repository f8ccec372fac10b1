package envelopefig

import (
	"fmt"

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
		X: figure.Axis{Label: "Time after S, over that of the maximum", Range: figure.Range{Max: 10}},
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
		Panels:  []figure.Panel{panel, delaysPanel(e.Estimates())},
		Columns: 2,
	}
}
