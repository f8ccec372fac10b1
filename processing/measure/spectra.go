package measure

import (
	"context"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/internal/spare"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

// pointsPerDecade is the density of the spectra that are drawn and fitted.
const pointsPerDecade = 50

// justOver takes a frequency past a band's edge, by more than rounding and far less than a step between points.
const justOver = 1.001

type spectrumKey struct {
	wide    *seis.Series
	window  tapered
	options spectrum.Options
}

// smoothed is a smoothed spectrum, as a function of frequency and as sampled over the drawn band.
type smoothed struct {
	at    spectrum.Smoother
	curve seis.Curve
}

func (a *Analysis) smoothing(s *Signals, method settings.Smoothing) spectrum.Options {
	p := a.Options.Processing
	return spectrum.Options{Method: method, HalfWidth: p.SmoothingHalfWidth, Bandwidth: p.KonnoOhmachiB, Valid: s.valid}
}

// fourier is the spectrum of a window of x, and false if that holds too few samples.
func fourier(x seis.Series, window tapered) (spectrum.Fourier, bool) {
	x = x.Cut(window.Span)
	if len(x.Values) < leastWindowSamples {
		return spectrum.Fourier{}, false
	}
	x.Values = spare.Samples.Copy(x.Values)
	defer spare.Samples.GiveBack(x.Values)
	lead := int(math.Round(window.leadS / x.StepS))
	tail := int(math.Round(window.tailS / x.StepS))
	dsp.Taper(x.Values, lead, tail)
	return spectrum.Of(x, 0), true
}

// smoothWindow smooths a window's spectrum, and samples it over the band that is drawn. Beyond
// the valid band, where an agency's filter has cut it, it is smoothed plainly.
func smoothWindow(x seis.Series, window tapered, options spectrum.Options, drawn seis.Band) smoothed {
	bins, ok := fourier(x, window)
	if !ok {
		return smoothed{}
	}
	at := bins.Smooth(options)
	plain := bins.Smooth(spectrum.Options{Method: settings.Plain, HalfWidth: options.HalfWidth})
	var anywhere spectrum.Smoother = func(fHz float64) float64 {
		if fHz < options.Valid.LowHz/justOver || fHz > options.Valid.HighHz*justOver {
			return plain(fHz)
		}
		return at(fHz)
	}
	return smoothed{at: at, curve: anywhere.Curve(dsp.LogSpaced(drawn.LowHz, drawn.HighHz, pointsPerDecade))}
}

// drawnBand is the band over which a component's spectra are given.
func (a *Analysis) drawnBand(s *Signals) seis.Band {
	if !a.AsIs {
		return s.valid
	}
	// An octave on each side shows how the agency's filter has cut.
	const nyquistShare = 0.9
	aboveHz := min(2*s.valid.HighHz, nyquistShare*a.NyquistHz)
	return seis.Band{LowHz: s.valid.LowHz / 2, HighHz: max(s.valid.HighHz, aboveHz)}
}

// takeSpectra smooths the spectra of the signal and of the noise.
func (r run) takeSpectra(context.Context) {
	r.eachMoving(func(ch *channel, s *Signals, _ *Values) {
		drawn := r.drawnBand(s)
		spectrumOf := func(kept *memo[spectrumKey, smoothed], window seis.Span) smoothed {
			key := spectrumKey{ch.wide.value, r.withTapers(window), r.smoothing(s, r.Options.Processing.Smoothing)}
			if ch.span(window) != window {
				key.window = r.withTapers(window).within(ch.span(window))
			}
			return kept.get(key, func() smoothed { return smoothWindow(s.Wide, key.window, key.options, drawn) })
		}
		s.whole = ch.long.get(ch.whole.value, func() spectrum.Smoother { return wholeSpectrum(ch.whole.value) })
		signal := spectrumOf(&ch.signal, r.Window)
		window := ch.span(r.Window)
		resolved := seis.Band{LowHz: lowestResolvedHz(signal.curve, s.whole, window), HighHz: drawn.HighHz}
		s.Signal = spectrum.Within(signal.curve, resolved)
		s.smooth = signal.at
		if len(s.Signal.FHz) == 0 {
			return
		}
		s.LongSignal = s.whole.Curve(dsp.LogSpaced(s.valid.LowHz/2, s.Signal.FHz[0], pointsPerDecade))
		noise := r.Measures.Noise
		if !noise.OK {
			return
		}
		noiseCurve := spectrumOf(&ch.noise, noise.V).curve
		s.Noise = scaleToLength(spectrum.Within(noiseCurve, resolved), ch.span(noise.V), window)
		below := spectrum.Within(noiseCurve, seis.Band{HighHz: s.Signal.FHz[0]})
		s.LongNoise = scaleToLength(below, ch.span(noise.V), ch.span(r.Measures.Segment))
	})
}

// sampleSpectra gives the tables' Fourier amplitudes: those within the band that the S window resolves.
func (r run) sampleSpectra(context.Context) {
	const leastOverNoise = 1.5
	band := r.smoothedBand()
	r.eachMoving(func(_ *channel, s *Signals, v *Values) {
		if len(s.Signal.FHz) == 0 || !r.Measures.SWindow.OK {
			return
		}
		for i, f := range FSAFrequenciesHz() {
			inBand := f >= max(band.LowHz, s.Signal.FHz[0]) && f <= band.HighHz
			// The band is the record's, and one component can be lost in noise within it.
			inNoise := s.smooth(f) < leastOverNoise*spectrum.At(s.Noise, f)
			if inBand && !inNoise {
				v.FSA[i] = seis.Finite(s.smooth(f))
			}
		}
	})
}

// scaleToLength gives the spectrum that steady noise would have in a window of another length.
// Its Fourier amplitude grows as the root of the length.
func scaleToLength(c seis.Curve, own, to seis.Span) seis.Curve {
	factor := math.Sqrt(to.LengthS() / own.LengthS())
	return spectrum.Map(c, func(_, v float64) float64 { return v * factor })
}

// Spectrum returns a component's smoothed Fourier spectrum of acceleration over any window,
// in cm/s, from the lowest frequency that the window resolves. It is empty if the component
// has no motion there.
func (a *Analysis) Spectrum(component int, window seis.Span, method settings.Smoothing) seis.Curve {
	s := &a.Signals[component]
	curve := smoothWindow(s.Wide, a.withTapers(window), a.smoothing(s, method), a.drawnBand(s)).curve
	return spectrum.Within(curve, seis.Band{LowHz: lowestResolvedHz(curve, s.whole, window), HighHz: math.Inf(1)})
}

// RawSpectrum is Spectrum without smoothing.
func (a *Analysis) RawSpectrum(component int, window seis.Span) seis.Curve {
	s := &a.Signals[component]
	bins, ok := fourier(s.Wide, a.withTapers(window))
	if !ok {
		return seis.Curve{}
	}
	drawn := a.drawnBand(s)
	return bins.Raw(seis.Band{LowHz: max(drawn.LowHz, 1/window.LengthS()), HighHz: drawn.HighHz})
}

// Background is the Spectrum of a window of noise, scaled to the length of another.
// It reaches as low as that other window resolves, since it only gives a level to stand above.
func (a *Analysis) Background(component int, window, like seis.Span) seis.Curve {
	s := &a.Signals[component]
	options := a.smoothing(s, a.Options.Processing.Smoothing)
	curve := smoothWindow(s.Wide, a.withTapers(window), options, a.drawnBand(s)).curve
	curve = spectrum.Within(curve, seis.Band{LowHz: 1 / like.LengthS(), HighHz: math.Inf(1)})
	return scaleToLength(curve, window, like)
}
