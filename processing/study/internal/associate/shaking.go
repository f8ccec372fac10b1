package associate

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"time"

	"avacha/processing/seis"
	"avacha/processing/source"
)

// A record's event is the one expected to shake its station most, of those whose waves arrive within its time.
// The rules and numbers in this file are ours. They choose among events and bound the cuts from continuous data;
// no onset, window or measure is computed from them.

// The bounds on the time of shaking are wide on purpose: one too narrow leaves a record without its event, while one
// too wide only adds a candidate that must still rank first.
const (
	// mantlePKmS is about the speed of Pn. At regional distances no wave comes sooner.
	mantlePKmS = 8.2
	// crustSKmS is about the speed of S and Lg in the crust, and is also taken for that of the rupture.
	crustSKmS = 3.5
	// Slower waves are allowed for up to lateWavesFactor times the travel time of S, and then marginS for
	// errors of the origin time and the clock.
	lateWavesFactor = 1.5
	marginS         = 5
	// roughTimeS is how much later an earthquake may have been whose origin time is given only to the minute.
	roughTimeS = 60
	// longestDelay is how long before a record an origin is still looked for.
	longestDelay = time.Hour
	// greatestMagnitude keeps a mistyped magnitude from giving a rupture that lasts for hours.
	greatestMagnitude = 9.5
)

// These stand in for what a catalogue or a station's entry lacks.
const (
	// Without coordinates, an event is ranked as if at unknownKm, and timed as if anywhere up to farthestUnknownKm.
	unknownKm         = 100
	farthestUnknownKm = 300
	unknownDepthKm    = 10
	unknownMagnitude  = 3
)

// shaking is what an event is expected to do at a station. Its times are bounds, not onsets.
type shaking struct {
	event *seis.Event
	// start is the earliest that P can come, s is S at crustal speed, and end is when the strong shaking is over.
	start, s, end time.Time
	// logPGA is roughLogPGA's.
	logPGA float64
}

// roughLogPGA is about log10 of the peak acceleration in cm/s², at a hypocentral distance R in km from an earthquake
// of magnitude M, on whatever scale the catalogue gives:
//
//	log PGA = 0.7 M − 1.4 log(R + 5) − 0.001 R
//
// The formula is ours. It has the usual form of a ground-motion model, with round coefficients that were fitted to
// no data. A published model holds for one region, one magnitude scale and a range of M and R, whereas a catalogue
// brings events of every size and distance, and all that is needed is their order: a small event nearby against a
// large one far away. It must not be used to predict motion.
func roughLogPGA(magnitude, hypocentralKm float64) float64 {
	const (
		perMagnitude    = 0.7
		spreading       = 1.4
		nearFieldKm     = 5 // keeps the value finite at the hypocentre
		absorptionPerKm = 0.001
	)
	return perMagnitude*magnitude - spreading*math.Log10(hypocentralKm+nearFieldKm) - absorptionPerKm*hypocentralKm
}

// expectShaking bounds the shaking at a hypocentral distance R from a rupture of length L, both in km.
// In seconds after the origin, it starts no sooner than R/8.2, and ends by 1.5 R/3.5 + L/3.5 + 5.
func expectShaking(event *seis.Event, site seis.Opt[seis.Place]) shaking {
	var km, nearestKm, farthestKm float64 = unknownKm, 0, farthestUnknownKm
	if site.OK && event.Place.OK {
		km = math.Hypot(site.V.DistanceKm(event.Place.V), event.DepthKm.Or(unknownDepthKm))
		nearestKm, farthestKm = km, km
	}
	magnitude := event.Magnitude().Or(seis.Magnitude{Value: unknownMagnitude}).Value
	lastsS := source.RuptureLengthKm(min(magnitude, greatestMagnitude), 0) / crustSKmS
	if event.RoughTime {
		lastsS += roughTimeS
	}
	return shaking{
		event:  event,
		start:  seis.After(event.Time, nearestKm/mantlePKmS),
		s:      seis.After(event.Time, farthestKm/crustSKmS),
		end:    seis.After(event.Time, lateWavesFactor*farthestKm/crustSKmS+lastsS+marginS),
		logPGA: roughLogPGA(magnitude, km),
	}
}

// shakingAt returns the shaking that reaches a site between two times, the strongest first.
// The events must be in the order of their times.
func shakingAt(site seis.Opt[seis.Place], start, end time.Time, events []*seis.Event) []shaking {
	if !seis.Dated(start) {
		return nil
	}
	earliest := start.Add(-longestDelay)
	from := sort.Search(len(events), func(i int) bool { return !events[i].Time.Before(earliest) })
	var reaching []shaking
	for _, event := range events[from:] {
		if event.Time.After(end) {
			break
		}
		expected := expectShaking(event, site)
		if expected.start.Before(end) && expected.end.After(start) {
			reaching = append(reaching, expected)
		}
	}
	slices.SortStableFunc(reaching, func(a, b shaking) int { return cmp.Compare(b.logPGA, a.logPGA) })
	return reaching
}
