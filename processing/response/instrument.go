package response

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"avacha/processing/seis"
)

// FromInstrument returns the response of an instrument that is described by a few numbers.
func FromInstrument(in seis.Instrument) (seis.Response, error) {
	unit := parseInputUnit(in.InputUnit)
	if !unit.motion.Physical() {
		return nil, fmt.Errorf("%q is not a unit of ground motion, such as m/s2, g, m/s or mm", in.InputUnit)
	}
	if in.Gain == 0 {
		return nil, errors.New("the gain cannot be 0")
	}
	c := unit.flat(in.Gain)
	if in.Kind == seis.Sensitivity && in.GainHz > 0 {
		c.shapelessAtHz = seis.Some(in.GainHz)
	}
	sensor, err := transferOf(in, unit.motion)
	if err != nil {
		return nil, err
	}
	if sensor.at != nil {
		c.stages = []transfer{sensor}
	}
	if in.Kind == seis.PolesZeros {
		return polesZeros{c}, c.check()
	}
	return c, c.check()
}

// polesZeros is a response given by its roots. Those are often per displacement whatever the
// sensor, so the input unit does not tell what it senses.
type polesZeros struct{ *cascade }

// Senses takes a response that is flat in acceleration from 0.1 to 1 Hz for an accelerometer's.
func (p polesZeros) Senses() seis.Unit {
	ratio := cmplx.Abs(p.At(1) / p.At(0.1))
	if ratio > 0.8 && ratio < 1.25 {
		return seis.Acceleration
	}
	return seis.Velocity
}

// transferOf returns the instrument's shape, per the motion that its gain is stated for.
func transferOf(in seis.Instrument, motion seis.Unit) (transfer, error) {
	switch in.Kind {
	case seis.Sensitivity:
		return transfer{}, nil
	case seis.PolesZeros:
		return roots(in)
	case seis.Accelerograph:
		return accelerograph(in, motion)
	case seis.Galvanometer:
		return pendulumWithGalvanometer(in, motion)
	}
	return transfer{}, fmt.Errorf("%q is not a kind of instrument", in.Kind)
}

// roots takes the instrument's poles and zeros, which are in rad/s.
func roots(in seis.Instrument) (transfer, error) {
	stage := Stage{Domain: Radians, A0: in.A0}
	for _, zero := range in.Zeros {
		stage.Zeros = append(stage.Zeros, complex(zero.Re, zero.Im))
	}
	for _, pole := range in.Poles {
		if pole.Re > 0 {
			return transfer{}, errors.New("a pole with a positive real part makes an unstable instrument")
		}
		stage.Poles = append(stage.Poles, complex(pole.Re, pole.Im))
	}
	return transfer{at: stage.fromRoots}, nil
}

// accelerograph is a damped oscillator of natural frequency fn and damping h, per acceleration:
//
//	1 / (1 - (f/fn)² + 2i·h·f/fn).
func accelerograph(in seis.Instrument, motion seis.Unit) (transfer, error) {
	hasPendulum := in.NaturalHz > 0 && in.Damping > 0
	if !hasPendulum || motion != seis.Acceleration {
		return transfer{}, errors.New(
			"an accelerograph needs a positive natural frequency and damping, and a gain per acceleration")
	}
	return transfer{at: func(fHz float64) complex128 {
		ratio := fHz / in.NaturalHz
		return 1 / complex(1-ratio*ratio, 2*in.Damping*ratio)
	}}, nil
}

// pendulumWithGalvanometer is two coupled oscillators, per displacement:
//
//	s³ / [(s² + 2·h1·ω1·s + ω1²)(s² + 2·h2·ω2·s + ω2²) - 4·h1·h2·ω1·ω2·σ²·s²],   s = iω.
//
// ω1 and h1 are the pendulum's natural angular frequency and damping, ω2 and h2 the galvanometer's,
// and σ² is the coupling.
func pendulumWithGalvanometer(in seis.Instrument, motion seis.Unit) (transfer, error) {
	hasPendulum := in.NaturalHz > 0 && in.Damping > 0
	hasGalvanometer := in.GalvanometerHz > 0 && in.GalvanometerDamping > 0
	couplingInRange := in.Coupling >= 0 && in.Coupling < 1
	if !hasPendulum || !hasGalvanometer || !couplingInRange || motion != seis.Displacement {
		return transfer{}, errors.New("a pendulum with galvanometer needs positive frequencies and dampings, " +
			"a coupling from 0 to below 1, and a gain per displacement")
	}
	w1, w2 := 2*math.Pi*in.NaturalHz, 2*math.Pi*in.GalvanometerHz
	h1, h2 := in.Damping, in.GalvanometerDamping
	return transfer{at: func(fHz float64) complex128 {
		w := 2 * math.Pi * fHz
		pendulum := complex(w1*w1-w*w, 2*h1*w1*w)
		galvanometer := complex(w2*w2-w*w, 2*h2*w2*w)
		reaction := 4 * h1 * h2 * w1 * w2 * in.Coupling * w * w
		return complex(0, -w*w*w) / (pendulum*galvanometer + complex(reaction, 0))
	}}, nil
}
