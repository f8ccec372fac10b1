package dsp

import (
	"math"
	"math/cmplx"
	"slices"

	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// ZeroPhase returns a spectrum as it is after a digital Butterworth band-pass has been run over
// the signal forwards and backwards. The bins are stepHz apart, from 0 Hz on. The band must lie
// below the Nyquist frequency.
//
// The two runs multiply each bin by the filter's squared gain. By the bilinear transform that is
//
//	|H(f)|² = 1 / (1 + x^(2·order)),   x = (w² - wLow·wHigh) / (w·(wHigh - wLow)),
//
// where w = tan(πf/rateHz), and wLow and wHigh are w at the band's edges. It is 1/2 at both.
func ZeroPhase(bins []complex128, stepHz float64, band seis.Band, order int, rateHz float64) []complex128 {
	filtered := slices.Clone(bins)
	ZeroPhaseInPlace(filtered, stepHz, band, order, rateHz)
	return filtered
}

// ZeroPhaseInPlace is ZeroPhase, which overwrites the bins.
func ZeroPhaseInPlace(bins []complex128, stepHz float64, band seis.Band, order int, rateHz float64) {
	wLow := math.Tan(math.Pi * band.LowHz / rateHz)
	wHigh := math.Tan(math.Pi * band.HighHz / rateHz)
	// The phasor is exp(iπf/rateHz). Rotating it is much quicker than taking a tangent for each bin.
	phasor := complex(1, 0)
	rotation := cmplx.Rect(1, math.Pi*stepHz/rateHz)
	for k, bin := range bins {
		sin, cos := imag(phasor), real(phasor)
		x := (sin*sin - wLow*wHigh*cos*cos) / (sin * cos * (wHigh - wLow))
		power := 1.0
		for range order {
			power *= x * x
		}
		bins[k] = numeric.Scale(bin, 1/(1+power))
		phasor *= rotation
	}
}

// Causal returns x through a second-order Butterworth high-pass and low-pass, run forwards
// only, so that nothing shows before an onset. An edge of 0, or beyond 0.9 of the Nyquist
// frequency, is left open.
func Causal(x []float64, band seis.Band, rateHz float64) []float64 {
	isOpen := func(cornerHz float64) bool { return cornerHz <= 0 || cornerHz > 0.45*rateHz }
	high, low := biquad{b0: 1}, biquad{b0: 1}
	if !isOpen(band.LowHz) {
		high = highPass(band.LowHz, rateHz)
	}
	if !isOpen(band.HighHz) {
		low = lowPass(band.HighHz, rateHz)
	}
	// Each filter waits for its own last output, so the processor runs the two side by side.
	filtered := make([]float64, len(x))
	var highState, lowState delays
	for i, v := range x {
		// An offset would be a step at the first sample, and make the filters ring.
		v -= x[0]
		v, highState = high.step(v, highState)
		v, lowState = low.step(v, lowState)
		filtered[i] = v
	}
	return filtered
}

// biquad is the filter (b0 + b1/z + b2/z²) / (1 + a1/z + a2/z²).
type biquad struct{ b0, b1, b2, a1, a2 float64 }

// highPass is the bilinear transform of s² / (s² + √2·s + 1).
func highPass(cornerHz, rateHz float64) biquad {
	w := math.Tan(math.Pi * cornerHz / rateHz)
	norm, a1, a2 := butterworthDenominator(w)
	return biquad{b0: norm, b1: -2 * norm, b2: norm, a1: a1, a2: a2}
}

// lowPass is the bilinear transform of 1 / (s² + √2·s + 1).
func lowPass(cornerHz, rateHz float64) biquad {
	w := math.Tan(math.Pi * cornerHz / rateHz)
	norm, a1, a2 := butterworthDenominator(w)
	return biquad{b0: w * w * norm, b1: 2 * w * w * norm, b2: w * w * norm, a1: a1, a2: a2}
}

// butterworthDenominator transforms s² + √2·s + 1 for the prewarped corner w. norm is the factor
// that makes its first coefficient 1.
func butterworthDenominator(w float64) (norm, a1, a2 float64) {
	norm = 1 / (1 + math.Sqrt2*w + w*w)
	a1 = 2 * (w*w - 1) * norm
	a2 = (1 - math.Sqrt2*w + w*w) * norm
	return norm, a1, a2
}

// delays are a biquad's state in the transposed direct form II. They are 0 at rest.
type delays struct{ first, second float64 }

// step filters one sample.
func (q *biquad) step(in float64, state delays) (out float64, next delays) {
	out = q.b0*in + state.first
	next.first = q.b1*in - q.a1*out + state.second
	next.second = q.b2*in - q.a2*out
	return out, next
}
