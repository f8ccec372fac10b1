package simulate

import (
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// targetThrough is the target on rock times a site's whole response. A resonance is then neither lost between
// the model's frequencies, nor carried on beyond them by a broadband continuation.
func (s Scenario) targetThrough(response seis.Curve) func(fHz float64) float64 {
	s.Site = regress.Rock
	onRock := s.Target()
	return func(fHz float64) float64 { return onRock(fHz) * spectrum.AtOrEnd(response, fHz) }
}
