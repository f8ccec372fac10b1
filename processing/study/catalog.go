package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"time"

	"avacha/processing/seis"
)

// catalog holds every event of a study under an id of its own.
type catalog struct {
	// listed are the catalogues' events, by time.
	listed []*seis.Event
	byID   map[string]*seis.Event
	// headers are the events of file headers, by their rough place.
	headers map[string][]headerEvent
}

type headerEvent struct {
	event, as *seis.Event
	recorded  time.Time
}

func newCatalog(sources []*Source) *catalog {
	type listing struct {
		event  seis.Event
		source int
	}
	var all []listing
	for i, source := range sources {
		for _, event := range source.Summary.Events {
			all = append(all, listing{event, i})
		}
	}
	slices.SortStableFunc(all, func(a, b listing) int { return a.event.Time.Compare(b.event.Time) })
	c := &catalog{byID: map[string]*seis.Event{}, headers: map[string][]headerEvent{}}
	var kept []*listing
	for i := range all {
		next, merged := &all[i], false
		for j := len(kept) - 1; j >= 0 && !merged && next.event.Time.Sub(kept[j].event.Time) < time.Minute; j-- {
			if merged = listedTwice(&kept[j].event, &next.event, kept[j].source != next.source); merged {
				// The catalogue that was loaded first leads, so that adding one renames nothing.
				if next.source < kept[j].source {
					*kept[j], *next = *next, *kept[j]
				}
				absorb(&kept[j].event, &next.event)
			}
		}
		if !merged {
			kept = append(kept, next)
		}
	}
	for _, l := range kept {
		c.listed = append(c.listed, c.register(l.event, l.event.Time))
	}
	slices.SortStableFunc(c.listed, func(a, b *seis.Event) int { return a.Time.Compare(b.Time) })
	return c
}

// listedTwice reports whether two listings, within a minute, are one earthquake.
func listedTwice(a, b *seis.Event, otherFile bool) bool {
	if a.ID != "" && a.ID == b.ID {
		// Two agencies can give the same short id, such as a time or a count, to distant earthquakes.
		const farthestKm = 100
		return !a.Place.OK || !b.Place.OK || a.Place.V.DistanceKm(b.Place.V) < farthestKm
	}
	ma, mb := a.Magnitude(), b.Magnitude()
	return otherFile && a.Time.Sub(b.Time).Abs() < 3*time.Second && a.Place.OK && b.Place.OK &&
		a.Place.V.DistanceKm(b.Place.V) < 30 && (!ma.OK || !mb.OK || math.Abs(ma.V.Value-mb.V.Value) < 1)
}

// absorb adds to e what only the other listing has.
func absorb(e, other *seis.Event) {
	e.Place, e.DepthKm = e.Place.Else(other.Place), e.DepthKm.Else(other.DepthKm)
	e.Arrivals = slices.Concat(e.Arrivals, other.Arrivals)
	for _, m := range other.Magnitudes {
		if !slices.ContainsFunc(e.Magnitudes, func(own seis.Magnitude) bool { return own.Type == m.Type }) {
			e.Magnitudes = append(slices.Clip(e.Magnitudes), m)
		}
	}
}

// register gives the event an id that no other has: its own, else one from its time.
func (c *catalog) register(event seis.Event, recorded time.Time) *seis.Event {
	id := event.ID
	switch {
	case id != "":
	case seis.Dated(event.Time):
		id = event.Time.UTC().Format("20060102T150405")
	case seis.Dated(recorded):
		id = recorded.UTC().Format("20060102T1504")
	default:
		id = cmp.Or(event.Name, "event")
	}
	event.ID = id
	for n := 2; c.byID[event.ID] != nil; n++ {
		event.ID = fmt.Sprintf("%s-%d", id, n)
	}
	c.byID[event.ID] = &event
	return &event
}

// sameHeaderEvent allows for the rounding of times and places in headers.
func sameHeaderEvent(a, b *seis.Event) bool {
	tolerance := 2 * time.Second
	if a.RoughTime != b.RoughTime {
		tolerance = time.Minute
	}
	ma, mb := a.Magnitude(), b.Magnitude()
	switch {
	case a.ID != "" && b.ID != "" && a.ID != b.ID,
		seis.Dated(a.Time) && seis.Dated(b.Time) && a.Time.Sub(b.Time).Abs() > tolerance,
		a.Place.OK && b.Place.OK && a.Place.V.DistanceKm(b.Place.V) > 5,
		ma.OK && mb.OK && ma.V.Type == mb.V.Type && math.Abs(ma.V.Value-mb.V.Value) > 0.05:
		return false
	}
	return a.Place.OK && b.Place.OK || a.Name == b.Name
}

