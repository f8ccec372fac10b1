package sourcemean

import (
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/table"
)

// NewTable returns an empty table of events, for rows made by Mean.Row.
func NewTable() *table.Rows {
	return table.New(
		"event", "magnitude", "mw_spectral",
		"m0_nm", "m0_deviation",
		"f0_hz", "f0_deviation",
		"radius_km", "stress_drop_mpa", "stress_drop_deviation",
		"count", "doubtful",
	)
}

// Row returns an event's cells. vsKmS is the S speed at the source, and deviations are of log10.
func (m Mean) Row(event *seis.Event, vsKmS float64) []table.Cell {
	var magnitude table.Cell
	preferred := event.Magnitude()
	if preferred.OK {
		magnitude = table.Number(preferred.V.Value)
	}
	model := m.Model()
	return []table.Cell{
		table.Text(event.ID),
		magnitude,
		table.Number(source.Mw(model.M0Nm)),
		table.Number(model.M0Nm),
		table.Optional(m.LogM0.Deviation),
		table.Number(model.F0Hz),
		table.Optional(m.LogF0.Deviation),
		table.Number(model.RadiusKm(vsKmS)),
		table.Number(model.StressDropMPa(vsKmS)),
		table.Optional(m.LogStressDrop.Deviation),
		table.Number(float64(m.Count())),
		table.Number(float64(m.Doubtful)),
	}
}
