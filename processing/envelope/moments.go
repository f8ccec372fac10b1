package envelope

import (
	"math"

	"avacha/processing/seis"
)

// Moments are e_j = ∫ t^j·A²(t) dt for j = 0, 1 and 2 (eq. 2). A² is a squared envelope, and
// t counts in seconds from the start of the window. e_0 is the energy.
type Moments [3]float64

// MomentsOf integrates over a span. Each sample stands for half a step on either side of it,
// so those at the span's edges count in part.
func MomentsOf(power seis.Series, span seis.Span) Moments {
	first := max(power.Index(span.FromS)-1, 0)
	end := min(power.Index(span.ToS)+2, len(power.Values))
	var e0, e1, e2 float64
	for i := first; i < end; i++ {
		fromS := max(power.TimeS(i)-power.StepS/2, span.FromS)
		toS := min(power.TimeS(i)+power.StepS/2, span.ToS)
		if toS > fromS {
			t := (fromS+toS)/2 - span.FromS
			energy := power.Values[i] * (toS - fromS)
			e0 += energy
			e1 += t * energy
			e2 += t * t * energy
		}
	}
	return Moments{e0, e1, e2}
}

// TrmsS is the rms duration, from Trms² = e2/e0 - (e1/e0)² (eq. 1). It is missing where taking
// off the noise has left no positive energy or variance.
func (e Moments) TrmsS() seis.Opt[float64] {
	variance := e[2]/e[0] - e[1]*e[1]/(e[0]*e[0])
	if e[0] > 0 && variance > 0 {
		return seis.Some(math.Sqrt(variance))
	}
	return seis.Opt[float64]{}
}
