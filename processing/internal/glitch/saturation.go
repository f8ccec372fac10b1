package glitch

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

// Plateau is a level at which a trace's extremes crowd.
type Plateau struct {
	// Time runs from the first sample at that level to the last.
	Time seis.Span
	// Level is in the trace's unit.
	Level float64
	// At counts the samples at the level, and Below those in a band four times as wide under it.
	At, Below int
}

// bothBands is the width of the band at a level and of that below it together, over the first one's.
const bothBands = 5

// Saturation looks for extremes that crowd at one level, on either side.
//
// A smooth crest spends about 0.8 times as long within w of its top as between w and 5w, and
// the crests of an earthquake grow more numerous below the highest. A saturated trace has far
// more samples in the first band than in the second. The level need not be the very top, as a
// digitiser's filter overshoots it, and w is tried at several widths to allow for ripple.
func Saturation(x seis.Series) (Plateau, bool) {
	const leastSamples, leastCounts = 16, 4
	if len(x.Values) < leastSamples {
		return Plateau{}, false
	}
	middle := floats.Sum(x.Values) / float64(len(x.Values))
	oneCount := quantum(x.Values)
	top, bottom := extremesOf(x.Values)
	sides := []side{sideOf(x, middle, top), sideOf(x, middle, bottom)}
	for _, width := range []float64{0.001, 0.004, 0.015, 0.04, 0.07} {
		var plateaus []Plateau
		var at, below, swings int
		for _, s := range sides {
			// The few levels of a weak record repeat by chance.
			if bothBands*width*math.Abs(s.extreme-middle) < leastCounts*oneCount {
				continue
			}
			plateau, ownSwings := s.densest(width)
			if crowded(plateau.At, plateau.Below, ownSwings) {
				return plateau, true
			}
			plateaus = append(plateaus, plateau)
			at += plateau.At
			below += plateau.Below
			swings += ownSwings
		}
		// The two sides together. Each has one sample at its extreme in any case, so one is taken off.
		if len(plateaus) == 2 && crowded(at-1, below, swings-1) {
			return Plateau{Time: plateaus[0].Time, Level: plateaus[0].Level, At: at, Below: below}, true
		}
	}
	return Plateau{}, false
}

// crowded weighs the samples at a level, which that many separate swings reach, against those below it.
func crowded(at, below, swings int) bool {
	switch {
	case swings >= 6:
		return at >= 12 && at >= below
	case swings >= 3:
		return at >= 8 && at >= 3*below
	}
	// One crest can be broad by chance.
	return at >= 8 && at >= 8*below
}

// side is the samples in the upper half of a trace's swing one way.
type side struct {
	x               seis.Series
	middle, extreme float64
	// heights are shares of the extreme, in rising order.
	heights []float64
}

func sideOf(x seis.Series, middle, extreme float64) side {
	s := side{x: x, middle: middle, extreme: extreme}
	half := (middle + extreme) / 2
	for _, v := range x.Values {
		if (extreme > middle && v > half) || (extreme < middle && v < half) {
			s.heights = append(s.heights, s.height(v))
		}
	}
	slices.Sort(s.heights)
	return s
}

func (s side) height(v float64) float64 { return (v - s.middle) / (s.extreme - s.middle) }

// densest returns the band of that width, near the top, whose samples most outnumber those
// below it, and how many separate swings reach it.
func (s side) densest(width float64) (Plateau, int) {
	// The overshoot is at most this far, and has fewer samples than the plateau.
	const lowestTop = 0.85
	var best Plateau
	bestTop, bestScore := 1.0, math.Inf(-1)
	for i := len(s.heights) - 1; i >= 0 && s.heights[i] >= lowestTop; i-- {
		top := s.heights[i]
		first := sort.SearchFloat64s(s.heights, top-width)
		at := i + 1 - first
		below := first - sort.SearchFloat64s(s.heights, top-bothBands*width)
		above := len(s.heights) - 1 - i
		score := float64(at - below)
		if 2*above <= at && score > bestScore {
			bestTop, bestScore = top, score
			best = Plateau{Level: s.middle + (top-width/2)*(s.extreme-s.middle), At: at, Below: below}
		}
	}
	const leastWorthCounting = 3
	if best.At < leastWorthCounting {
		return best, best.At
	}
	swings, away := 0, true
	for i, v := range s.x.Values {
		height := s.height(v)
		switch {
		case height < 0.5:
			away = true
		case height >= bestTop-width:
			if swings == 0 {
				best.Time.FromS = s.x.TimeS(i)
			}
			best.Time.ToS = s.x.TimeS(i + 1)
			if away {
				swings++
			}
			away = false
		}
	}
	return best, swings
}

// HeldExtreme finds the highest or lowest value held for three samples after a steep approach,
// which is all that one clipped swing leaves.
func HeldExtreme(x seis.Series) (Plateau, bool) {
	const (
		leastHeld = 3
		// leastCounts is the least range of a trace whose samples do not repeat by chance.
		leastCounts = 500
		// Shares of that range: within which a value is held, and by which it was last away.
		tolerance, steep = 2e-4, 0.02
	)
	if len(x.Values) == 0 {
		return Plateau{}, false
	}
	top, bottom := extremesOf(x.Values)
	swing := top - bottom
	for _, extreme := range []float64{top, bottom} {
		held := 0
		for i, v := range x.Values {
			if math.Abs(v-extreme) > tolerance*swing {
				held = 0
				continue
			}
			held++
			steeply := i >= held && math.Abs(x.Values[i-held]-extreme) > steep*swing
			if held >= leastHeld && steeply && swing > leastCounts*quantum(x.Values) {
				time := seis.Span{FromS: x.TimeS(i - held), ToS: x.TimeS(i + 1)}
				return Plateau{Time: time, Level: extreme, At: held}, true
			}
		}
	}
	return Plateau{}, false
}

// WrapAround finds counts that jump from one end of a binary range to the other, and that range's limit.
func WrapAround(x seis.Series, peak float64) (timeS, limit float64, found bool) {
	const (
		smallestLimit = 1 << 11
		// In units of the limit: the least jump, and the most that the steps beside it may be.
		leastJump, mostBeside = 1.6, 0.4
	)
	limit = math.Exp2(math.Ceil(math.Log2(peak)))
	for i := 2; i < len(x.Values)-1 && limit >= smallestLimit; i++ {
		jump := x.Values[i] - x.Values[i-1]
		if math.Abs(jump) <= leastJump*limit {
			continue
		}
		// A wrapped signal goes on the way it was going, against the jump.
		before := x.Values[i-1] - x.Values[i-2]
		after := x.Values[i+1] - x.Values[i]
		against := jump*before < 0 && jump*after < 0
		if against && max(math.Abs(before), math.Abs(after)) < mostBeside*limit {
			return x.TimeS(i), limit, true
		}
	}
	return 0, 0, false
}
