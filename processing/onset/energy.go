package onset

import (
	"math"

	"avacha/processing/seis"
)

// blockS is the step of the energy curves in which onsets are first sought.
const blockS = 0.05

// oneSecond is that time in blocks. Times that are of type int in this package count blocks.
const oneSecond = 20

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
		first = min(first, block(x.StartS))
		last = max(last, block(x.TimeS(len(x.Values))))
	}
	sums := make([]float64, max(last-first, 0)+1)
	blocks := sums[1:]
	present := make([]int32, len(blocks))
	for _, x := range traces {
		begin, end := block(x.StartS), block(x.TimeS(len(x.Values)))
		addMeanSquares(blocks[begin-first:end-first], x, begin)
		for b := begin; b < end; b++ {
			present[b-first]++
		}
	}
	// The mean is over the components that there are, so that one that starts late is not a rise.
	for b := range blocks {
		sums[b+1] = sums[b] + blocks[b]/float64(max(present[b], 1))
	}
	return energy{first, sums}
}

// addMeanSquares adds the mean square of a trace to each of a run of blocks, of which begin is the first.
func addMeanSquares(blocks []float64, x seis.Series, begin int) {
	samplesPerBlock := blockS / x.StepS
	beginSample := (seconds(begin) - x.StartS) / x.StepS
	from := 0
	for b := range blocks {
		next := min(int(beginSample+float64(b+1)*samplesPerBlock+0.5), len(x.Values))
		// A block shorter than the sampling step takes the nearest sample.
		from = min(from, len(x.Values)-1)
		values := x.Values[from:max(next, from+1)]
		var sum float64
		for _, v := range values {
			sum += v * v
		}
		blocks[b] += sum / float64(len(values))
		from = max(next, 0)
	}
}

func block(timeS float64) int { return int(math.Round(timeS / blockS)) }

func seconds(blocks int) float64 { return float64(blocks) * blockS }

func (e energy) last() int { return e.first + len(e.sums) - 1 }

// mean averages over those blocks of a range that there are.
func (e energy) mean(from, to int) float64 {
	from = max(from, e.first) - e.first
	to = min(to, e.last()) - e.first
	if to <= from {
		return 0
	}
	return (e.sums[to] - e.sums[from]) / float64(to-from)
}

// around averages over a block and that many on each side of it.
func (e energy) around(b, half int) float64 { return e.mean(b-half, b+half+1) }

func (e energy) overall() float64 { return e.mean(e.first, e.last()) }

// loudest returns the block of a range around which the energy is greatest.
func (e energy) loudest(from, to, half int) int {
	best, level := from, -1.0
	for b := max(from, e.first); b < min(to, e.last()); b++ {
		v := e.around(b, half)
		if v > level {
			best, level = b, v
		}
	}
	return best
}

// lowest returns the first block of the quietest window of that length in a range, and its energy.
// The energy is infinite if the range holds no window.
func (e energy) lowest(from, to, length int) (int, float64) {
	best, level := from, math.Inf(1)
	for b := max(from, e.first); b+length <= min(to, e.last()); b += length / 4 {
		v := e.mean(b, b+length)
		if v < level {
			best, level = b, v
		}
	}
	return best, level
}

// quietest returns a stretch of noise before a block: the quietest 4 s or, if they reach into the
// shaking, as they do on a triggered record, a shorter stretch.
func (e energy) quietest(before int) seis.Span {
	const steady = 3 // how far the energy of a second of noise may lie below the mean
	_, least := e.lowest(e.first, before, oneSecond)
	from, length := e.first, oneSecond
	for _, length = range []int{4 * oneSecond, 2 * oneSecond, oneSecond} {
		var level float64
		from, level = e.lowest(e.first, before, length)
		if level <= steady*least {
			break
		}
	}
	return seis.Span{FromS: seconds(from), ToS: seconds(from + length)}
}

// gain is the energy of a range over that of the noise window before a block.
func (e energy) gain(b, from, to int) float64 {
	// Smaller energies are lost in the rounding of the running sum.
	floor := 1e-16 * e.sums[len(e.sums)-1]
	return e.mean(from, to) / (e.mean(b-noiseWindow, b) + floor)
}

// jump is the ratio of the energy after a time to that before it.
func (e energy) jump(timeS, windowS float64) float64 {
	const shortest = 4
	b := block(timeS)
	n := max(block(windowS), shortest)
	return e.mean(b, b+n) / e.mean(b-n, b)
}
