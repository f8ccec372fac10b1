// Package onset finds P and S onsets, and predicts them from travel times.
package onset

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// blockS is the step of the energy curves in which onsets are first sought.
const blockS = 0.05

// Picker finds the onsets of one record. Its filters are causal, so no onset is moved ahead.
type Picker struct {
	// sharp are the traces that P is timed on, and shear those that S is.
	sharp, shear []seis.Series
	// The energies are running sums over blocks from the record's start.
	vertical, horizontal, shearEnergy energy
}

// Pick is an onset in seconds after the record's start.
type Pick struct {
	TimeS, UncertaintyS float64
}

// Guide is what is known of the event. All of it is optional.
type Guide struct {
	// P is the stretch in which P can arrive.
	P seis.Opt[seis.Span]
	// ExpectedPS is when P most likely arrives.
	ExpectedPS seis.Opt[float64]
	// SMinusPS is the expected S-P time.
	SMinusPS seis.Opt[float64]
}

// NewPicker takes a record's components as they were recorded, in any one unit. Either list may be empty.
func NewPicker(verticals, horizontals []seis.Series) *Picker {
	filter := func(traces []seis.Series, lowHz, highHz float64) (out []seis.Series) {
		for _, x := range traces {
			if len(x.Values) > 1 {
				// Slowly sampled data hold regional events, whose energy lies lower.
				x.Values = dsp.Causal(x.Values, seis.Band{LowHz: min(lowHz, 0.05/x.StepS), HighHz: highHz}, 1/x.StepS)
				out = append(out, x)
			}
		}
		return out
	}
	if len(verticals) == 0 {
		verticals = horizontals
	} else if len(horizontals) == 0 {
		horizontals = verticals
	}
	p := &Picker{sharp: filter(verticals, 2, 25), shear: filter(horizontals, 0.7, 10)}
	p.vertical, p.horizontal, p.shearEnergy = energyOf(p.sharp), energyOf(filter(horizontals, 2, 25)), energyOf(p.shear)
	if p.vertical.mean(0, math.MaxInt32) < 1e-4*p.horizontal.mean(0, math.MaxInt32) {
		p.sharp, p.vertical = filter(horizontals, 2, 25), p.horizontal // the vertical is dead
	}
	return p
}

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
		for b := range blocks {
			from := x.Index(float64(first+b) * blockS)
			to := min(max(x.Index(float64(first+b+1)*blockS), from+1), len(x.Values))
			var sum float64
			for _, v := range x.Values[from:to] {
				sum += v * v
			}
			blocks[b] += sum / float64(max(to-from, 1)*len(traces))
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

// changePoint splits a stretch of traces where Akaike's criterion finds the variance to rise
// (Maeda, 1985). The uncertainty is the reach of the splits that are nearly as good.
func changePoint(traces []seis.Series, span seis.Span) (Pick, bool) {
	grid := traces[0].Cut(span)
	squares := make([]float64, len(grid.Values))
	for _, x := range traces {
		for i := range squares {
			if j := x.Index(grid.TimeS(i)); j < len(x.Values) {
				squares[i] += x.Values[j] * x.Values[j]
			}
		}
	}
	sums, n := dsp.RunningSum(squares), len(squares)
	scores, best := make([]float64, n), -1
	for k := range scores {
		scores[k] = math.Inf(1)
		before, after := sums[k]/float64(k), (sums[n]-sums[k])/float64(n-k)
		if k >= max(3, n/20) && n-k >= 3 && after > before {
			scores[k] = float64(k)*math.Log(before+1e-12*after) + float64(n-k)*math.Log(after)
			if best < 0 || scores[k] < scores[best] {
				best = k
			}
		}
	}
	if best < 0 {
		return Pick{}, false
	}
	const nearlyAsGood = 10
	reach := 1
	for k, score := range scores {
		if score < scores[best]+nearlyAsGood {
			reach = max(reach, k-best, best-k)
		}
	}
	return Pick{grid.TimeS(best), float64(reach) * grid.StepS}, true
}
