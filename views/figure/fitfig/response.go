package fitfig

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/gmm"
	"avacha/processing/regress"
	"avacha/views/figure"
	"avacha/views/words"
)

// ResponseSpectra shows the spectrum that fits at several periods predict for the Options' Case, with ±σ,
// under the spectra of the records near that case.
func ResponseSpectra(results []*regress.Result, o Options) *figure.Figure {
	const name = "response_spectra"
	fits := regress.ByPeriod(results)
	if len(fits) < 2 {
		return figure.Empty(name, "This needs fits at two periods or more: choose a psa column.")
	}
	fullest := withMostRecords(fits)
	c := o.Case
	if c == (regress.Case{}) {
		c = fullest.MiddleCase()
	}
	c = fullest.Complete(c)
	err := fullest.Check(c)
	if err != nil {
		return figure.Empty(name, "There is no prediction: "+err.Error()+".")
	}

	p := figure.Panel{
		Title: scenarioTitle(fullest, c),
		X:     figure.Axis{Label: "Period, s", Log: true},
		Y:     figure.Axis{Label: "PSA at 5 % damping, " + o.Unit(fullest.Y), Log: true},
	}
	band := figure.Area{Style: figure.Style{Color: figure.Blue, Label: "±σ"}}
	median := figure.Line{Style: figure.Style{Color: figure.Blue, Width: 2.5, Label: "median"}}
	outside := figure.Points{Glyph: figure.Ring, Style: figure.Style{Color: figure.Highlight, Label: "extrapolated"}}
	for _, r := range fits {
		psa := r.Predict(c)
		median.X = append(median.X, r.PeriodS())
		median.Y = append(median.Y, psa)
		band.Low = append(band.Low, psa/pow10(r.Sigma))
		band.High = append(band.High, psa*pow10(r.Sigma))
		why := r.Outside(c)
		if why != "" && !math.IsNaN(psa) {
			outside.Points = append(outside.Points, figure.Point{X: r.PeriodS(), Y: psa, Hint: why})
		}
	}
	band.X = median.X
	near := regress.SpectraNear(fits, c)
	p.Add(band)
	p.Add(o.recordSpectra(near)...)
	p.Add(median)
	if len(outside.Points) > 0 {
		p.Add(outside)
	}
	rule := nearRule(fullest, len(near))
	p.Add(figure.Note{Text: rule, Corner: figure.BottomLeft, Color: figure.Muted})

	_, component, _ := strings.Cut(Title(fullest), ", ")
	f := figure.Single(name, "Predicted response spectrum, "+component, p)
	f.Caption = []string{Formula(fullest) + ", fitted at each period. The records are drawn as recorded."}
	return f
}

func scenarioTitle(r *regress.Result, c regress.Case) string {
	var parts []string
	if r.Definition().Uses(regress.Magnitude) {
		parts = append(parts, fmt.Sprintf("%s %.3g", words.Scale(r.Scale), c.Magnitude))
	}
	if r.Definition().Uses(regress.Distance) {
		parts = append(parts, fmt.Sprintf("%s %.4g km", DistanceSymbol(r), c.DistanceKm))
	}
	if slices.Contains(r.Sites(), c.Site) {
		parts = append(parts, "at "+c.Site)
	}
	if r.Held(c) != "" {
		parts = append(parts, r.Held(c))
	}
	return strings.Join(parts, ", ")
}

// DistanceSymbol is the short name of a fit's distance: "R" for the hypocentral one, else such as "Rjb".
func DistanceSymbol(r *regress.Result) string {
	if r.DistanceColumn() == "rhyp_km" {
		return "R"
	}
	return gmm.Distance(r.DistanceColumn()).Symbol()
}

func nearRule(r *regress.Result, count int) string {
	in := "distance"
	if r.UsesVs30() {
		in += " and Vs30"
	}
	return fmt.Sprintf("%d records within %g in magnitude and a factor of %g in %s",
		count, regress.NearMagnitude, regress.NearFactor, in)
}

func (o Options) recordSpectra(spectra []regress.RecordSpectrum) []figure.Layer {
	const mostSolid = 8
	var layers, current []figure.Layer
	for i, s := range spectra {
		line := figure.Line{
			X:     s.PeriodsS,
			Y:     s.PSA,
			ID:    s.Point.IDs[0],
			Hint:  o.hint(s.Point),
			Style: figure.Style{Color: figure.Muted, Faint: len(spectra) > mostSolid},
		}
		if i == 0 {
			line.Style.Label = "records nearby"
		}
		layers = append(layers, line)
		if line.ID == o.Current {
			line.Style = figure.Style{Color: figure.Ink, Width: 1.8}
			current = append(current, line)
		}
	}
	return append(layers, current...)
}
