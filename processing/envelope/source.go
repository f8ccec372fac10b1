package envelope

import (
	"math"

	"avacha/processing/seis"
	"avacha/processing/source"
)

// LargestSourceShare is the longest source that PathTrmsS takes off, as a share of the window.
// Beyond it the result depends more on the shapes that are assumed than on the record.
const LargestSourceShare = 1.0 / 3

// PathTrmsS returns the Trms that a record would have had, in the same window, if its source had been
// instantaneous. sourceS is the length of the source's trapezoid at half height. The result is missing if
// that is over LargestSourceShare of the window, or if the record is shorter than the source alone.
//
// The variances of source and path add (eq. 3) only over all time. In a window, the source also pushes
// the path's tail out at the end, which takes back some or all of what it adds. So we find the path
// (1 + t/τ)⁻³ that has the record's Trms once it is convolved with the source and cut by the window, and
// return that path's own Trms in the window. The shape is ours, and matters little.
func PathTrmsS(trmsS, sourceS, windowS float64) seis.Opt[float64] {
	// From the first τ to the last, in windows, the path goes from a spike to a constant.
	const (
		shortestTau = 1e-4
		longestTau  = 30.0
		precision   = 1e-6
	)
	share := sourceS / windowS
	target := trmsS / windowS
	if !(windowS > 0 && share <= LargestSourceShare && target > cutTrms(shortestTau, share)) {
		return seis.Opt[float64]{}
	}
	low, high := shortestTau, longestTau
	for high/low > 1+precision {
		tau := math.Sqrt(low * high)
		if cutTrms(tau, share) < target {
			low = tau
		} else {
			high = tau
		}
	}
	// As a ratio, this also serves a record that is longer than the longest path, as by a late arrival.
	return seis.Some(trmsS * decayMoments(low, 1).TrmsS().V / cutTrms(low, share))
}

// cutTrms is the Trms, within a window of unit length, of the path convolved with the source's trapezoid.
func cutTrms(tau, sourceLength float64) float64 {
	// The trapezoid is summed in slices, of which a whole number lie on each ramp.
	const slices = 24
	rampLength := source.RampShare * sourceLength
	wholeLength := sourceLength + rampLength
	var sum Moments
	for i := range slices {
		position := (float64(i) + 0.5) / slices
		height := min(1, min(position, 1-position)*(1+source.RampShare)/source.RampShare)
		delay := position * wholeLength
		e := decayMoments(tau, 1-delay)
		sum[0] += height * e[0]
		sum[1] += height * (e[1] + delay*e[0])
		sum[2] += height * (e[2] + 2*delay*e[1] + delay*delay*e[0])
	}
	return sum.TrmsS().V
}

// decayMoments are those of (1 + t/τ)⁻³ from 0 to length.
func decayMoments(tau, length float64) Moments {
	v := 1 + length/tau
	ofSquare := 1 - 1/v         // ∫ v⁻² dv from 1
	ofCube := (1 - 1/(v*v)) / 2 // ∫ v⁻³ dv from 1
	return Moments{
		tau * ofCube,
		tau * tau * (ofSquare - ofCube),
		tau * tau * tau * (math.Log(v) - 2*ofSquare + ofCube),
	}
}
