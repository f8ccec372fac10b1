package envelope

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// RelativeRMS returns the rms amplitude of the vector of one or more traces over a span, as a share of its peak:
//
//	e(t) = √( P(t) / max P ),  P(t) = Σ ⟨x²⟩
//
// where the sum is over the traces x, and ⟨ ⟩ is the mean over about a second around t. It is sampled every
// 0.1 s, or at the first trace's own step if that is longer. It is NaN throughout if the traces are all zero.
//
// The second is our choice: it smooths single swings away and keeps P and S apart. The envelope is for
// the analyst's eye, and no measure is taken from it.
func RelativeRMS(traces []seis.Series, span seis.Span) seis.Series {
	const shortestStepS, halfWindowS = 0.1, 0.5
	stepS := max(shortestStepS, traces[0].StepS)
	out := seis.Series{StartS: span.FromS + stepS/2, StepS: stepS}

	power := make([]float64, max(int(span.LengthS()/stepS), 1))
	for _, x := range traces {
		for i := range power {
			block := x.Cut(seis.Span{FromS: out.TimeS(i) - stepS/2, ToS: out.TimeS(i) + stepS/2}).Values
			for _, v := range block {
				power[i] += v * v / float64(len(block))
			}
		}
	}
	power = dsp.MovingAverage(power, int(halfWindowS/stepS))

	peak, _ := dsp.Peak(power)
	out.Values = make([]float64, len(power))
	for i, p := range power {
		// Rounding in the moving average can leave a power just under 0.
		out.Values[i] = math.Sqrt(max(p, 0) / peak)
	}
	return out
}
