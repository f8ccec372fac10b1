// Package dsp holds the signal processing that the other packages build on.
package dsp

import (
	"math/bits"
	"sync"

	"gonum.org/v1/gonum/dsp/fourier"
)

// FastLength returns a length of at least n that transforms quickly. There are only four
// to an octave, so that plans and spectra are often reused.
func FastLength(n int) int {
	step := 1 << max(bits.Len(uint(max(n, 16)))-5, 0)
	for _, factor := range []int{16, 20, 24, 30} {
		if factor*step >= n {
			return factor * step
		}
	}
	return 32 * step
}

// A plan is costly to make and serves one goroutine at a time, so idle ones wait here by length.
var realPlans, complexPlans sync.Map

func withPlan[P any](pools *sync.Map, n int, create func(int) *P, use func(*P)) {
	pool, ok := pools.Load(n)
	if !ok {
		pool, _ = pools.LoadOrStore(n, &sync.Pool{New: func() any { return create(n) }})
	}
	plan := pool.(*sync.Pool).Get().(*P)
	use(plan)
	pool.(*sync.Pool).Put(plan)
}

// Forward returns lines 0 to n/2 of the DFT of x padded with zeros to the even length n.
// It is not normalised.
func Forward(x []float64, n int) []complex128 {
	padded := make([]float64, n)
	copy(padded, x)
	var lines []complex128
	withPlan(&realPlans, n, fourier.NewFFT, func(plan *fourier.FFT) { lines = plan.Coefficients(nil, padded) })
	return lines
}

// Inverse undoes Forward of length n, and samples the signal at m points instead of n.
// A larger m interpolates; a smaller one drops the lines that it cannot hold.
func Inverse(lines []complex128, n, m int) []float64 {
	scaled := make([]complex128, m/2+1)
	for k, line := range lines[:min(len(lines), len(scaled))] {
		scaled[k] = Scale(line, 1/float64(n))
	}
	if m > n {
		scaled[n/2] /= 2 // the Nyquist line stood for both signs of frequency
	}
	var x []float64
	withPlan(&realPlans, m, fourier.NewFFT, func(plan *fourier.FFT) { x = plan.Sequence(nil, scaled) })
	return x
}

// Analytic returns x + i·Hilbert(x) at m points, from the first m lines of a Forward of length n.
func Analytic(lines []complex128, n, m int) []complex128 {
	z := make([]complex128, m)
	for k := 1; k < min(len(lines), m, n/2); k++ {
		z[k] = Scale(lines[k], 2/float64(n))
	}
	withPlan(&complexPlans, m, fourier.NewCmplxFFT, func(plan *fourier.CmplxFFT) { plan.Sequence(z, z) })
	return z
}

// Scale multiplies a complex number by a real one.
func Scale(z complex128, by float64) complex128 { return complex(real(z)*by, imag(z)*by) }

// Power is |z|².
func Power(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
