package recordfig

import (
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// The functions here only prepare a series for the eye. No measure comes from them.

// mapped returns a copy of x with each value changed.
func mapped(x seis.Series, change func(float64) float64) seis.Series {
	values := make([]float64, len(x.Values))
	for i, v := range x.Values {
		values[i] = change(v)
	}
	x.Values = values
	return x
}

// baseline is the level that a raw trace starts at: the median of its first samples.
// The mean of the whole trace would follow the signal.
func baseline(x seis.Series) float64 {
	const samples = 500
	start := x.Values[:min(len(x.Values), samples)]
	return seis.Finite(dsp.Median(start)).Or(0)
}

func withoutBaseline(x seis.Series) seis.Series {
	level := baseline(x)
	return mapped(x, func(v float64) float64 { return v - level })
}

// displayFiltered is causal, so that it shows nothing before an onset.
func displayFiltered(x seis.Series, band seis.Band) seis.Series {
	x.Values = dsp.Causal(x.Values, band, 1/x.StepS)
	return x
}

// minMaxDecimated shortens a series to about n values. Each block of samples gives its lowest
// and its highest, in the order in which they come, so that no peak is lost.
func minMaxDecimated(x seis.Series, n int) seis.Series {
	block := 2 * len(x.Values) / n
	if block < 3 {
		x.Values = slices.Clone(x.Values)
		return x
	}
	// A block's two values stand a quarter and three quarters of the way through it.
	blockS := float64(block) * x.StepS
	out := seis.Series{StartS: x.StartS + blockS/4, StepS: blockS / 2}
	out.Values = make([]float64, 0, 2*(len(x.Values)/block+1))
	for from := 0; from < len(x.Values); from += block {
		lowest, highest := from, from
		for i := from; i < min(from+block, len(x.Values)); i++ {
			if x.Values[i] < x.Values[lowest] {
				lowest = i
			} else if x.Values[i] > x.Values[highest] {
				highest = i
			}
		}
		out.Values = append(out.Values, x.Values[min(lowest, highest)], x.Values[max(lowest, highest)])
	}
	return out
}
