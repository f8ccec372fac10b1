package witness

import (
	"fmt"
	"strings"

	"avacha/processing/response"
	"avacha/processing/seis"
)

const (
	// broadbandCodes start the SEED codes of sensors whose corner period is 10 s or more.
	broadbandCodes = "FCHBMLVU"
	// broadbandFlatHz is where such a sensor is within 3 % of its plateau, if its damping is 0.7.
	broadbandFlatHz = 0.2
)

// FlatFromHz returns the frequency down to which a broadband seismometer's sensitivity can stand
// in for its response. It is missing if more than the sensitivity is known, or the sensor may be a short-period one.
func FlatFromHz(r seis.Response, channel string) seis.Opt[float64] {
	gainHz, only := response.SensitivityOnly(r)
	if !only || len(channel) < 2 || !strings.Contains(broadbandCodes, channel[:1]) {
		return seis.Opt[float64]{}
	}
	// A sensitivity is stated within the passband.
	if gainHz > 0 && gainHz < broadbandFlatHz {
		return seis.Some(gainHz)
	}
	return seis.Some[float64](broadbandFlatHz)
}

// passband holds the band against what is known of a seismometer that has only a sensitivity.
func passband(e *Evidence) []seis.Doubt {
	for i := range e.Components {
		c := &e.Components[i]
		_, only := response.SensitivityOnly(c.Removed)
		if !only || !c.moves() {
			continue
		}
		doubt := seis.Doubt{Flag: seis.FlagSensitivityOnly, Component: c.Name}
		doubt.Sentence = fmt.Sprintf("Only the sensitivity of %s is known, not its response.", c.Name)
		const advice = " Load the response, or describe the instrument."
		flatFrom := FlatFromHz(c.Removed, c.Trace.ID.Channel)
		if flatFrom.OK && e.Band.V.LowHz >= 0.99*flatFrom.V {
			doubt.Sentence += fmt.Sprintf(" It is taken as flat down to %s Hz, and its phase is not corrected.",
				number(flatFrom.V)) + advice
			return one(doubt)
		}
		beyond := seis.Doubt{Flag: seis.FlagDoubtfulGain, Component: c.Name}
		beyond.Sentence = fmt.Sprintf(
			"The band starts at %s Hz, where the seismometer of %s may be far less sensitive "+
				"than stated, so the motion may be too small.",
			number(e.Band.V.LowHz),
			c.Name,
		) + advice
		return []seis.Doubt{beyond, doubt}
	}
	return nil
}
