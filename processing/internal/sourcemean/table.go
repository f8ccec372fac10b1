package sourcemean

import (
	"avacha/processing/seis"
	"avacha/processing/settings"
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
		"density_kgm3", "vs_kms", "remarks",
	)
}

// Row returns an event's cells. medium is that at its source, and deviations are of log10.
// A mean of no estimates has empty values.
func (m Mean) Row(event *seis.Event, medium settings.Source, remarks string) []table.Cell {
	finite := func(v float64) table.Cell { return table.Optional(seis.Finite(v)) }
	var magnitude table.Cell
	preferred := event.Magnitude()
	if preferred.OK {
		magnitude = table.Number(preferred.V.Value)
	}
	model := m.Model()
	return []table.Cell{
		table.Text(event.ID),
		magnitude,
		finite(source.Mw(model.M0Nm)),
		finite(model.M0Nm),
		table.Optional(m.LogM0.Deviation),
		finite(model.F0Hz),
		table.Optional(m.LogF0.Deviation),
		finite(model.RadiusKm(medium.VsKmS)),
		finite(model.StressDropMPa(medium.VsKmS)),
		table.Optional(m.LogStressDrop.Deviation),
		table.Number(float64(m.Count())),
		table.Number(float64(m.Doubtful)),
		table.Number(medium.DensityKgM3),
		table.Number(medium.VsKmS),
		table.Text(remarks),
	}
}
