package recordspectra

import (
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
	"avacha/processing/table"
)

// MeasuresTable has a record's peaks, intensities and durations, a column to a component.
func MeasuresTable(m *measure.Measures) *table.Rows {
	components := slices.Clone(m.Components)
	if m.RotD50 != nil {
		rotated := *m.RotD50
		rotated.Component = "RotD50"
		components = append(components, rotated)
	}
	t := table.New("Measure")
	for _, v := range components {
		t.Header = append(t.Header, v.Component)
	}
	for _, column := range measure.Columns() {
		if column.Summary == "" {
			continue
		}
		row := []table.Cell{table.Text(column.WithUnit(column.Summary))}
		for i := range components {
			row = append(row, table.Optional(column.Of(&components[i])))
		}
		t.Add(row...)
	}
	return t
}

// amplitudeColumn names the column of Fourier amplitudes, with their unit.
func (o FourierOptions) amplitudeColumn() string {
	switch o.Motion {
	case seis.Velocity:
		return "velocity_cm"
	case seis.Displacement:
		return "displacement_cm_times_s"
	}
	return "acceleration_cm_s"
}

// Table has the smoothed spectra and their backgrounds, a row to a component and frequency.
// in_band says whether the frequency is within f1 to f2.
func (f Fourier) Table() *table.Rows {
	amplitude := f.Options.amplitudeColumn()
	t := table.New("component", "f_hz", amplitude, "background_"+amplitude, "ratio", "in_band")
	for _, s := range f.Spectra {
		for i, fHz := range s.Signal.FHz {
			signal := s.Signal.Values[i]
			background := spectrum.At(s.Background, fHz)
			t.Add(
				table.Text(s.Name),
				table.Number(fHz),
				table.Number(signal),
				table.Number(background),
				table.Number(signal/background),
				inBand(fHz, f.Band),
			)
		}
	}
	return t
}

// OverlayTable has the spectra of those overlays, a row to an overlay, component and frequency.
func OverlayTable(a *measure.Analysis, options FourierOptions, overlays []Overlay) *table.Rows {
	t := table.New("smoothing", "component", "f_hz", options.amplitudeColumn(), "in_band")
	for _, overlay := range overlays {
		for _, s := range overlay.Spectra(a, options) {
			for i, fHz := range s.Signal.FHz {
				t.Add(
					table.Text(string(overlay)),
					table.Text(s.Name),
					table.Number(fHz),
					table.Number(s.Signal.Values[i]),
					inBand(fHz, a.Measures.Band.V),
				)
			}
		}
	}
	return t
}

// ResponseTable has a row to a damping, component and period. in_band says whether the period
// is within CarriedPeriodsS.
func ResponseTable(a *measure.Analysis, responses []Responses, component Component) *table.Rows {
	t := table.New("component", "damping_percent", "period_s", "psa_cm_s2", "psv_cm_s", "sd_cm", "in_band")
	periodsS := PeriodsS()
	for _, r := range responses {
		for _, s := range r.Spectra(a, component) {
			psv := PSV.FromPSA(s.PSA)
			sd := SD.FromPSA(s.PSA)
			for i, psa := range s.PSA {
				t.Add(
					table.Text(s.Name),
					table.Number(100*r.Damping),
					table.Number(periodsS[i]),
					table.Number(psa),
					table.Number(psv[i]),
					table.Number(sd[i]),
					yesNo(carried(a.Measures, periodsS[i])),
				)
			}
		}
	}
	return t
}

func inBand(fHz float64, band seis.Band) table.Cell {
	return yesNo(fHz >= band.LowHz && fHz <= band.HighHz)
}

func yesNo(yes bool) table.Cell {
	if yes {
		return table.Text("yes")
	}
	return table.Text("no")
}
