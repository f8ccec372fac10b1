package glitch

import (
	"math"
	"slices"

	"avacha/processing/seis"
)

// Burst is a few samples that swing far wider than those before and after them.
type Burst struct {
	Time seis.Span
	// Swing is its range, and Surroundings the usual range nearby, in the trace's unit.
	Swing, Surroundings float64
	// Shared says that another component has it too, or that there is no other. The direct
	// pulse of a small, near earthquake looks like that.
	Shared bool
	// Abrupt says that the swings are those of the samples' excess over their neighbours.
	Abrupt bool
}

const (
	swingBlockS       = 0.1
	leastSwingSamples = 5
	// surroundingBlocks is how many blocks on each side are a burst's surroundings.
	surroundingBlocks = 20
	// loneContrast is how far a burst on one component must stand above its surroundings,
	// and sharedContrast one that the others have too.
	loneContrast   = 7
	sharedContrast = 20
)

// swings returns the range of the samples in each short block of x.
func swings(x seis.Series) seis.Series {
	size := max(int(math.Round(swingBlockS/x.StepS)), leastSwingSamples)
	out := seis.Series{StartS: x.StartS, StepS: float64(size) * x.StepS, Values: make([]float64, len(x.Values)/size)}
	for b := range out.Values {
		// A block takes in the next one's first sample, so that no jump falls between two.
		out.Values[b] = rangeOf(x.Values[b*size : min((b+1)*size+1, len(x.Values))])
	}
	return out
}

// surroundings is the upper quartile of the swings before a block, or of those after it if
// that is greater. An onset has a coda after it, so only a burst stands above both.
func surroundings(swings []float64, b int) float64 {
	quartile := func(from, to int) float64 {
		part := swings[max(from, 0):min(to, len(swings))]
		if len(part) == 0 {
			return 0
		}
		sorted := slices.Clone(part)
		slices.Sort(sorted)
		return sorted[3*len(sorted)/4]
	}
	return max(quartile(b-surroundingBlocks, b), quartile(b+1, b+1+surroundingBlocks))
}

// Bursts finds the bursts of each of a record's components. It looks at the samples, and at
// their excess over their neighbours, in which a glitch stands out even under strong shaking.
func Bursts(components []seis.Series) [][]Burst {
	plain := make([]seis.Series, len(components))
	abrupt := make([]seis.Series, len(components))
	for i, x := range components {
		plain[i] = swings(x)
		abrupt[i] = swings(excessOf(x))
	}
	othersThan := func(all []seis.Series, i int) []seis.Series { return slices.Delete(slices.Clone(all), i, i+1) }
	found := make([][]Burst, len(components))
	for i := range components {
		if len(plain[i].Values) < surroundingBlocks {
			continue
		}
		// A smaller one changes no peak.
		const leastShare = 0.1
		least := leastShare * slices.Max(plain[i].Values)
		found[i] = burstsOf(plain[i], othersThan(plain, i), least)
		for _, burst := range burstsOf(abrupt[i], othersThan(abrupt, i), least) {
			known := slices.ContainsFunc(found[i], func(b Burst) bool {
				return b.Time.FromS < burst.Time.ToS && burst.Time.FromS < b.Time.ToS
			})
			if !known {
				burst.Abrupt = true
				found[i] = append(found[i], burst)
			}
		}
	}
	return found
}

func excessOf(x seis.Series) seis.Series {
	values := make([]float64, len(x.Values))
	for i := reach; i < len(values)-reach; i++ {
		values[i] = excess(x.Values, i)
	}
	x.Values = values
	return x
}

// burstsOf takes the swings of one component and of the others. A burst must swing by more than least.
func burstsOf(own seis.Series, others []seis.Series, least float64) []Burst {
	var bursts []Burst
	for b := 0; b < len(own.Values); b++ {
		swing := own.Values[b]
		if swing <= least || !standsOut(own.Values, b) {
			continue
		}
		usual := surroundings(own.Values, b)
		if !(usual > 0) || swing < loneContrast*usual {
			continue
		}
		shared := sharedBy(others, own.TimeS(b), swing/usual)
		if shared && swing < sharedContrast*usual {
			continue
		}
		// The burst goes on for as long as the swings are this many times the usual.
		const flank = 2
		from, to := b, b+1
		for from > 0 && own.Values[from-1] > flank*usual {
			from--
		}
		for to < len(own.Values) && own.Values[to] > flank*usual {
			to++
		}
		bursts = append(bursts, Burst{
			Time:         seis.Span{FromS: own.TimeS(from), ToS: own.TimeS(to)},
			Swing:        slices.Max(own.Values[from:to]),
			Surroundings: usual,
			Shared:       shared,
		})
		b = to
	}
	return bursts
}

// standsOut is a quick test that spares most blocks the sorting of their surroundings: on
// each side, most of them must be far smaller.
func standsOut(swings []float64, b int) bool {
	large := 0
	for _, swing := range swings[max(b-surroundingBlocks, 0):min(b+surroundingBlocks, len(swings))] {
		if loneContrast*swing > swings[b] {
			large++
		}
	}
	return large <= surroundingBlocks/2+1
}

// sharedBy reports whether another component stands out at that instant by at least a fifth
// of that contrast, and by twice its own surroundings.
func sharedBy(others []seis.Series, timeS, contrast float64) bool {
	compared := false
	for _, other := range others {
		b := other.Index(timeS)
		if b >= len(other.Values) {
			continue
		}
		compared = true
		swing := slices.Max(other.Values[max(b-1, 0):min(b+3, len(other.Values))])
		if swing > max(contrast/5, 2)*surroundings(other.Values, b) {
			return true
		}
	}
	return !compared
}
