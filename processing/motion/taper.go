package motion

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// taperShare is the part of a trace that is tapered at its end, and at most at its start.
const taperShare = 0.05

// Prepare removes the least-squares line and tapers with half cosines: 5 % at the end, and
// at the start what LeadTaperS gives. pS is the time of P.
func Prepare(x seis.Series, pS seis.Opt[float64]) seis.Series {
	lead := int(math.Round(LeadTaperS(x, pS) / x.StepS))
	tail := int(math.Round(taperShare * float64(len(x.Values))))
	x.Values = dsp.Detrend(x.Values)
	dsp.Taper(x.Values, lead, tail)
	return x
}

// LeadTaperS is the shorter of 5 % of x and half the time before P, or 1 s without a P.
// The rule is ours, and keeps the taper off the onset of a triggered record.
func LeadTaperS(x seis.Series, pS seis.Opt[float64]) float64 {
	limitS := 1.0
	if pS.OK && pS.V >= x.StartS {
		limitS = (pS.V - x.StartS) / 2
	}
	return min(taperShare*float64(len(x.Values))*x.StepS, limitS)
}
