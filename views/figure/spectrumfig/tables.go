package spectrumfig

import (
	"math"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/spectrum"
	"avacha/processing/table"
)

// MeasuresTable has a record's peaks, intensities and durations, a column to a component.
func MeasuresTable(m *measure.Measures) *table.Rows {
	t, components := table.New("Measure"), m.Components
	if m.RotD50 != nil {
		rotated := *m.RotD50
		rotated.Component = "RotD50"
		components = append(slices.Clip(components), rotated)
	}
	rows := slices.DeleteFunc(measure.Columns(), func(c measure.Column) bool { return c.Summary == "" })
	for _, measured := range rows {
		t.Add(table.Text(measured.WithUnit(measured.Summary)))
	}
	for _, v := range components {
		t.Header = append(t.Header, v.Component)
		for row, measured := range rows {
			t.Cells[row] = append(t.Cells[row], table.Optional(measured.Of(&v)))
		}
	}
	return t
}

// FourierTable has each component's smoothed spectrum and background, a row to a frequency.
func FourierTable(a *measure.Analysis, view FourierView) *table.Rows {
	integrations, _ := view.quantity()
	column := []string{"acceleration_cm_s", "velocity_cm", "displacement_cm_times_s"}[integrations]
	t := table.New("component", "f_hz", column, "background_"+column, "ratio", "in_band")
	window, own := view.Spans(a)
	if window.LengthS() <= 0 {
		return t
	}
	band := a.Measures.Band.V
	for _, g := range Each.groups(a) {
		signal := spectrum.Integrated(g.smoothed(a, window, a.Options.Processing.Smoothing), integrations)
		background := spectrum.Integrated(g.background(a, own, window), integrations)
		for i, f := range signal.FHz {
			under := math.NaN()
			if len(background.FHz) > 0 {
				under = spectrum.At(background, f)
			}
			t.Add(table.Text(g.name), table.Number(f), table.Number(signal.Values[i]), table.Number(under), table.Number(signal.Values[i]/under),
				yesNo(f >= band.LowHz && f <= band.HighHz))
		}
	}
	return t
}

// ResponseTable has a row to a component, damping and period.
func ResponseTable(a *measure.Analysis, responses []Responses) *table.Rows {
	t, periods := table.New("component", "damping_percent", "period_s", "psa_cm_s2", "psv_cm_s", "sd_cm", "in_band"), periodsS()
	for _, r := range responses {
		for _, c := range r.curves(a, Each) {
			psv, sd := PSV.of(c.psa), SD.of(c.psa)
			for i, psa := range c.psa {
				t.Add(table.Text(c.name), table.Number(100*r.Damping), table.Number(periods[i]),
					table.Number(psa), table.Number(psv[i]), table.Number(sd[i]), yesNo(carried(a, periods[i])))
			}
		}
	}
	return t
}

func yesNo(yes bool) table.Cell {
	if yes {
		return table.Text("yes")
	}
	return table.Text("no")
}
