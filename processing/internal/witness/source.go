package witness

import (
	"fmt"
	"math"

	"avacha/processing/seis"
	"avacha/processing/source"
)

// Source holds a source model against the catalogue's magnitude and against the stress drops
// that earthquakes have. Its doubts do not touch the ground motion, so they raise no flag.
// event may be nil.
func Source(model source.Model, vsKmS float64, event *seis.Event) []string {
	const (
		// One horizontal scatters by about 0.2 units. Other scales differ from Mw by themselves.
		mostFromMw, mostFromOther = 0.5, 1.0
		leastMPa, mostMPa         = 0.01, 100
	)
	var doubts []string
	mw := source.Mw(model.M0Nm)
	listed, tolerance, name := event.MagnitudeOf("mw"), mostFromMw, "Mw"
	if !listed.OK {
		listed, tolerance, name = event.Magnitude(), mostFromOther, "magnitude"
	}
	if listed.OK && math.Abs(mw-listed.V.Value) > tolerance {
		doubts = append(doubts, fmt.Sprintf("Mw is %.1f and the catalogue's %s is %.1f", mw, name, listed.V.Value))
	}
	stressDropMPa := model.StressDropMPa(vsKmS)
	if stressDropMPa < leastMPa || stressDropMPa > mostMPa {
		doubts = append(doubts, fmt.Sprintf("the stress drop of %s MPa is outside %g to %d MPa",
			number(stressDropMPa), leastMPa, mostMPa))
	}
	return doubts
}
