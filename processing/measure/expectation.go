package measure

import (
	"avacha/processing/onset"
	"avacha/processing/seis"
	"avacha/processing/source"
)

func (a *Analysis) travel() onset.Travel {
	return onset.Travel{VpKmS: a.Options.Onsets.VpKmS, VsKmS: a.Options.Onsets.VsKmS, Table: a.Record.TravelTimes}
}

// expectation is what the event and the distance say of the onsets.
type expectation struct {
	onset.Guide
	// originS is the exact origin time, and pS and sS are that plus the travel times.
	originS, pS, sS seis.Opt[float64]
}

// expect gives the times at which P and S are due, and the stretch in which P is sought. The limits
// of that stretch are ours, and leave room for any crust and for an origin time that is a little off.
func expect(record *seis.Record, travel onset.Travel) expectation {
	e := expectation{originS: exactOriginS(record)}
	magnitude := record.Event.Magnitude()
	if magnitude.OK {
		e.RuptureS = source.DurationS(magnitude.V.Value, 0)
	}
	if record.P.OK && record.P.V.Source == seis.FromTrigger {
		// Whatever set the recorder off, P came no later.
		e.P = seis.Some(seis.Span{ToS: record.Offset(record.P.V.Time) + 1})
	}
	km := record.HypocentralKm.V
	originS := e.originS.V
	if !record.HypocentralKm.OK {
		// An origin time alone still rules out the earthquakes before it.
		const farthestS = 120
		if e.originS.OK && !e.P.OK {
			e.P = seis.Some(seis.Span{FromS: originS, ToS: originS + farthestS})
		}
		return e
	}
	pTravelS, sTravelS := travel.Times(km)
	e.SMinusPS = seis.Some(sTravelS - pTravelS)
	if !e.originS.OK {
		return e
	}
	e.pS = seis.Some(originS + pTravelS)
	e.sS = seis.Some(originS + sTravelS)
	// Far away, and from great depth, the first P has come through the mantle.
	const mantleKmS, crustDelayS = 8, 5
	e.ExpectedPS = seis.Some(originS + min(pTravelS, km/mantleKmS+crustDelayS))
	const fastestKmS, slowestKmS = 8.4, 5
	const slackS = 2.5
	e.P = seis.Some(seis.Span{
		FromS: originS + min(pTravelS, km/fastestKmS) - slackS,
		ToS:   originS + max(pTravelS, km/slowestKmS) + slackS,
	})
	return e
}

// exactOriginS is the event's origin time in seconds after the record's start, if it serves for travel times.
func exactOriginS(record *seis.Record) seis.Opt[float64] {
	e := record.Event
	if e != nil && seis.Dated(e.Time) && seis.Dated(record.Start) && !e.RoughTime {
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

// possibleP reports whether the travel time allows P at that time. An unknown one allows any.
func (e expectation) possibleP(timeS float64) bool {
	return !e.pS.OK || timeS >= e.P.V.FromS && timeS <= e.P.V.ToS
}

// possibleS reports whether the distance allows S that long after P. An unknown one allows any.
// The limits are ours, and leave room for any crust and for a hypocentre that is 4 km off.
func (e expectation) possibleS(pS, sS float64) bool {
	const shortest, longest = 0.6, 1.6 // times the expected S-P
	const slackS = 0.5
	sMinusPS := sS - pS
	expectedS := e.SMinusPS.V
	if sMinusPS <= 0 {
		return false
	}
	return !e.SMinusPS.OK || sMinusPS >= shortest*expectedS-slackS && sMinusPS <= longest*expectedS+slackS
}

// OriginS is the origin time in seconds after the record's start: the event's or, where
// that is unknown or rough, P less its travel time.
func (a *Analysis) OriginS() seis.Opt[float64] {
	exact := exactOriginS(a.Record)
	if exact.OK {
		return exact
	}
	m := a.Measures
	pS, _ := a.travel().Times(m.HypocentralKm.V)
	return seis.Opt[float64]{V: m.P.V.TimeS - pS, OK: m.P.OK && m.HypocentralKm.OK}
}
