package exchange

import (
	"cmp"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study/internal/codes"
	"avacha/processing/study/internal/notice"
	"avacha/processing/study/internal/tables"
)

// Picks returns the events of some records, which must be in a study's order, each with the onsets that were picked
// on its records as its only arrivals. skipped counts the records with picks but no date or no event.
func Picks(records []*tables.Record) (events []seis.Event, skipped int) {
	for _, r := range records {
		arrivals := arrivalsOf(r)
		if len(arrivals) == 0 || r.Decision.Verdict == seis.Rejected {
			continue
		}
		if r.Event == nil || !seis.Dated(r.Start) {
			skipped++
			continue
		}
		if len(events) == 0 || events[len(events)-1].ID != r.Event.ID {
			event := *r.Event
			event.Arrivals = nil
			events = append(events, event)
		}
		last := &events[len(events)-1]
		last.Arrivals = append(last.Arrivals, arrivals...)
	}
	return events, skipped
}

// arrivalsOf returns a record's onsets, less those from travel times and triggers, which are no picks.
func arrivalsOf(r *tables.Record) []seis.Arrival {
	var arrivals []seis.Arrival
	add := func(phase seis.Phase, onset seis.Opt[measure.Onset]) {
		if !onset.OK || onset.V.Source == seis.FromTravelTime || onset.V.Source == seis.FromTrigger {
			return
		}
		pick := seis.Pick{Time: r.At(onset.V.TimeS), Source: onset.V.Source, UncertaintyS: onset.V.UncertaintyS}
		arrivals = append(arrivals, seis.Arrival{ID: sensorID(r), Phase: phase, Pick: pick})
	}
	add(seis.PhaseP, r.Choices().P)
	add(seis.PhaseS, r.Choices().S)
	return arrivals
}

// sensorID names the record's sensor, with no component: a pick belongs to all three.
func sensorID(r *tables.Record) seis.ID {
	id := seis.ID{Network: r.Station.Network, Station: r.Station.Code, Channel: r.Sensor}
	location, channel, hasLocation := strings.Cut(r.Sensor, ".")
	if hasLocation {
		id.Location, id.Channel = location, channel
	}
	return id
}

// eventArrival is an arrival with the id of its event.
type eventArrival struct {
	seis.Arrival
	event string
}

// AdoptPicks returns the decisions that make the events' arrivals the analyst's own. Automatic picks stay out.
func AdoptPicks(records []*tables.Record, events []seis.Event) (map[seis.RecordKey]seis.Decision, []notice.Notice) {
	byStation := map[string][]eventArrival{}
	for _, event := range events {
		for _, a := range event.Arrivals {
			if a.Pick.Source != seis.FromAuto {
				station := codes.Station(a.ID.Station)
				byStation[station] = append(byStation[station], eventArrival{a, event.ID})
			}
		}
	}
	decisions := map[seis.RecordKey]seis.Decision{}
	var notices []notice.Notice
	for _, r := range records {
		arrivals := byStation[codes.Station(r.Station.Code)]
		d := *r.Decision
		d.P = bestPick(r, seis.PhaseP, arrivals).Else(d.P)
		d.S = bestPick(r, seis.PhaseS, arrivals).Else(d.S)
		err := measure.Check(r.RecordInfo, d)
		if err != nil {
			notices = append(notices, notice.Failuref("%s: %v; its picks were not taken", r.Label, err))
		} else if !d.Equal(*r.Decision) {
			decisions[r.Key] = d
		}
	}
	return decisions, notices
}

// bestPick chooses among the arrivals at a record's station that lie within its time.
func bestPick(r *tables.Record, phase seis.Phase, arrivals []eventArrival) seis.Opt[seis.Pick] {
	fitting := slices.DeleteFunc(slices.Clone(arrivals), func(a eventArrival) bool {
		return a.Phase != phase || !codes.SameNetwork(a.ID.Network, r.Station.Network) || !r.Holds(a.Pick.Time)
	})
	if len(fitting) == 0 {
		return seis.Opt[seis.Pick]{}
	}
	best := slices.MinFunc(fitting, func(a, b eventArrival) int { return cmp.Compare(a.rank(r), b.rank(r)) }).Pick
	return seis.Some(seis.Pick{Time: best.Time.UTC(), Source: seis.FromAnalyst, UncertaintyS: best.UncertaintyS})
}

// rank puts the arrivals of a record's own event first and, among equals, those on its own sensor.
func (a eventArrival) rank(r *tables.Record) int {
	rank := 0
	if a.event != r.EventOrEmpty().ID {
		rank += 2
	}
	own := sensorID(r)
	if a.ID.Location != own.Location || !strings.HasPrefix(a.ID.Channel, own.Channel) {
		rank++
	}
	return rank
}
