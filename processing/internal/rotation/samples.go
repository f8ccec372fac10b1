package rotation

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// sameInstant is the share of a step by which two samples may differ and count as simultaneous.
// At the Nyquist frequency it lets 0.3 % of one component into the other.
const sameInstant = 1e-3

// Grid is a run of evenly spaced times, in seconds after a record's start.
type Grid struct {
	StartS, StepS float64
	Count         int
}

// Span runs to one step after the last time, as a segment does.
func (g Grid) Span() seis.Span {
	return seis.Span{FromS: g.StartS, ToS: g.StartS + float64(g.Count)*g.StepS}
}

// CommonGrid has the times of the more coarsely sampled series at which the other has been recorded too.
func CommonGrid(x, y seis.Series) Grid {
	if y.StepS > x.StepS {
		x, y = y, x
	}
	x = x.Cut(seis.Span{FromS: y.StartS, ToS: y.TimeS(len(y.Values))})
	return Grid{StartS: x.StartS, StepS: x.StepS, Count: len(x.Values)}
}

// Resample returns x at the grid's times. Samples that are there already are kept as they are.
// Others are interpolated with a sinc under a Hann window, which also takes out what lies above the
// grid's Nyquist frequency. Up to 0.9 of that frequency it is right to 0.1 %.
func (g Grid) Resample(x seis.Series) seis.Series {
	const halfWidthSteps = 64
	out := seis.Series{StartS: g.StartS, StepS: g.StepS, Values: make([]float64, g.Count)}
	last := len(x.Values) - 1
	// position counts in the samples of x.
	position := func(i int) float64 { return (out.TimeS(i) - x.StartS) / x.StepS }
	first := int(math.Round(position(0)))
	coincides := func(i int) bool { return math.Abs(position(i)-float64(first+i)) <= sameInstant }
	if coincides(0) && coincides(g.Count-1) && first >= 0 && first+g.Count-1 <= last {
		copy(out.Values, x.Values[first:])
		return out
	}

	samplesPerStep := max(g.StepS/x.StepS, 1)
	half := int(halfWidthSteps * samplesPerStep)
	kernel := make([]float64, 2*half+1)
	kernelOffset := math.Inf(1)
	for i := range out.Values {
		nearest := math.Round(position(i))
		offset := position(i) - nearest
		// Where one rate is a multiple of the other, one kernel serves throughout.
		if math.Abs(offset-kernelOffset) > sameInstant/10 {
			fillSinc(kernel, offset, samplesPerStep)
			kernelOffset = offset
		}
		for k, weight := range kernel {
			out.Values[i] += weight * x.Values[min(max(int(nearest)-half+k, 0), last)]
		}
	}
	return out
}

// fillSinc centres a windowed sinc that many samples after the kernel's middle. Its zeros are
// samplesPerZero apart, and its sum is 1, so that an offset in the samples passes unchanged.
func fillSinc(kernel []float64, offset, samplesPerZero float64) {
	half := float64(len(kernel) / 2)
	for k := range kernel {
		distance := float64(k) - half - offset
		phase := math.Pi * distance / samplesPerZero
		kernel[k] = numeric.Rise(1 - math.Abs(distance)/half)
		if phase != 0 {
			kernel[k] *= math.Sin(phase) / phase
		}
	}
	floats.Scale(1/floats.Sum(kernel), kernel)
}

// Sum returns the weighted sum of two series on the grid.
func (g Grid) Sum(weights [2]float64, x, y seis.Series) seis.Series {
	sum := g.Resample(x)
	floats.Scale(weights[0], sum.Values)
	floats.AddScaled(sum.Values, weights[1], g.Resample(y).Values)
	return sum
}
