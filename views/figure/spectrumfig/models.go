package spectrumfig

import (
	"fmt"
	"slices"

	"avacha/processing/gmm"
	"avacha/processing/recordspectra"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/gmmfig"
	"avacha/views/words"
)

// WithModels lays published models under the curves of a figure of Response: each one's median, and ±σ.
func WithModels(
	f *figure.Figure, entry *study.Entry, cases []gmm.Case, responses []recordspectra.Responses, view ResponseView,
) *figure.Figure {
	if len(cases) == 0 || len(f.Panels) == 0 || view.Component == recordspectra.Vertical {
		return f
	}
	var bands, medians []figure.Layer
	for _, c := range cases {
		band, median := modelLayers(c, view.Quantity)
		bands, medians = append(bands, band...), append(medians, median...)
	}
	f = f.WithPanels(func(_ int, p *figure.Panel) { p.Layers = slices.Concat(bands, p.Layers, medians) })
	var dampings []float64
	for _, r := range responses {
		dampings = append(dampings, r.Damping)
	}
	f.Caption = slices.Concat(f.Caption, ModelRemarks(entry, cases, dampings, view.Component))
	return f
}

// modelLayers are dashed, since the record's components have the same colours. A model of peaks
// has its PGA at the shortest period.
func modelLayers(c gmm.Case, quantity recordspectra.Quantity) (band, median []figure.Layer) {
	spectrum, err := c.Model.Spectrum(c.Scenario)
	if err != nil {
		return nil, nil // ModelRemarks says why
	}
	name := words.Model(c.Model.Name)
	style := figure.Style{Color: gmmfig.Color(c.Model.Name), Width: 1.6, Dashed: true, Label: name}
	if len(spectrum.PSA) == 0 {
		const periodS = 0.0105 // just clear of the axis
		pga, err := c.Predict("pga")
		if err != nil || quantity != recordspectra.PSA {
			return nil, nil
		}
		point := figure.Point{X: periodS, Y: pga.Median, Low: pga.At(-1), High: pga.At(1), Hint: name + ", PGA"}
		style.Label += ", PGA"
		return nil, []figure.Layer{figure.Points{Points: []figure.Point{point}, Glyph: figure.Diamond, Style: style}}
	}
	at := func(sigmas float64) []float64 {
		values := make([]float64, len(spectrum.PSA))
		for i, p := range spectrum.PSA {
			values[i] = quantity.FromPSAAt(spectrum.PeriodsS[i], p.At(sigmas))
		}
		return values
	}
	area := figure.Area{X: spectrum.PeriodsS, Low: at(-1), High: at(1), Style: figure.Style{Color: style.Color}}
	line := figure.Line{X: spectrum.PeriodsS, Y: at(0), Style: style, Hint: name + ", median"}
	return []figure.Layer{area}, []figure.Layer{line}
}

// ModelRemarks say in sentences what the models over a record are for, and what they assume.
func ModelRemarks(
	entry *study.Entry, cases []gmm.Case, dampings []float64, component recordspectra.Component,
) []string {
	if component == recordspectra.Vertical {
		return []string{"The published models are of horizontal motion, and so are not drawn."}
	}
	var drawn []gmm.Case
	var remarks []string
	for _, c := range cases {
		err := c.Check()
		if err != nil {
			remarks = append(remarks, fmt.Sprintf("%s is not drawn, as %v.", words.Model(c.Model.Name), err))
			continue
		}
		drawn = append(drawn, c)
		remarks = append(remarks, fmt.Sprintf("%s: %s ± σ for %s.",
			words.Model(c.Model.Name), gmm.ComponentName(c.Model.Component), gmmfig.ScenarioText(c.Used())))
	}
	if len(drawn) > 0 && slices.ContainsFunc(dampings, func(d float64) bool { return d != gmm.Damping }) {
		remarks = append(remarks, "The models are for "+percent(gmm.Damping)+" damping only.")
	}
	if len(drawn) > 0 && entry.Sensor == "borehole" {
		remarks = append(remarks, "The models are for the surface, and this sensor is in a borehole.")
	}
	return append(remarks, gmm.Remarks(drawn)...)
}
