package onset

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// blockS is the step of the energy curves in which onsets are first sought.
const blockS = 0.05

// energy is the running sum of the mean square of traces, block by block, from first on.
type energy struct {
	first int
	sums  []float64
}

func energyOf(traces []seis.Series) energy {
	if len(traces) == 0 {
		return energy{sums: []float64{0}}
	}
	first, last := math.MaxInt, 0
	for _, x := range traces {
		first, last = min(first, block(x.StartS)), max(last, block(x.TimeS(len(x.Values))))
	}
	blocks := make([]float64, max(last-first, 0))
	for _, x := range traces {
		from := x.Index(float64(first) * blockS)
		for b := range blocks {
			next := x.Index(float64(first+b+1) * blockS)
			// A block shorter than the sampling step takes the nearest sample.
			values := x.Values[from:min(max(next, from+1), len(x.Values))]
			blocks[b] += floats.Dot(values, values) / float64(max(len(values), 1)*len(traces))
			from = next
		}
	}
	return energy{first, dsp.RunningSum(blocks)}
}

func block(timeS float64) int { return int(math.Round(timeS / blockS)) }

func (e energy) last() int { return e.first + len(e.sums) - 1 }

// mean averages over those blocks of a range that there are.
func (e energy) mean(from, to int) float64 {
	from, to = max(from, e.first)-e.first, min(to, e.last())-e.first
	if to <= from {
		return 0
	}
	return (e.sums[to] - e.sums[from]) / float64(to-from)
}

// loudest returns the block of a range around which the energy is greatest.
func (e energy) loudest(from, to, half int) int {
	best, level := from, -1.0
	for b := max(from, e.first); b < min(to, e.last()); b++ {
		if v := e.mean(b-half, b+half+1); v > level {
			best, level = b, v
		}
	}
	return best
}

// quietest returns the stretch of that many blocks, before the loudest, in which the energy is
// least. Zeros that pad a trace are passed over.
func (e energy) quietest(length int) seis.Span {
	peak := e.loudest(e.first, e.last(), 10)
	best, level := e.first, math.Inf(1)
	for b := e.first; b+length <= peak; b += length / 4 {
		if v := e.mean(b, b+length); v < level && e.mean(b, b+length/4) > v/100 {
			best, level = b, v
		}
	}
	return seis.Span{FromS: float64(best) * blockS, ToS: float64(best+length) * blockS}
}

// jump is the ratio of the energy after a time to that before it.
func (e energy) jump(timeS, windowS float64) float64 {
	b, n := block(timeS), max(block(windowS), 4)
	return e.mean(b, b+n) / e.mean(b-n, b)
}
