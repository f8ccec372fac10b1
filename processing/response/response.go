// Package response evaluates instrument responses, by the conventions of evalresp.
package response

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Description is a channel's response as its metadata give it.
type Description struct {
	// InputUnit is the unit of ground motion that the first stage takes, as seis.ParseUnit reads it.
	InputUnit string
	Stages    []Stage
	// Sensitivity, at SensitivityHz, is the stated overall gain, or 0. SensitivityUnit is
	// its input unit, if that is stated apart from InputUnit.
	Sensitivity, SensitivityHz float64
	SensitivityUnit            string
}

// cascade is a product of stages.
type cascade struct {
	stages []transfer
	// gain includes the input unit's size, in metres.
	gain   float64
	senses seis.Unit
	// stagesOverStated is the stages' own gain over the stated sensitivity, or 0 if they agree.
	stagesOverStated float64
	// shapelessAtHz is the frequency of the gain, if nothing describes the sensor's shape.
	shapelessAtHz seis.Opt[float64]
	// ofMotion marks a sensitivity of 1, which is how metadata say that the samples are ground motion already.
	ofMotion bool
}

// sensitivityTolerance is how far the stages' gain may lie from the stated sensitivity.
const sensitivityTolerance = 0.1

// OfStages returns, for a response that New scaled to its stated sensitivity, the one that its
// stages give by themselves. It returns nil if the two agree.
func OfStages(r seis.Response) seis.Response {
	stated, ok := r.(*cascade)
	if !ok || stated.stagesOverStated == 0 {
		return nil
	}
	own := *stated
	own.gain *= stated.stagesOverStated
	own.stagesOverStated = 0
	return &own
}

// New returns the product of all stages. If that is over 10 % off the stated sensitivity,
// it keeps its shape, is scaled to the stated value, and mismatch is set.
func New(d Description) (r seis.Response, mismatch bool, err error) {
	unit, scale, _ := seis.ParseUnit(d.InputUnit)
	statedUnit, statedScale, _ := seis.ParseUnit(d.SensitivityUnit)
	if !statedUnit.Physical() {
		statedUnit, statedScale = unit, scale
	} else if !unit.Physical() {
		unit, scale = statedUnit, statedScale
	}
	if !unit.Physical() {
		return nil, false, fmt.Errorf("its input unit, %q, is not one of ground motion", d.InputUnit)
	}
	c := &cascade{gain: 100 / scale, senses: unit, shapelessAtHz: d.shapelessAtHz(), ofMotion: d.Sensitivity == 1}
	gains := 0
	// digitalLoss is what the digital filters pass at the sensitivity's frequency, over what they pass at their own.
	digitalLoss := 1.0
	for i, stage := range d.Stages {
		t, err := stage.transfer()
		if err != nil {
			return nil, false, fmt.Errorf("stage %d: %w", i+1, err)
		}
		if t.at != nil {
			c.stages = append(c.stages, t)
		}
		if t.at != nil && stage.Domain == Digital {
			digitalLoss *= cmplx.Abs(t.at(d.SensitivityHz) / t.at(stage.GainHz))
		}
		if stage.Gain != 0 {
			c.gain *= stage.Gain
			gains++
		}
	}
	if d.Sensitivity == 0 && gains == 0 {
		return nil, false, errors.New("it states no gain")
	}
	if d.Sensitivity != 0 {
		// Both are taken per m/s², as they may be stated for different motions.
		f := max(d.SensitivityHz, 1e-6)
		stated := &cascade{gain: d.Sensitivity * 100 / statedScale, senses: statedUnit}
		ratio := cmplx.Abs(stated.At(f)) / cmplx.Abs(c.At(f))
		if d.SensitivityHz == 0 && !(ratio < 1e3) && gains > 0 {
			return c, false, c.check() // a sensor that is blind at 0 Hz cannot be compared there
		}
		// Some programs state the plain product of the stages' gains, though a filter such as a
		// digitiser's offset removal has its gain at another frequency. That is no second opinion.
		const productTolerance = 0.01
		isProduct := math.Abs(ratio*digitalLoss-1) <= productTolerance
		agrees := isProduct || math.Abs(1/ratio-1) <= sensitivityTolerance
		if !agrees || gains == 0 {
			c.gain *= ratio
			mismatch = gains > 0
			if mismatch {
				c.stagesOverStated = 1 / ratio
			} else if d.Sensitivity < 0 {
				c.gain = -c.gain
			}
		}
	}
	return c, mismatch, c.check()
}

func (c *cascade) check() error {
	if size := cmplx.Abs(c.At(0.0731)); !(size > 0) || math.IsInf(size, 0) {
		return errors.New("its stages multiply to zero or to no number")
	}
	return nil
}

func (c *cascade) Senses() seis.Unit { return c.senses }

func (c *cascade) At(fHz float64) complex128 {
	h := c.perAcceleration(fHz)
	for _, stage := range c.stages {
		h *= stage.at(fHz)
	}
	return h
}

func (c *cascade) perAcceleration(fHz float64) complex128 {
	switch w := 2 * math.Pi * fHz; c.senses {
	case seis.Velocity:
		return complex(0, -c.gain/w)
	case seis.Displacement:
		return complex(-c.gain/(w*w), 0)
	}
	return complex(c.gain, 0)
}

func (c *cascade) Grid(stepHz float64, n int) []complex128 {
	grid := make([]complex128, n)
	for k := 1; k < n; k++ {
		grid[k] = c.perAcceleration(float64(k) * stepHz)
	}
	for _, stage := range c.stages {
		// A filter of finite length cannot vary quickly with frequency, so a long one is
		// evaluated at few points and interpolated by cubics.
		stride := 1
		if stage.lengthS > 0 {
			stride = int(min(1/(24*stage.lengthS*stepHz), float64(n)))
		}
		if stride < 4 {
			for k := 1; k < n; k++ {
				grid[k] *= stage.at(float64(k) * stepHz)
			}
			continue
		}
		knots := make([]complex128, n/stride+4)
		for j := range knots {
			knots[j] = stage.at(float64((j-1)*stride) * stepHz)
		}
		for k := 1; k < n; k++ {
			y, t := knots[k/stride:], float64(k%stride)/float64(stride)
			grid[k] *= dsp.Scale(y[0], -t*(t-1)*(t-2)/6) + dsp.Scale(y[1], (t+1)*(t-1)*(t-2)/2) +
				dsp.Scale(y[2], -(t+1)*t*(t-2)/2) + dsp.Scale(y[3], (t+1)*t*(t-1)/6)
		}
	}
	return grid
}
