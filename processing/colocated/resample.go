package colocated

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

// samplesPerCycle is the common sampling, at the top of the common band.
const samplesPerCycle = 4

// stepS is the sampling interval to which both sensors are brought.
func (b *recordings) stepS() float64 { return 1 / (samplesPerCycle * b.band.HighHz) }

// sampled returns each component's acceleration over a span, within a band, at any sampling interval.
// A component without ground motion has none.
func (r recording) sampled(span seis.Span, stepS float64, band seis.Band) [][]float64 {
	components := make([][]float64, len(r.Signals))
	for i, signals := range r.Signals {
		if signals.NoMotion == "" {
			components[i] = resample(signals.Wide, shifted(span, -r.startS), stepS, band)
		}
	}
	return components
}

// resample limits x to a band, and samples it from the very start of a span, wherever its own samples
// fall. It is interpolated through its spectrum to 16 points a cycle, and from there by cubics, which
// leaves an error under 0.1 %. Beyond its ends x is 0.
func resample(x seis.Series, span seis.Span, stepS float64, band seis.Band) []float64 {
	const finePerCycle = 16
	// The ends of the piece that is filtered ring for some cycles.
	const marginCycles = 4
	values := make([]float64, max(int(math.Round(span.LengthS()/stepS)), 0))
	marginS := marginCycles / band.LowHz
	x = x.Cut(seis.Span{FromS: span.FromS - marginS, ToS: span.ToS + marginS})
	if len(x.Values) == 0 {
		return values
	}
	n := motion.PaddedLength(x, band.LowHz)
	finePoints := int(float64(n) * x.StepS * band.HighHz * finePerCycle)
	fine := motion.Transform(x, n).Limit(band).Resampled(dsp.FastLength(finePoints))
	for i := range values {
		timeS := span.FromS + float64(i)*stepS
		values[i] = cubic(fine.Values, (timeS-fine.StartS)/fine.StepS)
	}
	return values
}

// cubic is Lagrange's polynomial through the four samples about a fractional index, or 0 without them.
func cubic(y []float64, at float64) float64 {
	i := int(math.Floor(at))
	if i < 1 || i+2 >= len(y) {
		return 0
	}
	t := at - float64(i)
	outer := t * (t - 1) * ((t+1)*y[i+2] - (t-2)*y[i-1]) / 6
	inner := (t + 1) * (t - 2) * ((t-1)*y[i] - t*y[i+1]) / 2
	return outer + inner
}

// transforms tapers each component in place, over 5 % at each end, and returns its DFT of length n.
func transforms(components [][]float64, n int) [][]complex128 {
	const taperShare = 0.05
	bins := make([][]complex128, len(components))
	for i, x := range components {
		if x != nil {
			taper := int(taperShare * float64(len(x)))
			dsp.Taper(x, taper, taper)
			bins[i] = dsp.Forward(x, n)
		}
	}
	return bins
}
