package source

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

// CornerTest weighs the two-corner model of a record's horizontals against one corner for each.
// The test is ours: Mahdavian and Sasatani (1996) judge by eye. The zero CornerTest is ready for use.
type CornerTest struct {
	// misfitOfOne and misfitOfTwo are the models', and independent counts the spectra's independent values.
	misfitOfOne, misfitOfTwo, independent float64
	horizontals                           int
}

// Add takes a horizontal with its two-corner model, and its one-corner models, of which the best counts.
func (t *CornerTest) Add(fsa seis.Curve, path Path, resolution Resolution, two TwoCorners, ones ...Model) {
	weights := resolution.weights(fsa.FHz)
	best := math.Inf(1)
	for _, one := range ones {
		best = min(best, misfit(fsa, path, weights, one.Acceleration))
	}
	t.misfitOfOne += best
	t.misfitOfTwo += misfit(fsa, path, weights, two.Acceleration)
	t.independent += floats.Sum(weights)
	t.horizontals++
}

// Chance is the probability that the second corner would lower the misfit as far if the source had only one.
// It is that of the F test for two more parameters, with S1 and S2 the misfits of one corner and of two:
//
//	p = (S2/S1)^(ν/2)
//
// ν is the number of independent values less that of the parameters: the two corners, and for each
// horizontal two moments and κ.
func (t *CornerTest) Chance() float64 {
	const sharedParameters, ownParameters = 2, 3
	freedom := t.independent - sharedParameters - ownParameters*float64(t.horizontals)
	if !(freedom > 0 && t.misfitOfTwo < t.misfitOfOne) {
		return 1
	}
	return math.Pow(t.misfitOfTwo/t.misfitOfOne, freedom/2)
}
