package response

import (
	"errors"
	"math"
	"math/cmplx"

	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// cascade is a product of stages. It implements seis.Response.
type cascade struct {
	stages []transfer
	// gain is per m/s², m/s or m, whichever the instrument senses.
	gain   float64
	senses seis.Unit
	// stagesOverStated is the stages' own gain over the stated sensitivity, or 0 if they agree.
	stagesOverStated float64
	// shapelessAtHz is the frequency of the gain, if nothing describes the sensor's shape.
	shapelessAtHz seis.Opt[float64]
	// ofMotion marks a sensitivity of 1, which is how metadata say that the samples are ground motion already.
	ofMotion bool
}

// inputUnit is a unit that a gain is stated per, such as nm/s.
type inputUnit struct {
	motion seis.Unit
	// size is in cm/s², cm/s or cm.
	size float64
}

func parseInputUnit(text string) inputUnit {
	motion, size, _ := seis.ParseUnit(text) // an unknown unit is not Physical
	return inputUnit{motion: motion, size: size}
}

// flat returns a cascade that has only a gain, which is given per this unit.
func (u inputUnit) flat(gain float64) *cascade {
	const cmPerM = 100
	return &cascade{gain: gain * cmPerM / u.size, senses: u.motion}
}

// check refuses a response that nothing could be divided by.
func (c *cascade) check() error {
	const trialHz = 0.0731 // not round, so that no filter has a zero on it
	amplitude := cmplx.Abs(c.At(trialHz))
	if !(amplitude > 0) || math.IsInf(amplitude, 0) {
		return errors.New("its stages multiply to zero or to no number")
	}
	return nil
}

func (c *cascade) Senses() seis.Unit { return c.senses }

func (c *cascade) At(fHz float64) complex128 {
	h := c.gainPerAcceleration(fHz)
	for _, stage := range c.stages {
		h *= stage.at(fHz)
	}
	return h
}

// gainPerAcceleration divides a gain per velocity by iω, and one per displacement by (iω)².
func (c *cascade) gainPerAcceleration(fHz float64) complex128 {
	omega := 2 * math.Pi * fHz
	switch c.senses {
	case seis.Velocity:
		return complex(0, -c.gain/omega)
	case seis.Displacement:
		return complex(-c.gain/(omega*omega), 0)
	}
	return complex(c.gain, 0)
}

func (c *cascade) Grid(stepHz float64, n int) []complex128 {
	grid := make([]complex128, n)
	for k := 1; k < n; k++ {
		grid[k] = c.gainPerAcceleration(float64(k) * stepHz)
	}
	for _, stage := range c.stages {
		stage.multiply(grid, stepHz)
	}
	return grid
}

// multiply multiplies each bin of a grid, but that of 0 Hz, by the transfer function.
//
// For speed, a FIR filter is evaluated at knots and interpolated between them. That is safe because
// no ripple in the response of a filter of length T is narrower than 1/T.
func (t transfer) multiply(grid []complex128, stepHz float64) {
	const (
		knotsPerRipple   = 24
		leastBinsPerKnot = 4 // with fewer, interpolating saves nothing
	)
	n := len(grid)
	binsPerKnot := 1
	if t.lengthS > 0 {
		binsPerKnot = int(min(1/(knotsPerRipple*t.lengthS*stepHz), float64(n)))
	}
	if binsPerKnot < leastBinsPerKnot {
		for k := 1; k < n; k++ {
			grid[k] *= t.at(float64(k) * stepHz)
		}
		return
	}
	// The first knot lies below 0 Hz, so that every bin has two on each side.
	knots := make([]complex128, n/binsPerKnot+4)
	for j := range knots {
		knots[j] = t.at(float64((j-1)*binsPerKnot) * stepHz)
	}
	for first := 0; first < n; first += binsPerKnot {
		between := cubicThrough(knots[first/binsPerKnot:])
		for k := max(first, 1); k < min(first+binsPerKnot, n); k++ {
			grid[k] *= between.at(float64(k-first) / float64(binsPerKnot))
		}
	}
}

// cubic is c0 + c1·x + c2·x² + c3·x³.
type cubic struct{ c0, c1, c2, c3 complex128 }

// cubicThrough is Lagrange's polynomial through y[0] to y[3], which lie at x = -1, 0, 1 and 2.
func cubicThrough(y []complex128) cubic {
	return cubic{
		c0: y[1],
		c1: numeric.Scale(-2*y[0]-3*y[1]+6*y[2]-y[3], 1.0/6),
		c2: numeric.Scale(y[0]-2*y[1]+y[2], 1.0/2),
		c3: numeric.Scale(-y[0]+3*y[1]-3*y[2]+y[3], 1.0/6),
	}
}

func (c cubic) at(x float64) complex128 {
	sum := numeric.Scale(c.c3, x) + c.c2
	sum = numeric.Scale(sum, x) + c.c1
	return numeric.Scale(sum, x) + c.c0
}
