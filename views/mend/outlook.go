package mend

import (
	"cmp"
	"fmt"

	"avacha/processing/seis"
	"avacha/views/records/recordlist"
	"avacha/views/words"
)

// outlook says what the record will have.
func (e *recordEditor) outlook(event *seis.Event, station *seis.Station, decision seis.Decision) string {
	magnitude := cmp.Or(words.Magnitude(event), "no magnitude, which the regressions need,")
	_, typedKm := decision.Distances(event.DepthKm)
	var distance string
	switch {
	case typedKm.OK:
		distance = "your distance, " + recordlist.Distance(typedKm) + " from the hypocentre"
		if !decision.HypocentralKm.OK && !event.DepthKm.OK {
			distance = "your epicentral distance, which stands for the hypocentral while there is no depth"
		}
	case event.Place.OK && station.Place.OK:
		km := seis.Some(event.Place.V.DistanceKm(station.Place.V))
		distance = "its distance from the coordinates, " + recordlist.Distance(km) + " from the epicentre"
	case e.entry.Measures != nil && e.entry.Measures.FromSP:
		distance = "only the distance that its S−P time gives, now " + recordlist.Distance(e.entry.DistanceKm())
	case e.distances.hypocentral.fileText != "" && (e.entry.Event == nil || e.isOwnEvent()):
		distance = "the distance that its files give"
	default:
		distance = "no distance: type one, or the coordinates of both"
	}
	text := fmt.Sprintf("The record will have %s and %s.", magnitude, distance)
	others := e.othersOfEvent()
	if others > 0 {
		text += " The event has " + words.Count(others, "other record") + "."
	}
	return text
}

func (e *recordEditor) isOwnEvent() bool {
	return e.entry.Event != nil && e.entry.Event.ID == e.event.row.Name()
}

func (e *recordEditor) othersOfEvent() int {
	count := 0
	for _, other := range e.study.Entries {
		if other.Key != e.entry.Key && other.Event != nil && other.Event.ID == e.event.row.Name() {
			count++
		}
	}
	return count
}
