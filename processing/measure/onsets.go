package measure

import (
	"context"
	"math"

	"avacha/processing/onset"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

func rawSeries(record *seis.Record, i int) seis.Series {
	trace := &record.Components[i].Trace
	return seis.Series{StartS: record.Offset(trace.Start), StepS: 1 / trace.RateHz, Values: trace.Samples}
}

func newPicker(record *seis.Record) *onset.Picker {
	var traces []onset.Trace
	for i := range record.Components {
		c := &record.Components[i]
		traces = append(traces, onset.Trace{Series: rawSeries(record, i), Vertical: c.Vertical(), Gaps: c.Gaps})
	}
	return onset.NewPicker(traces)
}

func (a *Analysis) travel() onset.Travel {
	return onset.Travel{VpKmS: a.Options.Onsets.VpKmS, VsKmS: a.Options.Onsets.VsKmS, Table: a.Record.TravelTimes}
}

// expectation is what the event and the distance say of the onsets.
type expectation struct {
	onset.Guide
	pS, sS seis.Opt[float64]
}

func expect(record *seis.Record, travel onset.Travel) expectation {
	var e expectation
	if magnitude := record.Event.Magnitude(); magnitude.OK {
		e.RuptureS = source.DurationS(magnitude.V.Value, 0)
	}
	if record.P.OK && record.P.V.Source == seis.FromTrigger {
		// Whatever set the recorder off, P came no later.
		e.P = seis.Some(seis.Span{ToS: record.Offset(record.P.V.Time) + 1})
	}
	km, origin := record.HypocentralKm, exactOriginS(record)
	if !km.OK {
		// An origin time alone still rules out the earthquakes before it.
		if farthestS := 120.0; origin.OK && !e.P.OK {
			e.P = seis.Some(seis.Span{FromS: origin.V, ToS: origin.V + farthestS})
		}
		return e
	}
	p, s := travel.Times(km.V)
	e.SMinusPS = seis.Some(s - p)
	if origin, ok := origin.V, origin.OK; ok {
		const fastestKmS, slowestKmS, slackS = 8.4, 5, 2.5
		e.pS, e.sS = seis.Some(origin+p), seis.Some(origin+s)
		// Far away, and from great depth, the first P has come through the mantle.
		const mantleKmS, crustDelayS = 8, 5
		e.ExpectedPS = seis.Some(origin + min(p, km.V/mantleKmS+crustDelayS))
		e.P = seis.Some(seis.Span{FromS: origin + min(p, km.V/fastestKmS) - slackS, ToS: origin + max(p, km.V/slowestKmS) + slackS})
	}
	return e
}

// exactOriginS is the event's origin time in seconds after the record's start, if it serves for travel times.
func exactOriginS(record *seis.Record) seis.Opt[float64] {
	if e := record.Event; e != nil && seis.Dated(e.Time) && seis.Dated(record.Start) && !e.RoughTime {
		return seis.Some(record.Offset(e.Time))
	}
	return seis.Opt[float64]{}
}

// before narrows the search for P to what precedes a time.
func (e expectation) before(timeS float64) onset.Guide {
	guide := e.Guide
	guide.LatestPS = seis.Some(timeS)
	return guide
}

// candidate offers an onset, if it has one.
type candidate func() seis.Opt[Onset]

// firstWithin returns the first offer that lies inside the limits.
func firstWithin(limits seis.Span, candidates ...candidate) seis.Opt[Onset] {
	for _, offer := range candidates {
		if o := offer(); o.OK && o.V.TimeS > limits.FromS && o.V.TimeS < limits.ToS {
			return o
		}
	}
	return seis.Opt[Onset]{}
}

func (r run) given(pick seis.Opt[seis.Pick], source seis.PickSource) seis.Opt[Onset] {
	if !pick.OK {
		return seis.Opt[Onset]{}
	}
	return seis.Some(Onset{r.Record.Offset(pick.V.Time), source, pick.V.UncertaintyS})
}

// fromFile offers the file's pick, or its trigger.
func (r run) fromFile(pick seis.Opt[seis.Pick], trigger bool) candidate {
	pick.OK = pick.OK && (pick.V.Source == seis.FromTrigger) == trigger && r.Options.Onsets.Picks == settings.PicksFile
	source := map[bool]seis.PickSource{false: seis.FromFile, true: seis.FromTrigger}[trigger]
	return func() seis.Opt[Onset] { return r.given(pick, source) }
}

func automatic(pick onset.Pick, ok bool) seis.Opt[Onset] {
	return seis.Opt[Onset]{V: Onset{pick.TimeS, seis.FromAuto, seis.Some(pick.UncertaintyS)}, OK: ok}
}

func predicted(timeS float64, ok bool) candidate {
	return func() seis.Opt[Onset] {
		return seis.Opt[Onset]{V: Onset{TimeS: timeS, Source: seis.FromTravelTime}, OK: ok}
	}
}

// chooseOnsets takes the analyst's, else the file's, else automatic ones, else travel times.
// No proposal contradicts a choice of the analyst's.
func (r run) chooseOnsets(context.Context) {
	m, d, record := r.Measures, r.Decision, r.Record
	travel := r.travel()
	e := expect(record, travel)
	m.P, m.S = r.given(d.P, seis.FromAnalyst), r.given(d.S, seis.FromAnalyst)
	limit := record.DurationS()
	if d.SEnd.OK {
		limit = min(limit, record.Offset(d.SEnd.V))
	}
	if !m.P.OK {
		known := m.S.Else(r.fromFile(record.S, false)())
		before := seis.Span{ToS: min(limit, m.S.Or(Onset{TimeS: limit}).TimeS)}
		m.P = firstWithin(before, r.fromFile(record.P, false))
		before.ToS = min(before.ToS, known.Or(Onset{TimeS: limit}).TimeS)
		m.P = m.P.Else(firstWithin(before,
			func() seis.Opt[Onset] { return automatic(r.chain.picker().P(e.before(before.ToS))) },
			r.fromFile(record.P, true),
			predicted(e.pS.V, e.pS.OK),
			predicted(known.V.TimeS-e.SMinusPS.V, known.OK && e.SMinusPS.OK)))
	}
	if !m.S.OK {
		m.S = firstWithin(seis.Span{FromS: m.P.V.TimeS, ToS: limit},
			r.fromFile(record.S, false),
			func() seis.Opt[Onset] {
				// A record that starts after P can still show S, if the origin time says where P was.
				if p := m.P.Or(Onset{TimeS: e.pS.V}); m.P.OK || e.pS.OK {
					return automatic(r.chain.picker().S(p.TimeS, e.Guide))
				}
				return seis.Opt[Onset]{}
			},
			predicted(e.sS.V, e.sS.OK),
			predicted(m.P.V.TimeS+e.SMinusPS.V, m.P.OK && e.SMinusPS.OK))
	}
	r.chooseDistance(travel)
}

func (r run) chooseDistance(travel onset.Travel) {
	m := r.Measures
	m.HypocentralKm = r.Record.HypocentralKm
	if m.HypocentralKm.OK && r.Options.Onsets.Distance != settings.DistanceSP {
		return
	}
	picked := func(o seis.Opt[Onset]) bool { return o.OK && o.V.Source != seis.FromTravelTime }
	if km := travel.DistanceKm(m.S.V.TimeS - m.P.V.TimeS); picked(m.P) && picked(m.S) && km > 0 && !math.IsInf(km, 0) {
		m.HypocentralKm, m.FromSP = seis.Some(km), true
		proposed := func(o Onset) bool { return o.Source == seis.FromAuto || o.Source == seis.FromTrigger }
		if proposed(m.P.V) || proposed(m.S.V) {
			r.note("The distance rests on the S-P time of automatic onsets: check them, as a wrong phase puts it far off.")
		}
	} else if m.HypocentralKm.OK {
		r.note("The distance is from coordinates, as P and S are not both picked.")
	}
}
