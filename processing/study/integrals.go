package study

import (
	"math"
	"slices"

	"avacha/processing/seis"
)

// dropDerived takes out the velocity and displacement that agencies ship beside an acceleration,
// which would otherwise count three times in a regression. Those of a corrected acceleration stay
// with it as its integrals.
func dropDerived(clusters []*cluster, omitted *ledger) []*cluster {
	preferred := map[seis.Unit][]seis.Unit{
		seis.Velocity:     {seis.Acceleration},
		seis.Displacement: {seis.Acceleration, seis.Velocity},
	}
	byStream := clustersByStream(clusters)
	return slices.DeleteFunc(clusters, func(c *cluster) bool {
		for _, unit := range preferred[c.stream.unit] {
			twin := c.stream
			twin.unit = unit
			if !slices.ContainsFunc(byStream[twin], c.overlaps) {
				continue
			}
			for _, p := range c.pieces {
				fate := "passed over"
				if twin.corrected && unit == seis.Acceleration && p.offerTo(byStream[twin]) {
					fate = "kept only as the agency's own integral"
				}
				omitted.omit(p, "%s, as the same record is also given in %s", fate, unit)
			}
			return true
		}
		return false
	})
}

// offerTo adds the piece to the integrals of the accelerations that it lines up with.
func (p piece) offerTo(accelerations []*cluster) (taken bool) {
	for _, c := range accelerations {
		for i := range c.pieces {
			if p.linesUpWith(c.pieces[i]) {
				c.pieces[i].integrals = append(c.pieces[i].integrals, p)
				taken = true
			}
		}
	}
	return taken
}

// linesUpWith reports whether two pieces are one component over the same time, at whatever steps.
func (p piece) linesUpWith(other piece) bool {
	stepS := 1 / min(p.RateHz, other.RateHz)
	return p.Component == other.Component &&
		p.Start.Sub(other.Start).Abs().Seconds() < 0.5/max(p.RateHz, other.RateHz) &&
		p.end().Sub(other.end()).Abs().Seconds() <= 2*stepS
}

// integralsOf returns the integrals of a component that is in one piece.
func integralsOf(component []piece) []piece {
	if len(component) > 1 {
		return nil
	}
	return component[0].integrals
}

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
		if peaks := velocity.Header.Stated; peaks != nil {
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
		if peaks := displacement.Header.Stated; peaks != nil {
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
	// The trapezoid rule itself is some per cent off on records with energy near the Nyquist frequency.
	least := 0.25
	var best *seis.Trace
	for _, t := range traces {
		if t.Unit != unit {
			continue
		}
		if misfit := stepMisfit(seriesOf(t), integrated(derivative)); misfit < least {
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

// stepMisfit compares how two series change over each step of x. It is the variance of the
// difference over that of x's own changes, so a constant or a slope between them does not count.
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
