package response

import (
	"slices"

	"avacha/processing/seis"
)

// SensitivityOnly reports whether r is a seismometer's gain with nothing of the sensor's shape,
// and so right only within a passband that it does not state. gainHz is where the gain was
// measured, or 0 if that is not stated either.
func SensitivityOnly(r seis.Response) (gainHz float64, only bool) {
	c, isCascade := r.(*cascade)
	if !isCascade || c.senses == seis.Acceleration || c.ofMotion {
		return 0, false
	}
	return c.shapelessAtHz.V, c.shapelessAtHz.OK
}

// shapelessAtHz is missing if a stage describes the sensor. Else it is the frequency of the gain, or 0.
func (d Description) shapelessAtHz() seis.Opt[float64] {
	describesSensor := func(s Stage) bool {
		isAnalogFilter := s.Domain != Digital && len(s.Poles)+len(s.Zeros)+len(s.Denominators) > 0
		return isAnalogFilter || len(s.List) > 0
	}
	if slices.ContainsFunc(d.Stages, describesSensor) {
		return seis.Opt[float64]{}
	}
	if d.Sensitivity == 0 && len(d.Stages) > 0 {
		return seis.Some(d.Stages[0].GainHz)
	}
	return seis.Some(d.SensitivityHz)
}

func shapelessAtHz(r seis.Response) seis.Opt[float64] {
	c, isCascade := r.(*cascade)
	if !isCascade {
		return seis.Opt[float64]{}
	}
	return c.shapelessAtHz
}
