package measure

import (
	"context"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/internal/witness"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// chooseBand takes the edges that are given and proposes the others.
func (r run) chooseBand(context.Context) {
	if len(r.leading()) == 0 {
		return
	}
	band, clear := r.proposeBand()
	if r.AsIs {
		r.Measures.Band = seis.Some(r.Limits)
		return
	}
	f1, f2 := r.explicitEdges()
	band.LowHz, band.HighHz = f1.Or(band.LowHz), f2.Or(band.HighHz)
	if !f1.OK {
		band.LowHz = min(band.LowHz, band.HighHz/2)
	}
	if !f2.OK {
		band.HighHz = max(band.HighHz, min(2*band.LowHz, 0.95*r.NyquistHz))
	}
	if !f1.OK {
		band.LowHz = r.aboveTurn(band)
		band.LowHz = r.aboveDrift(band)
	}
	if !f2.OK && clear {
		band.HighHz = r.holdingPGA(band)
	}
	if !f1.OK && clear {
		band.LowHz = r.holdingPGV(band)
	}
	r.Measures.Band = seis.Some(band)
}

// proposeBand judges the band by the spectra, and reports whether the signal is clear enough to judge by.
func (r run) proposeBand() (band seis.Band, clear bool) {
	if !r.Measures.Noise.OK {
		return seis.Band{LowHz: r.f1WithoutNoise(), HighHz: r.Limits.HighHz}, true
	}
	band, found := r.runAboveNoise(r.leading())
	if !found {
		return r.Limits, false
	}
	// The band must be wide enough for every component, and each has its own high end.
	for i := range r.Signals {
		own, found := r.runAboveNoise([]int{i})
		if found && own.LowHz < band.HighHz {
			band.HighHz = max(band.HighHz, own.HighHz)
		}
	}
	r.evidence.AboveNoise = seis.Some(band)
	return band, band.HighHz >= witness.LeastBandRatio*band.LowHz
}

// runAboveNoise returns the run around the spectrum's peak in which the mean of some
// components stands above their noise.
func (r run) runAboveNoise(components []int) (seis.Band, bool) {
	var signals, ratios []seis.Curve
	for _, i := range components {
		s := &r.Signals[i]
		if len(s.Noise.FHz) == 0 {
			continue
		}
		below := seis.Band{LowHz: r.Limits.LowHz, HighHz: s.Signal.FHz[0] / 1.001}
		long := spectrum.Within(s.LongSignal, below)
		signal := spectrum.Within(s.Signal, r.Limits)
		signals = append(signals, joined(long, signal))
		ratios = append(ratios, joined(spectrum.Ratio(long, s.LongNoise), spectrum.Ratio(signal, s.Noise)))
	}
	signal := spectrum.LogMean(signals...)
	logRatio := spectrum.Map(spectrum.LogMean(ratios...), func(_, v float64) float64 { return math.Log(min(v, 1e9)) })
	// A notch narrower than the smoothing is chance, and should not end the run.
	clear := make([]bool, len(logRatio.Values))
	for i, v := range dsp.MovingAverage(logRatio.Values, 2) {
		clear[i] = v >= math.Log(r.Options.Processing.LeastSNR)
	}
	from, to, found := bestRun(signal, clear)
	if !found || signal.FHz[to] < 1.5*signal.FHz[from] {
		return seis.Band{}, false
	}
	band := r.Limits
	if from > 0 {
		band.LowHz = tidy(signal.FHz[from])
	}
	if to < len(clear)-1 {
		band.HighHz = tidy(signal.FHz[to])
	}
	return band, true
}

// bestRun returns the first and last of the clear points around the spectrum's peak. Long-period
// noise can stand higher than a small earthquake, and be clear by chance at a few points. So
// a run that is too narrow to be of use gives way to a wider one.
func bestRun(signal seis.Curve, clear []bool) (from, to int, found bool) {
	clear = slices.Clone(clear)
	var widest float64
	for widest < witness.LeastBandRatio {
		first, last, more := runAround(signal.Values, clear)
		if !more {
			break
		}
		width := signal.FHz[last] / signal.FHz[first]
		if width > widest {
			from, to, widest = first, last, width
		}
		for i := first; i <= last; i++ {
			clear[i] = false
		}
	}
	return from, to, widest > 0
}

// runAround returns the first and last of the clear points around the highest one. A line of
// hum does not end the run: it crosses a narrow gap that has more clear points behind it.
func runAround(values []float64, clear []bool) (from, to int, found bool) {
	// A third of an octave.
	const widestGap = pointsPerDecade / 10
	peak := -1
	for i, v := range values {
		if clear[i] && (peak < 0 || v > values[peak]) {
			peak = i
		}
	}
	if peak < 0 {
		return 0, 0, false
	}
	isClear := func(i int) bool { return i >= 0 && i < len(clear) && clear[i] }
	end := func(step int) int {
		last := peak
		for gap := 0; gap <= widestGap; gap++ {
			resumes := true
			for k := range gap + 1 {
				resumes = resumes && isClear(last+step*(gap+1+k))
			}
			if resumes {
				last += step * (gap + 1)
				gap = -1
			}
		}
		return last
	}
	return end(-1), end(1), true
}

func joined(low, high seis.Curve) seis.Curve {
	return seis.Curve{FHz: slices.Concat(low.FHz, high.FHz), Values: slices.Concat(low.Values, high.Values)}
}

// tidy rounds a proposed edge to two digits.
func tidy(fHz float64) float64 {
	scale := math.Pow(10, 1-math.Floor(math.Log10(fHz)))
	return math.Round(fHz*scale) / scale
}

// findShortestPeriod sets the period under which the band cannot carry the response spectrum:
// 1.25/f2, where a component's spectrum at f2 is still over a fifth of its peak.
func (r run) findShortestPeriod(context.Context) {
	const mostShare, periodsAtF2 = 0.2, 1.25
	band := r.Measures.Band.V
	for _, s := range r.Signals {
		within := spectrum.Within(s.Signal, band).Values
		if len(within) > 0 && within[len(within)-1] > mostShare*slices.Max(within) {
			r.Measures.ShortestPeriodS = seis.Some(periodsAtF2 / band.HighHz)
		}
	}
}
