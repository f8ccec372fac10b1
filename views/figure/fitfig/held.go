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
	return regress.Case{Magnitude: heldMagnitude(r), DistanceKm: heldKm(r)}
}

// heldMagnitude is the model's reference magnitude or, if the data lie to one side of that, the nearest round one
// among them. Points that were moved far outside the data would show motions that nothing recorded.
func heldMagnitude(r *regress.Result) float64 {
	reference := r.Definition().ReferenceMagnitude
	lowest, highest := math.Ceil(2*r.Magnitudes.Min)/2, math.Floor(2*r.Magnitudes.Max)/2
	switch {
	case reference >= r.Magnitudes.Min && reference <= r.Magnitudes.Max:
		return reference
	case lowest > highest:
		return r.MiddleCase().Magnitude
	}
	return min(max(reference, lowest), highest)
}

// heldKm is heldMagnitude for the distance. A spectral model's data have been reduced to its reference already.
func heldKm(r *regress.Result) float64 {
	const roundKm = 5
	reference := r.Definition().ReferenceKm
	nearest := roundKm * math.Ceil(r.DistancesKm.Min/roundKm)
	farthest := roundKm * math.Floor(r.DistancesKm.Max/roundKm)
	switch {
	case r.Definition().Spectral, reference >= r.DistancesKm.Min && reference <= r.DistancesKm.Max:
		return reference
	case nearest > farthest || farthest == 0:
		return r.MiddleCase().DistanceKm
	}
	return min(max(reference, nearest), farthest)
}
