package measure

import (
	"context"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

// pointsPerDecade is the density of the spectra that are drawn and fitted.
const pointsPerDecade = 50

type spectrumKey struct {
	wide    *seis.Series
	window  tapered
	options spectrum.Options
}

// tapered is a window with the lengths of the half cosines at its ends.
type tapered struct {
	seis.Span
	leadS, tailS float64
}

type smoothed struct {
	at    spectrum.Smoother
	curve seis.Curve
}

func (a *Analysis) smoothing(s *Signals, method settings.Smoothing) spectrum.Options {
	p := a.Options.Processing
	return spectrum.Options{Method: method, HalfWidth: p.SmoothingHalfWidth, Bandwidth: p.KonnoOhmachiB, Valid: s.valid}
}

// withTapers gives a window its tapers. The whole segment has had its own. The leading taper
// of the S or the P window lies before it, since one that starts at the onset erases the
// direct pulse; before S it is at most half of S-P long.
func (a *Analysis) withTapers(window seis.Span) tapered {
	m, p := a.Measures, a.Options.Processing
	if window == m.Segment {
		return tapered{Span: window}
	}
	lengthS := p.WindowTaper * window.LengthS()
	out := tapered{Span: window, leadS: lengthS, tailS: lengthS}
	fromP := m.P.OK && window.FromS == m.P.V.TimeS
	if p.WindowLead == settings.LeadWithin || window != a.Window && !fromP {
		return out
	}
	if m.P.OK && m.P.V.TimeS < window.FromS {
		out.leadS = min(out.leadS, (window.FromS-m.P.V.TimeS)/2)
	}
	out.FromS -= out.leadS
	return out
}

// fourier is the spectrum of a window of x, and false if that holds too few samples.
func fourier(x seis.Series, window tapered) (spectrum.Fourier, bool) {
	const leastSamples = 8
	x = x.Cut(window.Span)
	if len(x.Values) < leastSamples {
		return spectrum.Fourier{}, false
	}
	x.Values = slices.Clone(x.Values)
	dsp.Taper(x.Values, int(math.Round(window.leadS/x.StepS)), int(math.Round(window.tailS/x.StepS)))
	return spectrum.Of(x, 0), true
}

// smoothWindow smooths a window's spectrum, and samples it over the band that is drawn. Beyond
// the valid band, where an agency's filter has cut it, it is smoothed plainly.
func smoothWindow(x seis.Series, window tapered, options spectrum.Options, drawn seis.Band) smoothed {
	lines, ok := fourier(x, window)
	if !ok {
		return smoothed{}
	}
	at := lines.Smooth(options)
	plain := lines.Smooth(spectrum.Options{Method: settings.Plain, HalfWidth: options.HalfWidth})
	curve := spectrum.Smoother(func(fHz float64) float64 {
		if fHz < options.Valid.LowHz/1.001 || fHz > options.Valid.HighHz*1.001 {
			return plain(fHz)
		}
		return at(fHz)
	}).Curve(dsp.LogSpaced(drawn.LowHz, drawn.HighHz, pointsPerDecade))
	return smoothed{at, curve}
}

// drawnBand is the band over which a component's spectra are given.
func (a *Analysis) drawnBand(s *Signals) seis.Band {
	if a.AsIs {
		return seis.Band{LowHz: s.valid.LowHz / 2, HighHz: max(s.valid.HighHz, min(2*s.valid.HighHz, 0.9*a.NyquistHz))}
	}
	return s.valid
}

// takeSpectra smooths the spectra of the signal and of the noise.
func (r run) takeSpectra(context.Context) {
	r.eachMoving(func(ch *channel, s *Signals, _ *Values) {
		drawn := r.drawnBand(s)
		of := func(kept *memo[spectrumKey, smoothed], window seis.Span) smoothed {
			key := spectrumKey{ch.wide.value, r.withTapers(window), r.smoothing(s, r.Options.Processing.Smoothing)}
			if ch.span(window) != window {
				key.window = r.withTapers(window).within(ch.span(window))
			}
			return kept.get(key, func() smoothed { return smoothWindow(s.Wide, key.window, key.options, drawn) })
		}
		s.whole = ch.long.get(ch.whole.value, func() spectrum.Smoother { return wholeSpectrum(ch.whole.value) })
		signal := of(&ch.signal, r.Window)
		window := ch.span(r.Window)
		resolved := seis.Band{LowHz: lowestResolvedHz(signal.curve, s.whole, window), HighHz: drawn.HighHz}
		s.Signal, s.smooth = spectrum.Within(signal.curve, resolved), signal.at
		if len(s.Signal.FHz) == 0 {
			return
		}
		s.LongSignal = s.whole.Curve(dsp.LogSpaced(s.valid.LowHz/2, s.Signal.FHz[0], pointsPerDecade))
		noise := r.Measures.Noise
		if !noise.OK {
			return
		}
		noiseCurve := of(&ch.noise, noise.V).curve
		s.Noise = scaleToLength(spectrum.Within(noiseCurve, resolved), ch.span(noise.V), window)
		below := spectrum.Within(noiseCurve, seis.Band{HighHz: s.Signal.FHz[0]})
		s.LongNoise = scaleToLength(below, ch.span(noise.V), ch.span(r.Measures.Segment))
	})
}

// within cuts a window down to what a component has of it, and shortens its tapers alike.
func (t tapered) within(own seis.Span) tapered {
	share := own.LengthS() / t.LengthS()
	if own.FromS > t.FromS+t.leadS {
		t.FromS, t.leadS = own.FromS, share*t.leadS
	}
	t.ToS, t.tailS = own.ToS, share*t.tailS
	return t
}

// sampleSpectra gives the tables' Fourier amplitudes: those within the band that the S window resolves.
func (r run) sampleSpectra(context.Context) {
	const leastOverNoise = 1.5
	band := r.Measures.Band.V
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
	lines, ok := fourier(s.Wide, a.withTapers(window))
	if !ok {
		return seis.Curve{}
	}
	drawn := a.drawnBand(s)
	return lines.Raw(seis.Band{LowHz: max(drawn.LowHz, 1/window.LengthS()), HighHz: drawn.HighHz})
}

// Background is the Spectrum of a window of noise or of P coda, scaled to the length of another.
// It reaches as low as that other window resolves, since it only gives a level to stand above.
func (a *Analysis) Background(component int, window, like seis.Span) seis.Curve {
	s := &a.Signals[component]
	options := a.smoothing(s, a.Options.Processing.Smoothing)
	curve := smoothWindow(s.Wide, a.withTapers(window), options, a.drawnBand(s)).curve
	curve = spectrum.Within(curve, seis.Band{LowHz: 1 / like.LengthS(), HighHz: math.Inf(1)})
	return scaleToLength(curve, window, like)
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
