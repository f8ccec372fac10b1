package envelopefig

import (
	"fmt"

	"avacha/processing/patheffect"
	"avacha/views/figure"
)

// T100 shows the rms duration at 100 km against frequency, with one standard error, beside the published one.
// It marks the fits that have warnings and names those that failed; its caption spells both out.
func T100(fits []patheffect.T100) *figure.Figure {
	published := figure.Line{Style: figure.Style{Color: figure.Muted, Dashed: true, Label: publishedLabel}}
	for _, octave := range patheffect.Kamchatka() {
		published.X = append(published.X, octave.CentreHz())
		published.Y = append(published.Y, octave.T100S)
	}
	horizontal := figure.Points{Style: figure.Style{Color: figure.ComponentColor("N", false), Label: "horizontal"}}
	vertical := figure.Points{Style: figure.Style{Color: figure.ComponentColor("Z", true), Label: "vertical"}}
	vertical.Glyph = figure.Triangle
	var failed, warned []patheffect.T100
	for _, fit := range fits {
		if fit.Why != "" {
			failed = append(failed, fit)
			continue
		}
		point := figure.Point{X: fit.CentreHz(), Y: fit.EstimateS, Low: fit.LowS, High: fit.HighS}
		point.Hint = fmt.Sprintf("%s %s: %.3g s from %d records",
			nameOf(fit.Band), fit.Component(), fit.EstimateS, fit.Count)
		if fit.Warnings != "" {
			warned = append(warned, fit)
			point.Text = warningMark
		}
		if fit.Vertical {
			vertical.Points = append(vertical.Points, point)
		} else {
			horizontal.Points = append(horizontal.Points, point)
		}
	}
	panel := figure.Panel{X: frequencyAxis(), Y: figure.Axis{Label: "T100, s"}}
	panel.Add(published, horizontal, vertical)
	if len(warned) > 0 {
		text := warningMark + " marks a fit with a warning"
		panel.Add(figure.Note{Text: text, Corner: figure.TopRight, Color: figure.Vermilion})
	}
	if len(failed) > 0 {
		text := "not fitted: " + patheffect.T100Names(failed)
		panel.Add(figure.Note{Text: text, Corner: figure.BottomLeft, Color: figure.Vermilion})
	}
	f := figure.Single("t100", "Rms duration at 100 km", panel)
	f.Caption = patheffect.T100Notes(fits)
	return f
}

// warningMark stands beside a point whose fit has a warning.
const warningMark = "!"
