package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

// These rules are shared by the readers of QuakeML and Nordic catalogues.

// pickRank orders the picks of one phase at one station, the most trusted first.
type pickRank int

const (
	// pickUsed is not automatic, and was not taken out of the location.
	pickUsed pickRank = iota
	// pickUnused is manual, and belongs to no location.
	pickUnused
	pickAutomatic
	pickWithoutWeight
)

type rankedArrival struct {
	seis.Arrival
	rank pickRank
}

// bestArrivals keeps, for each station and phase, the picks of the best rank, the best and earliest first.
func bestArrivals(picks []rankedArrival) []seis.Arrival {
	type onset struct {
		network, station string
		phase            seis.Phase
	}
	onsetOf := func(pick rankedArrival) onset {
		return onset{pick.ID.Network, strings.ToUpper(pick.ID.Station), pick.Phase}
	}
	best := map[onset]pickRank{}
	for _, pick := range picks {
		key := onsetOf(pick)
		rank, seen := best[key]
		if !seen || pick.rank < rank {
			best[key] = pick.rank
		}
	}
	var kept []rankedArrival
	for _, pick := range picks {
		if pick.rank == best[onsetOf(pick)] {
			kept = append(kept, pick)
		}
	}
	// A pick that names no network competes with those that do, and a record takes the first that fits.
	slices.SortStableFunc(kept, func(a, b rankedArrival) int {
		return cmp.Or(cmp.Compare(a.rank, b.rank), a.Pick.Time.Compare(b.Pick.Time))
	})
	var arrivals []seis.Arrival
	for _, pick := range kept {
		arrivals = append(arrivals, pick.Arrival)
	}
	return arrivals
}

// oneEarthquake reports whether two listings under one id can be of the same earthquake.
func oneEarthquake(a, b *seis.Event) bool {
	const farthestKm = 100
	if seis.Dated(a.Time) && seis.Dated(b.Time) && a.Time.Sub(b.Time).Abs() >= time.Minute {
		return false
	}
	return !a.Place.OK || !b.Place.OK || a.Place.V.DistanceKm(b.Place.V) < farthestKm
}

// sharedIDs returns the positions of the events whose id another earthquake has too.
func sharedIDs(events []seis.Event) []int {
	first := map[string]*seis.Event{}
	shared := map[string]bool{}
	for i := range events {
		event := &events[i]
		if first[event.ID] == nil {
			first[event.ID] = event
		} else if event.ID != "" && !oneEarthquake(first[event.ID], event) {
			shared[event.ID] = true
		}
	}
	var positions []int
	for i := range events {
		if shared[events[i].ID] {
			positions = append(positions, i)
		}
	}
	return positions
}

// dropSharedIDs leaves the study to name by their times the earthquakes that share an id.
func dropSharedIDs(events []seis.Event) {
	for _, i := range sharedIDs(events) {
		events[i].ID = ""
	}
}

// eventRemarks gathers what is to be said of a catalogue's events, so that a thousand blasts make one note.
type eventRemarks struct {
	remarks []string
	events  map[string][]string
}

// add takes a remark that reads on from "1 event" or "5 events".
func (r *eventRemarks) add(remark string, event seis.Event) {
	if r.events == nil {
		r.events = map[string][]string{}
	}
	if r.events[remark] == nil {
		r.remarks = append(r.remarks, remark)
	}
	r.events[remark] = append(r.events[remark], cmp.Or(event.ID, seis.FormatTime(event.Time), "unnamed"))
}

// addNotEarthquake tells of an event that is kept, since its waves are in the records all the same.
func (r *eventRemarks) addNotEarthquake(kind string, event seis.Event) {
	r.add(fmt.Sprintf("of the type %.40q, not earthquake, kept; reject such records before a regression", kind), event)
}

func (r *eventRemarks) tell(in *input) {
	const mostNamed = 5
	for _, remark := range r.remarks {
		names := r.events[remark]
		list := strings.Join(names[:min(len(names), mostNamed)], ", ")
		if len(names) > mostNamed {
			list += ", ..."
		}
		if len(names) == 1 {
			in.warn("1 event (%s) %s", list, remark)
		} else {
			in.warn("%d events (%s) %s", len(names), list, remark)
		}
	}
}
