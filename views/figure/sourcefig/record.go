// Package sourcefig draws source spectra with their models, source scaling, and site response.
package sourcefig

import (
	"fmt"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/sourcestudy"
	"avacha/processing/spectrum"
	"avacha/views/figure"
)

// The handles of the markers that can be dragged.
const (
	KappaLow   = "kappa low"
	KappaHigh  = "kappa high"
	CornerLow  = "corner low"
	CornerHigh = "corner high"
)

const noSpectrum = "This record has no horizontal with ground motion."

func displacement(acceleration seis.Curve) seis.Curve { return spectrum.Integrated(acceleration, 2) }

func colorOf(r measure.SourceReading) figure.Color { return figure.ComponentColor(r.Component, false) }

// backdrop is a curve that is there for comparison, and does not widen the axes.
func backdrop(c seis.Curve, style figure.Style) figure.Line {
	line := figure.Curve(c, style)
	line.Backdrop = true
	return line
}

// Spectrum shows the displacement spectra with a method's models. The part that the models are
// read from is drawn strongly.
func Spectrum(readings []measure.SourceReading, method sourcestudy.Method) *figure.Figure {
	if len(readings) == 0 {
		return figure.Empty("source_spectrum", noSpectrum)
	}
	const margin = 1.1
	fHz := readings[0].Signal.FHz
	frequencies := figure.Range{Min: fHz[0] / margin, Max: margin * fHz[len(fHz)-1]}
	p := figure.Panel{
		Title: dividedOutTitle(readings),
		X:     figure.Axis{Label: "Frequency, Hz", Log: true, Range: frequencies},
		Y:     figure.Axis{Label: "Displacement spectrum, cm·s", Log: true, Decades: 7},
	}
	var notes []figure.Layer
	for _, r := range readings {
		whole := figure.Curve(displacement(r.Signal), figure.Style{Color: colorOf(r), Faint: true})
		// The whole spectrum sets the axes only if no part of it is read.
		whole.Backdrop = len(r.Spectrum.FHz) > 1
		read := figure.Curve(displacement(r.Spectrum), figure.Style{Color: colorOf(r), Width: 1.3, Label: r.Component})
		p.Add(whole, read)
		addNoise(&p, displacement(r.Noise))
		estimates := sourcestudy.Estimates(r, method)
		addModel(&p, r, estimates)
		notes = append(notes, noteOn(r, modelText(r, estimates)))
	}
	corners := sourcestudy.Corners(readings)
	if method == sourcestudy.TwoCorners && corners.HighHz > 0 {
		addEdges(&p, corners, CornerLow, CornerHigh)
	}
	addNotes(&p, notes)
	f := figure.Single("source_spectrum", "Source spectrum", p)
	f.Caption = sourcestudy.Remarks(readings, method)
	return f
}

// dividedOutTitle is "" for spectra as they were recorded.
func dividedOutTitle(readings []measure.SourceReading) string {
	names := readings[0].DividedOut.String()
	if names == "" {
		return ""
	}
	return names + " divided out"
}

// addModel draws the sum of the estimates, with its corner if there is one and its parts if there are two.
func addModel(p *figure.Panel, r measure.SourceReading, estimates []sourcestudy.Estimate) {
	if estimates[0].Err != nil {
		return
	}
	color := colorOf(r)
	sum := displacement(sourcestudy.ModelSpectrum(r, estimates...))
	p.Add(figure.Curve(sum, figure.Style{Color: color, Width: 2, Dashed: true, Label: r.Component + " model"}))
	if len(estimates) == 1 {
		p.Add(figure.Marker{At: estimates[0].F0Hz, Text: "f0", Style: figure.Style{Color: color, Faint: true}})
		return
	}
	for _, e := range estimates {
		if !e.Arbitrary {
			part := displacement(sourcestudy.ModelSpectrum(r, e))
			p.Add(backdrop(part, figure.Style{Color: color, Dashed: true, Faint: true}))
		}
	}
}

