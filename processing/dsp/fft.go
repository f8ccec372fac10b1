// Package dsp holds the signal processing that the other packages build on.
package dsp

import (
	"math/bits"
	"math/cmplx"

	"avacha/processing/internal/numeric"
)

// FastLength returns a length of at least n that transforms quickly: 16, 20, 24 or 30 times a power
// of two. There are only four to an octave, so that plans and spectra are often reused.
func FastLength(n int) int {
	powerOfTwo := 1 << (bits.Len(uint(max(n, 16))) - bits.Len(16))
	for _, factor := range []int{16, 20, 24, 30} {
		if factor*powerOfTwo >= n {
			return factor * powerOfTwo
		}
	}
	return 32 * powerOfTwo
}

// Forward returns bins 0 to n/2 of the DFT of x, padded with zeros to the even length n:
//
//	X[k] = Σ x[j]·exp(-2πi·jk/n).
//
// It is not normalised. Times the sampling interval it is the Fourier transform at k/n of the sampling rate.
func Forward(x []float64, n int) []complex128 {
	return ForwardInto(make([]complex128, n/2+1), x)
}

// ForwardInto is Forward for the length n that has so many bins, n/2 + 1. It fills and returns bins.
func ForwardInto(bins []complex128, x []float64) []complex128 {
	half := len(bins) - 1
	n := 2 * half
	fft := planFor(half)
	work := fft.borrow()
	defer fft.giveBack(work)

	// A real signal needs a complex FFT of only half its length, with the even samples as real
	// parts and the odd ones as imaginary parts.
	x = x[:min(len(x), n)]
	pairs := len(x) / 2
	packed := work.input
	for j := range pairs {
		packed[j] = complex(x[2*j], x[2*j+1])
	}
	clear(packed[pairs:])
	if len(x)%2 == 1 {
		packed[pairs] = complex(x[len(x)-1], 0)
	}
	z := fft.transform(work)

	// The DFT of a real signal is Hermitian, which separates those of the even and the odd samples.
	for k, twiddle := range fft.realTwiddles {
		mirrored := cmplx.Conj(z[0])
		if k > 0 {
			mirrored = cmplx.Conj(z[half-k])
		}
		even := numeric.Scale(z[k]+mirrored, 0.5)
		odd := twiddle * numeric.Scale(timesMinusI(z[k]-mirrored), 0.5)
		bins[k] = even + odd
		bins[half-k] = cmplx.Conj(even - odd)
	}
	return bins
}

// Inverse undoes Forward of length n, and samples the signal at an even number m of points
// instead of n. A larger m interpolates; a smaller one drops the bins that it cannot hold.
func Inverse(bins []complex128, n, m int) []float64 {
	return InverseInto(make([]float64, m), bins, n, 0)
}

// InverseInto is Inverse at len(x) points. It fills and returns x. The signal is periodic, and
// x starts lead points, an even number, before its time 0.
func InverseInto(x []float64, bins []complex128, n, lead int) []float64 {
	half := len(x) / 2
	fft := planFor(half)
	work := fft.borrow()
	defer fft.giveBack(work)

	bin := func(k int) complex128 {
		switch {
		case k >= len(bins):
			return 0
		case k == 0 || k == half:
			return complex(real(bins[k]), 0)
		case 2*k == n:
			return numeric.Scale(bins[k], 0.5) // the Nyquist bin stood for both signs of frequency
		}
		return bins[k]
	}
	// These are Forward's steps backwards. An inverse DFT is a forward one with its input and output conjugated.
	packed := work.input
	for k, twiddle := range fft.realTwiddles {
		conjugate := cmplx.Conj(bin(k))
		mirrored := bin(half - k)
		even := conjugate + mirrored
		odd := twiddle * timesMinusI(conjugate-mirrored)
		packed[k] = even + odd
		if k > 0 {
			packed[half-k] = cmplx.Conj(even - odd)
		}
	}
	z := fft.transform(work)

	scale := 1 / float64(n)
	leadPairs := lead / 2
	unpack(x, z[half-leadPairs:], scale)
	unpack(x[2*leadPairs:], z[:half-leadPairs], scale)
	return x
}

// unpack writes the scaled conjugate of each z as two samples of x.
func unpack(x []float64, z []complex128, scale float64) {
	for j, pair := range z {
		samples := x[2*j:][:2]
		samples[0] = scale * real(pair)
		samples[1] = -scale * imag(pair)
	}
}

// SquaredEnvelope returns x² + Hilbert(x)² at m points, from the first m bins of a Forward
// of length n, starting lead points before time 0. It is the squared modulus of the analytic
// signal, whose spectrum is twice that of x at positive frequencies and 0 elsewhere.
func SquaredEnvelope(bins []complex128, n, m, lead int) []float64 {
	fft := planFor(m)
	work := fft.borrow()
	defer fft.giveBack(work)

	positive := work.input
	clear(positive)
	for k := 1; k < min(len(bins), m, n/2); k++ {
		positive[k] = cmplx.Conj(bins[k])
	}
	analytic := fft.transform(work)

	scale := 4 / (float64(n) * float64(n))
	power := make([]float64, m)
	for i, v := range analytic[m-lead:] {
		power[i] = scale * numeric.Power(v)
	}
	for i, v := range analytic[:m-lead] {
		power[lead+i] = scale * numeric.Power(v)
	}
	return power
}

// timesMinusI is -i·z, without a multiplication.
func timesMinusI(z complex128) complex128 { return complex(imag(z), -real(z)) }
