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
	s := &summary{make([]float64, blocks), make([]float64, blocks)}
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
	first, last := (from+blockSamples-1)/blockSamples, to/blockSamples
	if t.summary == nil || first >= last {
		return extremes(values[from:to])
	}
	low, high = extremes(values[from : first*blockSamples])
	tailLow, tailHigh := extremes(values[last*blockSamples : to])
	return min(low, tailLow, slices.Min(t.summary.lows[first:last])), max(high, tailHigh, slices.Max(t.summary.highs[first:last]))
}

// Arranger lays out one figure after another for the screen. It remembers a summary of each
// long trace for as long as that is shown, so that an hour of data pans as fast as a minute.
// The zero value is ready for use.
type Arranger struct {
	summaries map[samples]*summary
}

// samples identifies a slice. Holding its address keeps that from being used again.
type samples struct {
	first *float64
	count int
}

// Arrange is like the function of that name.
func (a *Arranger) Arrange(f *Figure, width, height float64) *Layout {
	before := a.summaries
	a.summaries = map[samples]*summary{}
	return Arrange(f.WithPanels(func(_ int, panel *Panel) {
		panel.Layers = slices.Clone(panel.Layers)
		for i, layer := range panel.Layers {
			if t, ok := layer.(Trace); ok && len(t.Series.Values) >= longTrace {
				key := samples{&t.Series.Values[0], len(t.Series.Values)}
				if t.summary = before[key]; t.summary == nil {
					t.summary = summarise(t.Series.Values)
				}
				a.summaries[key], panel.Layers[i] = t.summary, t
			}
		}
	}), width, height)
}