// modelText gives the estimates in words, or says why there are none.
func modelText(r measure.SourceReading, estimates []sourcestudy.Estimate) string {
	first := estimates[0]
	if first.Err != nil {
		return first.Err.Error()
	}
	if len(estimates) == 1 {
		return sourceText(first.Model, r.Path.Medium.VsKmS)
	}
	var parts []string
	for _, e := range estimates {
		if !e.Arbitrary {
			parts = append(parts, fmt.Sprintf("Mw %.2f at %.3g Hz", source.Mw(e.M0Nm), e.F0Hz))
		}
	}
	if len(parts) == 0 {
		return "the spectrum shows one corner only"
	}
	return strings.Join(parts, ", ")
}

func sourceText(m source.Model, vsKmS float64) string {
	return fmt.Sprintf("Mw %.2f, f0 %.3g Hz, %.3g MPa", source.Mw(m.M0Nm), m.F0Hz, m.StressDropMPa(vsKmS))
}

// Kappa shows the acceleration spectra on a linear frequency axis, with the band and the fitted decay.
func Kappa(readings []measure.SourceReading) *figure.Figure {
	if len(readings) == 0 {
		return figure.Empty("kappa", noSpectrum)
	}
	const margin = 1.03
	band := readings[0].KappaBand
	fHz := readings[0].Signal.FHz
	topHz := max(fHz[len(fHz)-1], band.HighHz)
	p := figure.Panel{
		Title: dividedOutTitle(readings),
		X:     figure.Axis{Label: "Frequency, Hz", Range: figure.Range{Max: margin * topHz}},
		Y:     figure.Axis{Label: "Acceleration spectrum, cm/s", Log: true, Decades: 3},
	}
	p.Add(figure.Span{From: band.LowHz, To: band.HighHz, Style: figure.Style{Color: figure.Muted, Label: "κ band"}})
	var notes []figure.Layer
	for _, r := range readings {
		p.Add(figure.Curve(r.Signal, figure.Style{Color: colorOf(r), Label: r.Component}))
		addNoise(&p, r.Noise)
		if r.DecayErr == nil {
			p.Add(figure.Line{
				X:     []float64{band.LowHz, band.HighHz},
				Y:     []float64{r.Decay.Acceleration(band.LowHz), r.Decay.Acceleration(band.HighHz)},
				Style: figure.Style{Color: colorOf(r), Width: 2, Dashed: true},
			})
		}
		notes = append(notes, noteOn(r, kappaText(r)))
	}
	addEdges(&p, band, KappaLow, KappaHigh)
	addNotes(&p, notes)
	return figure.Single("kappa", "High-frequency decay", p)
}

func kappaText(r measure.SourceReading) string {
	text := fmt.Sprintf("κ = %.4f ± %.4f s", r.Decay.KappaS, r.Decay.ErrorS)
	if r.DecayErr != nil {
		text = r.DecayErr.Error()
	}
	if r.KappaS != r.Decay.KappaS {
		text += fmt.Sprintf("; the law's %.4f s is removed", r.KappaS)
	}
	return text
}

func addNoise(p *figure.Panel, noise seis.Curve) {
	if len(noise.FHz) > 0 {
		p.Add(backdrop(noise, figure.Style{Color: figure.Muted, Faint: true, Label: "noise"}))
	}
}

// addEdges draws a band's two edges as markers that can be dragged.
func addEdges(p *figure.Panel, band seis.Band, lowHandle, highHandle string) {
	edge := func(fHz float64, handle string) figure.Marker {
		text := fmt.Sprintf("%.3g Hz", fHz)
		return figure.Marker{At: fHz, Text: text, Handle: handle, Style: figure.Style{Width: 1.6}}
	}
	p.Add(edge(band.LowHz, lowHandle), edge(band.HighHz, highHandle))
}

func noteOn(r measure.SourceReading, text string) figure.Note {
	return figure.Note{Text: r.Component + ": " + text, Corner: figure.BottomLeft, Color: colorOf(r)}
}

// addNotes adds the last note first, as they stack upward from the bottom corner.
func addNotes(p *figure.Panel, notes []figure.Layer) {
	for _, note := range slices.Backward(notes) {
		p.Add(note)
	}
}
