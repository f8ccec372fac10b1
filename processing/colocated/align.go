package colocated

import (
	"math"
	"math/cmplx"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// mostLagS is the largest error of a clock that is looked for. It covers GPS time taken for UTC.
const mostLagS = 30

// lagS is roughly how much later the sensor has the waves. It is the peak of the whitened
// cross-correlations, squared and summed over all pairs of components, which neither a turn nor a
// reversal moves.
func (b *recordings) lagS() float64 {
	stepS := b.stepS()
	window := b.reference.intact(b.shaking)
	searched := seis.Span{FromS: window.FromS - mostLagS, ToS: window.ToS + mostLagS}
	n := dsp.FastLength(int(searched.LengthS()/stepS) + 1)
	own := transforms(b.sensor.sampled(searched, stepS, b.band), n)
	others := transforms(b.reference.sampled(window, stepS, b.band), n)

	score := make([]float64, int(2*mostLagS/stepS))
	for _, y := range own {
		for _, x := range others {
			if x == nil || y == nil {
				continue
			}
			correlation := dsp.Inverse(whitenedCross(y, x, b.band, 1/(float64(n)*stepS)), n, n)
			for k := range score {
				score[k] += correlation[k] * correlation[k]
			}
		}
	}
	_, best := dsp.Peak(score)
	return float64(best)*stepS - mostLagS
}

// whitenedCross is Y X* / |Y X*| within a band, and 0 outside it.
func whitenedCross(y, x []complex128, band seis.Band, stepHz float64) []complex128 {
	cross := make([]complex128, len(y))
	for k := int(band.LowHz/stepHz) + 1; k <= int(band.HighHz/stepHz); k++ {
		product := y[k] * cmplx.Conj(x[k])
		if product != 0 {
			cross[k] = numeric.Scale(product, 1/cmplx.Abs(product))
		}
	}
	return cross
}

// turnDeg is the angle, within ±90°, that makes the horizontals most coherent with the reference's.
// Coherence is blind to gain, phase and sign, so no other fault moves it. It is missing where
// no angle stands out: the waveforms are not alike, or the reference moves along one line only.
func (s *spectra) turnDeg(axes []axis) seis.Opt[float64] {
	const coarseDeg, fineDeg = 5, 0.1
	// With the motion equally strong in all directions, coherence is halved 45° from the right angle.
	const asideDeg, leastDrop = 45, 0.1
	turnable := slices.DeleteFunc(slices.Clone(axes), func(a axis) bool { return a.across == nil })
	// The cells are chosen once, so that the angle does not choose its own evidence.
	chosen := make([][]cell, len(turnable))
	for i, a := range turnable {
		for _, c := range s.cells(a, 0) {
			if c.aboveKnownNoise(s.leastSNR) {
				chosen[i] = append(chosen[i], c)
			}
		}
	}
	// mean is of a function of the cells' coherences. A narrow cell is coherent by chance and counts
	// for less, but the many amplitudes at high frequencies must not drown the rest.
	mean := func(turnDeg float64, of func(coherence float64) float64) float64 {
		const mostWeight = 20
		var sum, weights float64
		for i, a := range turnable {
			reference := mix(s.reference, a.weights(turnDeg))
			for _, c := range chosen[i] {
				weight := min(max(c.independent-1, 0), mostWeight)
				sum += weight * of(s.sums(s.sensor[a.component], reference, c.fHz).coherence())
				weights += weight
			}
		}
		return sum / weights
	}
	// -log(1 - γ²) is the log likelihood under Gaussian noise. No cell is trusted beyond γ² = 0.999.
	likelihood := func(turnDeg float64) float64 {
		const leastMisfit = 0.001
		return mean(turnDeg, func(coherence float64) float64 { return -math.Log(1 - coherence + leastMisfit) })
	}
	meanCoherence := func(turnDeg float64) float64 {
		return mean(turnDeg, func(coherence float64) float64 { return coherence })
	}
	best := argMax(likelihood, 0, rightDeg, coarseDeg)
	best = argMax(likelihood, best, coarseDeg, fineDeg)
	drop := meanCoherence(best) - max(meanCoherence(best-asideDeg), meanCoherence(best+asideDeg))
	if !(drop >= leastDrop) {
		return seis.Opt[float64]{}
	}
	return seis.Some(math.Remainder(best, halfTurnDeg))
}

// argMax is where f is highest, among the steps within reach of a centre.
func argMax(f func(float64) float64, centre, reach, step float64) float64 {
	best := centre
	highest := math.Inf(-1)
	steps := int(math.Round(reach / step))
	for i := -steps; i <= steps; i++ {
		x := centre + float64(i)*step
		value := f(x)
		if value > highest {
			best = x
			highest = value
		}
	}
	return best
}

// facesAway reports whether both horizontals are reversed while the vertical is not, which is
// what a further half turn does.
func facesAway(channels []Channel) bool {
	reversedHorizontals := 0
	for _, c := range channels {
		switch {
		case c.Polarity != Reversed:
		case c.Vertical:
			return false
		default:
			reversedHorizontals++
		}
	}
	return reversedHorizontals == 2
}
