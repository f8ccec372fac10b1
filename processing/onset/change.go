package onset

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// changePoint splits a stretch of traces where Akaike's criterion finds their joint variance to
// rise (Maeda, 1985).
func changePoint(traces []seis.Series, span seis.Span) (Pick, bool) {
	grid := gridOf(traces, span)
	squares := make([]float64, len(grid.Values))
	for _, x := range traces {
		for i, v := range onGrid(x, grid) {
			squares[i] += v * v
		}
	}
	sums, n := dsp.RunningSum(squares), len(squares)
	return bestSplit(grid, func(k int) float64 {
		before, after := sums[k]/float64(k), (sums[n]-sums[k])/float64(n-k)
		if !(after > before) {
			return math.Inf(1)
		}
		return akaike(k, before, n-k, after)
	})
}

// modelChange splits a stretch of traces between two autoregressive models of each, fitted
// before and after a rough pick (Takanami and Kitagawa, 1988). It sees a change of spectrum as
// well as of size, and is blind to hum and to the ringing of an earlier earthquake.
func modelChange(traces []seis.Series, span, before, after seis.Span) (Pick, bool) {
	grid := gridOf(traces, span)
	n := len(grid.Values)
	var quiet, loud [][]float64
	for _, x := range traces {
		early, late := predictionErrors(x, before, grid), predictionErrors(x, after, grid)
		if early != nil && late != nil {
			quiet, loud = append(quiet, early), append(loud, late)
		}
	}
	if len(quiet) == 0 {
		return Pick{}, false
	}
	return bestSplit(grid, func(k int) (score float64) {
		for i := range quiet {
			score += akaike(k, quiet[i][k]/float64(k), n-k, (loud[i][n]-loud[i][k])/float64(n-k))
		}
		return score
	})
}

// predictionErrors fits a model to one stretch of a trace, and returns the running sum of its
// squared errors on a grid. It returns nil if the trace does not move there.
func predictionErrors(x seis.Series, fitted seis.Span, grid seis.Series) []float64 {
	filter := whitener(x.Cut(fitted).Values)
	if filter == nil {
		return nil
	}
	squares := make([]float64, len(grid.Values))
	for i := range squares {
		var miss float64
		for lag, j := 0, x.Index(grid.TimeS(i)); lag < len(filter) && lag <= j && j < len(x.Values); lag++ {
			miss += filter[lag] * x.Values[j-lag]
		}
		squares[i] = miss * miss
	}
	if sums := dsp.RunningSum(squares); sums[len(squares)] > 0 {
		return sums
	}
	return nil
}

// whitener returns the prediction-error filter of some samples, by Levinson's recursion.
func whitener(x []float64) []float64 {
	// The floor keeps the filter from magnifying a band that holds nothing.
	const order, floor = 6, 0.01
	lags := make([]float64, min(order, len(x)/5)+1)
	for lag := range lags {
		for i := lag; i < len(x); i++ {
			lags[lag] += x[i] * x[i-lag]
		}
	}
	if !(lags[0] > 0) {
		return nil
	}
	filter, power := []float64{1}, lags[0]*(1+floor)
	for m := 1; m < len(lags); m++ {
		var reflection float64
		for i, a := range filter {
			reflection -= a * lags[m-i] / power
		}
		next := make([]float64, m+1)
		for i, a := range filter {
			next[i] += a
			next[m-i] += reflection * a
		}
		filter, power = next, power*(1-reflection*reflection)
	}
	return filter
}

func akaike(nBefore int, before float64, nAfter int, after float64) float64 {
	floor := 1e-12 * max(before, after)
	return float64(nBefore)*math.Log(before+floor) + float64(nAfter)*math.Log(after+floor)
}

// gridOf returns the samples within a span of the trace that has most of them.
func gridOf(traces []seis.Series, span seis.Span) (grid seis.Series) {
	for _, x := range traces {
		if cut := x.Cut(span); len(cut.Values) > len(grid.Values) {
			grid = cut
		}
	}
	return grid
}

// onGrid returns a trace's nearest samples, and 0 beyond its ends.
func onGrid(x, grid seis.Series) []float64 {
	values := make([]float64, len(grid.Values))
	for i := range values {
		if j := x.Index(grid.TimeS(i)); j < len(x.Values) {
			values[i] = x.Values[j]
		}
	}
	return values
}

// bestSplit returns the sample with the least score. The uncertainty is the reach of those
// that are nearly as good.
func bestSplit(grid seis.Series, score func(k int) float64) (Pick, bool) {
	const nearlyAsGood = 10
	n := len(grid.Values)
	first, best := max(3, n/20), 0
	var scores []float64
	for k := first; k <= n-3; k++ {
		if scores = append(scores, score(k)); scores[k-first] < scores[best] {
			best = k - first
		}
	}
	if len(scores) == 0 || !seis.Finite(scores[best]).OK {
		return Pick{}, false
	}
	reach := 1
	for i, s := range scores {
		if s < scores[best]+nearlyAsGood {
			reach = max(reach, i-best, best-i)
		}
	}
	return Pick{grid.TimeS(first + best), float64(reach) * grid.StepS}, true
}
