package glitch

import (
	"math"

	"gonum.org/v1/gonum/floats"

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
	timeS, mean, swing float64
}

func levelsOf(x seis.Series, blockS float64) []level {
	const leastSamples = 8
	size := max(int(math.Round(blockS/x.StepS)), leastSamples)
	levels := make([]level, len(x.Values)/size)
	for b := range levels {
		block := x.Values[b*size : (b+1)*size]
		levels[b] = level{
			timeS: x.TimeS(b*size + size/2),
			mean:  floats.Sum(block) / float64(size),
			swing: rangeOf(block),
		}
	}
	return levels
}

// SharpSteps finds where the trace jumps from one steady level to another, even if it soon jumps back.
func SharpSteps(x seis.Series) []Step {
	const (
		blockS = 0.25
		// leastContrast is the jump over the swing in the blocks beside it.
		leastContrast = 5
		// leastAtOnce is the share of the jump that must come within two samples. A wave is steady at its
		// crests too, but takes many samples from one to the next.
		leastAtOnce = 0.6
		// Smaller jumps, as a share of the trace's range or in counts, are a coarse digitiser's own.
		leastShare, leastCounts = 0.02, 4
	)
	levels := levelsOf(x, blockS)
	if len(levels) == 0 {
		return nil
	}
	least := max(leastShare*rangeOf(x.Values), leastCounts*quantum(x.Values))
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

// LastingStep finds a shift of an accelerometer's baseline that stays to the end, as a tilt
// leaves, even if it is far smaller than the shaking. The velocity then runs off along a straight
// line (Iwan et al., 1985). So a parabola, which allows for an offset and a steady drift, is
// fitted to the velocity with and without such a bend.
func LastingStep(x seis.Series) (Step, bool) {
	const (
		blocks = 100
		// leastBlocks must lie on each side of the bend.
		leastBlocks = 3
		// leastGain is how many times smaller the bend must make the misfit.
		leastGain = 10
	)
	size := len(x.Values) / blocks
	if size < 2 {
		return Step{}, false
	}
	running := dsp.Integrate(dsp.Detrend(x.Values), x.StepS)
	velocity := make([]float64, blocks)
	for b := range velocity {
		velocity[b] = floats.Sum(running[b*size:(b+1)*size]) / float64(size)
	}
	parabola := parabolaBasis(blocks)
	parabola.remove(velocity)
	misfit := floats.Dot(velocity, velocity)

	var best Step
	var bestDrop float64
	bend := make([]float64, blocks)
	for at := leastBlocks; at < blocks-leastBlocks; at++ {
		for b := range bend {
			bend[b] = float64(max(b-at, 0)*size) * x.StepS
		}
		parabola.remove(bend)
		slope := floats.Dot(bend, velocity) / floats.Dot(bend, bend)
		drop := slope * floats.Dot(bend, velocity)
		if drop > bestDrop {
			bestDrop = drop
			best = Step{TimeS: x.TimeS(at*size + size/2), Size: slope}
		}
	}
	return best, bestDrop > 0 && misfit > leastGain*(misfit-bestDrop)
}

// basis is a set of orthogonal vectors of unit length.
type basis [][]float64

// parabolaBasis spans the parabolas on n even points.
func parabolaBasis(n int) basis {
	var vectors basis
	for power := range 3 {
		v := make([]float64, n)
		for i := range v {
			v[i] = math.Pow(float64(i), float64(power))
		}
		vectors.remove(v)
		floats.Scale(1/floats.Norm(v, 2), v)
		vectors = append(vectors, v)
	}
	return vectors
}

// remove takes its least-squares fit off x, in place.
func (vectors basis) remove(x []float64) {
	for _, v := range vectors {
		floats.AddScaled(x, -floats.Dot(v, x), v)
	}
}
