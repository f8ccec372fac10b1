package associate

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"avacha/processing/seis"
	"avacha/processing/study/internal/grouping"
	"avacha/processing/study/internal/scan"
)

// These limits on what counts as one earthquake are ours.
const (
	// Listings with one id are one earthquake within these. Two agencies can give the same short id, such as a time
	// or a count, to distant earthquakes.
	sameIDWithin   = time.Minute
	sameIDWithinKm = 100
	// Listings in two catalogues are one earthquake within these, which allow for two agencies' solutions.
	twoSolutionsWithin          = 3 * time.Second
	twoSolutionsWithinKm        = 30
	twoSolutionsWithinMagnitude = 1
	// Headers without an origin time can tell of one earthquake only if their records start within this.
	untimedHeadersWithin = 10 * time.Minute
	// surelyTwoEventsS is far more than grouping.SameHeaderEvent allows between two origin times.
	surelyTwoEventsS = 600
)

// catalog holds every event of a study under an id of its own.
type catalog struct {
	// listed are the catalogues' events, by time.
	listed []*seis.Event
	byID   map[string]*seis.Event
	// headers are the events of file headers, by their rough place.
	headers map[roughPlace][]headerEvent
}

// roughPlace is a latitude and a longitude to the degree, as bits, so that -0 is not 0.
type roughPlace [2]uint64

func roughly(place seis.Place) roughPlace {
	degree := func(deg float64) uint64 { return math.Float64bits(math.RoundToEven(deg)) }
	return roughPlace{degree(place.LatDeg), degree(place.LonDeg)}
}

// headerEvent is an event as a header gives it, with the start of that record.
type headerEvent struct {
	stated, registered *seis.Event
	recorded           time.Time
	// originS is the stated origin time in Unix seconds, if it has a date.
	originS seis.Opt[int64]
	// latestS is the latest originS of this event and the earlier ones at its place, or the greatest of all numbers
	// if one of them has none.
	latestS int64
}

// listing is an event in a catalogue. file is the catalogue's place among the study's files.
type listing struct {
	event seis.Event
	file  int
}

func newCatalog(files []*scan.Source) *catalog {
	var listings []listing
	for i, file := range files {
		for _, event := range file.Summary.Events {
			listings = append(listings, listing{event, i})
		}
	}
	c := &catalog{byID: map[string]*seis.Event{}, headers: map[roughPlace][]headerEvent{}}
	for _, l := range mergeListings(listings) {
		c.listed = append(c.listed, c.register(l.event, l.event.Time))
	}
	slices.SortStableFunc(c.listed, compareTimes)
	return c
}

func compareTimes(a, b *seis.Event) int { return a.Time.Compare(b.Time) }

// mergeListings leaves one listing of each earthquake.
func mergeListings(listings []listing) []listing {
	slices.SortStableFunc(listings, func(a, b listing) int { return a.event.Time.Compare(b.event.Time) })
	var kept []listing
	for _, next := range listings {
		same := findSame(kept, next)
		if same == nil {
			kept = append(kept, next)
			continue
		}
		// The catalogue that was loaded first leads, so that adding one renames nothing.
		if next.file < same.file {
			*same, next = next, *same
		}
		if next.file == same.file {
			addSegments(&same.event, &next.event)
		}
		complete(&same.event, &next.event)
	}
	return kept
}

// findSame returns the latest of some earlier listings that is the same earthquake as the next, or nil.
func findSame(earlier []listing, next listing) *listing {
	for i := len(earlier) - 1; i >= 0; i-- {
		if next.event.Time.Sub(earlier[i].event.Time) >= sameIDWithin {
			break
		}
		if listedTwice(&earlier[i].event, &next.event, earlier[i].file != next.file) {
			return &earlier[i]
		}
	}
	return nil
}

// listedTwice reports whether two listings, no more than sameIDWithin apart, are one earthquake.
func listedTwice(a, b *seis.Event, twoCatalogues bool) bool {
	bothPlaced := a.Place.OK && b.Place.OK
	if a.ID != "" && a.ID == b.ID {
		return !bothPlaced || a.Place.V.DistanceKm(b.Place.V) < sameIDWithinKm
	}
	ma, mb := a.Magnitude(), b.Magnitude()
	sameSize := !ma.OK || !mb.OK || math.Abs(ma.V.Value-mb.V.Value) < twoSolutionsWithinMagnitude
	sameTime := a.Time.Sub(b.Time).Abs() < twoSolutionsWithin
	return twoCatalogues && sameTime && sameSize &&
		bothPlaced && a.Place.V.DistanceKm(b.Place.V) < twoSolutionsWithinKm
}

// complete adds to e what only the other listing has.
func complete(e, other *seis.Event) {
	e.Place = e.Place.Else(other.Place)
	e.DepthKm = e.DepthKm.Else(other.DepthKm)
	completeFault(e, other)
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

// fromHeader returns the one event that stands for all headers that tell of it.
func (c *catalog) fromHeader(event *seis.Event, recorded time.Time) *seis.Event {
	place := roughly(event.Place.V)
	originS := seis.Opt[int64]{V: event.Time.Unix(), OK: seis.Dated(event.Time)}
	headers := c.headers[place]
	for i := len(headers) - 1; i >= 0; i-- {
		known := &headers[i]
		bothTimed := originS.OK && known.originS.OK
		if originS.OK && originS.V-surelyTwoEventsS > known.latestS {
			break
		}
		// A swarm has thousands of events at one place, and this tells nearly all of them apart at once.
		if bothTimed && max(originS.V-known.originS.V, known.originS.V-originS.V) > surelyTwoEventsS {
			continue
		}
		recordedTogether := recorded.Sub(known.recorded).Abs() < untimedHeadersWithin
		if (bothTimed || recordedTogether) && grouping.SameHeaderEvent(known.stated, event) {
			completeFault(known.registered, event)
			return known.registered
		}
	}
	registered := c.register(*event, recorded)
	latestS := originS.Or(math.MaxInt64)
	if len(headers) > 0 {
		latestS = max(latestS, headers[len(headers)-1].latestS)
	}
	c.headers[place] = append(headers, headerEvent{event, registered, recorded, originS, latestS})
	return registered
}

// all returns the events of catalogues and headers, by time.
func (c *catalog) all() []*seis.Event {
	events := slices.AppendSeq(make([]*seis.Event, 0, len(c.byID)), maps.Values(c.byID))
	slices.SortFunc(events, func(a, b *seis.Event) int { return cmp.Or(compareTimes(a, b), cmp.Compare(a.ID, b.ID)) })
	return events
}
