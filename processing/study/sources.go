package study

import (
	"avacha/processing/internal/sourcemean"
	"avacha/processing/measure"
	"avacha/processing/seis"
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
		events = append(events, eventSourceOf(ofOneEvent))
	}
	return events
}

// eventSourceOf averages the records of one event.
func eventSourceOf(entries []*Entry) EventSource {
	var records []*measure.Measures
	for _, entry := range entries {
		records = append(records, entry.Measures)
	}
	mean := sourcemean.Of(records...)
	return EventSource{
		Event:         entries[0].Event,
		Entries:       entries,
		LogM0:         mean.LogM0,
		LogF0:         mean.LogF0,
		LogStressDrop: mean.LogStressDrop,
		Doubtful:      mean.Doubtful,
	}
}

// EventTable returns the usable records' source parameters by event. Deviations are of log10.
func (s *Snapshot) EventTable() *table.Rows {
	events := sourcemean.NewTable()
	for _, e := range EventSources(s.Usable()) {
		events.Add(e.mean().Row(e.Event, s.Settings.Source.VsKmS)...)
	}
	return events
}