// fromHeader returns the one event that stands for all headers that tell of it.
func (c *catalog) fromHeader(event *seis.Event, recorded time.Time) *seis.Event {
	bucket := fmt.Sprintf("%.0f %.0f", event.Place.V.LatDeg, event.Place.V.LonDeg)
	for _, known := range slices.Backward(c.headers[bucket]) {
		timed := seis.Dated(event.Time) && seis.Dated(known.event.Time)
		if (timed || recorded.Sub(known.recorded).Abs() < 10*time.Minute) && sameHeaderEvent(known.event, event) {
			return known.as
		}
	}
	as := c.register(*event, recorded)
	c.headers[bucket] = append(c.headers[bucket], headerEvent{event, as, recorded})
	return as
}

func (c *catalog) all() []*seis.Event {
	events := make([]*seis.Event, 0, len(c.byID))
	for _, event := range c.byID {
		events = append(events, event)
	}
	slices.SortFunc(events, func(a, b *seis.Event) int { return cmp.Or(a.Time.Compare(b.Time), cmp.Compare(a.ID, b.ID)) })
	return events
}

// visit is an event's waves passing a station. Its times are generous bounds, not onsets.
type visit struct {
	event *seis.Event
	// first is the earliest that P can come, s is S at crustal speed, and last is when
	// the strong shaking is over.
	first, s, last time.Time
	// shaking is the rough logarithm of the peak acceleration in cm/s², for ranking.
	shaking float64
}

func visitOf(event *seis.Event, site seis.Opt[seis.Place]) visit {
	const mantlePKmS, crustSKmS, unknownKm, unknownMagnitude = 8.2, 3.5, 100, 3
	near, far := 0.0, 3.0*unknownKm
	km := float64(unknownKm)
	if site.OK && event.Place.OK {
		km = math.Hypot(site.V.DistanceKm(event.Place.V), event.DepthKm.Or(10))
		near, far = km, km
	}
	m := event.Magnitude().Or(seis.Magnitude{Value: unknownMagnitude}).Value
	ruptureS := math.Pow(10, 0.5*min(m, 9.5)-1.85) / crustSKmS
	if event.RoughTime {
		ruptureS += 60
	}
	return visit{
		event:   event,
		first:   seis.After(event.Time, near/mantlePKmS),
		s:       seis.After(event.Time, far/crustSKmS),
		last:    seis.After(event.Time, 1.5*far/crustSKmS+ruptureS+5),
		shaking: 0.7*m - 1.4*math.Log10(km+5) - 0.001*km,
	}
}

// visits returns the listed events whose waves reach a site between two times, the one
// expected to shake it most first.
func (c *catalog) visits(site seis.Opt[seis.Place], start, end time.Time) []visit {
	if !seis.Dated(start) {
		return nil
	}
	earliest := start.Add(-time.Hour)
	from := sort.Search(len(c.listed), func(i int) bool { return !c.listed[i].Time.Before(earliest) })
	var visits []visit
	for _, event := range c.listed[from:] {
		if event.Time.After(end) {
			break
		}
		if v := visitOf(event, site); v.first.Before(end) && v.last.After(start) {
			visits = append(visits, v)
		}
	}
	slices.SortStableFunc(visits, func(a, b visit) int { return cmp.Compare(b.shaking, a.shaking) })
	return visits
}

// others returns the listed events, other than a record's own, whose waves reach it.
func (c *catalog) others(record *seis.RecordInfo) []seis.OtherEvent {
	var others []seis.OtherEvent
	site := record.Station.Place
	for _, v := range c.visits(site, record.Start, record.End) {
		event := v.event
		if event == record.Event || event.RoughTime {
			continue
		}
		other := seis.OtherEvent{ID: event.ID, OriginS: record.Offset(event.Time)}
		magnitude := event.Magnitude()
		if magnitude.OK {
			other.Magnitude = seis.Some(magnitude.V.Value)
		}
		if site.OK && event.Place.OK {
			other.HypocentralKm = seis.Some(math.Hypot(site.V.DistanceKm(event.Place.V), event.DepthKm.Or(0)))
		}
		others = append(others, other)
	}
	return others
}
