package measure

import (
	"context"
	"math"

	"avacha/processing/onset"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

func newPicker(record *seis.Record) *onset.Picker {
	var traces []onset.Trace
	for i := range record.Components {
		c := &record.Components[i]
		traces = append(traces, onset.Trace{Series: rawSeries(record, i), Vertical: c.Vertical(), Gaps: c.Gaps})
	}
	return onset.NewPicker(traces)
}

// within keeps an onset that lies inside the limits.
func within(limits seis.Span, o seis.Opt[Onset]) seis.Opt[Onset] {
	if o.OK && o.V.TimeS > limits.FromS && o.V.TimeS < limits.ToS {
		return o
	}
	return seis.Opt[Onset]{}
}

// given turns a pick into an onset.
func (r run) given(pick seis.Opt[seis.Pick], from seis.PickSource) seis.Opt[Onset] {
	if !pick.OK {
		return seis.Opt[Onset]{}
	}
	return seis.Some(Onset{TimeS: r.Record.Offset(pick.V.Time), Source: from, UncertaintyS: pick.V.UncertaintyS})
}

// fromFile is the onset that came with the data, unless it is a trigger or the settings ignore it.
func (r run) fromFile(pick seis.Opt[seis.Pick]) seis.Opt[Onset] {
	if pick.V.Source == seis.FromTrigger || r.Options.Onsets.Picks != settings.PicksFile {
		return seis.Opt[Onset]{}
	}
	return r.given(pick, seis.FromFile)
}

// fromTrigger is the recorder's trigger, unless the settings ignore it.
func (r run) fromTrigger() seis.Opt[Onset] {
	if r.Record.P.V.Source != seis.FromTrigger || r.Options.Onsets.Picks != settings.PicksFile {
		return seis.Opt[Onset]{}
	}
	return r.given(r.Record.P, seis.FromTrigger)
}

func automatic(pick onset.Pick, ok bool) seis.Opt[Onset] {
	o := Onset{TimeS: pick.TimeS, Source: seis.FromAuto, UncertaintyS: seis.Some(pick.UncertaintyS)}
	return seis.Opt[Onset]{V: o, OK: ok}
}

func predicted(timeS float64, ok bool) seis.Opt[Onset] {
	return seis.Opt[Onset]{V: Onset{TimeS: timeS, Source: seis.FromTravelTime}, OK: ok}
}

// chooseOnsets takes the analyst's, else the file's, else automatic ones, else travel times.
// No proposal contradicts a choice of the analyst's.
func (r run) chooseOnsets(context.Context) {
	m, d := r.Measures, r.Decision
	travel := r.travel()
	e := expect(r.Record, travel)
	m.P, m.S = r.given(d.P, seis.FromAnalyst), r.given(d.S, seis.FromAnalyst)
	limitS := r.Record.DurationS()
	if d.SEnd.OK {
		limitS = min(limitS, r.Record.Offset(d.SEnd.V))
	}
	if !m.P.OK {
		latestPS := limitS
		if m.S.OK {
			latestPS = min(limitS, m.S.V.TimeS)
		}
		m.P = r.proposeP(e, latestPS)
	}
	if !m.S.OK {
		m.S = r.proposeS(e, limitS)
	}
	r.chooseDistance(travel)
}

// proposeP returns the best P before a time.
func (r run) proposeP(e expectation, limitS float64) seis.Opt[Onset] {
	limits := seis.Span{ToS: limitS}
	file := within(limits, r.fromFile(r.Record.P))
	if file.OK && e.possibleP(file.V.TimeS) {
		return file
	}
	if file.OK {
		other := r.pickP(e, limits)
		if other.OK && r.shakingPrefersP(other.V.TimeS, file.V.TimeS) {
			r.noteReplaced(seis.PhaseP, file.V, other.V)
			return other
		}
		return file
	}

	s := r.Measures.S.Else(r.fromFile(r.Record.S))
	if s.OK && s.V.Source == seis.FromFile && e.pS.OK && !e.possibleS(e.pS.V, s.V.TimeS) {
		// A false S must not keep the picker from a P whose own S holds the shaking.
		p := r.pickP(e, limits)
		if p.OK && r.betterS(e, p.V.TimeS, s.V, limitS).OK {
			return p
		}
	}
	if s.OK {
		limits.ToS = min(limits.ToS, s.V.TimeS)
	}
	trigger := within(limits, r.fromTrigger())
	fromOrigin := within(limits, predicted(e.pS.V, e.pS.OK))
	backFromS := within(limits, predicted(s.V.TimeS-e.SMinusPS.V, s.OK && e.SMinusPS.OK))
	return r.pickP(e, limits).Else(trigger).Else(fromOrigin).Else(backFromS)
}

func (r run) pickP(e expectation, limits seis.Span) seis.Opt[Onset] {
	return within(limits, automatic(r.chain.picker().P(e.before(limits.ToS))))
}

// proposeS returns the best S between P and a time.
func (r run) proposeS(e expectation, limitS float64) seis.Opt[Onset] {
	p := r.Measures.P
	limits := seis.Span{FromS: p.V.TimeS, ToS: limitS}
	// A record that starts after P can still show S, if the origin time says where P was.
	pS := e.pS
	if p.OK {
		pS = seis.Some(p.V.TimeS)
	}
	file := within(seis.Span{ToS: limitS}, r.fromFile(r.Record.S))
	if !pS.OK {
		return file
	}
	if file.OK {
		other := r.betterS(e, pS.V, file.V, limitS)
		if other.OK {
			r.noteReplaced(seis.PhaseS, file.V, other.V)
			return other
		}
		if within(limits, file).OK {
			return file
		}
	}
	picked := r.pickS(e, pS.V, limitS)
	if !picked.OK {
		return within(limits, r.predictS(e, pS.V))
	}
	other := r.betterS(e, pS.V, picked.V, limitS)
	if other.OK {
		r.noteReplaced(seis.PhaseS, picked.V, other.V)
	}
	return other.Else(picked)
}

func (r run) pickS(e expectation, pS, limitS float64) seis.Opt[Onset] {
	return within(seis.Span{FromS: max(pS, 0), ToS: limitS}, automatic(r.chain.picker().S(pS, e.Guide)))
}

// predictS counts from P, which takes out any error of the origin time or the clock. Near the source the
// distance is the less certain, and can put S after the strongest shaking. P's own travel time times
// Vp/Vs, which needs no distance (Wadati's relation), is then taken instead.
func (r run) predictS(e expectation, pS float64) seis.Opt[Onset] {
	byDistanceS := pS + e.SMinusPS.V
	if !e.pS.OK {
		return predicted(byDistanceS, e.SMinusPS.OK)
	}
	vpOverVs := (e.sS.V - e.originS.V) / (e.pS.V - e.originS.V)
	byRatioS := e.originS.V + vpOverVs*(pS-e.originS.V)

	const sooner = 0.8 // times the S-P by distance; a smaller difference is not worth a second look
	const falls = 1.5  // times, in energy, where S should make it rise
	between := seis.Span{FromS: byRatioS, ToS: byDistanceS}
	after := seis.Span{FromS: byDistanceS, ToS: byDistanceS + between.LengthS()}
	differs := byRatioS > pS && byRatioS < pS+sooner*e.SMinusPS.V
	recorded := after.ToS < r.Record.DurationS()
	if differs && recorded && r.rawEnergy(between, false) > falls*r.rawEnergy(after, false) {
		r.note("S is at %.2f s, from P's travel time. The distance puts it at %.2f s, after the strongest shaking.",
			byRatioS, byDistanceS)
		return predicted(byRatioS, true)
	}
	return predicted(byDistanceS, true)
}

// betterS returns another S if both the travel time and the shaking speak for it and against the proposed one.
func (r run) betterS(e expectation, pS float64, proposed Onset, limitS float64) seis.Opt[Onset] {
	if e.possibleS(pS, proposed.TimeS) {
		return seis.Opt[Onset]{}
	}
	limits := seis.Span{FromS: max(pS, 0), ToS: limitS}
	other := within(limits, predicted(pS+e.SMinusPS.V, e.SMinusPS.OK))
	if proposed.Source == seis.FromFile {
		other = r.pickS(e, pS, limitS).Else(other)
	}
	if other.OK && e.possibleS(pS, other.V.TimeS) && r.shakingPrefersS(e, pS, other.V.TimeS, proposed.TimeS) {
		return other
	}
	return seis.Opt[Onset]{}
}

func (r run) noteReplaced(phase seis.Phase, rejected, taken Onset) {
	whose := "file's"
	if rejected.Source == seis.FromAuto {
		whose = "automatic"
	}
	r.note("The %s %s at %.2f s fits neither the travel time nor the shaking, and has given way to one at %.2f s.",
		whose, phase, rejected.TimeS, taken.TimeS)
}

// chooseDistance takes the distance from the coordinates or, by choice or where they are missing, from
// the S-P time.
func (r run) chooseDistance(travel onset.Travel) {
	m := r.Measures
	m.HypocentralKm = r.Record.HypocentralKm
	if m.HypocentralKm.OK && r.Options.Onsets.Distance != settings.DistanceSP {
		return
	}
	picked := func(o seis.Opt[Onset]) bool { return o.OK && o.V.Source != seis.FromTravelTime }
	km := travel.DistanceKm(m.S.V.TimeS - m.P.V.TimeS)
	if picked(m.P) && picked(m.S) && km > 0 && !math.IsInf(km, 0) {
		m.HypocentralKm = seis.Some(km)
		m.FromSP = true
		proposed := func(o Onset) bool { return o.Source == seis.FromAuto || o.Source == seis.FromTrigger }
		if proposed(m.P.V) || proposed(m.S.V) {
			r.note("The distance rests on the S-P time of automatic onsets: " +
				"check them, as a wrong phase puts it far off.")
		}
	} else if m.HypocentralKm.OK {
		r.note("The distance is from coordinates, as P and S are not both picked.")
	}
}
