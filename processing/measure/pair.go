package measure

import (
	"math"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

// horizontalPair returns the two components that RotD50 rotates, or why there are none.
func (a *Analysis) horizontalPair() (pair []int, problem string) {
	const rateTolerance = 1e-6
	pair = a.leading()
	if len(pair) != 2 || a.Measures.Components[pair[0]].Vertical {
		return nil, ""
	}
	first, second := a.Record.Components[pair[0]].Trace, a.Record.Components[pair[1]].Trace
	firstDeg, secondDeg := first.Header.AzimuthDeg, second.Header.AzimuthDeg
	askew := firstDeg.OK && secondDeg.OK && !direction.AtRightAngles(firstDeg.V, secondDeg.V)
	northAndEast := a.Record.Components[pair[0]].Name+a.Record.Components[pair[1]].Name == "NE"
	switch {
	case math.Abs(first.RateHz/second.RateHz-1) > rateTolerance:
		return nil, "the horizontals differ in sampling rate"
	case askew && !northAndEast:
		return nil, "the horizontals are not at right angles"
	case a.commonSpan(pair, false).LengthS() < a.Window.LengthS()/2:
		return nil, "the horizontals share too little time"
	}
	return pair, ""
}

// commonSpan is the time that both components cover. With pads, it is left open on a side
// where they end together, so that the oscillators can ring on.
func (a *Analysis) commonSpan(pair []int, pads bool) seis.Span {
	const togetherS = 1
	var from, to [2]float64
	for j, i := range pair {
		s := a.Signals[i].limited
		from[j] = s.StartS
		to[j] = s.StartS + float64(s.Count)*s.StepS
	}
	span := seis.Span{FromS: max(from[0], from[1]), ToS: min(to[0], to[1])}
	if pads && math.Abs(from[0]-from[1]) < togetherS {
		span.FromS = math.Inf(-1)
	}
	if pads && math.Abs(to[0]-to[1]) < togetherS {
		span.ToS = math.Inf(1)
	}
	return span
}

// aligned cuts two series of one rate so that they start with the same sample.
func aligned(x, y seis.Series, span seis.Span) (xs, ys []float64) {
	span.FromS = max(span.FromS, x.StartS, y.StartS)
	x = x.Cut(span)
	span.FromS = x.StartS
	return x.Values, y.Cut(span).Values
}
