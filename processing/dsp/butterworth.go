package dsp

import (
	"math"
	"math/cmplx"

	"avacha/processing/seis"
)

// ZeroPhase returns lines that are stepHz apart, from 0 Hz on, as a digital Butterworth band-pass
// leaves them that is run forwards and backwards. The band must lie below the Nyquist frequency.
func ZeroPhase(lines []complex128, stepHz float64, band seis.Band, order int, rateHz float64) []complex128 {
	low, high := math.Tan(math.Pi*band.LowHz/rateHz), math.Tan(math.Pi*band.HighHz/rateHz)
	out := make([]complex128, len(lines))
	// Turning a phasor on is much quicker than a tangent for each line.
	phasor, step := complex(1, 0), cmplx.Rect(1, math.Pi*stepHz/rateHz)
	for k, line := range lines {
		sin, cos := imag(phasor), real(phasor)
		x, power := (sin*sin-low*high*cos*cos)/(sin*cos*(high-low)), 1.0
		for range order {
			power *= x * x
		}
		out[k], phasor = Scale(line, 1/(1+power)), phasor*step
	}
	return out
}

// Causal returns x through a second-order Butterworth high-pass and low-pass, run forwards
// only, so that nothing shows before an onset. An edge of 0, or beyond 0.9 of the Nyquist
// frequency, is left open.
func Causal(x []float64, band seis.Band, rateHz float64) []float64 {
	out := make([]float64, len(x))
	for i, v := range x {
		out[i] = v - x[0]
	}
	for i, cornerHz := range []float64{band.LowHz, band.HighHz} {
		if cornerHz <= 0 || cornerHz > 0.45*rateHz {
			continue
		}
		k := math.Tan(math.Pi * cornerHz / rateHz)
		norm := 1 / (1 + math.Sqrt2*k + k*k)
		b0, b1, a1, a2 := norm, -2*norm, 2*(k*k-1)*norm, (1-math.Sqrt2*k+k*k)*norm
		if i == 1 {
			b0, b1 = k*k*norm, 2*k*k*norm
		}
		var s1, s2 float64
		for j, v := range out {
			y := b0*v + s1
			s1, s2 = b1*v-a1*y+s2, b0*v-a2*y
			out[j] = y
		}
	}
	return out
}
