package study

import (
	"slices"
	"time"

	"avacha/processing/seis"
)

const (
	// longestRecord is the length beyond which data are cut around each event.
	longestRecord = 20 * time.Minute
	// longestStretch bounds the pieces of continuous data in which no event is known.
	longestStretch = 2 * time.Hour
	noiseLead      = 60 * time.Second
	// faintest is the least visit.shaking worth a cut: about the level of quiet ground.
	faintest = -3.5
)

// cut is a stretch of a cluster that becomes a record.
type cut struct {
	start, end time.Time
	event      *seis.Event
}

// cutAround divides a cluster's time among the events that visit it, the strongest first.
func cutAround(start, end time.Time, visits []visit) []cut {
	if end.Sub(start) <= longestRecord {
		whole := cut{start: start, end: end}
		if len(visits) > 0 {
			whole.event = visits[0].event
		}
		return []cut{whole}
	}
	var cuts []cut
	for _, v := range visits {
		if c, ok := cutFor(v, start, end, cuts); ok && v.shaking > faintest {
			cuts = append(cuts, c)
		}
	}
	if len(cuts) == 0 {
		count := (end.Sub(start) + longestStretch - 1) / longestStretch
		step := end.Sub(start) / count
		for i := range count {
			cuts = append(cuts, cut{start: start.Add(i * step), end: start.Add((i + 1) * step)})
		}
		cuts[count-1].end = end
	}
	slices.SortFunc(cuts, func(a, b cut) int { return a.start.Compare(b.start) })
	return cuts
}

// cutFor leaves room for noise before and for the coda after. It keeps clear of the cuts
// of stronger events, whose shaking would be measured in this one's place.
func cutFor(v visit, start, end time.Time, stronger []cut) (cut, bool) {
	const codaDelay, codaLength = 120 * time.Second, 120 * time.Second
	coda := v.event.Time.Add(max(codaDelay, 2*v.s.Sub(v.event.Time)) + codaLength)
	c := cut{
		start: later(start, v.first.Add(-noiseLead)),
		end:   earlier(end, later(coda, v.last.Add(codaLength))),
		event: v.event,
	}
	for _, other := range stronger {
		switch {
		case !other.end.After(v.first):
			c.start = later(c.start, other.end)
		case !other.start.Before(v.last):
			c.end = earlier(c.end, other.start)
		default:
			return cut{}, false
		}
	}
	return c, c.end.After(c.start)
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

func earlier(a, b time.Time) time.Time {
	if a.Before(b) {
		return a
	}
	return b
}
