package glitch

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Step is a jump of a trace's baseline.
type Step struct {
	TimeS float64
	// Size is the level after it less the level before, in the trace's unit.
	Size float64
}

// level is what a block of samples says of the baseline.
type level struct {
	timeS, mean, variance, swing float64
}

func levelsOf(x seis.Series, blockS float64) []level {
	const leastSamples = 8
	size := max(int(math.Round(blockS/x.StepS)), leastSamples)
	levels := make([]level, len(x.Values)/size)
	for b := range levels {
		block := x.Values[b*size : (b+1)*size]
		mean, variance := stat.MeanVariance(block, nil)
		levels[b] = level{timeS: x.TimeS(b*size + size/2), mean: mean, variance: variance, swing: rangeOf(block)}
	}
	return levels
}

// SharpSteps finds where the trace jumps from one steady level to another, even if it soon jumps back.
func SharpSteps(x seis.Series) []Step {
	// A wave is steady at its crests too, but takes many samples from one to the next.
	const blockS, leastContrast, leastAtOnce = 0.25, 5, 0.6
	// The smallest jumps are a coarse digitiser's single counts.
	const leastShare = 0.02
	levels := levelsOf(x, blockS)
	if len(levels) == 0 {
		return nil
	}
	least := max(leastShare*rangeOf(x.Values), 4*quantum(x.Values))
	var steps []Step
	for b := 1; b < len(levels)-1; b++ {
		before, after := levels[b-1], levels[b+1]
		size := after.mean - before.mean
		if !(math.Abs(size) > max(leastContrast*max(before.swing, after.swing), least)) {
			continue
		}
		change, timeS := quickestChange(x.Cut(seis.Span{FromS: before.timeS, ToS: after.timeS}))
		if change > leastAtOnce*math.Abs(size) {
			steps = append(steps, Step{TimeS: timeS, Size: size})
			b++
		}
	}
	return steps
}

// quickestChange returns the largest change over two sampling steps, and its time.
func quickestChange(x seis.Series) (change, timeS float64) {
	for i := 2; i < len(x.Values); i++ {
		own := math.Abs(x.Values[i] - x.Values[i-2])
		if own > change {
			change, timeS = own, x.TimeS(i-1)
		}
	}
	return change, timeS
}

// LastingStep finds a shift of the baseline that stays to the end, as a tilt leaves, also under
// strong shaking. It fits a line with one step to the means of each second, weighted by how
// calm that second is.
func LastingStep(x seis.Series) (Step, bool) {
	const (
		blockS = 1
		// leastBlocks must lie on each side, to show a level.
		leastBlocks = 3
		// leastGain is how many times smaller the misfit must be than that of a line alone.
		leastGain = 6
	)
	levels := levelsOf(x, blockS)
	if len(levels) < 4*leastBlocks {
		return Step{}, false
	}
	times := make([]float64, len(levels))
	means := make([]float64, len(levels))
	variances := make([]float64, len(levels))
	for b, l := range levels {
		times[b], means[b], variances[b] = l.timeS, l.mean-levels[0].mean, l.variance
	}
	// The floor keeps a few very quiet seconds from outweighing the rest.
	floor := dsp.Median(variances)
	if !(floor > 0) {
		return Step{}, false
	}
	weights := make([]float64, len(levels))
	for b := range weights {
		weights[b] = floor / (variances[b] + floor)
	}

	// The step is fitted to what the line leaves, with its own share in the line taken out.
	intercept, slope := stat.LinearRegression(times, means, weights, false)
	meanTimeS := stat.Mean(times, weights)
	residuals := make([]float64, len(levels))
	var totalWeight, timeSquares, lineMisfit float64
	for b, w := range weights {
		residuals[b] = means[b] - intercept - slope*times[b]
		totalWeight += w
		timeSquares += w * (times[b] - meanTimeS) * (times[b] - meanTimeS)
		lineMisfit += w * residuals[b] * residuals[b]
	}
	var best Step
	var bestDrop, weightAfter, timeAfter, residualAfter float64
	for b := len(levels) - 1; b >= leastBlocks; b-- {
		weightAfter += weights[b]
		timeAfter += weights[b] * (times[b] - meanTimeS)
		residualAfter += weights[b] * residuals[b]
		stepSquares := weightAfter - weightAfter*weightAfter/totalWeight - timeAfter*timeAfter/timeSquares
		drop := residualAfter * residualAfter / stepSquares
		if b <= len(levels)-leastBlocks && drop > bestDrop {
			bestDrop = drop
			best = Step{TimeS: (times[b-1] + times[b]) / 2, Size: residualAfter / stepSquares}
		}
	}
	return best, bestDrop > 0 && lineMisfit > leastGain*(lineMisfit-bestDrop)
}

// quantum is the smallest change between two samples: one count, whatever the unit.
func quantum(x []float64) float64 {
	least := math.Inf(1)
	for i := 1; i < len(x); i++ {
		change := math.Abs(x[i] - x[i-1])
		if change > 0 && change < least {
			least = change
		}
	}
	return least
}
