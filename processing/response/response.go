// Package response evaluates instrument responses, by the conventions of evalresp.
package response

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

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
	ofStages, ofSensitivity := d.inputUnits()
	if !ofStages.motion.Physical() {
		return nil, false, fmt.Errorf("its input unit, %q, is not one of ground motion", d.InputUnit)
	}
	c := ofStages.flat(1)
	c.shapelessAtHz = d.shapelessAtHz()
	c.ofMotion = d.Sensitivity == 1
	stagesHaveGain := false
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
			stagesHaveGain = true
		}
	}
	if d.Sensitivity == 0 {
		if !stagesHaveGain {
			return nil, false, errors.New("it states no gain")
		}
		return c, false, c.check()
	}

	// Both are taken per m/s², as they may be stated for different motions. That cannot be done at 0 Hz itself.
	fHz := max(d.SensitivityHz, 1e-6)
	statedOverStages := cmplx.Abs(ofSensitivity.flat(d.Sensitivity).At(fHz)) / cmplx.Abs(c.At(fHz))
	blindAtZeroHz := d.SensitivityHz == 0 && !(statedOverStages < 1e3)
	switch {
	case !stagesHaveGain:
		c.gain *= statedOverStages
		if d.Sensitivity < 0 {
			c.gain = -c.gain
		}
	case blindAtZeroHz:
		// A sensor that passes nothing at 0 Hz cannot be compared with a sensitivity stated there.
	case !gainsAgree(statedOverStages, digitalLoss):
		c.gain *= statedOverStages
		c.stagesOverStated = 1 / statedOverStages
		mismatch = true
	}
	return c, mismatch, c.check()
}

// gainsAgree reports whether the stated sensitivity bears out the stages' gain.
func gainsAgree(statedOverStages, digitalLoss float64) bool {
	// Some programs state the plain product of the stages' gains, though a filter such as a digitiser's
	// offset removal has its gain at another frequency. Such a sensitivity does not contradict the stages.
	const productTolerance = 0.01
	isProduct := math.Abs(statedOverStages*digitalLoss-1) <= productTolerance
	return isProduct || math.Abs(1/statedOverStages-1) <= sensitivityTolerance
}

// inputUnits returns the unit that the stages take and the one that the sensitivity is stated in.
// If only one is a unit of ground motion, it serves for both.
func (d Description) inputUnits() (ofStages, ofSensitivity inputUnit) {
	ofStages = parseInputUnit(d.InputUnit)
	ofSensitivity = parseInputUnit(d.SensitivityUnit)
	switch {
	case !ofSensitivity.motion.Physical():
		return ofStages, ofStages
	case !ofStages.motion.Physical():
		return ofSensitivity, ofSensitivity
	}
	return ofStages, ofSensitivity
}
