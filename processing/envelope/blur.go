package envelope

import (
	"gonum.org/v1/gonum/floats"

	"avacha/processing/internal/numeric"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/source"
)

// An observed squared envelope is the path's pulse convolved with the source's (eq. A.2), with the
// band-pass's ringing, and with the smoothing. Each of these delays the peak, and the ringing does so most
// in the lowest band, which flattens tm against frequency. This file computes the three together: the blur.

// A blur lies on the steps of the grid, from blurHalf steps before the onset to as many after it.
const (
	blurHalf   = 150
	blurLength = 2*blurHalf + 1
)

// ringing is the squared envelope of an impulse that has passed a band's filter.
type ringing struct {
	// power has the impulse at time 0, and sums is its running sum, which ends at 1.
	power seis.Series
	sums  []float64
}

func ringingOf(band seis.Band) ringing {
	const (
		stepS  = 0.01
		length = 4096
	)
	impulse := seis.Series{StartS: -stepS * length / 2, StepS: stepS, Values: make([]float64, length)}
	impulse.Values[length/2] = 1
	power := Power(motion.Transform(impulse, length), band)
	sums := numeric.RunningSum(power.Values)
	floats.Scale(1/sums[len(sums)-1], sums)
	return ringing{power: power, sums: sums}
}

// stretched returns the share of the ringing's energy in each step of a blur, for a record at that distance.
func (r ringing) stretched(distanceKm float64) []float64 {
	shareBefore := func(step int) float64 {
		timeS := (float64(step-blurHalf) - 0.5) * gridStepS * distanceKm / ReferenceKm
		return numeric.Sample(r.sums, (timeS-r.power.StartS)/r.power.StepS+0.5)
	}
	shares := make([]float64, blurLength)
	for i := range shares {
		shares[i] = shareBefore(i+1) - shareBefore(i)
	}
	return shares
}

// withSource convolves a blur with the source's trapezoid, which is one boxcar convolved with another.
// durationS is in stretched time.
func withSource(blur []float64, durationS float64) []float64 {
	return withBoxcar(withBoxcar(blur, durationS), source.RampShare*durationS)
}

// withBoxcar convolves with a boxcar of unit area that starts at time 0, and may be shorter than a step.
func withBoxcar(x []float64, lengthS float64) []float64 {
	if !(lengthS > 0) {
		return x
	}
	steps := lengthS / gridStepS
	sums := numeric.RunningSum(x)
	out := make([]float64, len(x))
	for i := range out {
		middle := float64(i) + 0.5
		if steps < 1 {
			// Within a step x is flat, so the boxcar can only be told by its mean delay.
			out[i] = numeric.Sample(x, float64(i)-steps/2)
		} else {
			out[i] = (numeric.Sample(sums, middle) - numeric.Sample(sums, middle-steps)) / steps
		}
	}
	return out
}

// fadingS is how long one fluctuation of a band's squared envelope lasts, in stretched time.
// It is the inverse of the band's width.
func fadingS(band seis.Band, distanceKm float64) float64 {
	return ReferenceKm / distanceKm / (band.HighHz - band.LowHz)
}

// unflattened undoes what scaling to unit energy does to an average. A fluctuation raises its envelope's
// energy too, so the scaling takes most from where the pulse is highest. For a true pulse m of unit area,
// whose fluctuations are exponentially distributed and last τ, the average is to first order
//
//	y = c·m / (1 + τ·m),  where c = 1 + τ·∫y² dt keeps its area.
//
// unflattened returns c·m.
func unflattened(average []float64, fadingS float64) []float64 {
	// The first order does not hold where it would more than double a value.
	const mostLost = 0.5
	c := 1 + fadingS*floats.Dot(average, average)*gridStepS
	out := make([]float64, len(average))
	for i, y := range average {
		out[i] = y / (1 - min(fadingS*y/c, mostLost))
	}
	return out
}
