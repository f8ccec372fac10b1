package dsp

import (
	"math"
	"slices"
	"sort"

	"avacha/processing/internal/numeric"
)

// Detrend returns x less its least-squares line.
func Detrend(x []float64) []float64 {
	n := float64(len(x))
	middle := (n - 1) / 2
	// The first sample is taken off before summing, so that a large offset costs no precision.
	var sum, moment float64
	for i, v := range x {
		sum += v - x[0]
		moment += (float64(i) - middle) * (v - x[0])
	}
	slope := 0.0
	if n > 1 {
		sumOfSquares := n * (n*n - 1) / 12 // of i - middle
		slope = moment / sumOfSquares
	}
	mean := sum / n
	out := make([]float64, len(x))
	for i, v := range x {
		out[i] = v - x[0] - mean - slope*(float64(i)-middle)
	}
	return out
}

// Taper weights the first lead and the last tail samples of x with half cosines, in place.
func Taper(x []float64, lead, tail int) {
	for i := range min(lead, len(x)) {
		x[i] *= numeric.Rise(float64(i) / float64(lead))
	}
	for i := range min(tail, len(x)) {
		x[len(x)-1-i] *= numeric.Rise(float64(i) / float64(tail))
	}
}

// MovingAverage returns the mean of the 2·half + 1 samples centred on each sample. Near the
// ends it is the mean of those that exist.
func MovingAverage(x []float64, half int) []float64 {
	sums := numeric.RunningSum(x)
	out := make([]float64, len(x))
	for i := range x {
		from, to := max(i-half, 0), min(i+half+1, len(x))
		out[i] = (sums[to] - sums[from]) / float64(to-from)
	}
	return out
}

// Integrate returns the running trapezoidal integral of x, starting from 0.
func Integrate(x []float64, stepS float64) []float64 {
	out := make([]float64, len(x))
	for i := 1; i < len(x); i++ {
		out[i] = out[i-1] + (x[i-1]+x[i])*stepS/2
	}
	return out
}

// Differentiate returns the central differences of x, one-sided at the ends.
func Differentiate(x []float64, stepS float64) []float64 {
	out := make([]float64, len(x))
	for i := range x {
		from, to := max(i-1, 0), min(i+1, len(x)-1)
		if to > from {
			out[i] = (x[to] - x[from]) / (float64(to-from) * stepS)
		}
	}
	return out
}

// Peak returns the largest absolute value and its position, or 0 and 0 if x is empty.
func Peak(x []float64) (peak float64, at int) {
	for i, v := range x {
		if v > peak || v < -peak {
			peak, at = math.Abs(v), i
		}
	}
	return peak, at
}

// Interpolate returns the broken line through (xs, ys) at x, continuing its end segments.
// xs must rise and not be empty.
func Interpolate(xs, ys []float64, x float64) float64 {
	if len(xs) == 1 {
		return ys[0]
	}
	i := min(max(sort.SearchFloat64s(xs, x), 1), len(xs)-1)
	return ys[i-1] + (x-xs[i-1])*(ys[i]-ys[i-1])/(xs[i]-xs[i-1])
}

// LogSpaced returns the powers of 10^(1/perDecade) from low to high. Two such grids share
// their points wherever they overlap.
func LogSpaced(low, high float64, perDecade int) []float64 {
	const slack = 1e-9 // keeps an end that rounding has put just outside
	per := float64(perDecade)
	first := math.Ceil(math.Log10(low)*per - slack)
	last := math.Log10(high)*per + slack
	var grid []float64
	for k := first; k <= last; k++ {
		grid = append(grid, math.Pow(10, k/per))
	}
	return grid
}

// Median returns the median, or NaN if x is empty.
func Median(x []float64) float64 {
	if len(x) == 0 {
		return math.NaN()
	}
	sorted := slices.Clone(x)
	slices.Sort(sorted)
	return (sorted[(len(x)-1)/2] + sorted[len(x)/2]) / 2
}
