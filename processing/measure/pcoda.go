package measure

import (
	"cmp"
	"context"
	"math"
	"slices"

	"avacha/processing/internal/parallel"
	"avacha/processing/internal/witness"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

// PCodaWindow ends at S and is as long as the S window, since Mahdavian and Sasatani (1996) compare
// windows of one length. It starts no earlier than P, before which there is nothing of the earthquake.
func (a *Analysis) PCodaWindow() (seis.Span, bool) {
	window, ok := a.PWindow()
	sWindow := a.Measures.SWindow
	window.FromS = max(window.FromS, window.ToS-sWindow.V.LengthS())
	return window, ok && sWindow.OK
}

// PCodaSpectrum is a component's spectrum over the PCodaWindow, in cm/s, as the background of another
// window. For the S window it is not scaled, even if P cuts it short: the coda dies away, and is no
// steady noise. It starts at one cycle in its window, and is empty if the component lacks a part of that.
func (a *Analysis) PCodaSpectrum(component int, like seis.Span) seis.Curve {
	s := &a.Signals[component]
	window, ok := a.PCodaWindow()
	if !ok || s.NoMotion != "" || !a.recorded(component, window) {
		return seis.Curve{}
	}
	options := a.smoothing(s, a.Options.Processing.Smoothing)
	curve := smoothWindow(s.Wide, a.withTapers(window), options, a.drawnBand(s)).curve
	curve = spectrum.Within(curve, seis.Band{LowHz: 1 / window.LengthS(), HighHz: math.Inf(1)})
	return scaleToLength(curve, a.Measures.SWindow.V, like)
}

// recorded reports whether a component has samples throughout a window, give or take its tapers.
func (a *Analysis) recorded(component int, window seis.Span) bool {
	raw := a.Signals[component].Raw
	slackS := a.Options.Processing.WindowTaper*window.LengthS() + raw.StepS
	return raw.StartS <= window.FromS+slackS && raw.TimeS(len(raw.Values)) >= window.ToS-slackS
}

// LeastOverPCoda is how many times the P coda's spectrum the S wave's must be.
func (o Options) LeastOverPCoda() float64 {
	return cmp.Or(o.Processing.LeastOverPCoda, settings.PaperOverPCoda)
}

// takePCodaSpectra does so only if the settings ask for the test against the P coda.
func (r run) takePCodaSpectra(context.Context) {
	if r.Options.Processing.PCoda.On() {
		parallel.Each(len(r.Signals), func(i int) { r.Signals[i].PCoda = r.PCodaSpectrum(i, r.Window) })
	}
}

// compareWithPCoda finds the band in which the S wave stands clear of the P coda, if the settings ask for that.
// The paper names no frequencies: that the ratio must hold over a run of them, as over the noise, is ours.
func (r run) compareWithPCoda(context.Context) {
	if !r.Options.Processing.PCoda.On() || len(r.leading()) == 0 {
		return
	}
	found := &witness.PCoda{LeastRatio: r.Options.LeastOverPCoda()}
	r.evidence.PCoda = found
	window, ok := r.PCodaWindow()
	if !ok {
		return
	}
	found.Window = seis.Some(window)

	// Below one cycle in its window the coda's spectrum is only leakage, and the noise alone judges.
	judged := seis.Band{LowHz: max(r.Limits.LowHz, 1/window.LengthS()), HighHz: r.Limits.HighHz}
	var signals, codas []seis.Curve
	for _, i := range r.leading() {
		signals = append(signals, spectrum.Within(r.Signals[i].Signal, judged))
		codas = append(codas, r.Signals[i].PCoda)
	}
	signal := whereKnown(spectrum.LogMean(signals...))
	ratio := whereKnown(spectrum.Ratio(signal, spectrum.LogMean(codas...)))
	if len(ratio.FHz) == 0 {
		return
	}
	signal = spectrum.Within(signal, seis.Band{LowHz: ratio.FHz[0], HighHz: ratio.FHz[len(ratio.FHz)-1]})
	peak := slices.Index(signal.Values, slices.Max(signal.Values))
	found.Judged = seis.Some(judged)
	found.PeakHz = signal.FHz[peak]
	found.SCmS = signal.Values[peak]
	found.CodaCmS = signal.Values[peak] / ratio.Values[peak]
	found.Above.V, found.Above.OK = r.bandAbove(signal, ratio, found.LeastRatio)
}

// clearOfPCoda narrows a proposed band to where the S wave stands clear of the P coda, if the settings ask
// for that. A record that fails the test keeps its band, as there is no better one to propose.
func (r run) clearOfPCoda(band seis.Band) seis.Band {
	found := r.evidence.PCoda
	if r.Options.Processing.PCoda != settings.PCodaSelectAndBand || !found.Passes() {
		return band
	}
	above := found.Above.V
	narrowed := seis.Band{LowHz: max(band.LowHz, above.LowHz), HighHz: min(band.HighHz, above.HighHz)}
	if narrowed.HighHz < 2*narrowed.LowHz {
		return band
	}
	return narrowed
}
