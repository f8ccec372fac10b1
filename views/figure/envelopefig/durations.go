package envelopefig

import (
	"avacha/processing/patheffect"
	"avacha/views/figure"
)

// T100 shows the rms duration at 100 km against frequency, with one standard error, beside the published one.
func T100(fits []patheffect.T100) *figure.Figure {
	published := figure.Line{Style: figure.Style{Color: figure.Muted, Dashed: true, Label: publishedLabel}}
	for _, octave := range patheffect.Kamchatka() {
		published.X = append(published.X, octave.CentreHz())
		published.Y = append(published.Y, octave.T100S)
	}
	horizontal := figure.Points{Style: figure.Style{Color: figure.ComponentColor("N", false), Label: "horizontal"}}
	vertical := figure.Points{Style: figure.Style{Color: figure.ComponentColor("Z", true), Label: "vertical"}}
	vertical.Glyph = figure.Triangle
	for _, fit := range fits {
		point := figure.Point{X: fit.CentreHz(), Y: fit.EstimateS, Low: fit.LowS, High: fit.HighS}
		if fit.Vertical {
			vertical.Points = append(vertical.Points, point)
		} else {
			horizontal.Points = append(horizontal.Points, point)
		}
	}
	panel := figure.Panel{X: figure.Axis{Label: "Frequency, Hz", Log: true}, Y: figure.Axis{Label: "T100, s"}}
	panel.Add(published, horizontal, vertical)
	return figure.Single("t100", "Rms duration at 100 km", panel)
}
