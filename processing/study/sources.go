package study

import (
	"math"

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
func (e EventSource) Model() source.Model {
	return source.Model{M0Nm: math.Pow(10, e.LogM0.Mean), F0Hz: math.Pow(10, e.LogF0.Mean)}
}

// SourceModel returns the log mean of the sources that the record's horizontals give, if they give any.
func (e *Entry) SourceModel() (source.Model, bool) {
	var m0, f0 []float64
	for i := 0; e.Measures != nil && i < len(e.Measures.Components); i++ {
		if v := &e.Measures.Components[i]; v.M0Nm.OK {
			m0, f0 = append(m0, math.Log10(v.M0Nm.V)), append(f0, math.Log10(v.F0Hz.V))
		}
	}
	return EventSource{LogM0: source.SpreadOf(m0), LogF0: source.SpreadOf(f0)}.Model(), len(m0) > 0
}

// EventSources averages the source parameters of records, which must be in a study's order, by event.
func EventSources(entries []*Entry) []EventSource {
	var events []EventSource
	var m0, f0, drops []float64
	for _, e := range entries {
		for i := 0; e.Measures != nil && e.Event != nil && i < len(e.Measures.Components); i++ {
			v := &e.Measures.Components[i]
			if !v.M0Nm.OK {
				continue
			}
			if len(events) == 0 || events[len(events)-1].Event != e.Event {
				events, m0, f0, drops = append(events, EventSource{Event: e.Event}), nil, nil, nil
			}
			last := &events[len(events)-1]
			if len(last.Entries) == 0 || last.Entries[len(last.Entries)-1] != e {
				last.Entries = append(last.Entries, e)
			}
			if m0, f0 = append(m0, math.Log10(v.M0Nm.V)), append(f0, math.Log10(v.F0Hz.V)); v.SourceDoubt != "" {
				last.Doubtful++
			}
			drops = append(drops, math.Log10(v.StressDropMPa.V))
			last.LogM0, last.LogF0, last.LogStressDrop = source.SpreadOf(m0), source.SpreadOf(f0), source.SpreadOf(drops)
		}
	}
	return events
}

// EventTable returns the usable records' source parameters by event. Deviations are of log10.
func (s *Snapshot) EventTable() *table.Rows {
	t := table.New("event", "magnitude", "mw_spectral", "m0_nm", "m0_deviation", "f0_hz", "f0_deviation", "radius_km", "stress_drop_mpa", "stress_drop_deviation", "count", "doubtful")
	for _, e := range EventSources(s.Usable()) {
		model, magnitude, vs := e.Model(), e.Event.Magnitude(), s.Settings.Source.VsKmS
		t.Add(table.Text(e.Event.ID), table.Optional(maybe(magnitude.V.Value, magnitude.OK)), table.Number(source.Mw(model.M0Nm)),
			table.Number(model.M0Nm), table.Optional(e.LogM0.Deviation), table.Number(model.F0Hz), table.Optional(e.LogF0.Deviation),
			table.Number(model.RadiusKm(vs)), table.Number(model.StressDropMPa(vs)), table.Optional(e.LogStressDrop.Deviation),
			table.Number(float64(e.LogM0.Count)), table.Number(float64(e.Doubtful)))
	}
	return t
}
