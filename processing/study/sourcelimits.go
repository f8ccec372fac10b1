package study

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"avacha/processing/internal/selection"
	"avacha/processing/settings"
)

func (e *Entry) sourceRecord() selection.SourceRecord {
	return selection.SourceRecord{
		Ground:      e.Station.Ground,
		Sensor:      e.Sensor,
		HasSiteTerm: e.Measures != nil && e.Measures.DividedOut.SiteTerm,
		DistanceKm:  e.DistanceKm(),
	}
}

// WhyBeyond says why the limits keep the record's source out of its event's mean and the scaling laws,
// as "on sediment", or returns "".
func (e *Entry) WhyBeyond(limits settings.SourceLimits) string {
	return e.sourceRecord().WhyBeyond(limits)
}

// countBeyond counts the records that the limits leave out, by reason: "3 beyond 200 km, 2 on sediment".
func countBeyond(entries []*Entry, limits settings.SourceLimits) string {
	counts := map[string]int{}
	for _, e := range entries {
		counts[e.WhyBeyond(limits)]++
	}
	var parts []string
	for _, why := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%d %s", counts[why], why))
	}
	return strings.Join(parts, ", ")
}

// SourceLimitNotes say in sentences what the limits have done to events that EventSourcesWithin gave.
// Without limits there are none.
func SourceLimitNotes(events []EventSource, limits settings.SourceLimits) []string {
	if limits == (settings.SourceLimits{}) {
		return nil
	}
	var kept, leftOut []*Entry
	var bare []string
	for _, e := range events {
		kept = append(kept, e.Entries...)
		leftOut = append(leftOut, e.LeftOut...)
		if len(e.Entries) == 0 {
			bare = append(bare, e.Event.ID)
		}
	}
	all := len(kept) + len(leftOut)
	notes := []string{fmt.Sprintf("The limits on the sources leave out none of %d records.", all)}
	if len(leftOut) > 0 {
		notes[0] = fmt.Sprintf("The limits on the sources leave out %d of %d records: %s.",
			len(leftOut), all, countBeyond(leftOut, limits))
	}
	unknown := slices.DeleteFunc(kept, func(e *Entry) bool { return !e.sourceRecord().TakenForRock(limits) })
	if len(unknown) > 0 {
		notes = append(notes,
			fmt.Sprintf("The ground is unknown, and counts as rock, for %d of the records.", len(unknown)))
	}
	if len(bare) > 0 {
		notes = append(notes, "No record is left for "+someEvents(bare)+".")
	}
	return notes
}

// someEvents names the first few of some events, and counts the others.
func someEvents(ids []string) string {
	const mostNamed = 3
	if len(ids) <= mostNamed {
		return strings.Join(ids, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(ids[:mostNamed], ", "), len(ids)-mostNamed)
}
