package measure

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/internal/witness"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/source"
)

// filmLowHz is where the band of a digitised film starts, unless its spectrum speaks for less.
const filmLowHz = 0.17

// logWhole returns the natural logarithm of the segment's spectrum at a frequency, as the mean
// over some components and over most of an octave.
func (r run) logWhole(components []int, fHz float64) float64 {
	var sum float64
	factors := []float64{0.8, 1, 1.25}
	for _, i := range components {
		for _, factor := range factors {
			sum += math.Log(r.Signals[i].whole(factor * fHz))
		}
	}
	return sum / float64(len(components)*len(factors))
}

// growth is how many times stronger the segment's spectrum is an octave above a frequency.
// Below its corner an earthquake's grows four times, or twice if it leaves a lasting offset.
func (r run) growth(components []int, fHz float64) float64 {
	return math.Exp(r.logWhole(components, 2*fHz) - r.logWhole(components, fHz))
}

// f1WithoutNoise starts from the instrument's usual edge, and goes lower for as long as the
// spectrum goes on falling as an earthquake's does.
func (r run) f1WithoutNoise() float64 {
	f1Hz := r.Options.Processing.LowLimitHz.Or(accelerometerLowHz)
	if r.isFilm() {
		f1Hz = max(f1Hz, filmLowHz)
	}
	for f1Hz > r.Limits.LowHz && r.growth(r.leading(), f1Hz/2) > 2 {
		f1Hz = tidy(f1Hz / f1Step)
	}
	return min(max(f1Hz, r.Limits.LowHz), r.Limits.HighHz/4)
}

// aboveTurn raises f1 to where the spectrum has stopped falling towards low frequency. What lies
// below that is a tilt, a glitch or the recorder's noise, even if it only came with the shaking.
func (r run) aboveTurn(band seis.Band) float64 {
	const (
		// A spectrum that grows less than level is not an earthquake's, and one that grows by rising is.
		level, rising = 1.15, 1.4
		// The earthquake leads from about this multiple of the frequency at which it starts to rise.
		margin = 2
	)
	// Above its corner an earthquake's spectrum is level too.
	highestHz := min(r.lowestCornerHz()/2, highestF1Hz, band.HighHz/4)
	f1Hz := band.LowHz
	for _, i := range r.leading() {
		turnHz := band.LowHz
		if turnHz > highestHz || r.growth([]int{i}, turnHz) > level {
			continue
		}
		// Surface waves make a hump, below which the spectrum falls again. It also falls
		// where the segment holds under two cycles, as its line has been removed.
		belowHz := max(turnHz/2, 2/r.Measures.Segment.LengthS())
		if belowHz < turnHz && r.logWhole([]int{i}, turnHz)-r.logWhole([]int{i}, belowHz) > math.Log(level) {
			continue
		}
		for turnHz <= highestHz && r.growth([]int{i}, turnHz) < rising {
			turnHz *= f1Step
		}
		f1Hz = max(f1Hz, tidy(min(margin*turnHz, 2*highestHz, band.HighHz/4)))
	}
	return f1Hz
}

// lowestCornerHz is the corner frequency of the record's earthquake at the low stress drop of 1 MPa.
func (r run) lowestCornerHz() float64 {
	const stressDropMPa, vsKmS, unknownMagnitude = 1, 3.5, 5.5
	return source.CornerHz(source.MomentNm(r.magnitude().Or(unknownMagnitude)), stressDropMPa, vsKmS)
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

	drift := max(r.quietPeak(x), r.evidence.Components[i].StepDisplacementCm(band.LowHz))
	return drift / peakIn(x, r.roughSpan)
}

// coarse returns a spectrum's series with just enough samples for a band that ends at topHz.
func coarse(s motion.Spectrum, topHz float64) seis.Series {
	const samplesPerCycle = 2.5
	return s.Resampled(min(s.N, dsp.FastLength(int(samplesPerCycle*topHz/s.StepHz())+2)))
}
