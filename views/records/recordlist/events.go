package recordlist

import (
	"cmp"
	"math"
	"slices"

	"avacha/processing/seis"
)

// Candidate is an event that a record could be given.
type Candidate struct {
	Event *seis.Event
	// LeadS is how long before the record's reference time the event began.
	LeadS        seis.Opt[float64]
	EpicentralKm seis.Opt[float64]
}

// Candidates returns the events that pass a filter, those nearest in time to referenceS
// seconds into the record first. The filter's distance is the epicentral one.
func Candidates(events []*seis.Event, record *seis.RecordInfo, referenceS float64, f Filter) []Candidate {
	var found []Candidate
	for _, event := range events {
		c := Candidate{Event: event}
		if seis.Dated(event.Time) && seis.Dated(record.Start) {
			c.LeadS = seis.Some(referenceS - record.Offset(event.Time))
		}
		if event.Place.OK && record.Station.Place.OK {
			c.EpicentralKm = seis.Some(event.Place.V.DistanceKm(record.Station.Place.V))
		}
		if f.holdsCandidate(c) {
			found = append(found, c)
		}
	}
	apart := func(c Candidate) float64 { return math.Abs(c.LeadS.Or(math.Inf(1))) }
	slices.SortStableFunc(found, func(a, b Candidate) int { return cmp.Compare(apart(a), apart(b)) })
	return found
}

func (f Filter) holdsCandidate(c Candidate) bool {
	if !f.admits(magnitudeOf(c.Event), c.EpicentralKm) {
		return false
	}
	return len(f.words) == 0 || containsAll(EventText(c.Event)+" "+seis.FormatTime(c.Event.Time), f.words)
}
