package study

import (
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

// Picks returns the events of the study's records, each with the onsets that were picked on
// them, by the analyst or otherwise, as its only arrivals. Travel times and triggers are not
// picks, and are left out; so are rejected records. skipped counts the records whose picks
// cannot be given because they have no date or no event.
func (s *Snapshot) Picks() (events []seis.Event, skipped int) {
	for _, e := range s.Entries {
		var arrivals []seis.Arrival
		for _, onset := range []struct {
			phase seis.Phase
			seis.Opt[measure.Onset]
		}{{seis.PhaseP, e.choices().P}, {seis.PhaseS, e.choices().S}} {
			if source := onset.V.Source; onset.OK && source != seis.FromTravelTime && source != seis.FromTrigger {
				pick := seis.Pick{Time: e.At(onset.V.TimeS), Source: source, UncertaintyS: onset.V.UncertaintyS}
				arrivals = append(arrivals, seis.Arrival{ID: e.sensorID(), Phase: onset.phase, Pick: pick})
			}
		}
		switch {
		case len(arrivals) == 0 || e.Decision.Verdict == seis.Rejected:
		case e.Event == nil || !seis.Dated(e.Start):
			skipped++
		default:
			if len(events) == 0 || events[len(events)-1].ID != e.Event.ID {
				events = append(events, *e.Event)
				events[len(events)-1].Arrivals = nil
			}
			last := &events[len(events)-1]
			last.Arrivals = append(last.Arrivals, arrivals...)
		}
	}
	return events, skipped
}

// sensorID names the record's sensor, with no component: a pick belongs to all three.
func (e *Entry) sensorID() seis.ID {
	id := seis.ID{Network: e.Station.Network, Station: e.Station.Code, Channel: e.Sensor}
	if location, channel, ok := strings.Cut(e.Sensor, "."); ok {
		id.Location, id.Channel = location, channel
	}
	return id
}

// AdoptPicks returns the decisions that make the events' arrivals the analyst's own, for
// Snapshot.With. An arrival applies to the records of its station that hold its time; one
// on the record's own sensor and event comes first. Automatic picks stay out.
func (s *Snapshot) AdoptPicks(events []seis.Event) (map[seis.RecordKey]seis.Decision, []Notice) {
	type offer struct {
		seis.Arrival
		event string
	}
	offers := map[string][]offer{}
	for _, event := range events {
		for _, a := range event.Arrivals {
			if code := stationCode(a.ID.Station); a.Pick.Source != seis.FromAuto {
				offers[code] = append(offers[code], offer{a, event.ID})
			}
		}
	}
	decisions := map[seis.RecordKey]seis.Decision{}
	var notices []Notice
	for _, e := range s.Entries {
		own, d := e.sensorID(), e.Decision
		distance := func(o offer) int {
			otherSensor := o.ID.Location != own.Location || !strings.HasPrefix(o.ID.Channel, own.Channel)
			return map[bool]int{true: 2}[o.event != e.event().ID] + map[bool]int{true: 1}[otherSensor]
		}
		for phase, pick := range map[seis.Phase]*seis.Opt[seis.Pick]{seis.PhaseP: &d.P, seis.PhaseS: &d.S} {
			fitting := slices.DeleteFunc(slices.Clone(offers[stationCode(own.Station)]), func(o offer) bool {
				return o.Phase != phase || !sameNetwork(o.ID.Network, own.Network) || !e.Holds(o.Pick.Time)
			})
			if len(fitting) > 0 {
				best := slices.MinFunc(fitting, func(a, b offer) int { return distance(a) - distance(b) })
				*pick = seis.Some(seis.Pick{Time: best.Pick.Time.UTC(), Source: seis.FromAnalyst, UncertaintyS: best.Pick.UncertaintyS})
			}
		}
		if err := measure.Check(&e.RecordInfo, d); err != nil {
			notices = append(notices, failuref("%s: %v; its picks were not taken", e.Label(), err))
		} else if !d.Equal(e.Decision) {
			decisions[e.Key] = d
		}
	}
	return decisions, notices
}
