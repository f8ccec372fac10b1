package onset

import (
	"slices"

	"avacha/processing/seis"
)

// modelOrder is that of the autoregressive models: enough for three peaks in a spectrum.
const modelOrder = 6

// whitener returns the prediction-error filter of some samples, by Levinson's recursion, or nil if
// they are all 0.
func whitener(x []float64) []float64 {
	// The floor keeps the filter from magnifying a band that holds nothing.
	const floor = 0.01
	const samplesPerWeight = 5
	order := min(modelOrder, len(x)/samplesPerWeight)
	autocorrelation := make([]float64, order+1)
	for lag := range autocorrelation {
		for i := lag; i < len(x); i++ {
			autocorrelation[lag] += x[i] * x[i-lag]
		}
	}
	if !(autocorrelation[0] > 0) {
		return nil
	}
	filter := []float64{1}
	errorPower := autocorrelation[0] * (1 + floor)
	for m := 1; m < len(autocorrelation); m++ {
		var reflection float64
		for i, a := range filter {
			reflection -= a * autocorrelation[m-i] / errorPower
		}
		next := make([]float64, m+1)
		for i, a := range filter {
			next[i] += a
			next[m-i] += reflection * a
		}
		filter = next
		errorPower *= 1 - reflection*reflection
	}
	return filter
}

// whiten takes from traces, in place, what a model of their noise predicts of them.
func whiten(traces []seis.Series, noise seis.Span) {
	for _, x := range traces {
		applyFilter(x.Values, whitener(x.Cut(noise).Values))
	}
}

// whitened is whiten on a copy.
func whitened(traces []seis.Series, noise seis.Span) []seis.Series {
	copies := slices.Clone(traces)
	for i := range copies {
		copies[i].Values = slices.Clone(copies[i].Values)
	}
	whiten(copies, noise)
	return copies
}

// applyFilter convolves x, in place, with a filter whose first weight is 1 and whose order is at most modelOrder.
func applyFilter(x, filter []float64) {
	var a [modelOrder + 1]float64
	copy(a[:], filter)
	var x1, x2, x3, x4, x5, x6 float64 // the samples before
	for i, v := range x {
		x[i] = v + a[1]*x1 + a[2]*x2 + a[3]*x3 + a[4]*x4 + a[5]*x5 + a[6]*x6
		x1, x2, x3, x4, x5, x6 = v, x1, x2, x3, x4, x5
	}
}
