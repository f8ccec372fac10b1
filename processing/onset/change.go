package onset

import (
	"math"

	"avacha/processing/internal/numeric"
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
	sums := numeric.RunningSum(squares)
	n := len(squares)
	return bestSplit(grid, func(k int) float64 {
		before := sums[k] / float64(k)
		after := (sums[n] - sums[k]) / float64(n-k)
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
			quiet = append(quiet, early)
			loud = append(loud, late)
		}
	}
	if len(quiet) == 0 {
		return Pick{}, false
	}
	// A digitiser's filter rings ahead of a strong onset. The floor, which is ours, hides that.
	const floorShare = 1e-3
	return bestSplit(grid, func(k int) (score float64) {
		for i := range quiet {
			floor := floorShare * quiet[i][n] / float64(n)
			noise := quiet[i][k] / float64(k)
			signal := (loud[i][n] - loud[i][k]) / float64(n-k)
			score += akaike(k, floor+noise, n-k, floor+signal)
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
		j := x.Index(grid.TimeS(i))
		if j == len(x.Values) {
			break
		}
		var residual float64
		for lag := range min(len(filter), j+1) {
			residual += filter[lag] * x.Values[j-lag]
		}
		squares[i] = residual * residual
	}
	sums := numeric.RunningSum(squares)
	if sums[len(squares)] > 0 {
		return sums
	}
	return nil
}

// akaike is the criterion n1 ln σ1² + n2 ln σ2² for a split into two stretches of those lengths and variances.
func akaike(nBefore int, before float64, nAfter int, after float64) float64 {
	// The floor keeps the logarithm finite where one stretch is silent.
	floor := 1e-12 * max(before, after)
	return float64(nBefore)*math.Log(before+floor) + float64(nAfter)*math.Log(after+floor)
}

// gridOf returns the samples within a span of the trace that has most of them.
func gridOf(traces []seis.Series, span seis.Span) (grid seis.Series) {
	for _, x := range traces {
		cut := x.Cut(span)
		if len(cut.Values) > len(grid.Values) {
			grid = cut
		}
	}
	return grid
}

// onGrid returns a trace's nearest samples, and 0 beyond its ends.
func onGrid(x, grid seis.Series) []float64 {
	values := make([]float64, len(grid.Values))
	for i := range values {
		j := x.Index(grid.TimeS(i))
		if j < len(x.Values) {
			values[i] = x.Values[j]
		}
	}
	return values
}

// bestSplit returns the sample with the least score. The uncertainty is the reach of those
// that are nearly as good.
func bestSplit(grid seis.Series, score func(k int) float64) (Pick, bool) {
	const (
		nearlyAsGood = 10 // in units of the criterion
		// leastSamples give a variance on each side of a split.
		leastSamples = 3
	)
	n := len(grid.Values)
	first := max(leastSamples, n/20)
	best := 0
	var scores []float64
	for k := first; k <= n-leastSamples; k++ {
		scores = append(scores, score(k))
		if scores[k-first] < scores[best] {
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
	return Pick{TimeS: grid.TimeS(first + best), UncertaintyS: float64(reach) * grid.StepS}, true
}
