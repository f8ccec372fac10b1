package measure

import (
	"context"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

// pointsPerDecade is the density of the spectra that are drawn and fitted.
const pointsPerDecade = 50

type spectrumKey struct {
	wide    *seis.Series
	window  seis.Span
	taper   float64
	options spectrum.Options
}

type smoothed struct {
	at    spectrum.Smoother
	curve seis.Curve
}

func (a *Analysis) smoothing(s *Signals, method settings.Smoothing) spectrum.Options {
	p := a.Options.Processing
	return spectrum.Options{Method: method, HalfWidth: p.SmoothingHalfWidth, Bandwidth: p.KonnoOhmachiB, Valid: s.valid}
}

// taperOf spares the whole segment, which has had its taper.
func (a *Analysis) taperOf(window seis.Span) float64 {
	if window == a.Measures.Segment {
		return 0
	}
	return a.Options.Processing.WindowTaper
}

func smoothWindow(x seis.Series, taper float64, options spectrum.Options) smoothed {
	const leastSamples = 8
	if len(x.Values) < leastSamples {
		return smoothed{}
	}
	at := spectrum.Of(x, taper).Smooth(options)
	return smoothed{at, at.Curve(dsp.LogSpaced(options.Valid.LowHz, options.Valid.HighHz, pointsPerDecade))}
}

// takeSpectra smooths the spectra of the signal and of the noise.
func (r run) takeSpectra(context.Context) {
	r.eachMoving(func(ch *channel, s *Signals, _ *Values) {
		of := func(kept *memo[spectrumKey, smoothed], window seis.Span) smoothed {
			key := spectrumKey{ch.wide.value, ch.span(window), r.taperOf(window), r.smoothing(s, r.Options.Processing.Smoothing)}
			return kept.get(key, func() smoothed { return smoothWindow(s.Wide.Cut(key.window), key.taper, key.options) })
		}
		signal := of(&ch.signal, r.Window)
		s.Signal, s.smooth = signal.curve, signal.at
		if noise := r.Measures.Noise; noise.OK && s.smooth != nil {
			s.Noise = scaleToLength(of(&ch.noise, noise.V).curve, ch.span(noise.V), ch.span(r.Window))
		}
	})
}

func scaleToLength(c seis.Curve, own, to seis.Span) seis.Curve {
	factor := math.Sqrt(to.LengthS() / own.LengthS())
	return spectrum.Map(c, func(_, v float64) float64 { return v * factor })
}

// Spectrum returns a component's smoothed Fourier spectrum of acceleration over any window,
// in cm/s. It is empty if the component has no motion there.
func (a *Analysis) Spectrum(component int, window seis.Span, method settings.Smoothing) seis.Curve {
	s := &a.Signals[component]
	return smoothWindow(s.Wide.Cut(window), a.taperOf(window), a.smoothing(s, method)).curve
}

// RawSpectrum is Spectrum without smoothing.
func (a *Analysis) RawSpectrum(component int, window seis.Span) seis.Curve {
	s := &a.Signals[component]
	if x := s.Wide.Cut(window); len(x.Values) > 1 {
		return spectrum.Of(x, a.taperOf(window)).Raw(s.valid)
	}
	return seis.Curve{}
}

// Background is the Spectrum of a window of noise or of P coda, scaled to the length of another.
func (a *Analysis) Background(component int, window, like seis.Span) seis.Curve {
	return scaleToLength(a.Spectrum(component, window, a.Options.Processing.Smoothing), window, like)
}

// PWindow runs from P to S, within the segment.
func (a *Analysis) PWindow() (seis.Span, bool) {
	m := a.Measures
	window := seis.Span{FromS: max(m.P.V.TimeS, m.Segment.FromS), ToS: min(m.S.V.TimeS, m.Segment.ToS)}
	return window, m.P.OK && m.S.OK && window.LengthS() > 0
}

// PCodaWindow is the second half of the PWindow.
func (a *Analysis) PCodaWindow() (seis.Span, bool) {
	window, ok := a.PWindow()
	window.FromS += window.LengthS() / 2
	return window, ok
}

// OriginS is the origin time in seconds after the record's start: the event's or, where
// that is unknown or rough, P less its travel time.
func (a *Analysis) OriginS() seis.Opt[float64] {
	if e := a.Record.Event; e != nil && seis.Dated(e.Time) && seis.Dated(a.Record.Start) && !e.RoughTime {
		return seis.Some(a.Record.Offset(e.Time))
	}
	m := a.Measures
	pS, _ := a.travel().Times(m.HypocentralKm.V)
	return seis.Opt[float64]{V: m.P.V.TimeS - pS, OK: m.P.OK && m.HypocentralKm.OK}
}
