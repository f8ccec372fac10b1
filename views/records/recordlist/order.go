package recordlist

import (
	"cmp"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/words"
)

// Order is what the list is sorted and grouped by.
type Order string

// The orders. Ties keep the study's own order: by event, then by distance.
const (
	ByEvent     Order = "event"
	ByDoubt     Order = "doubt"
	ByStation   Order = "station"
	ByMagnitude Order = "magnitude"
	ByDistance  Order = "distance"
	ByFlag      Order = "flag"
	ByVerdict   Order = "verdict"
)

// Orders lists every order.
func Orders() []Order {
	return []Order{ByEvent, ByDoubt, ByStation, ByMagnitude, ByDistance, ByFlag, ByVerdict}
}

// GroupsEvents reports whether each group is one event.
func (o Order) GroupsEvents() bool { return o == ByEvent || o == ByMagnitude }

// group identifies the group that an entry falls in; "" is for a list without groups.
func (o Order) group(e *study.Entry) string {
	switch o {
	case ByStation:
		return stationOf(e)
	case ByDoubt:
		return doubtGroupOf(e).title
	case ByDistance:
		return ""
	case ByFlag:
		flags := e.Flags()
		if len(flags) > 0 {
			return flags[0].Label()
		}
		return noFlags
	case ByVerdict:
		return e.Decision.Verdict.String()
	}
	if e.Event == nil {
		return "none"
	}
	return "event " + e.Event.ID
}

const noFlags = "no flags"

func stationOf(e *study.Entry) string {
	if e.Station.Network == "" {
		return e.Station.Code
	}
	return e.Station.Network + "." + e.Station.Code
}

func (o Order) title(first *study.Entry) string {
	if o.GroupsEvents() {
		return words.Event(first.Event)
	}
	return o.group(first)
}

// sortKey is compared field by field.
type sortKey struct {
	// last puts records that lack the value at the end, in either direction.
	last   bool
	number float64
	text   string
	// within orders the records of one group.
	within string
}

// key gives an entry's place. eventPosition is where its event's records start among the study's.
func (o Order) key(e *study.Entry, eventPosition int) sortKey {
	switch o {
	case ByStation:
		return sortKey{text: o.group(e)}
	case ByDoubt:
		return doubtKey(e)
	case ByMagnitude:
		m := magnitudeOf(e.Event)
		return sortKey{last: !m.OK, number: -m.V}
	case ByDistance:
		km := e.DistanceKm()
		return sortKey{last: !km.OK, number: km.V}
	case ByFlag:
		group := o.group(e)
		return sortKey{last: group == noFlags, text: group}
	case ByVerdict:
		return sortKey{number: verdictRank(e.Decision.Verdict)}
	}
	return sortKey{last: e.Event == nil, number: float64(eventPosition)}
}

func verdictRank(v seis.Verdict) float64 {
	switch v {
	case seis.Unreviewed:
		return 0
	case seis.Accepted:
		return 1
	}
	return 2
}

func (a *sortKey) compare(b *sortKey, reversed bool) int {
	if a.last != b.last {
		if a.last {
			return 1
		}
		return -1
	}
	if reversed {
		a, b = b, a
	}
	if a.number != b.number {
		return cmp.Compare(a.number, b.number)
	}
	return cmp.Or(strings.Compare(a.text, b.text), strings.Compare(a.within, b.within))
}
