package inversion

import (
	"slices"
	"strings"

	"avacha/processing/study"
)

// references marks the stations that are named, or else those on rock, or else all. A borehole
// sensor is one only if it is named, or if there is no other: it lacks the free surface's doubling.
func (in input) references(named []string) (isReference []bool, notes []string) {
	absent := slices.DeleteFunc(slices.Clone(named), func(name string) bool {
		return slices.Contains(in.stationNames, name)
	})
	if len(absent) > 0 {
		notes = append(notes, "Named as a reference, but not in the solution: "+strings.Join(absent, ", ")+".")
	}
	isReference = make([]bool, in.stations)
	for j, name := range in.stationNames {
		isReference[j] = slices.Contains(named, name)
	}
	if slices.Contains(isReference, true) {
		return isReference, notes
	}

	atSurface := func(e *study.Entry) bool { return e.Sensor != "borehole" }
	isReference = in.stationsWhere(func(e *study.Entry) bool {
		return atSurface(e) && e.Station.Ground != "" && !e.Station.OnSediment()
	})
	if slices.Contains(isReference, true) {
		return isReference, notes
	}

	isReference = in.stationsWhere(atSurface)
	if !slices.Contains(isReference, true) {
		isReference = in.stationsWhere(func(*study.Entry) bool { return true })
	}
	return isReference, append(notes, "No reference station is named or known to be on rock, so the mean of all is "+
		"the reference. Whatever amplification they share is in the sources.")
}

func (in input) stationsWhere(holds func(*study.Entry) bool) []bool {
	marked := make([]bool, in.stations)
	for i, o := range in.spectra {
		marked[o.station] = marked[o.station] || holds(in.entries[i][0])
	}
	return marked
}
