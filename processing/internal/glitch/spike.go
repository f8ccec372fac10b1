// Package glitch finds the faults of sensors and recorders in traces as they were recorded:
// spikes, steps, saturation and dropouts. Its rules are ours, not the papers'.
package glitch

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

// Spike is a single wrong sample. Its values are in the trace's unit.
type Spike struct {
	Index int
	// Excess is how far the sample lies from the curve through its neighbours.
	Excess float64
}

// reach is how many neighbours on each side give a sample's expected value.
const reach = 4

// excessWeights give a sample less the polynomial through its eight neighbours. They are the
// eighth difference over 70. A digitiser's filter leaves nothing near the Nyquist frequency,
// which is all that they pass, so a true sample has hardly any excess.
var excessWeights = [2*reach + 1]float64{
	1. / 70, -8. / 70, 28. / 70, -56. / 70, 1, -56. / 70, 28. / 70, -8. / 70, 1. / 70,
}

// excess applies excessWeights at sample i. They are symmetric, so the samples are added in pairs.
func excess(x []float64, i int) float64 {
	x = x[i-reach : i+reach+1]
	w := &excessWeights
	return x[4] + w[3]*(x[3]+x[5]) + w[2]*(x[2]+x[6]) + w[1]*(x[1]+x[7]) + w[0]*(x[0]+x[8])
}

// Spikes finds the single samples that are plainly wrong, and large enough to matter.
func Spikes(x []float64) []Spike {
	const (
		// leastShare is of the whole trace's range.
		leastShare = 0.03
		// leastLocalShare is of the range of the samples around it.
		leastLocalShare = 0.25
		// leastContrast is the spike's excess over the largest that is left nearby once it is taken out.
		leastContrast = 6
		around        = 20
		// leastCounts spares the flicker of a weak record's last bit.
		leastCounts = 3
	)
	if len(x) <= 2*reach {
		return nil
	}
	least := max(leastShare*rangeOf(x), leastCounts*quantum(x))
	var spikes []Spike
	for i := reach; i < len(x)-reach; i++ {
		own := excess(x, i)
		if !(math.Abs(own) > least) {
			continue
		}
		from, to := max(i-around, reach), min(i+around, len(x)-reach)
		var remaining float64
		for j := from; j < to && leastContrast*remaining < math.Abs(own); j++ {
			other := excess(x, j)
			if j >= i-reach && j <= i+reach {
				other -= own * excessWeights[j-i+reach]
			}
			remaining = max(remaining, math.Abs(other))
		}
		if math.Abs(own) > leastContrast*remaining && math.Abs(own) > leastLocalShare*rangeOf(x[from:to]) {
			spikes = append(spikes, Spike{Index: i, Excess: own})
		}
	}
	return spikes
}

// WithoutSpikes returns x with each spike put on the curve through its neighbours.
func WithoutSpikes(x seis.Series, spikes []Spike) seis.Series {
	if len(spikes) == 0 {
		return x
	}
	x.Values = slices.Clone(x.Values)
	for _, spike := range spikes {
		x.Values[spike.Index] -= spike.Excess
	}
	return x
}

// Bridged returns x with a straight line across each stretch.
func Bridged(x seis.Series, stretches []seis.Span) seis.Series {
	if len(stretches) == 0 {
		return x
	}
	x.Values = slices.Clone(x.Values)
	for _, stretch := range stretches {
		from := max(x.Index(stretch.FromS)-1, 0)
		to := min(x.Index(stretch.ToS), len(x.Values)-1)
		if to > from {
			floats.Span(x.Values[from:to+1], x.Values[from], x.Values[to])
		}
	}
	return x
}
