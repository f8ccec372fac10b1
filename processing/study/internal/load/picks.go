package load

import (
	"slices"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/study/internal/codes"
)

// setFilePicks gives a record the onsets that its files or its event's catalogue state.
func setFilePicks(record *seis.Record) {
	var ps, ss []seis.Opt[seis.Pick]
	for _, c := range record.Components {
		ps = append(ps, c.Trace.Header.P)
		ss = append(ss, c.Trace.Header.S)
	}
	// The horizontals come first, which suits S. P is looked for on the vertical first.
	slices.Reverse(ps)
	record.P = bestPick(&record.RecordInfo, seis.PhaseP, ps)
	record.S = bestPick(&record.RecordInfo, seis.PhaseS, ss)
	if record.P.OK && record.S.OK && !record.S.V.Time.After(record.P.V.Time) {
		record.S = seis.Opt[seis.Pick]{}
	}
}

// bestPick prefers a header's pick, then the catalogue's, then a mere trigger.
func bestPick(info *seis.RecordInfo, phase seis.Phase, inHeaders []seis.Opt[seis.Pick]) seis.Opt[seis.Pick] {
	var picked, trigger seis.Opt[seis.Pick]
	for _, pick := range inHeaders {
		if !pick.OK || !info.Holds(pick.V.Time) {
			continue
		}
		if pick.V.Source == seis.FromTrigger {
			trigger = trigger.Else(pick)
		} else {
			picked = picked.Else(pick)
		}
	}
	return picked.Else(cataloguePick(info, phase)).Else(trigger)
}

// cataloguePick matches on the station alone, as the picked channel is often another.
func cataloguePick(info *seis.RecordInfo, phase seis.Phase) seis.Opt[seis.Pick] {
	if info.Event == nil {
		return seis.Opt[seis.Pick]{}
	}
	station := info.Station
	for _, a := range info.Event.Arrivals {
		sameStation := strings.EqualFold(a.ID.Station, station.Code) && codes.SameNetwork(a.ID.Network, station.Network)
		if a.Phase == phase && sameStation && info.Holds(a.Pick.Time) {
			pick := seis.Pick{Time: a.Pick.Time.UTC(), Source: seis.FromFile, UncertaintyS: a.Pick.UncertaintyS}
			return seis.Some(pick)
		}
	}
	return seis.Opt[seis.Pick]{}
}
