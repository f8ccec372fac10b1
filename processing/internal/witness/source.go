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
	return append(Moment(model.M0Nm, event), StressDrop(model, vsKmS)...)
}

// Moment is the part of Source that holds an earthquake's whole moment against its magnitude.
func Moment(m0Nm float64, event *seis.Event) []string {
	// One horizontal scatters by about 0.2 units. Other scales differ from Mw by themselves.
	const mostFromMw, mostFromOther = 0.5, 1.0
	mw := source.Mw(m0Nm)
	listed, tolerance, name := event.MagnitudeOf("mw"), mostFromMw, "Mw"
	if !listed.OK {
		listed, tolerance, name = event.Magnitude(), mostFromOther, "magnitude"
	}
	if listed.OK && math.Abs(mw-listed.V.Value) > tolerance {
		return []string{fmt.Sprintf("Mw is %.1f and the catalogue's %s is %.1f", mw, name, listed.V.Value)}
	}
	return nil
}

// StressDrop is the part of Source that also holds for a patch of a rupture.
func StressDrop(model source.Model, vsKmS float64) []string {
	const leastMPa, mostMPa = 0.01, 100
	stressDropMPa := model.StressDropMPa(vsKmS)
	if stressDropMPa < leastMPa || stressDropMPa > mostMPa {
		return []string{fmt.Sprintf("the stress drop of %s MPa is outside %g to %d MPa",
			number(stressDropMPa), leastMPa, mostMPa)}
	}
	return nil
}
