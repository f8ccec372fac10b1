package onset

import (
	"cmp"
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/internal/padding"
	"avacha/processing/seis"
)

// mendedTrace is a component without its padding and its faults.
type mendedTrace struct {
	seis.Series
	// held are the stretches, in order, through which the trace has been made to hold its value,
	// so that no edge is left for a filter to ring at.
	held []seis.Span
	// missing are those of them in which an onset could be hidden.
	missing []seis.Span
}

// mend cuts a trace's padding off, and takes out its gaps, dropouts and glitches.
// It does not change the samples that it is given.
func mend(raw Trace) mendedTrace {
	x := raw.Cut(padding.Recorded(raw.Series))
	held, missing := slices.Clone(raw.Gaps), slices.Clone(raw.Gaps)
	for _, span := range constantStretches(x) {
		held = append(held, span)
		if !endsSilence(x, span.ToS) {
			missing = append(missing, span)
		}
	}
	found := glitches(heldThrough(x, held))
	held = append(held, found...)
	missing = append(missing, found...)
	slices.SortFunc(held, func(a, b seis.Span) int { return cmp.Compare(a.FromS, b.FromS) })
	return mendedTrace{Series: heldThrough(x, held), held: held, missing: missing}
}

// hidden reports whether a time lies in, or just after, a stretch that every trace is missing.
func hidden(traces []mendedTrace, timeS float64) bool {
	const marginS = 0.2
	holds := func(span seis.Span) bool { return timeS >= span.FromS && timeS <= span.ToS+marginS }
	for _, x := range traces {
		if !slices.ContainsFunc(x.missing, holds) {
			return false
		}
	}
	return true
}

// constantStretches finds where a trace stands still, as it does where lost data were filled with zeros.
func constantStretches(x seis.Series) []seis.Span {
	// Noise of a few counts repeats a value for a shorter time by chance.
	const leastS, leastSamples = 0.3, 20
	least := max(leastSamples, int(leastS/x.StepS))
	var found []seis.Span
	from := 0
	for i, v := range x.Values {
		if v == x.Values[from] {
			continue
		}
		if i-from >= least {
			found = append(found, seis.Span{FromS: x.TimeS(from), ToS: x.TimeS(i)})
		}
		from = i
	}
	return found
}

// glitches finds spikes, steps and bursts of electrical noise. The test is ours: a glitch is brief,
// stands far above its surroundings, and leaves the trace as it was. A wave that strong has a coda.
func glitches(x seis.Series) []seis.Span {
	const (
		longest      = 7  // blocks
		surroundings = 20 // blocks on each side
		// Heights are steps from one sample to the next, over those of the surroundings.
		edgeHeight     = 4 // where a glitch begins and ends
		leastHeight    = 15
		heightPerBlock = 8 // the longer a burst, the more it could be a pulse of S
		greatestCoda   = 1.5
	)
	size := max(4, int(math.Round(blockS/x.StepS)))
	steps := largestSteps(x.Values, size)
	var found []seis.Span
	for from := 2; from < len(steps); from++ {
		// A glitch may begin at the very end of a block, so the last but one is the one to compare with.
		if !(steps[from] > edgeHeight*steps[from-2]) {
			continue
		}
		before := dsp.Median(steps[max(from-surroundings, 0):from])
		to := from
		for to < len(steps) && to-from <= longest && steps[to] > edgeHeight*before {
			to++
		}
		if to == from || to-from > longest {
			continue
		}
		after := dsp.Median(steps[to:min(to+surroundings, len(steps))])
		height := float64(max(leastHeight, heightPerBlock*(to-from)))
		if slices.Max(steps[from:to]) > height*before && after < greatestCoda*before {
			found = append(found, seis.Span{FromS: x.TimeS(from * size), ToS: x.TimeS(to * size)})
			from = to
		}
	}
	return found
}

// largestSteps returns the largest change from one sample to the next in each block of that size.
func largestSteps(x []float64, size int) []float64 {
	steps := make([]float64, len(x)/size)
	for b := range steps {
		// The bits of positive numbers sort as the numbers do, and are far quicker to compare.
		var largest uint64
		last := x[max(b*size-1, 0)]
		for _, v := range x[b*size : (b+1)*size] {
			largest = max(largest, math.Float64bits(math.Abs(v-last)))
			last = v
		}
		steps[b] = math.Float64frombits(largest)
	}
	return steps
}

// heldThrough returns x without the changes into, within and out of the gaps.
func heldThrough(x seis.Series, gaps []seis.Span) seis.Series {
	if len(gaps) == 0 || len(x.Values) == 0 {
		return x
	}
	held := make([]bool, len(x.Values)+1)
	for _, gap := range gaps {
		for i := x.Index(gap.FromS); i <= x.Index(gap.ToS); i++ {
			held[i] = true
		}
	}
	values := make([]float64, len(x.Values))
	for i := 1; i < len(values); i++ {
		values[i] = values[i-1]
		if !held[i] {
			values[i] += x.Values[i] - x.Values[i-1]
		}
	}
	x.Values = values
	return x
}

// endsSilence reports whether a constant stretch that ends at that time was not lost data but ground
// too quiet for the digitiser. The trace then leaves it count by count, and a wave takes it far higher.
func endsSilence(x seis.Series, timeS float64) bool {
	const riseS = 1
	const (
		// The first move is tried as one count and as two.
		firstCounts = 2
		// leastCounts is how many times that move the wave must rise to.
		leastCounts    = 10
		roundingCounts = 0.05
	)
	first := x.Index(timeS)
	if first == 0 || first == len(x.Values) {
		return false
	}
	for counts := 1; counts <= firstCounts; counts++ {
		count := math.Abs(x.Values[first]-x.Values[first-1]) / float64(counts)
		highest, whole := 0.0, true
		for _, v := range x.Values[first:x.Index(timeS+riseS)] {
			height := math.Abs(v-x.Values[first-1]) / count
			highest = max(highest, height)
			whole = whole && math.Abs(height-math.Round(height)) <= roundingCounts
		}
		if whole && highest >= float64(leastCounts*counts) {
			return true
		}
	}
	return false
}
