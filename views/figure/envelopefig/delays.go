package envelopefig

import (
	"fmt"
	"math"
	"strings"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/patheffect"
	"avacha/views/figure"
)

// PlusMinus spells an estimate with its error, to the error's second digit. It is "" without a value.
func PlusMinus(e envelope.Estimate) string {
	// An error smaller than this is rounding, as of values that lie exactly on their curve.
	const rounding = 1e-9
	switch {
	case !e.Value.OK:
		return ""
	case !(e.Error.V > rounding):
		return fmt.Sprintf("%.3g", e.Value.V)
	}
	decimals := max(1-int(math.Floor(math.Log10(e.Error.V))), 0)
	return fmt.Sprintf("%.*f ± %.*f", decimals, e.Value.V, decimals, e.Error.V)
}

func frequencyAxis() figure.Axis {
	return figure.Axis{Label: "Frequency, Hz", Log: true, Range: figure.Range{Min: 0.5, Max: 18}}
}

func ownStyle() figure.Style { return figure.Style{Color: figure.Blue, Label: "this study"} }

// octavePoints shows a quantity in the octaves that have it, with one standard error.
func octavePoints(
	s envelope.Scattering, style figure.Style, quantity func(envelope.BandDelay) envelope.Estimate,
) figure.Points {
	wideBand := measure.Bands()[measure.NumBands-1]
	points := figure.Points{Style: style}
	for _, d := range s.Delays {
		e := quantity(d)
		if d.Band == wideBand || !e.Value.OK {
			continue
		}
		points.Points = append(points.Points, figure.Point{
			X:      d.CentreHz(),
			Y:      e.Value.V,
			Low:    e.Value.V - e.Error.V,
			High:   e.Value.V + e.Error.V,
			Radius: 4,
			Hint:   nameOf(d.Band) + ": " + PlusMinus(e),
		})
	}
	return points
}

// delaysPanel shows the octaves' tm beside the published ones, under the medium that they give.
func delaysPanel(s envelope.Scattering) figure.Panel {
	published := figure.Points{Glyph: figure.Ring, Style: figure.Style{Label: publishedLabel}}
	for _, octave := range patheffect.Kamchatka() {
		published.Points = append(published.Points, figure.Point{X: octave.CentreHz(), Y: octave.TmS})
	}
	observed := octavePoints(s, ownStyle(), func(d envelope.BandDelay) envelope.Estimate { return d.TmS })
	panel := figure.Panel{X: frequencyAxis(), Y: figure.Axis{Label: "tm at 200 km, s", Log: true}}
	panel.Add(published, observed)

	var parts []string
	state := func(symbol string, e envelope.Estimate) {
		if e.Value.OK {
			parts = append(parts, symbol+" = "+PlusMinus(e))
		}
	}
	state("γ", s.Gamma)
	state("α", s.Alpha)
	state("Cm", s.Cm)
	panel.Title = strings.Join(parts, ", ")
	remark := s.Remark()
	if remark != "" {
		panel.Add(figure.Note{Text: remark, Color: figure.Vermilion})
	}
	return panel
}
