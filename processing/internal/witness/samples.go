package witness

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

func allWhole(x []float64) bool {
	return !slices.ContainsFunc(x, func(v float64) bool { return v != math.Trunc(v) })
}

// feltInSpan is the share of a glitch that reaches the span. The band's low edge spreads it
// into a pulse that falls off as the cube of the time from it, in periods of f1.
func (e *Evidence) feltInSpan(timeS float64) float64 {
	periods := max(e.Span.FromS-timeS, timeS-e.Span.ToS, 0) * e.Band.V.LowHz
	return 1 / (1 + periods*periods*periods)
}

// swing is the range of the samples, or 0 if there are none.
func swing(x seis.Series) float64 {
	if len(x.Values) == 0 {
		return 0
	}
	return floats.Max(x.Values) - floats.Min(x.Values)
}
