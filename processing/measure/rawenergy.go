package measure

import (
	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Onsets are chosen before the instrument is removed, so the raw samples judge between two of them.
// The tests and their limits are ours.

// shakingPrefersS reports whether the window from one S holds over twice the energy of that from another.
func (r run) shakingPrefersS(e expectation, pS, otherS, proposedS float64) bool {
	// The window's length over S-P is not the setting's, so that a change of that does not move an onset.
	const windowK, clearly = 2, 2
	held := func(sS float64) float64 {
		window := seis.Span{FromS: sS, ToS: sS + max(windowK*(sS-pS), 0) + e.RuptureS}
		return r.rawEnergy(window, false)
	}
	return proposedS <= pS || held(otherS) > clearly*held(proposedS)
}

// shakingPrefersP reports whether the shaking plainly begins at another P and not at the proposed one.
func (r run) shakingPrefersP(otherS, proposedS float64) bool {
	const (
		windowS = 2
		// Ratios of power: one that shows an arrival, and one that noise alone can give.
		clearly, sameNoise = 10, 2
	)
	before := func(timeS float64) float64 { return r.rawPower(seis.Span{FromS: timeS - windowS, ToS: timeS}) }
	after := func(timeS float64) float64 { return r.rawPower(seis.Span{FromS: timeS, ToS: timeS + windowS}) }
	if proposedS < otherS {
		// Nothing that began at the proposed P is left when the other comes.
		return after(otherS) > clearly*before(otherS) && before(otherS) < sameNoise*before(proposedS)
	}
	// The ground already shakes at the proposed P, which is the lesser rise. A true P in the coda
	// of a foreshock is the greater.
	lesser := after(proposedS)/before(proposedS) < after(otherS)/before(otherS)
	return before(proposedS) > clearly*before(otherS) && lesser
}

// rawPower is the mean square of all components over the recorded part of a span.
func (r run) rawPower(span seis.Span) float64 {
	span = seis.Span{FromS: max(span.FromS, 0), ToS: min(span.ToS, r.Record.DurationS())}
	return r.rawEnergy(span, true) / span.LengthS()
}

// rawEnergy integrates the squared samples, in their own unit and without microseisms, over a span.
// The vertical counts if it is asked for or is all that there is.
func (r run) rawEnergy(span seis.Span, withVertical bool) float64 {
	const (
		lowHz = 1
		// settlingS lets the high-pass filter settle before the span.
		settlingS = 2
	)
	var horizontal, vertical float64
	for i := range r.Record.Components {
		x := rawSeries(r.Record, i).Cut(seis.Span{FromS: span.FromS - settlingS, ToS: span.ToS})
		x.Values = dsp.Causal(x.Values, seis.Band{LowHz: lowHz}, 1/x.StepS)
		values := x.Cut(span).Values
		energy := floats.Dot(values, values) * x.StepS
		if r.Record.Components[i].Vertical() {
			vertical += energy
		} else {
			horizontal += energy
		}
	}
	if withVertical || horizontal == 0 {
		return horizontal + vertical
	}
	return horizontal
}
