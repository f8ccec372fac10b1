// Package dsp holds the signal processing that the other packages build on.
package dsp

import (
	"math/bits"
	"math/cmplx"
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

// Forward returns lines 0 to n/2 of the DFT of x padded with zeros to the even length n.
// It is not normalised.
func Forward(x []float64, n int) []complex128 {
	half := n / 2
	lines := make([]complex128, half+1)
	// The even samples go in as real parts and the odd ones as imaginary, and are parted afterwards.
	transform(half, func(z, _ []complex128) {
		x = x[:min(len(x), n)]
		for i := range len(x) / 2 {
			z[i] = complex(x[2*i], x[2*i+1])
		}
		if clear(z[len(x)/2:]); len(x)%2 == 1 {
			z[len(x)/2] = complex(x[len(x)-1], 0)
		}
	}, func(z, turns []complex128) {
		for k, w := range turns {
			a, b := z[k], cmplx.Conj(z[(half-k)%half])
			even, odd := Scale(a+b, 0.5), w*Scale(timesMinusI(a-b), 0.5)
			lines[k], lines[half-k] = even+odd, cmplx.Conj(even-odd)
		}
	})
	return lines
}

// Inverse undoes Forward of length n, and samples the signal at an even number m of points
// instead of n. A larger m interpolates; a smaller one drops the lines that it cannot hold.
func Inverse(lines []complex128, n, m int) []float64 {
	return InverseInto(make([]float64, m), lines, n, 0)
}

// InverseInto is Inverse at len(x) points. It fills and returns x, with the periodic result
// started lead points, an even number, before 0.
func InverseInto(x []float64, lines []complex128, n, lead int) []float64 {
	half, scale := len(x)/2, 1/float64(n)
	line := func(k int) complex128 {
		switch {
		case k >= len(lines):
			return 0
		case k == 0 || k == half:
			return complex(real(lines[k]), 0)
		case 2*k == n:
			return Scale(lines[k], 0.5) // the Nyquist line stood for both signs of frequency
		}
		return lines[k]
	}
	// An inverse transform is a forward one between conjugates.
	transform(half, func(z, turns []complex128) {
		for k, w := range turns {
			a, b := cmplx.Conj(line(k)), line(half-k)
			even, odd := a+b, w*timesMinusI(a-b)
			if z[k] = even + odd; k > 0 {
				z[half-k] = cmplx.Conj(even - odd)
			}
		}
	}, func(z, _ []complex128) {
		at := x
		for _, part := range [2][]complex128{z[half-lead/2:], z[:half-lead/2]} {
			for i, v := range part {
				at[2*i], at[2*i+1] = scale*real(v), -scale*imag(v)
			}
			at = at[2*len(part):]
		}
	})
	return x
}

// SquaredEnvelope returns x² + Hilbert(x)² at m points, from the first m lines of a Forward
// of length n, starting lead points before 0.
func SquaredEnvelope(lines []complex128, n, m, lead int) []float64 {
	power, scale := make([]float64, m), 4/(float64(n)*float64(n))
	transform(m, func(z, _ []complex128) {
		clear(z)
		for k := 1; k < min(len(lines), m, n/2); k++ {
			z[k] = cmplx.Conj(lines[k])
		}
	}, func(z, _ []complex128) {
		for i, v := range z[m-lead:] {
			power[i] = scale * Power(v)
		}
		for i, v := range z[:m-lead] {
			power[lead+i] = scale * Power(v)
		}
	})
	return power
}

// Scale multiplies a complex number by a real one.
func Scale(z complex128, by float64) complex128 { return complex(real(z)*by, imag(z)*by) }

// Power is |z|².
func Power(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
