package figure

import (
	"math"
	"slices"
)

const (
	blockSamples = 32
	// longTrace is the length from which a summary saves time.
	longTrace = 512 * blockSamples
)

// summary holds the extremes of each whole block of a trace's samples.
type summary struct{ lows, highs []float64 }

func summarise(values []float64) *summary {
	blocks := len(values) / blockSamples
	s := &summary{lows: make([]float64, blocks), highs: make([]float64, blocks)}
	for i := range blocks {
		s.lows[i], s.highs[i] = extremes(values[i*blockSamples:][:blockSamples])
	}
	return s
}

// extremes passes over NaN. Without any number, low is above high.
func extremes(values []float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if v < low {
			low = v
		}
		if v > high {
			high = v
		}
	}
	return low, high
}

// extremes gives those of the samples from one index up to another.
func (t Trace) extremes(from, to int) (low, high float64) {
	values := t.Series.Values
	// The blocks from first up to last lie wholly within.
	first := (from + blockSamples - 1) / blockSamples
	last := to / blockSamples
	if t.summary == nil || first >= last {
		return extremes(values[from:to])
	}
	headLow, headHigh := extremes(values[from : first*blockSamples])
	tailLow, tailHigh := extremes(values[last*blockSamples : to])
	low = min(headLow, tailLow, slices.Min(t.summary.lows[first:last]))
	high = max(headHigh, tailHigh, slices.Max(t.summary.highs[first:last]))
	return low, high
}

// Arranger lays out one figure after another for the screen. It remembers a summary of each
// long trace for as long as that is shown, so that an hour of data pans as fast as a minute.
// The zero value is ready for use.
type Arranger struct {
	summaries map[sliceID]*summary
}

// sliceID identifies a trace's samples. While it holds their address, no other slice can get that.
type sliceID struct {
	first *float64
	count int
}

// Arrange is like the function of that name.
func (a *Arranger) Arrange(f *Figure, width, height float64) *Layout {
	previous := a.summaries
	a.summaries = map[sliceID]*summary{}
	summarised := f.WithPanels(func(_ int, panel *Panel) {
		panel.Layers = slices.Clone(panel.Layers)
		for i, layer := range panel.Layers {
			trace, isTrace := layer.(Trace)
			values := trace.Series.Values
			if !isTrace || len(values) < longTrace {
				continue
			}
			id := sliceID{first: &values[0], count: len(values)}
			trace.summary = previous[id]
			if trace.summary == nil {
				trace.summary = summarise(values)
			}
			a.summaries[id] = trace.summary
			panel.Layers[i] = trace
		}
	})
	return Arrange(summarised, width, height)
}
