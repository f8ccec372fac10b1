package dsp

import (
	"math"

	"avacha/processing/seis"
)

// ZeroPhaseGain returns the gain, by frequency, of a digital Butterworth band-pass that is
// run forwards and backwards. The band must lie below the Nyquist frequency.
func ZeroPhaseGain(band seis.Band, order int, rateHz float64) func(fHz float64) float64 {
	warp := func(fHz float64) float64 { return math.Tan(math.Pi * fHz / rateHz) }
	low, high := warp(band.LowHz), warp(band.HighHz)
	return func(fHz float64) float64 {
		w := warp(fHz)
		x, power := (w*w-low*high)/(w*(high-low)), 1.0
		for range order {
			power *= x * x
		}
		return 1 / (1 + power)
	}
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
