package measure

import (
	"context"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/internal/witness"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// chooseBand takes the edges that are given and proposes the others. The rules for that are ours; the
// papers leave the band to the analyst.
func (r run) chooseBand(context.Context) {
	if len(r.leading()) == 0 {
		return
	}
	band, judged := r.proposeBand()
	if r.AsIs {
		r.Measures.Band = seis.Some(r.Limits)
		return
	}
	band = r.clearOfPCoda(band)
	f1, f2 := r.explicitEdges()
	band.LowHz = f1.Or(band.LowHz)
	band.HighHz = f2.Or(band.HighHz)

	// A proposed edge keeps an octave away from the other.
	if !f1.OK {
		band.LowHz = min(band.LowHz, band.HighHz/2)
	}
	if !f2.OK {
		band.HighHz = max(band.HighHz, min(2*band.LowHz, mostNyquistShare*r.NyquistHz))
	}
	// f1 rises above what is not the earthquake's.
	if !f1.OK {
		band.LowHz = r.aboveSpectralMinimum(band)
		band.LowHz = r.aboveDrift(band)
	}
	// The band widens again if it has cut a peak.
	if !f2.OK && judged {
		band.HighHz = r.f2KeepingPGA(band)
	}
	if !f1.OK && judged {
		band.LowHz = r.f1KeepingPGV(band)
	}
	r.Measures.Band = seis.Some(band)
}

// proposeBand judges the band by the spectra, and reports whether the signal is clear enough to judge by.
func (r run) proposeBand() (band seis.Band, judged bool) {
	if !r.Measures.Noise.OK {
		return seis.Band{LowHz: r.f1WithoutNoise(), HighHz: r.Limits.HighHz}, true
	}
	band, found := r.bandAboveNoise(r.leading())
	if !found {
		return r.Limits, false
	}
	// The band must be wide enough for every component, and each has its own high end.
	for i := range r.Signals {
		own, found := r.bandAboveNoise([]int{i})
		if found && own.LowHz < band.HighHz {
			band.HighHz = max(band.HighHz, own.HighHz)
		}
	}
	r.evidence.AboveNoise = seis.Some(band)
	return band, band.HighHz >= witness.LeastBandRatio*band.LowHz
}

// bandAboveNoise returns the band around the spectrum's peak in which the geometric mean of some
// components stands above their noise by the least signal-to-noise ratio of the settings.
func (r run) bandAboveNoise(components []int) (seis.Band, bool) {
	signal, ratio := r.meanSignalAndRatio(components)
	return r.bandAbove(signal, ratio, r.Options.Processing.LeastSNR)
}

// bandAbove returns the band around a spectrum's peak in which its ratio to a background is leastRatio
// or more. Where that holds to the end of the curves, the band goes on to the instrument's limit.
func (r run) bandAbove(signal, ratio seis.Curve, leastRatio float64) (seis.Band, bool) {
	const (
		// mostRatio keeps the logarithm finite where there is no noise at all.
		mostRatio = 1e9
		// A notch narrower than this many points on each side is chance, and should not end the band.
		notchPoints = 2
		// leastWidth is the least f2/f1 that counts as a band.
		leastWidth = 1.5
	)
	logRatio := spectrum.Map(ratio, func(_, v float64) float64 { return math.Log(min(v, mostRatio)) })
	aboveNoise := make([]bool, len(logRatio.Values))
	for i, v := range dsp.MovingAverage(logRatio.Values, notchPoints) {
		aboveNoise[i] = v >= math.Log(leastRatio)
	}
	from, to, found := bestRun(signal, aboveNoise)
	if !found || signal.FHz[to] < leastWidth*signal.FHz[from] {
		return seis.Band{}, false
	}
	band := r.Limits
	if from > 0 {
		band.LowHz = twoDigits(signal.FHz[from])
	}
	if to < len(aboveNoise)-1 {
		band.HighHz = twoDigits(signal.FHz[to])
	}
	return band, true
}

// meanSignalAndRatio returns the geometric means, over some components, of the signal's spectrum and of
// its ratio to the noise's. Below what the S window resolves, the whole segment's spectrum stands in.
func (r run) meanSignalAndRatio(components []int) (signal, ratio seis.Curve) {
	var signals, ratios []seis.Curve
	for _, i := range components {
		s := &r.Signals[i]
		if len(s.Noise.FHz) == 0 {
			continue
		}
		unresolved := seis.Band{LowHz: r.Limits.LowHz, HighHz: s.Signal.FHz[0] / justOver}
		low := spectrum.Within(s.LongSignal, unresolved)
		high := spectrum.Within(s.Signal, r.Limits)
		signals = append(signals, joined(low, high))
		ratios = append(ratios, joined(spectrum.Ratio(low, s.LongNoise), spectrum.Ratio(high, s.Noise)))
	}
	return spectrum.LogMean(signals...), spectrum.LogMean(ratios...)
}

// bestRun returns the first and the last of the successive points that are above the noise around the
// spectrum's peak. Long-period noise can stand higher than a small earthquake, and pass for signal at a
// few points by chance. So a run that is too narrow to be of use gives way to a wider one.
func bestRun(signal seis.Curve, aboveNoise []bool) (from, to int, found bool) {
	untried := slices.Clone(aboveNoise)
	var widest float64
	for widest < witness.LeastBandRatio {
		first, last, more := runAroundPeak(signal.Values, untried)
		if !more {
			break
		}
		width := signal.FHz[last] / signal.FHz[first]
		if width > widest {
			from, to = first, last
			widest = width
		}
		clear(untried[first : last+1])
	}
	return from, to, widest > 0
}

// runAroundPeak returns the first and the last of the good points around the highest of them.
func runAroundPeak(values []float64, good []bool) (from, to int, found bool) {
	peak := -1
	for i, v := range values {
		if good[i] && (peak < 0 || v > values[peak]) {
			peak = i
		}
	}
	if peak < 0 {
		return 0, 0, false
	}
	return endOfRun(good, peak, -1), endOfRun(good, peak, +1), true
}

// endOfRun returns the last good point from start on, going down (step -1) or up (step +1). A narrow
// peak of hum in the noise does not end the run: it crosses a gap that has more good points behind it
// than the gap is wide.
func endOfRun(good []bool, start, step int) int {
	const widestGap = pointsPerDecade / 10 // a third of an octave
	allGood := func(first, count int) bool {
		for k := range count {
			i := first + step*k
			if i < 0 || i >= len(good) || !good[i] {
				return false
			}
		}
		return true
	}
	last, gap := start, 0
	for gap <= widestGap {
		next := last + step*(gap+1)
		if allGood(next, gap+1) {
			last, gap = next, 0
		} else {
			gap++
		}
	}
	return last
}

func joined(low, high seis.Curve) seis.Curve {
	return seis.Curve{FHz: slices.Concat(low.FHz, high.FHz), Values: slices.Concat(low.Values, high.Values)}
}

// twoDigits rounds a proposed edge to two significant digits.
func twoDigits(fHz float64) float64 {
	scale := math.Pow(10, 1-math.Floor(math.Log10(fHz)))
	return math.Round(fHz*scale) / scale
}

// findShortestPeriod sets the period under which the band cannot carry the response spectrum:
// 1.25/f2, where a component's spectrum at f2 is still over a fifth of its peak. The rule is ours: a
// stiffer oscillator would answer to the motion that the band has cut off.
func (r run) findShortestPeriod(context.Context) {
	mostShare := 0.2
	if r.SimulatedBand().OK {
		mostShare = mostShareAtSharpEdge
	}
	band := r.Measures.Band.V
	for _, s := range r.Signals {
		within := spectrum.Within(s.Signal, band).Values
		if len(within) > 0 && within[len(within)-1] > mostShare*slices.Max(within) {
			r.Measures.ShortestPeriodS = seis.Some(motion.ShortestPeriodS(band.HighHz))
		}
	}
}
