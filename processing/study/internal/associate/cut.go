package associate

import (
	"slices"
	"time"

	"avacha/processing/seis"
	"avacha/processing/study/internal/interval"
)

// The rules for cutting continuous data are ours. A cut is to hold all that a record is measured on, which is the
// noise before P, the strong shaking and the coda, and nothing of a stronger earthquake.
const (
	// Data up to longestRecord are taken as a triggered record, or as cut by an agency, and are left whole.
	longestRecord = 20 * time.Minute
	// longestStretch bounds the records of continuous data in which no event is known, and so the memory they take.
	longestStretch = 2 * time.Hour
	// noiseLead is how long before the earliest P a cut starts, to leave a window of noise.
	noiseLead = 60 * time.Second
	// The coda is taken to start at codaLapseFactor times the travel time of S, as is usual in studies of it, but
	// no sooner than shortestCodaLapse after the origin. A cut keeps codaLength of it.
	codaLapseFactor   = 2
	shortestCodaLapse = 120 * time.Second
	codaLength        = 120 * time.Second
	// An event gets no cut unless its roughLogPGA is above faintestLogPGA. That is 0.0003 cm/s², about the level
	// of quiet ground, so that a large catalogue does not make records of mere noise.
	faintestLogPGA = -3.5
)

// cut is a stretch of a cluster that becomes a record.
type cut struct {
	start, end time.Time
	// event is nil if no catalogue has one for it.
	event *seis.Event
}

// cutAround divides the time of some data among the events that shake it, which are given the strongest first.
func cutAround(start, end time.Time, reaching []shaking) []cut {
	if end.Sub(start) <= longestRecord {
		whole := cut{start: start, end: end}
		if len(reaching) > 0 {
			whole.event = reaching[0].event
		}
		return []cut{whole}
	}
	var cuts []cut
	for _, expected := range reaching {
		c, possible := cutFor(expected, start, end, cuts)
		if possible && expected.logPGA > faintestLogPGA {
			cuts = append(cuts, c)
		}
	}
	if len(cuts) == 0 {
		return equalCuts(start, end)
	}
	slices.SortFunc(cuts, func(a, b cut) int { return a.start.Compare(b.start) })
	return cuts
}

// cutFor runs from the noise before an event to its coda, within the data's time. It keeps clear of the cuts of
// stronger events, whose shaking would be measured in this one's place. If one of those overlaps this event's own
// shaking, there is no cut.
func cutFor(expected shaking, start, end time.Time, stronger []cut) (cut, bool) {
	origin := expected.event.Time
	codaStart := origin.Add(max(shortestCodaLapse, codaLapseFactor*expected.s.Sub(origin)))
	// The shaking of a long rupture may outlast that.
	codaStart = interval.Later(codaStart, expected.end)
	c := cut{
		start: interval.Later(start, expected.start.Add(-noiseLead)),
		end:   interval.Earlier(end, codaStart.Add(codaLength)),
		event: expected.event,
	}
	for _, other := range stronger {
		endsBefore := !other.end.After(expected.start)
		startsAfter := !other.start.Before(expected.end)
		switch {
		case endsBefore:
			c.start = interval.Later(c.start, other.end)
		case startsAfter:
			c.end = interval.Earlier(c.end, other.start)
		default:
			return cut{}, false
		}
	}
	return c, c.end.After(c.start)
}

// equalCuts divides a time into as few equal parts as keep within longestStretch.
func equalCuts(start, end time.Time) []cut {
	length := end.Sub(start)
	count := (length + longestStretch - 1) / longestStretch
	step := length / count
	var cuts []cut
	for i := range count {
		cuts = append(cuts, cut{start: start.Add(i * step), end: start.Add((i + 1) * step)})
	}
	cuts[count-1].end = end
	return cuts
}
