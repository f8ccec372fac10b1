package scan

import (
	"encoding/json"
	"errors"

	"avacha/processing/seis"
)

// SummaryDecoder reads many stored summaries. All files of an earthquake repeat it in their headers, and it is
// decoded and kept only once. So is a Recording.
// The zero value is ready for use, on one goroutine.
type SummaryDecoder struct {
	// events are those that were decoded so far, by their JSON.
	events     map[string]*seis.Event
	recordings map[Recording]*Recording
}

// storedSummary is a Summary whose traces' events are still JSON. The outer fields hide those of the same name.
type storedSummary struct {
	Summary
	Traces []struct {
		TraceSummary
		Event json.RawMessage
	}
}

// Decode returns the summary that some JSON holds, or an empty one and an error.
func (d *SummaryDecoder) Decode(data []byte) (Summary, error) {
	var stored storedSummary
	err := json.Unmarshal(data, &stored)
	if err != nil {
		return Summary{}, err
	}
	summary := stored.Summary
	if stored.Traces != nil {
		summary.Traces = make([]TraceSummary, len(stored.Traces))
	}
	for i := range stored.Traces {
		trace := stored.Traces[i].TraceSummary
		if trace.Recording == nil {
			return Summary{}, errors.New("a trace has neither a station nor a rate")
		}
		trace.Event, err = d.event(stored.Traces[i].Event)
		if err != nil {
			return Summary{}, err
		}
		trace.Recording = d.shared(trace.Recording)
		summary.Traces[i] = trace
	}
	return summary, nil
}

// shared returns the first Recording that was equal to this one.
func (d *SummaryDecoder) shared(r *Recording) *Recording {
	first, known := d.recordings[*r]
	if known {
		return first
	}
	if d.recordings == nil {
		d.recordings = map[Recording]*Recording{}
	}
	d.recordings[*r] = r
	return r
}

func (d *SummaryDecoder) event(data []byte) (*seis.Event, error) {
	event, known := d.events[string(data)]
	if known || len(data) == 0 {
		return event, nil
	}
	err := json.Unmarshal(data, &event)
	if err != nil {
		return nil, err
	}
	if d.events == nil {
		d.events = map[string]*seis.Event{}
	}
	d.events[string(data)] = event
	return event, nil
}
