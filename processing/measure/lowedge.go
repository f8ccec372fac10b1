package measure

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/internal/witness"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// filmLowHz is where the band of a digitised film starts, unless its spectrum speaks for less.
const filmLowHz = 0.17

// f1WithoutNoise judges f1 by the shape of the segment's spectrum. An earthquake's falls towards
// low frequency, and the noise of a recorder or of a digitised trace does not.
func (r run) f1WithoutNoise() float64 {
	const (
		// The spectrum is smoothed over an octave.
		halfPoints = pointsPerDecade * 3 / 20
		// Where the spectrum turns, signal and noise are equal. An earthquake's grows as f²,
		// so it is three times the noise at about this multiple of that frequency.
		aboveTurn = 1.5
	)
	var curves []seis.Curve
	for _, i := range r.leading() {
		curves = append(curves, r.Signals[i].whole.Curve(dsp.LogSpaced(r.Limits.LowHz/aboveTurn, 2*highestF1Hz, pointsPerDecade)))
	}
	logs := spectrum.Map(spectrum.LogMean(curves...), func(_, v float64) float64 { return math.Log(v) })
	logs.Values = dsp.MovingAverage(logs.Values, halfPoints)

	// The turn is the lowest point under the peak, if the spectrum is clearly higher again below it.
	const leastRise = 1.3
	f1Hz := r.Limits.LowHz
	turn, deepest, highestBelow := -1, math.Log(leastRise), math.Inf(-1)
	for i, v := range logs.Values {
		highestBelow = max(highestBelow, v)
		highestAbove := math.Inf(-1)
		for _, above := range logs.Values[i:] {
			highestAbove = max(highestAbove, above)
		}
		depth := min(highestBelow-v, (highestAbove-v)/2)
		if depth > deepest {
			turn, deepest = i, depth
		}
	}
	if turn >= 0 {
		f1Hz = max(f1Hz, tidy(min(aboveTurn*logs.FHz[turn], highestF1Hz)))
	}

	// Below the instrument's usual edge, each step down must halve the spectrum within an octave.
	usualHz := accelerometerLowHz
	if r.isFilm() {
		usualHz = filmLowHz
	}
	if r.Options.Processing.LowLimitHz.OK && !r.isFilm() {
		return f1Hz
	}
	logAt := func(fHz float64) float64 { return dsp.Interpolate(logs.FHz, logs.Values, fHz) }
	for usualHz > f1Hz && logAt(usualHz/2) < logAt(usualHz)-math.Ln2 {
		usualHz = tidy(usualHz / f1Step)
	}
	return min(max(f1Hz, usualHz), r.Limits.HighHz/4)
}

// f1Step is the factor by which f1 is tried higher or lower.
const f1Step = 1.25

// aboveDrift raises f1 while a displacement drifts: while it is a good part of its peak before
// the earthquake or after the segment, or while a step in the baseline would be.
func (r run) aboveDrift(band seis.Band) float64 {
	highestHz := min(highestF1Hz, band.HighHz/4)
	startHz := band.LowHz
	for _, i := range r.leading() {
		for r.driftShare(i, band) > mostDrift {
			band.LowHz = tidy(band.LowHz * f1Step)
			if band.LowHz > highestHz {
				return startHz // no f1 mends it, so it is no drift
			}
		}
	}
	return band.LowHz
}

// highestF1Hz is as far as drift, or the shape of the spectrum, may push f1.
const highestF1Hz = 1

// quietPeak is a motion's peak where the earthquake has none.
func (r run) quietPeak(x seis.Series) float64 {
	var peak float64
	for _, quiet := range witness.Quiet(r.Measures.Segment, r.Measures.Noise) {
		peak = max(peak, peakIn(x, quiet))
	}
	return peak
}

// mostDrift is the share of PGD that a drift may have.
const mostDrift = 0.3

// driftShare is the drift of a component's displacement in a band, over its PGD.
func (r run) driftShare(i int, band seis.Band) float64 {
	// Drift is slow, so a coarse copy of the displacement shows it.
	const topHz = 8
	band.HighHz = min(band.HighHz, topHz)
	x := coarse(r.chain.channels[i].whole.value.Limit(band).Integral().Integral(), band.HighHz)

	drift := r.quietPeak(x)

	// A step of Δ in the acceleration, cut off below f1, gives a displacement of 0.0054 Δ/f1².
	const stepResponse = 0.0054
	c := &r.evidence.Components[i]
	if c.Faults.LastingStep.OK {
		stepCmS2 := math.Abs(c.Faults.LastingStep.V.Size) * c.CmS2PerUnit
		drift = max(drift, stepResponse*stepCmS2/(band.LowHz*band.LowHz))
	}
	return drift / peakIn(x, r.roughSpan)
}

// coarse returns a spectrum's series with just enough samples for a band that ends at topHz.
func coarse(s motion.Spectrum, topHz float64) seis.Series {
	const samplesPerCycle = 2.5
	return s.Resampled(min(s.N, dsp.FastLength(int(samplesPerCycle*topHz/s.StepHz())+2)))
}
