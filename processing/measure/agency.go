package measure

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// asIs takes an agency's motion as it is. Its velocity and displacement are the agency's own
// where the file has them, else integrated in time from the stated initial values or from
// rest. Where that drifts, as it does once the agency has cut its pads off, they are
// integrated within the agency's band.
func (ch *channel) asIs(acceleration seis.Series, band seis.Band) *Signals {
	s := &Signals{limited: *ch.whole.value, Acceleration: acceleration}
	stated := ch.component.Trace.Header.Stated
	if stated == nil {
		stated = &seis.Stated{}
	}
	trace := ch.calibrated.value.series
	switch ch.calibrated.value.unit {
	case seis.Displacement:
		s.Velocity = trace
		s.Velocity.Values = dsp.Differentiate(trace.Values, trace.StepS)
		s.Displacement = trace
		return s
	case seis.Velocity:
		s.Velocity = trace
	default:
		s.Velocity = onSamplesOf(trace, stated.Velocity, ch.raw.StartS)
	}
	s.Displacement = onSamplesOf(trace, stated.Displacement, ch.raw.StartS)
	ownVelocity := len(s.Velocity.Values) > 0
	if !ownVelocity {
		s.Velocity = integral(trace, stated.InitialVelocityCmS.V)
	}
	displacement := integral(s.Velocity, stated.InitialDisplacementCm.V)
	if drifts(displacement, stated.PGDCm) {
		velocity := ch.whole.value.Limit(band).Integral()
		displacement = velocity.Integral().Series()
		if !ownVelocity {
			s.Velocity = velocity.Series()
		}
	}
	if len(s.Displacement.Values) == 0 {
		s.Displacement = displacement
	}
	return s
}

// onSamplesOf interpolates an agency's series, whose times count from firstS, to the samples of
// the acceleration. It is empty if the agency's is.
func onSamplesOf(acceleration, own seis.Series, firstS float64) seis.Series {
	if len(own.Values) == 0 {
		return seis.Series{}
	}
	out := acceleration
	out.Values = make([]float64, len(acceleration.Values))
	for i := range out.Values {
		position := (out.TimeS(i) - firstS - own.StartS) / own.StepS
		out.Values[i] = numeric.Sample(own.Values, position)
	}
	return out
}

// integral integrates in time, from an initial value.
func integral(x seis.Series, initial float64) seis.Series {
	x.Values = dsp.Integrate(x.Values, x.StepS)
	floats.AddConst(initial, x.Values)
	return x
}

// drifts reports whether a displacement has left the zero about which a high-passed one swings,
// on the whole or at its end. One that has the agency's own peak has not.
func drifts(displacement seis.Series, statedPeakCm seis.Opt[float64]) bool {
	// Both are ours, as shares of the peak.
	const peakTolerance, mostOffset = 0.05, 0.1
	x := displacement.Values
	peak, _ := dsp.Peak(x)
	if statedPeakCm.OK && math.Abs(peak/statedPeakCm.V-1) < peakTolerance {
		return false
	}
	lastQuarter := x[3*len(x)/4:]
	offset := max(math.Abs(stat.Mean(x, nil)), math.Abs(stat.Mean(lastQuarter, nil)))
	return offset > mostOffset*peak
}
