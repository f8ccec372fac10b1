package inversion

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"avacha/processing/source"
)

// spreading has the exponents n up to the hinge and beyond it.
type spreading struct {
	near, beyond float64
}

// pathEstimate is a spreading for all frequencies, and an attenuation π f/(Q β) at each.
type pathEstimate struct {
	spreading
	attenuationPerKm []float64
}

// pathSolver estimates the path. What it does not solve for, it takes from held.
type pathSolver struct {
	frequencies        []*frequency
	held               source.Propagation
	fitNear, fitBeyond bool
	// free marks the frequencies whose attenuation is solved for.
	free []bool
	// nearColumn and beyondColumn are the regressors of the exponents at each frequency, and
	// normal is their normal matrix.
	nearColumn, beyondColumn [][]float64
	normal                   *mat.SymDense
}

// newPathSolver leaves out an exponent that the distances say nothing about.
func newPathSolver(frequencies []*frequency, o options, free []bool) *pathSolver {
	p := &pathSolver{frequencies: frequencies, held: o.path, free: free, normal: mat.NewSymDense(2, nil)}
	var nearSquares, beyondSquares, products float64
	for k, f := range frequencies {
		near := p.regressor(k, f.near)
		beyond := p.regressor(k, f.beyond)
		p.nearColumn = append(p.nearColumn, near)
		p.beyondColumn = append(p.beyondColumn, beyond)
		nearSquares += floats.Dot(near, near)
		beyondSquares += floats.Dot(beyond, beyond)
		products += floats.Dot(near, beyond)
	}
	const roundOff = 1e-9
	p.fitBeyond = o.fitBeyond && beyondSquares > roundOff
	p.fitNear = o.fitNear && nearSquares > roundOff
	if p.fitNear && p.fitBeyond && nearSquares-products*products/beyondSquares < roundOff {
		p.fitNear = false
	}
	// An exponent that is held gets the equation "no change".
	p.normal.SetSym(0, 0, 1)
	p.normal.SetSym(1, 1, 1)
	if p.fitNear {
		p.normal.SetSym(0, 0, nearSquares)
	}
	if p.fitBeyond {
		p.normal.SetSym(1, 1, beyondSquares)
	}
	if p.fitNear && p.fitBeyond {
		p.normal.SetSym(0, 1, products)
	}
	return p
}

// regressor is what a part of ln R holds that neither the terms nor a free attenuation can take
// up. A frequency whose attenuation is borrowed from another says nothing about the spreading.
func (p *pathSolver) regressor(k int, lnDistance distances) []float64 {
	f := p.frequencies[k]
	column := make([]float64, len(lnDistance.rest))
	switch {
	case p.free[k]:
		floats.AddScaledTo(column, lnDistance.rest, -lnDistance.slopePerKm, f.km.rest)
	case !p.anyFree() && f.showsDistance():
		copy(column, lnDistance.rest)
	}
	return column
}

func (p *pathSolver) anyFree() bool { return p.nearestFree(0) >= 0 }

func (p *pathSolver) nearestFree(k int) int {
	return nearest(p.frequencies, k, func(place int) bool { return p.free[place] })
}

// solve takes ln FSA at each frequency.
func (p *pathSolver) solve(lnFSA [][]float64) pathEstimate {
	estimate := pathEstimate{spreading: p.solveSpreading(lnFSA)}
	estimate.attenuationPerKm = make([]float64, len(p.frequencies))
	for k, f := range p.frequencies {
		if p.free[k] {
			// The attenuation is the fall with distance that the spreading does not explain.
			bySpreading := estimate.near*f.near.slopePerKm + estimate.beyond*f.beyond.slopePerKm
			estimate.attenuationPerKm[k] = -f.slopePerKm(lnFSA[k]) - bySpreading
		}
	}
	for k := range p.frequencies {
		if !p.free[k] {
			estimate.attenuationPerKm[k] = p.borrowed(k, estimate.attenuationPerKm)
		}
	}
	return estimate
}

// solveSpreading finds, by least squares over all frequencies, how far the exponents lie from the held ones.
func (p *pathSolver) solveSpreading(lnFSA [][]float64) spreading {
	s := spreading{near: p.held.NearSpreading(), beyond: p.held.SpreadingBeyond}
	if !p.fitNear && !p.fitBeyond {
		return s
	}
	var byNear, byBeyond float64
	for k, f := range p.frequencies {
		left := f.withoutPath(lnFSA[k], s, p.held.AttenuationPerKm(f.hz))
		if p.fitNear {
			byNear -= floats.Dot(left, p.nearColumn[k])
		}
		if p.fitBeyond {
			byBeyond -= floats.Dot(left, p.beyondColumn[k])
		}
	}
	var change mat.VecDense
	err := change.SolveVec(p.normal, mat.NewVecDense(2, []float64{byNear, byBeyond}))
	if err != nil {
		return spreading{near: math.NaN(), beyond: math.NaN()}
	}
	return spreading{near: s.near + change.AtVec(0), beyond: s.beyond + change.AtVec(1)}
}

// borrowed is the attenuation at a frequency that cannot give its own, as at the ends of the band,
// which few records reach. Below the nearest free frequency Q is that one's; above it the
// attenuation is, as if Q grew as f. With no free frequency it is the held law's.
func (p *pathSolver) borrowed(k int, attenuationPerKm []float64) float64 {
	hz := p.frequencies[k].hz
	from := p.nearestFree(k)
	if from < 0 {
		return p.held.AttenuationPerKm(hz)
	}
	return attenuationPerKm[from] * min(hz/p.frequencies[from].hz, 1)
}
