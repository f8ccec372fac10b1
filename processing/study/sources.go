package study

import (
	"strings"

	"avacha/processing/internal/sourcemean"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/table"
)

// EventSource is an event's source parameters: log means over horizontals and stations.
type EventSource struct {
	Event *seis.Event
	// Entries are the records that gave them.
	Entries                     []*Entry
	LogM0, LogF0, LogStressDrop source.Spread
	// Doubtful counts the estimates that are marked so.
	Doubtful int
	// LeftOut are the records that have a source, and are beyond the limits.
	LeftOut []*Entry
}

// Model returns the mean source.
func (e EventSource) Model() source.Model { return e.mean().Model() }

func (e EventSource) mean() sourcemean.Mean {
	return sourcemean.Mean{LogM0: e.LogM0, LogF0: e.LogF0, LogStressDrop: e.LogStressDrop, Doubtful: e.Doubtful}
}

// SourceModel returns the log mean of the sources that the record's horizontals give, if they give any.
func (e *Entry) SourceModel() (source.Model, bool) {
	mean := sourcemean.Of(e.Measures)
	return mean.Model(), mean.Count() > 0
}

// EventSources averages the source parameters of records by event. The records must be in a
// study's order, which keeps each event's together.
func EventSources(entries []*Entry) []EventSource {
	return EventSourcesWithin(entries, settings.SourceLimits{})
}

// EventSourcesWithin is EventSources for the records that are within the limits. An event whose records
// are all beyond them is listed too, with no Entries and means of NaN.
func EventSourcesWithin(entries []*Entry, limits settings.SourceLimits) []EventSource {
	var byEvent [][]*Entry
	var previous *seis.Event
	for _, entry := range entries {
		_, hasSource := entry.SourceModel()
		if entry.Event == nil || !hasSource {
			continue
		}
		if entry.Event != previous {
			byEvent = append(byEvent, nil)
			previous = entry.Event
		}
		last := len(byEvent) - 1
		byEvent[last] = append(byEvent[last], entry)
	}
	var events []EventSource
	for _, ofOneEvent := range byEvent {
		events = append(events, eventSourceOf(ofOneEvent, limits))
	}
	return events
}

// eventSourceOf averages those of one event's records that are within the limits.
func eventSourceOf(entries []*Entry, limits settings.SourceLimits) EventSource {
	e := EventSource{Event: entries[0].Event}
	var records []*measure.Measures
	for _, entry := range entries {
		if entry.WhyBeyond(limits) != "" {
			e.LeftOut = append(e.LeftOut, entry)
			continue
		}
		e.Entries = append(e.Entries, entry)
		records = append(records, entry.Measures)
	}
	mean := sourcemean.Of(records...)
	e.LogM0 = mean.LogM0
	e.LogF0 = mean.LogF0
	e.LogStressDrop = mean.LogStressDrop
	e.Doubtful = mean.Doubtful
	return e
}

// remarks say which of the event's records are left out, and why its medium is in doubt.
func (e EventSource) remarks(s settings.Settings) string {
	var remarks []string
	if len(e.Entries) == 0 {
		remarks = append(remarks, "no record is left")
	}
	if len(e.LeftOut) > 0 {
		remarks = append(remarks, "left out: "+countBeyond(e.LeftOut, s.Fit.Sources))
	}
	doubt := s.Source.MediumDoubt(e.Event)
	if doubt != "" {
		remarks = append(remarks, doubt)
	}
	return strings.Join(remarks, "; ")
}

// EventTable returns the source parameters by event, from the usable records that are within the
// limits on the sources. Deviations are of log10.
func (s *Snapshot) EventTable() *table.Rows {
	events := sourcemean.NewTable()
	for _, e := range EventSourcesWithin(s.Usable(), s.Settings.Fit.Sources) {
		events.Add(e.mean().Row(e.Event, s.Settings.Source.For(e.Event), e.remarks(s.Settings))...)
	}
	return events
}
