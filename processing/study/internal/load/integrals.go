package load

import (
	"math"

	"avacha/processing/seis"
)

// greatestMisfit is the most stepMisfit that an integral may have. The limit is ours, and is wide because the
// trapezoid rule itself is some per cent off on records with energy near the Nyquist frequency.
const greatestMisfit = 0.25

// withIntegrals returns the acceleration with the agency's velocity and displacement from other
// files. Names and times can agree for the files of two sensors or two processings, so the velocity
// must also be the acceleration's integral, and the displacement the velocity's.
func withIntegrals(acceleration *seis.Trace, integrals []*seis.Trace) *seis.Trace {
	if len(integrals) == 0 {
		return acceleration
	}
	var stated seis.Stated
	if acceleration.Header.Stated != nil {
		stated = *acceleration.Header.Stated
	}
	velocity := findIntegral(integrals, seis.Velocity, seriesOf(acceleration))
	if velocity != nil && len(stated.Velocity.Values) == 0 {
		stated.Velocity = seriesOf(velocity)
		peaks := velocity.Header.Stated
		if peaks != nil {
			stated.PGVCmS = stated.PGVCmS.Else(peaks.PGVCmS)
		}
	}
	derivative := stated.Velocity
	if len(derivative.Values) == 0 {
		derivative = integrated(seriesOf(acceleration))
	}
	displacement := findIntegral(integrals, seis.Displacement, derivative)
	if displacement != nil && len(stated.Displacement.Values) == 0 {
		stated.Displacement = seriesOf(displacement)
		peaks := displacement.Header.Stated
		if peaks != nil {
			stated.PGDCm = stated.PGDCm.Else(peaks.PGDCm)
		}
	}
	if velocity == nil && displacement == nil {
		return acceleration
	}
	with := *acceleration // the cache shares the trace
	with.Header.Stated = &stated
	return &with
}

func seriesOf(t *seis.Trace) seis.Series { return seis.Series{StepS: 1 / t.RateHz, Values: t.Samples} }

// findIntegral returns the trace in that unit which is most nearly the integral of the derivative,
// or nil if none is near.
func findIntegral(traces []*seis.Trace, unit seis.Unit, derivative seis.Series) *seis.Trace {
	least := greatestMisfit
	var best *seis.Trace
	for _, t := range traces {
		if t.Unit != unit {
			continue
		}
		misfit := stepMisfit(seriesOf(t), integrated(derivative))
		if misfit < least {
			least, best = misfit, t
		}
	}
	return best
}

// integrated is the trapezoid rule's integral from rest.
func integrated(x seis.Series) seis.Series {
	sum := make([]float64, len(x.Values))
	for i := 1; i < len(sum); i++ {
		sum[i] = sum[i-1] + (x.Values[i-1]+x.Values[i])/2*x.StepS
	}
	return seis.Series{StepS: x.StepS, Values: sum}
}

// stepMisfit compares how two series change over each step of x. With Δ the change over a step and d = Δx − Δother,
// it is Σ(d − mean d)² / Σ(Δx)²: 0 for series that differ only by a constant or a slope, as integrals with other
// initial values do, and about 1 or more for unrelated ones.
func stepMisfit(x, other seis.Series) float64 {
	last := len(other.Values) - 1
	var sum, squares, ownSquares, count float64
	for i := 1; i < len(x.Values); i++ {
		before, after := other.Index(x.TimeS(i-1)), other.Index(x.TimeS(i))
		if after > last {
			break
		}
		change := x.Values[i] - x.Values[i-1]
		difference := change - (other.Values[after] - other.Values[before])
		sum += difference
		squares += difference * difference
		ownSquares += change * change
		count++
	}
	if ownSquares == 0 {
		return math.Inf(1)
	}
	return (squares - sum*sum/count) / ownSquares
}
