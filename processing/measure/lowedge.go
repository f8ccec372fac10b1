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
	const leastGrowth = 2
	f1Hz := r.Options.Processing.LowLimitHz.Or(accelerometerLowHz)
	if r.isFilm() {
		f1Hz = max(f1Hz, filmLowHz)
	}
	for f1Hz > r.Limits.LowHz && r.growth(r.leading(), f1Hz/2) > leastGrowth {
		f1Hz = twoDigits(f1Hz / f1Step)
	}
	return min(max(f1Hz, r.Limits.LowHz), r.Limits.HighHz/twoOctaves)
}

// aboveSpectralMinimum raises f1 above a minimum at which the spectrum stops falling towards low frequency.
// What lies below that is a tilt, a glitch or the recorder's noise, even if it only came with the shaking.
func (r run) aboveSpectralMinimum(band seis.Band) float64 {
	const (
		// The growth over an octave: under level the spectrum is not an earthquake's, and from rising on it is.
		level, rising = 1.15, 1.4
		// The earthquake outweighs the rest from about this multiple of the frequency at which the rise starts.
		margin = 2
	)
	// Above its corner an earthquake's spectrum is level too.
	highestHz := min(r.lowestCornerHz()/2, highestF1Hz, band.HighHz/twoOctaves)
	f1Hz := band.LowHz
	for _, i := range r.leading() {
		component := []int{i}
		riseHz := band.LowHz
		if riseHz > highestHz || r.growth(component, riseHz) > level {
			continue
		}
		// Surface waves make a hump, below which the spectrum falls again. It also falls
		// where the segment holds under two cycles, as its trend has been removed.
		belowHz := max(riseHz/2, 2/r.Measures.Segment.LengthS())
		if belowHz < riseHz && r.logWhole(component, riseHz)-r.logWhole(component, belowHz) > math.Log(level) {
			continue
		}
		for riseHz <= highestHz && r.growth(component, riseHz) < rising {
			riseHz *= f1Step
		}
		f1Hz = max(f1Hz, twoDigits(min(margin*riseHz, 2*highestHz, band.HighHz/twoOctaves)))
	}
	return f1Hz
}

// lowestCornerHz is the corner frequency of the record's earthquake at the low stress drop of 1 MPa.
func (r run) lowestCornerHz() float64 {
	const (
		stressDropMPa    = 1
		vsKmS            = 3.5
		unknownMagnitude = 5.5
	)
	momentNm := source.MomentNm(r.magnitude().Or(unknownMagnitude))
	return source.CornerHz(momentNm, stressDropMPa, vsKmS)
}

// f1Step is the factor by which f1 is tried higher or lower.
const f1Step = 1.25

// aboveDrift raises f1 while a displacement drifts: while it is a good part of its peak before
// the earthquake or after the segment, or while a step in the baseline would be.
func (r run) aboveDrift(band seis.Band) float64 {
	highestHz := min(highestF1Hz, band.HighHz/twoOctaves)
	startHz := band.LowHz
	for _, i := range r.leading() {
		for r.driftShare(i, band) > mostDrift {
			band.LowHz = twoDigits(band.LowHz * f1Step)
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
	whole := *r.chain.channels[i].whole.value
	x := whole.InBand(band, seis.Displacement, coarseCount(whole, band.HighHz))

	drift := max(r.quietPeak(x), r.evidence.Components[i].StepDisplacementCm(band.LowHz))
	return drift / peakIn(x, r.roughSpan)
}

// coarseCount is just enough samples for a spectrum's series in a band that ends at topHz.
func coarseCount(s motion.Spectrum, topHz float64) int {
	const samplesPerCycle = 2.5
	count := dsp.FastLength(int(samplesPerCycle*topHz/s.StepHz()) + 2)
	return min(s.N, count)
}
