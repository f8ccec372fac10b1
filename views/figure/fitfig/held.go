package fitfig

import (
	"math"

	"avacha/processing/regress"
)

// held is the magnitude and the distance that the data are reduced to. Other regions are known at one case only.
func (o Options) held(r *regress.Result) regress.Case {
	if len(o.regions(r)) > 0 {
		return regress.RegionsCase()
	}
	const roundMagnitude, roundKm = 0.5, 5
	definition, middle := r.Definition(), r.MiddleCase()
	held := regress.Case{
		Magnitude:  among(r.Magnitudes, definition.ReferenceMagnitude, roundMagnitude, middle.Magnitude),
		DistanceKm: among(r.DistancesKm, definition.ReferenceKm, roundKm, middle.DistanceKm),
	}
	switch {
	case definition.Spectral:
		held.DistanceKm = definition.ReferenceKm // its data have been reduced to that already
	case held.DistanceKm == 0 && definition.ReferenceKm != 0:
		held.DistanceKm = middle.DistanceKm // 0 is round, but has no logarithm
	}
	return held
}

// among returns a model's reference value or, if the data lie to one side of that, the nearest multiple of step
// among them. Points that were moved far outside the data would show motions that nothing recorded.
// middle serves for data that hold no such multiple.
func among(data regress.Interval, reference, step, middle float64) float64 {
	lowest, highest := step*math.Ceil(data.Min/step), step*math.Floor(data.Max/step)
	switch {
	case reference >= data.Min && reference <= data.Max:
		return reference
	case lowest > highest:
		return middle
	}
	return min(max(reference, lowest), highest)
}
