package measure

import "avacha/processing/seis"

// Motion returns the acceleration, velocity or displacement.
func (s *Signals) Motion(unit seis.Unit) seis.Series {
	switch unit {
	case seis.Velocity:
		return s.Velocity
	case seis.Displacement:
		return s.Displacement
	}
	return s.Acceleration
}

// Traces returns the corrected components for writing, with the event, distance, onsets and
// band in their headers. They keep their pads, so that integrating them from rest gives the
// velocity and displacement that were measured.
func (a *Analysis) Traces(unit seis.Unit) []seis.Trace {
	m, record := a.Measures, a.Record
	pick := func(o seis.Opt[Onset]) seis.Opt[seis.Pick] {
		return seis.Opt[seis.Pick]{V: seis.Pick{Time: record.At(o.V.TimeS), Source: o.V.Source}, OK: o.OK}
	}
	var traces []seis.Trace
	for i, c := range record.Components {
		x := a.Signals[i].Motion(unit)
		if len(x.Values) == 0 {
			continue
		}
		if !seis.Dated(record.Start) {
			// No time lies before an undated record's start, so its leading pad is dropped.
			x = x.Cut(seis.Span{ToS: x.TimeS(len(x.Values))})
		}
		own := c.Trace.Header
		id := c.Trace.ID
		id.Station = record.Station.Code
		traces = append(traces, seis.Trace{
			ID:      id,
			Start:   seis.After(record.Start, x.StartS),
			RateHz:  1 / x.StepS,
			Samples: x.Values,
			Unit:    unit,
			Header: seis.Header{
				Sensor:         own.Sensor,
				Component:      c.Name,
				AzimuthDeg:     own.AzimuthDeg,
				DipDeg:         own.DipDeg,
				BackAzimuthDeg: own.BackAzimuthDeg,
				Site:           record.Station.Place,
				Event:          record.Event,
				EpicentralKm:   record.EpicentralKm,
				HypocentralKm:  m.HypocentralKm,
				P:              pick(m.P),
				S:              pick(m.S),
				Corrected:      true,
				F1Hz:           seis.Some(m.Band.V.LowHz),
				F2Hz:           seis.Some(m.Band.V.HighHz),
				Simulated:      own.Simulated,
			},
		})
	}
	return traces
}
