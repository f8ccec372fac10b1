package inversion

import (
	"avacha/processing/settings"
	"avacha/processing/source"
)

// data is what the solution sees of a study.
type data struct {
	// fHz rises evenly in log f.
	fHz []float64
	// media has each event's density, speed and radiation factor.
	media    []settings.Source
	stations int
	spectra  []observation
}

// observation is one event's spectrum at one station.
type observation struct {
	event, station int
	hypocentralKm  float64
	// lnFSA follows data.fHz. It is of cm/s, and NaN outside the record's band.
	lnFSA []float64
}

// options say what is solved for, and what is held.
type options struct {
	// isReference marks the stations whose mean ln response is 0.
	isReference []bool
	// path has the hinge, the speed, and the values of whatever is held.
	path               source.Propagation
	fitNear, fitBeyond bool
	holdQ              bool
	// sourceTopHz is the highest frequency that the source model is fitted to.
	sourceTopHz float64
}
