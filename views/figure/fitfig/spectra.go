package fitfig

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/views/figure"
)

const needsSpectralModel = "This needs an fsa fit at two frequencies or more."

func (o Options) medium() settings.Source {
	if o.Medium == (settings.Source{}) {
		return settings.Default().Source
	}
	return o.Medium
}

// magnitudes are the whole magnitudes that the data span, or come within half a unit of.
func magnitudes(m regress.SpectralModel) []float64 {
	var values []float64
	for mw := math.Round(m[0].Magnitudes.Min); mw <= math.Round(m[0].Magnitudes.Max); mw++ {
		values = append(values, mw)
	}
	return values
}

// Spectra shows the predicted Fourier spectra by magnitude on rock, and by site for the Options' Case.
func Spectra(results []*regress.Result, o Options) *figure.Figure {
	m, err := regress.NewSpectralModel(results)
	if err != nil {
		return figure.Empty("spectra", needsSpectralModel)
	}
	if o.Case.DistanceKm == 0 {
		o.Case = regress.Case{Magnitude: math.Round(m[0].Magnitudes.Min+m[0].Magnitudes.Max) / 2, DistanceKm: 100}
	}
	blank := figure.Panel{X: figure.Axis{Label: "Frequency, Hz", Log: true}, Y: figure.Axis{Label: "FSA, " + o.Unit(m[0].Y), Log: true}}
	byMagnitude, bySite := blank, blank
	byMagnitude.Title = fmt.Sprintf("Rock, %g km", o.Case.DistanceKm)
	for i, mw := range magnitudes(m) {
		c := regress.Case{Magnitude: mw, DistanceKm: o.Case.DistanceKm}
		byMagnitude.Add(figure.Curve(m.Spectrum(c), figure.Style{Color: figure.Category(i), Width: 1.8, Label: fmt.Sprintf("Mw %g", mw)}))
		byMagnitude.Add(o.otherSpectra(m, c)...)
	}
	bySite.Title = fmt.Sprintf("Mw %g, %g km", o.Case.Magnitude, o.Case.DistanceKm)
	bySite.Add(interval(m, o.Case))
	sites := m.Sites()
	for i, site := range sites {
		if i < mostGroups || site == o.Case.Site {
			c := regress.Case{Magnitude: o.Case.Magnitude, DistanceKm: o.Case.DistanceKm, Site: site}
			bySite.Add(figure.Curve(m.Spectrum(c), figure.Style{Color: figure.Category(i), Width: 1.8, Label: site}))
		}
	}
	bySite.Add(o.otherSpectra(m, regress.Case{Magnitude: o.Case.Magnitude, DistanceKm: o.Case.DistanceKm})...)
	for i, s := range o.Spectra {
		bySite.Add(figure.Curve(s.Curve, figure.Style{Color: figure.Category(len(sites) + i), Dashed: true, Width: 2, Label: s.Name}))
	}
	if outside := m[0].Outside(o.Case); outside != "" {
		bySite.Add(figure.Note{Text: "Outside the data", Corner: figure.BottomLeft, Color: figure.Highlight})
	}
	return &figure.Figure{Name: "spectra", Title: "Predicted Fourier spectra", Panels: []figure.Panel{byMagnitude, bySite}, Columns: 2}
}

func interval(m regress.SpectralModel, c regress.Case) figure.Area {
	band := figure.Area{Style: figure.Style{Color: figure.Muted, Label: "95 %"}}
	for _, r := range m {
		median, factor := r.Predict(c), pow10(r.Margin(c))
		band.X, band.Low, band.High = append(band.X, r.FrequencyHz()), append(band.Low, median/factor), append(band.High, median*factor)
	}
	return band
}

// otherSpectra are those of the published and imported models, and the theoretical one.
func (o Options) otherSpectra(m regress.SpectralModel, c regress.Case) []figure.Layer {
	var names []string
	models := map[string][]*regress.Result{}
	if o.Published {
		names, models["Kamchatka"] = []string{"Kamchatka"}, regress.Kamchatka()
	}
	for _, other := range o.Relations {
		if models[other.Name] = append(models[other.Name], other.Result); !slices.Contains(names, other.Name) {
			names = append(names, other.Name)
		}
	}
	var layers []figure.Layer
	for i, name := range names {
		if other, err := regress.NewSpectralModel(models[name]); err == nil {
			style := overlayStyle(i, regress.Relation{Name: name, Result: other[0]})
			style.Width = 1
			layers = append(layers, figure.Curve(other.Spectrum(c), style))
		}
	}
	if o.Theoretical {
		fHz := steps(regress.Interval{Min: m[0].FrequencyHz(), Max: m[len(m)-1].FrequencyHz()}, true)
		layers = append(layers, figure.Curve(m.Theoretical(c, o.medium(), fHz), figure.Style{Color: figure.Muted, Label: "theoretical"}))
	}
	return layers
}

// Source shows the source's acceleration spectrum by magnitude, beside Brune's, with fmax.
func Source(results []*regress.Result, o Options) *figure.Figure {
	m, err := regress.NewSpectralModel(results)
	if err != nil {
		return figure.Empty("source_spectrum", needsSpectralModel)
	}
	p := figure.Panel{X: figure.Axis{Label: "Frequency, Hz", Log: true}, Y: figure.Axis{Label: "f² × moment-rate spectrum, N m/s²", Log: true, Decades: 3.5}}
	top := m[len(m)-1].FrequencyHz()
	fHz := steps(regress.Interval{Min: min(0.05, m[0].FrequencyHz()), Max: top}, true)
	for i, mw := range magnitudes(m) {
		curve, fmax := m.SourceSpectrum(mw, o.medium().DensityKgM3)
		style := figure.Style{Color: figure.Category(i), Width: 1.8, Label: fmt.Sprintf("Mw %g, fmax above %g Hz", mw, top)}
		if fmax.OK {
			style.Label = fmt.Sprintf("Mw %g, fmax %.1f Hz", mw, fmax.V)
			p.Add(figure.Points{Glyph: figure.Diamond, Style: figure.Style{Color: style.Color},
				Points: []figure.Point{{X: fmax.V, Y: 0.7 * slices.Max(curve.Values), Radius: 4.5, Hint: style.Label}}})
		}
		p.Add(figure.Line{X: fHz, Y: each(fHz, func(f float64) float64 { return m.Brune(mw, f) }),
			Style: figure.Style{Color: figure.Muted, Dashed: true, Label: "Brune, 40 bar"}, Hint: fmt.Sprintf("Brune, Mw %g", mw)}, figure.Curve(curve, style))
	}
	if o.ForeignUnits {
		p.Add(figure.Note{Text: "The table's FSA is taken to be in cm/s", Color: figure.Muted})
	}
	f := figure.Single("source_spectrum", "Source spectra", p)
	f.Caption = []string{"Below the fitted frequencies Brune's spectrum stands in. Diamonds mark fmax, at 0.7 of the peak. No radiation or free-surface factor is removed."}
	return f
}
