package recordspectra

import (
	"avacha/processing/measure"
	"avacha/processing/settings"
)

// Overlay is another smoothing, or none, to compare with the study's own.
type Overlay string

// The overlays.
const (
	Raw          Overlay = "raw"
	Plain        Overlay = Overlay(settings.Plain)
	Prewhitened  Overlay = Overlay(settings.Prewhitened)
	KonnoOhmachi Overlay = Overlay(settings.KonnoOhmachi)
)

// Overlays lists every overlay.
func Overlays() []Overlay { return []Overlay{Raw, Plain, Prewhitened, KonnoOhmachi} }

// Spectra returns the signals of FourierOf, smoothed in this way, without their backgrounds.
// Raw spectra are never averaged: each component has its own.
func (o Overlay) Spectra(a *measure.Analysis, options FourierOptions) []FourierSpectrum {
	a = options.Component.Analysis(a)
	window, missing := options.Window.Span(a)
	if missing != "" {
		return nil
	}
	var spectra []FourierSpectrum
	if o == Raw {
		for _, i := range options.Component.indices(a) {
			raw := a.RawSpectrum(i, window)
			spectra = append(spectra, FourierSpectrum{Label: labelOf(a, i), Signal: options.inMotion(raw)})
		}
		return spectra
	}
	for _, g := range options.Component.groups(a) {
		smoothed := g.smoothed(a, window, settings.Smoothing(o))
		spectra = append(spectra, FourierSpectrum{Label: g.Label, Signal: options.inMotion(smoothed)})
	}
	return spectra
}
