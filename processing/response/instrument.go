package response

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"time"

	"avacha/processing/seis"
)

// FromInstrument returns the response of an instrument that is described by a few numbers.
func FromInstrument(in seis.Instrument) (seis.Response, error) {
	unit, scale, _ := seis.ParseUnit(in.InputUnit)
	if !unit.Physical() {
		return nil, fmt.Errorf("%q is not a unit of ground motion, such as m/s2, g, m/s or mm", in.InputUnit)
	}
	if in.Gain == 0 {
		return nil, errors.New("the gain cannot be 0")
	}
	c := &cascade{gain: in.Gain * 100 / scale, senses: unit}
	if in.Kind == seis.Sensitivity && in.GainHz > 0 {
		c.shapelessAtHz = seis.Some(in.GainHz)
	}
	shape, err := shapeOf(in, unit)
	if err != nil {
		return nil, err
	}
	if shape != nil {
		c.stages = []transfer{{at: shape}}
	}
	if in.Kind == seis.PolesZeros {
		return polesZeros{c}, c.check()
	}
	return c, c.check()
}

// polesZeros is often given per displacement whatever the sensor, so its shape must tell what that follows.
type polesZeros struct{ *cascade }

func (p polesZeros) Senses() seis.Unit {
	if flat := cmplx.Abs(p.At(1) / p.At(0.1)); flat > 0.8 && flat < 1.25 {
		return seis.Acceleration
	}
	return seis.Velocity
}

func shapeOf(in seis.Instrument, unit seis.Unit) (func(fHz float64) complex128, error) {
	swings := in.NaturalHz > 0 && in.Damping > 0
	switch in.Kind {
	case seis.Sensitivity:
		return nil, nil
	case seis.PolesZeros:
		stage := Stage{A0: in.A0}
		for _, zero := range in.Zeros {
			stage.Zeros = append(stage.Zeros, complex(zero.Re, zero.Im))
		}
		for _, pole := range in.Poles {
			if stage.Poles = append(stage.Poles, complex(pole.Re, pole.Im)); pole.Re > 0 {
				return nil, errors.New("a pole with a positive real part makes an unstable instrument")
			}
		}
		return stage.roots, nil
	case seis.Accelerograph:
		if !swings || unit != seis.Acceleration {
			return nil, errors.New("an accelerograph needs a positive natural frequency and damping, and a gain per acceleration")
		}
		return func(fHz float64) complex128 {
			r := fHz / in.NaturalHz
			return 1 / complex(1-r*r, 2*in.Damping*r)
		}, nil
	case seis.Galvanometer:
		if !swings || !(in.GalvanometerHz > 0 && in.GalvanometerDamping > 0 && in.Coupling >= 0 && in.Coupling < 1) || unit != seis.Displacement {
			return nil, errors.New("a pendulum with galvanometer needs positive frequencies and dampings, a coupling from 0 to below 1, and a gain per displacement")
		}
		w1, w2 := 2*math.Pi*in.NaturalHz, 2*math.Pi*in.GalvanometerHz
		return func(fHz float64) complex128 {
			w := 2 * math.Pi * fHz
			pendulum, galvanometer := complex(w1*w1-w*w, 2*in.Damping*w1*w), complex(w2*w2-w*w, 2*in.GalvanometerDamping*w2*w)
			reaction := 4 * in.Damping * in.GalvanometerDamping * w1 * w2 * in.Coupling * w * w
			return complex(0, -w*w*w) / (pendulum*galvanometer + complex(reaction, 0))
		}, nil
	}
	return nil, fmt.Errorf("%q is not a kind of instrument", in.Kind)
}

// Select returns the epoch of a channel at a time. Of several it takes a whole response before
// a sensitivity alone, and then the one that starts latest. ambiguous says whether another's
// response differs. Without a date, any epoch serves.
func Select(epochs []seis.Epoch, id seis.ID, at time.Time) (epoch seis.Epoch, ambiguous, ok bool) {
	var covering []seis.Epoch
	for _, e := range epochs {
		named := strings.EqualFold(e.ID.Station, id.Station) && strings.EqualFold(e.ID.Channel, id.Channel) &&
			strings.EqualFold(e.ID.Location, id.Location) && (id.Network == "" || e.ID.Network == "" || strings.EqualFold(e.ID.Network, id.Network))
		if named && (!seis.Dated(at) || !at.Before(e.Start) && (e.End.IsZero() || at.Before(e.End))) {
			covering = append(covering, e)
			moreDetail := detail(e.Response) - detail(epoch.Response)
			if !ok || moreDetail > 0 || moreDetail == 0 && e.Response != nil && e.Start.After(epoch.Start) {
				epoch, ok = e, true
			}
		}
	}
	for _, other := range covering {
		ambiguous = ambiguous || other.Response != nil && len(covering) > 1 && differ(epoch.Response, other.Response)
	}
	return epoch, ambiguous, ok
}
