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
	// Shared says that another component has it too, or that there is none to ask. The direct
	// pulse of a small, near earthquake looks like that.
	Shared bool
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

// Bursts finds the bursts of each of a record's components that are at least a tenth of its widest swing.
func Bursts(components []seis.Series) [][]Burst {
	all := make([]seis.Series, len(components))
	for i, x := range components {
		all[i] = swings(x)
	}
	found := make([][]Burst, len(components))
	for i := range all {
		others := slices.Delete(slices.Clone(all), i, i+1)
		found[i] = burstsOf(all[i], others)
	}
	return found
}

func burstsOf(own seis.Series, others []seis.Series) []Burst {
	const leastShare = 0.1
	if len(own.Values) < surroundingBlocks {
		return nil
	}
	least := leastShare * slices.Max(own.Values)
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
		const flank = 2
		from, to := b, b+1
		for from > 0 && own.Values[from-1] > flank*usual {
			from--
		}
		for to < len(own.Values) && own.Values[to] > flank*usual {
			to++
		}
		time := seis.Span{FromS: own.TimeS(from), ToS: own.TimeS(to)}
		bursts = append(bursts, Burst{time, slices.Max(own.Values[from:to]), usual, shared})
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
	asked := false
	for _, other := range others {
		b := other.Index(timeS)
		if b >= len(other.Values) {
			continue
		}
		asked = true
		swing := slices.Max(other.Values[max(b-1, 0):min(b+3, len(other.Values))])
		if swing > max(contrast/5, 2)*surroundings(other.Values, b) {
			return true
		}
	}
	return !asked
}
