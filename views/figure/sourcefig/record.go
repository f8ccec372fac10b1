package sourcefig

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/views/figure"
)

// The handles of the markers that can be dragged.
const (
	KappaLow, KappaHigh   = "kappa low", "kappa high"
	CornerLow, CornerHigh = "corner low", "corner high"
)

const noSpectrum = "This record has no horizontal with ground motion."

// backdrop is a curve that is there for comparison, and does not widen the axes.
func backdrop(c seis.Curve, style figure.Style) figure.Line {
	line := figure.Curve(c, style)
	line.Backdrop = true
	return line
}

// Spectrum shows the displacement spectra with a method's models. The part that the models are read from is drawn strongly.
func Spectrum(readings []measure.SourceReading, method Method) *figure.Figure {
	if len(readings) == 0 {
		return figure.Empty("source_spectrum", noSpectrum)
	}
	fs := readings[0].Signal.FHz
	p := figure.Panel{
		X: figure.Axis{Label: "Frequency, Hz", Log: true, Range: figure.Range{Min: fs[0] / 1.1, Max: 1.1 * fs[len(fs)-1]}},
		Y: figure.Axis{Label: "Displacement spectrum, cm·s", Log: true, Decades: 7},
	}
	var notes []figure.Layer
	for _, r := range readings {
		color := figure.ComponentColor(r.Component, false)
		whole := figure.Curve(spectrum.Integrated(r.Signal, 2), figure.Style{Color: color, Faint: true})
		whole.Backdrop = len(r.Spectrum.FHz) > 1
		p.Add(whole, figure.Curve(spectrum.Integrated(r.Spectrum, 2), figure.Style{Color: color, Width: 1.3, Label: r.Component}))
		addNoise(&p, spectrum.Integrated(r.Noise, 2))
		notes = append(notes, figure.Note{Text: r.Component + ": " + addModel(&p, r, termsOf(r, method)), Corner: figure.BottomLeft, Color: color})
	}
	if corners := Corners(readings); method == TwoCorners && corners.HighHz > 0 {
		addEdges(&p, corners, CornerLow, CornerHigh)
	}
	slices.Reverse(notes)
	p.Add(notes...)
	f := figure.Single("source_spectrum", "Source spectrum", p)
	f.Caption = Remarks(readings, method)
	return f
}

func addNoise(p *figure.Panel, noise seis.Curve) {
	if len(noise.FHz) > 0 {
		p.Add(backdrop(noise, figure.Style{Color: figure.Muted, Faint: true, Label: "noise"}))
	}
}

// addModel draws the sum of some sources, and returns it in words.
func addModel(p *figure.Panel, r measure.SourceReading, terms []term) string {
	first, color := terms[0], figure.ComponentColor(r.Component, false)
	if first.err != nil {
		return first.err.Error()
	}
	sumOf := func(terms ...term) seis.Curve {
		return spectrum.Integrated(spectrum.Map(r.Spectrum, func(f, _ float64) (sum float64) {
			for _, t := range terms {
				sum += t.Acceleration(f, r.Path)
			}
			return sum
		}), 2)
	}
	p.Add(figure.Curve(sumOf(terms...), figure.Style{Color: color, Width: 2, Dashed: true, Label: r.Component + " model"}))
	if len(terms) > 1 {
		var parts []string
		for _, t := range terms {
			if !t.arbitrary {
				p.Add(backdrop(sumOf(t), figure.Style{Color: color, Dashed: true, Faint: true}))
				parts = append(parts, fmt.Sprintf("Mw %.2f at %.3g Hz", source.Mw(t.M0Nm), t.F0Hz))
			}
		}
		return cmp.Or(strings.Join(parts, ", "), "the spectrum shows one corner only")
	}
	p.Add(figure.Marker{At: first.F0Hz, Text: "f0", Style: figure.Style{Color: color, Faint: true}})
	return fmt.Sprintf("Mw %.2f, f0 %.3g Hz, %.3g MPa", source.Mw(first.M0Nm), first.F0Hz, first.StressDropMPa(r.Path.Medium.VsKmS))
}

func addEdges(p *figure.Panel, band seis.Band, low, high string) {
	style := figure.Style{Width: 1.6}
	p.Add(figure.Marker{At: band.LowHz, Text: fmt.Sprintf("%.3g Hz", band.LowHz), Handle: low, Style: style},
		figure.Marker{At: band.HighHz, Text: fmt.Sprintf("%.3g Hz", band.HighHz), Handle: high, Style: style})
}

// Kappa shows the acceleration spectra on a linear frequency axis, with the band and the fitted decay.
func Kappa(readings []measure.SourceReading) *figure.Figure {
	if len(readings) == 0 {
		return figure.Empty("kappa", noSpectrum)
	}
	band, fs := readings[0].KappaBand, readings[0].Signal.FHz
	p := figure.Panel{
		X: figure.Axis{Label: "Frequency, Hz", Range: figure.Range{Max: 1.03 * max(fs[len(fs)-1], band.HighHz)}},
		Y: figure.Axis{Label: "Acceleration spectrum, cm/s", Log: true, Decades: 3},
	}
	p.Add(figure.Span{From: band.LowHz, To: band.HighHz, Style: figure.Style{Color: figure.Muted, Label: "κ band"}})
	var notes []figure.Layer
	for _, r := range readings {
		color := figure.ComponentColor(r.Component, false)
		text := fmt.Sprintf("κ = %.4f ± %.4f s", r.Decay.KappaS, r.Decay.ErrorS)
		p.Add(figure.Curve(r.Signal, figure.Style{Color: color, Label: r.Component}))
		addNoise(&p, r.Noise)
		if r.DecayErr != nil {
			text = r.DecayErr.Error()
		} else {
			p.Add(figure.Line{X: []float64{band.LowHz, band.HighHz}, Y: []float64{r.Decay.Acceleration(band.LowHz), r.Decay.Acceleration(band.HighHz)},
				Style: figure.Style{Color: color, Width: 2, Dashed: true}})
		}
		if r.KappaS != r.Decay.KappaS {
			text += fmt.Sprintf("; the law's %.4f s is removed", r.KappaS)
		}
		notes = append(notes, figure.Note{Text: r.Component + ": " + text, Corner: figure.BottomLeft, Color: color})
	}
	addEdges(&p, band, KappaLow, KappaHigh)
	slices.Reverse(notes)
	p.Add(notes...)
	return figure.Single("kappa", "High-frequency decay", p)
}
