package fitfig

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
	"avacha/views/figure"
)

const needsSpectralModel = "This needs an fsa fit at two frequencies or more."

// Spectra shows the predicted Fourier spectra by magnitude on rock, and by site for the Options' Case.
func Spectra(results []*regress.Result, o Options) *figure.Figure {
	m, err := regress.NewSpectralModel(results)
	if err != nil {
		return figure.Empty("spectra", needsSpectralModel)
	}
	if o.Case.DistanceKm == 0 {
		middle := math.Round(m[0].Magnitudes.Min+m[0].Magnitudes.Max) / 2
		o.Case = regress.Case{Magnitude: middle, DistanceKm: m[0].Definition().ReferenceKm}
	}
	panels := []figure.Panel{o.spectraByMagnitude(m), o.spectraBySite(m)}
	return &figure.Figure{Name: "spectra", Title: "Predicted Fourier spectra", Panels: panels, Columns: 2}
}

func (o Options) spectrumPanel(m regress.SpectralModel, title string) figure.Panel {
	return figure.Panel{
		Title: title,
		X:     figure.Axis{Label: "Frequency, Hz", Log: true},
		Y:     figure.Axis{Label: "FSA, " + o.Unit(m[0].Y), Log: true},
	}
}

func (o Options) spectraByMagnitude(m regress.SpectralModel) figure.Panel {
	p := o.spectrumPanel(m, fmt.Sprintf("Rock, %g km", o.Case.DistanceKm))
	for i, mw := range m.WholeMagnitudes() {
		c := regress.Case{Magnitude: mw, DistanceKm: o.Case.DistanceKm}
		p.Add(figure.Curve(m.Spectrum(c), categoryStyle(i, fmt.Sprintf("Mw %g", mw))))
		p.Add(o.otherSpectra(m, c)...)
	}
	return p
}

func (o Options) spectraBySite(m regress.SpectralModel) figure.Panel {
	p := o.spectrumPanel(m, fmt.Sprintf("Mw %g, %g km", o.Case.Magnitude, o.Case.DistanceKm))
	p.Add(predictionBand(m, o.Case))
	onRock := regress.Case{Magnitude: o.Case.Magnitude, DistanceKm: o.Case.DistanceKm}
	sites := m.Sites()
	for i, site := range sites {
		if i < mostGroups || site == o.Case.Site {
			atSite := onRock
			atSite.Site = site
			p.Add(figure.Curve(m.Spectrum(atSite), categoryStyle(i, site)))
		}
	}
	p.Add(o.otherSpectra(m, onRock)...)
	for i, s := range o.Spectra {
		style := figure.Style{Color: figure.Category(len(sites) + i), Dashed: true, Width: 2, Label: s.Name}
		p.Add(figure.Curve(s.Curve, style))
	}
	if m.Outside(o.Case) != "" {
		p.Add(figure.Note{Text: "Outside the data", Corner: figure.BottomLeft, Color: figure.Highlight})
	}
	return p
}

func predictionBand(m regress.SpectralModel, c regress.Case) figure.Area {
	band := figure.Area{Style: figure.Style{Color: figure.Muted, Label: "95 %"}}
	// The median may have a site's detail between the model's frequencies, and the band follows it.
	var factors seis.Curve
	for _, r := range m {
		factors.FHz = append(factors.FHz, r.FrequencyHz())
		factors.Values = append(factors.Values, pow10(r.Margin(c)))
	}
	median := m.Spectrum(c)
	for i, fHz := range median.FHz {
		factor := spectrum.At(factors, fHz)
		band.X = append(band.X, fHz)
		band.Low = append(band.Low, median.Values[i]/factor)
		band.High = append(band.High, median.Values[i]*factor)
	}
	return band
}

// otherSpectra are those of the published and imported models, and the theoretical one.
func (o Options) otherSpectra(m regress.SpectralModel, c regress.Case) []figure.Layer {
	var names []string
	fits := map[string][]*regress.Result{}
	if o.Published {
		names = append(names, "Kamchatka")
		fits["Kamchatka"] = regress.Kamchatka()
	}
	for _, other := range o.Relations {
		fits[other.Name] = append(fits[other.Name], other.Result)
		if !slices.Contains(names, other.Name) {
			names = append(names, other.Name)
		}
	}
	var layers []figure.Layer
	for i, name := range names {
		other, err := regress.NewSpectralModel(fits[name])
		if err != nil {
			continue // it is a model of something else
		}
		style := overlayStyle(i, regress.Relation{Name: name, Result: other[0]})
		style.Width = 1
		layers = append(layers, figure.Curve(other.Spectrum(c), style))
	}
	if o.Theoretical {
		fHz := steps(regress.Interval{Min: m[0].FrequencyHz(), Max: m[len(m)-1].FrequencyHz()}, true)
		style := figure.Style{Color: figure.Muted, Label: "theoretical"}
		layers = append(layers, figure.Curve(m.Theoretical(c, o.medium(), fHz), style))
	}
	return layers
}

// Source shows the source's acceleration spectrum by magnitude, beside Brune's, with fmax.
func Source(results []*regress.Result, o Options) *figure.Figure {
	const name = "source_spectrum"
	m, err := regress.NewSpectralModel(results)
	if err != nil {
		return figure.Empty(name, needsSpectralModel)
	}
	p := figure.Panel{
		X: figure.Axis{Label: "Frequency, Hz", Log: true},
		Y: figure.Axis{Label: "f² × moment-rate spectrum, N m/s²", Log: true, Decades: 3.5},
	}
	const bruneFromHz = 0.05
	highestHz := m[len(m)-1].FrequencyHz()
	fHz := steps(regress.Interval{Min: min(bruneFromHz, m[0].FrequencyHz()), Max: highestHz}, true)
	for i, mw := range m.WholeMagnitudes() {
		curve, fmax := m.SourceSpectrum(mw, o.medium().DensityKgM3)
		style := categoryStyle(i, fmt.Sprintf("Mw %g, fmax above %g Hz", mw, highestHz))
		if fmax.OK {
			style.Label = fmt.Sprintf("Mw %g, fmax %.1f Hz", mw, fmax.V)
			level := regress.FmaxLevel * slices.Max(curve.Values)
			p.Add(figure.Points{
				Points: []figure.Point{{X: fmax.V, Y: level, Radius: 4.5, Hint: style.Label}},
				Glyph:  figure.Diamond,
				Style:  figure.Style{Color: style.Color},
			})
		}
		p.Add(figure.Line{
			X:     fHz,
			Y:     evaluate(fHz, func(f float64) float64 { return m.Brune(mw, f) }),
			Style: figure.Style{Color: figure.Muted, Dashed: true, Label: "Brune, 40 bar"},
			Hint:  fmt.Sprintf("Brune, Mw %g", mw),
		})
		p.Add(figure.Curve(curve, style))
	}
	if o.ForeignUnits {
		p.Add(figure.Note{Text: "The table's FSA is taken to be in cm/s", Color: figure.Muted})
	}
	f := figure.Single(name, "Source spectra", p)
	f.Caption = []string{"Below the fitted frequencies Brune's spectrum stands in. " +
		"Diamonds mark fmax, at 0.7 of the peak. No radiation or free-surface factor is removed."}
	return f
}
