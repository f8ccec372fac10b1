// Package numeric has the few lines of arithmetic that several steps of the science share.
package numeric

import "math"

// Scale multiplies a complex number by a real one.
func Scale(z complex128, by float64) complex128 { return complex(real(z)*by, imag(z)*by) }

// Power is |z|².
func Power(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Rise is a half cosine that goes from 0 at x = 0 to 1 at x = 1.
func Rise(x float64) float64 { return 0.5 - 0.5*math.Cos(math.Pi*min(max(x, 0), 1)) }

// Sample interpolates x linearly at a fractional index. Beyond the ends it returns the end's value.
func Sample(x []float64, at float64) float64 {
	if !(at > 0) {
		return x[0]
	}
	if at >= float64(len(x)-1) {
		return x[len(x)-1]
	}
	i := int(at)
	return x[i] + (at-float64(i))*(x[i+1]-x[i])
}

// RunningSum returns len(x)+1 values, the i-th being the sum of x[:i].
func RunningSum(x []float64) []float64 {
	sums := make([]float64, len(x)+1)
	for i, v := range x {
		sums[i+1] = sums[i] + v
	}
	return sums
}

// Largest returns the largest absolute value, or NaN if x holds one. Without their signs, the bits of numbers rise
// with their size, and the processor compares those far more quickly.
func Largest(x []float64) float64 {
	const signBit = 1 << 63
	var largest uint64
	for _, v := range x {
		largest = max(largest, math.Float64bits(v)&^signBit)
	}
	return math.Float64frombits(largest)
}
