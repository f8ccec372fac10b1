package envelopefig

import (
	"fmt"

	"avacha/processing/envelope"
	"avacha/processing/patheffect"
	"avacha/processing/settings"
	"avacha/views/figure"
)

// FreePaths shows the mean free path, R/l and the albedo against frequency, with one standard error.
// The first is Figure 10 of Petukhin and Gusev (2003), whose values are drawn dashed.
func FreePaths(s envelope.Scattering, options settings.Envelope) *figure.Figure {
	const name = "free_path"
	if !s.Cm.Value.OK {
		return figure.Empty(name, "There is no mean free path: "+s.Why+".")
	}
	length := figure.Panel{X: frequencyAxis(), Y: figure.Axis{Label: "Mean free path l, km", Log: true}}
	ratio := figure.Panel{X: frequencyAxis(), Y: figure.Axis{Label: "R/l, at any distance"}}
	albedo := figure.Panel{X: frequencyAxis(), Y: figure.Axis{Label: "Albedo B", Range: figure.Range{Max: 1}}}

	for i, km := range envelope.TabulatedKm() {
		at := func(d envelope.BandDelay) envelope.FreePath {
			return s.FreePathAt(d, km, options.VsKmS, options.IntrinsicQ)
		}
		style := figure.Style{Color: figure.Category(i), Label: fmt.Sprintf("%g km", km)}
		kamchatka := figure.Line{Style: figure.Style{Color: style.Color, Dashed: true}}
		for _, octave := range patheffect.Kamchatka() {
			kamchatka.X = append(kamchatka.X, octave.CentreHz())
			kamchatka.Y = append(kamchatka.Y, octave.FreePathsKm[i])
		}
		lengthKm := func(d envelope.BandDelay) envelope.Estimate { return at(d).LengthKm }
		length.Add(kamchatka, octavePoints(s, style, lengthKm))
		if options.IntrinsicQ.OK {
			albedo.Add(octavePoints(s, style, func(d envelope.BandDelay) envelope.Estimate { return at(d).Albedo }))
		}
	}
	length.Add(figure.Note{Text: "dashed: " + publishedLabel, Corner: figure.BottomLeft, Color: figure.Muted})
	if s.Clamped {
		length.Add(figure.Note{Text: "Cm is that of the table's end.", Color: figure.Vermilion})
	}

	kamchatka := figure.Line{Style: figure.Style{Color: figure.Muted, Dashed: true, Label: publishedLabel}}
	for _, octave := range patheffect.Kamchatka() {
		kamchatka.X = append(kamchatka.X, octave.CentreHz())
		kamchatka.Y = append(kamchatka.Y, envelope.ReferenceKm/octave.FreePathsKm[0])
	}
	ratio.Add(kamchatka, octavePoints(s, ownStyle(), func(d envelope.BandDelay) envelope.Estimate {
		return s.FreePathAt(d, envelope.ReferenceKm, options.VsKmS, options.IntrinsicQ).OpticalLength
	}))

	panels := []figure.Panel{length, ratio}
	if options.IntrinsicQ.OK {
		albedo.Add(figure.Note{Text: fmt.Sprintf("with Qi = %g", options.IntrinsicQ.V), Corner: figure.TopRight})
		panels = append(panels, albedo)
	} else {
		panels[1].Add(figure.Note{Text: "Give an intrinsic Q for the albedo.", Color: figure.Muted})
	}
	return &figure.Figure{
		Name:    name,
		Title:   "Apparent mean free path and albedo",
		Panels:  panels,
		Columns: len(panels),
		Caption: []string{"Bars are one standard error, from tm and γ. Cm's table, vS and Qi are taken as exact."},
	}
}
