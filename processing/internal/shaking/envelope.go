// Package shaking follows how strongly the ground shakes through a record: where it is quiet,
// and where an earthquake ends. Its rules are ours, not the papers'.
package shaking

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// blockS is the step of an envelope, unless the sampling is too slow for it.
const blockS = 0.25

// leastBlockSamples is the fewest samples that give a block a variance.
const leastBlockSamples = 4

// Envelope is the power of some components, summed, in short blocks of time.
type Envelope struct {
	startS, stepS float64
	// sums[i] is the sum of the first i blocks' powers.
	sums []float64
}

// Of returns the mean square of ground motion over a stretch of time.
func Of(within seis.Span, traces ...seis.Series) Envelope {
	return envelopeOf(within, traces, func(x []float64) float64 {
		return floats.Dot(x, x) / float64(len(x))
	})
}

// OfCounts is Of for traces as they were recorded. It takes each block about its own mean,
// so an offset or a slow drift plays no part.
func OfCounts(within seis.Span, traces ...seis.Series) Envelope {
	return envelopeOf(within, traces, func(x []float64) float64 {
		mean := floats.Sum(x) / float64(len(x))
		var squares float64
		for _, v := range x {
			squares += (v - mean) * (v - mean)
		}
		return squares / float64(len(x))
	})
}

func envelopeOf(within seis.Span, traces []seis.Series, powerOf func([]float64) float64) Envelope {
	e := Envelope{startS: within.FromS, stepS: blockS}
	for _, x := range traces {
		e.stepS = max(e.stepS, leastBlockSamples*x.StepS)
	}
	powers := make([]float64, max(int(within.LengthS()/e.stepS), 0))
	for _, x := range traces {
		for i := range powers {
			block := x.Cut(seis.Span{FromS: e.timeS(i), ToS: e.timeS(i + 1)})
			if len(block.Values) > 0 {
				powers[i] += powerOf(block.Values)
			}
		}
	}
	e.sums = numeric.RunningSum(powers)
	return e
}

func (e Envelope) count() int { return max(len(e.sums)-1, 0) }

func (e Envelope) timeS(block int) float64 { return e.startS + float64(block)*e.stepS }

// block is the boundary between blocks that is nearest to a time.
func (e Envelope) block(timeS float64) int {
	if e.count() == 0 {
		return 0
	}
	nearest := math.Round((timeS - e.startS) / e.stepS)
	return int(min(max(nearest, 0), float64(e.count())))
}

// Whole is the stretch that the envelope covers.
func (e Envelope) Whole() seis.Span { return seis.Span{FromS: e.startS, ToS: e.timeS(e.count())} }

// Energy is the integral of the power over a stretch.
func (e Envelope) Energy(s seis.Span) float64 {
	from, to := e.block(s.FromS), e.block(s.ToS)
	if to <= from {
		return 0
	}
	return (e.sums[to] - e.sums[from]) * e.stepS
}

// Power is the mean over as much of a stretch as the envelope covers, or 0.
func (e Envelope) Power(s seis.Span) float64 {
	blocks := e.block(s.ToS) - e.block(s.FromS)
	if blocks <= 0 {
		return 0
	}
	return e.Energy(s) / (float64(blocks) * e.stepS)
}

// After is the Power of the lengthS seconds that follow a time.
func (e Envelope) After(timeS, lengthS float64) float64 {
	return e.Power(seis.Span{FromS: timeS, ToS: timeS + max(lengthS, e.stepS)})
}

// Before is the Power of the lengthS seconds that precede a time.
func (e Envelope) Before(timeS, lengthS float64) float64 {
	return e.Power(seis.Span{FromS: timeS - max(lengthS, e.stepS), ToS: timeS})
}

// Peak returns the greatest Power of any lengthS seconds within a stretch, and their middle.
func (e Envelope) Peak(within seis.Span, lengthS float64) (power, timeS float64) {
	first, last := e.block(within.FromS), e.block(within.ToS)
	length := min(max(int(math.Round(lengthS/e.stepS)), 1), last-first)
	timeS = e.timeS(first)
	for from := first; length > 0 && from+length <= last; from++ {
		mean := (e.sums[from+length] - e.sums[from]) / float64(length)
		if mean > power {
			power = mean
			timeS = (e.timeS(from) + e.timeS(from+length)) / 2
		}
	}
	return power, timeS
}

// Reaches returns when that share of a stretch's energy has arrived.
func (e Envelope) Reaches(within seis.Span, share float64) float64 {
	first, last := e.block(within.FromS), e.block(within.ToS)
	wanted := share * e.Energy(within) / e.stepS
	for b := first; b < last; b++ {
		if e.sums[b+1]-e.sums[first] > wanted {
			return e.timeS(b)
		}
	}
	return e.timeS(last)
}
