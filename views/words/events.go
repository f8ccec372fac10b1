package words

import (
	"cmp"
	"fmt"
	"strings"
	"sync"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// Magnitude spells an event's magnitude, or is "" if there is none. A converted one says so.
func Magnitude(event *seis.Event) string {
	m := event.Magnitude()
	switch {
	case !m.OK:
		return ""
	case m.V.From != "":
		return fmt.Sprintf("M%.1f (from %s)", m.V.Value, Scale(m.V.From))
	}
	return fmt.Sprintf("M%.1f", m.V.Value)
}

// When is an event's time. Its name serves where it has none, and a catalogue's id where it has neither.
func When(event *seis.Event) string {
	if seis.Dated(event.Time) {
		return event.Time.UTC().Format("2006-01-02 15:04")
	}
	return cmp.Or(event.Name, event.ID)
}

// Event names an event as people do, by its size and its time: "M7.1 2019-07-06 03:19".
func Event(event *seis.Event) string {
	if event == nil {
		return "No event"
	}
	return strings.TrimSpace(Magnitude(event) + " " + When(event))
}

// Events names the events that tables and fits know by their ids. A nil one knows none.
type Events struct {
	byID map[string]*seis.Event
	// bearers counts the events that have each name. Only a table needs that, and a study may have thousands.
	bearers func() map[string]int
}

// EventsOf returns the events of a study's records.
func EventsOf(s *study.Snapshot) *Events {
	events := &Events{byID: map[string]*seis.Event{}}
	for _, e := range s.Entries {
		if e.Event != nil && events.byID[e.Event.ID] == nil {
			events.byID[e.Event.ID] = e.Event
		}
	}
	events.bearers = sync.OnceValue(func() map[string]int {
		counts := map[string]int{}
		for _, event := range events.byID {
			counts[Event(event)]++
		}
		return counts
	})
	return events
}

// Name is that of Event, and then the id if another event has the same. An unknown event is named by its id.
func (e *Events) Name(id string) string {
	if e == nil || e.byID[id] == nil {
		return shortID(id)
	}
	name := Event(e.byID[id])
	if e.bearers()[name] > 1 {
		name += " " + shortID(id)
	}
	return name
}

// When is for a text that gives the magnitude itself.
func (e *Events) When(id string) string {
	if e == nil || e.byID[id] == nil {
		return shortID(id)
	}
	return When(e.byID[id])
}

// shortID gives the last part of an id that is a whole address.
func shortID(id string) string {
	if !strings.Contains(id, ":") {
		return id
	}
	return id[strings.LastIndexAny(id, "/=")+1:]
}
