package recordfig

import (
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
	"avacha/views/figure"
)

// offScale is a frequency or a period beyond the end of any axis.
const offScale = 1e9

// Spectrum shows each component's signal and noise, with the band's edges as handles.
func Spectrum(entry *study.Entry, a *measure.Analysis, focus Focus) *figure.Figure {
	name := fileStem(entry, "spectrum") + RotatedSuffix(a)
	if !a.Measures.Band.OK {
		text := "No spectrum, as the record has no ground motion."
		if slices.Contains(a.Measures.Flags, seis.FlagNoResponse) {
			text += " Drop its response file on the window, press i to describe its instrument, " +
				"or press h to give its unit."
		}
		return figure.Empty(name, text)
	}
	components := make([]int, len(a.Signals))
	for i := range components {
		components[i] = i
	}
	panel := withSpectra(marksOf(entry, a, focus).spectrumPanel(a, anyComponent), a, components...)
	f := figure.Single(name, "Fourier spectrum of "+Title(entry)+RotationText(a.Rotation), panel)
	f.Caption = RotationCaption(a)
	return f
}

// BandPanel returns a panel for a record's spectra, with what lies outside the band shaded,
// the band's edges as handles, and the doubts' places.
func BandPanel(entry *study.Entry, a *measure.Analysis) figure.Panel {
	return marksOf(entry, a, Focus{}).spectrumPanel(a, anyComponent)
}

func (k marks) spectrumPanel(a *measure.Analysis, component string) figure.Panel {
	f1, f2 := k.At(edit.F1).V, k.At(edit.F2).V
	// There is room to drag either edge beyond the instrument's usual limits.
	reach := figure.Range{Min: min(a.Limits.LowHz/2.5, f1/1.5), Max: 1.15 * a.NyquistHz}
	panel := figure.Panel{
		X: figure.Axis{Label: "Frequency, Hz", Log: true, Range: reach},
		Y: figure.Axis{Label: "Fourier acceleration, cm/s", Log: true, Decades: 7},
	}
	outside := figure.Style{Color: figure.Muted}
	panel.Add(figure.Span{From: 0, To: f1, Style: outside}, figure.Span{From: f2, To: offScale, Style: outside})
	// The names of f1 and f2 make way for the brackets.
	panel.Add(k.bandBrackets(component)...)
	for _, m := range []edit.Mark{edit.F1, edit.F2} {
		panel.Add(k.marker(m, string(m)+" "+Number(k.At(m).V)))
	}
	return panel
}

// addContinuations draws the whole segment's spectra below the lowest frequency that the S window resolves,
// since f1 may lie there and is judged by them.
func addContinuations(panel *figure.Panel, a *measure.Analysis, components []int) {
	drawn := false
	for _, i := range components {
		signal, noise := a.Signals[i].LongSignal, a.Signals[i].LongNoise
		if len(signal.FHz) < 2 {
			continue
		}
		colour := componentColour(a, i)
		panel.Add(figure.Curve(noise, figure.Style{Color: colour, Dashed: true, Faint: true}))
		panel.Add(figure.Curve(signal, figure.Style{Color: colour, Dashed: true}))
		drawn = true
	}
	if drawn {
		panel.Add(figure.Line{Style: figure.Style{Dashed: true, Label: "whole segment"}})
	}
}

// addPCodas draws the spectra of the P coda that the record is judged by: the horizontals', if it has any.
func addPCodas(panel *figure.Panel, a *measure.Analysis, components []int) {
	for _, i := range components {
		coda := a.Signals[i].PCoda
		judgedBy := i == 0 || !a.Measures.Components[i].Vertical
		if judgedBy && len(coda.FHz) > 0 {
			panel.Add(figure.Curve(coda, figure.Style{Color: figure.PhaseP, Label: "P coda"}))
		}
	}
}

// withSpectra adds the components' noise and, over it, their signal.
func withSpectra(panel figure.Panel, a *measure.Analysis, components ...int) figure.Panel {
	hasNoise := false
	for _, i := range components {
		panel.Add(figure.Curve(a.Signals[i].Noise, figure.Style{Color: componentColour(a, i), Faint: true}))
		hasNoise = hasNoise || len(a.Signals[i].Noise.FHz) > 0
	}
	for _, i := range components {
		signal := a.Signals[i].Signal
		if len(signal.FHz) > 0 {
			style := figure.Style{Color: componentColour(a, i), Width: 1.6, Label: a.Record.Components[i].Name}
			panel.Add(figure.Curve(signal, style))
		}
	}
	if hasNoise {
		panel.Add(figure.Line{Style: figure.Style{Faint: true, Label: "noise"}})
	} else {
		panel.Add(figure.Note{Text: "no noise window", Corner: figure.TopLeft, Color: figure.Muted})
	}
	addPCodas(&panel, a, components)
	addContinuations(&panel, a, components)
	return panel
}
