package colocated

import (
	"slices"
	"strconv"

	"avacha/processing/seis"
	"avacha/processing/table"
)

// Tables returns the Summary, the same by event, and the mean curves.
func (r *Result) Tables() []table.Named {
	return []table.Named{
		{Name: "site_sensors", Table: r.Summary()},
		{Name: "site_sensors_events", Table: r.eventTable()},
		{Name: "site_sensors_curves", Table: r.curveTable()},
	}
}

// newTable starts with the columns that name a pair and a component.
func newTable(columns ...string) *table.Rows {
	return table.New(slices.Concat([]string{"station", "sensor", "reference", "component"}, columns)...)
}

func (p *Pair) row(component string, cells ...table.Cell) []table.Cell {
	names := []table.Cell{table.Text(p.Station), table.Text(p.Sensor), table.Text(p.Reference), table.Text(component)}
	return append(names, cells...)
}

// turnCell is empty for a vertical.
func turnCell(turnDeg seis.Opt[float64], vertical bool) table.Cell {
	return table.Optional(seis.Opt[float64]{V: turnDeg.V, OK: turnDeg.OK && !vertical})
}

// Summary has a row for each component of each pair, in their order. A component's verdict is on its
// own response, with any turn undone, and pair_verdict is on the two sensors as they are described.
func (r *Result) Summary() *table.Rows {
	t := newTable("verdict", "gain", "gain_se", "polarity", "delay_s", "turn_deg", "coherence",
		"f_low_hz", "f_high_hz", "events", "pair_verdict")
	for _, p := range r.Pairs {
		for _, c := range p.Components {
			t.Add(p.row(c.Name,
				table.Text(string(c.Verdict)),
				table.Optional(c.Gain),
				table.Optional(c.GainError),
				table.Text(string(c.Polarity)),
				table.Optional(c.DelayS),
				turnCell(p.TurnDeg, c.Vertical),
				table.Optional(c.Coherence),
				table.Optional(seis.Opt[float64]{V: c.Band.V.LowHz, OK: c.Band.OK}),
				table.Optional(seis.Opt[float64]{V: c.Band.V.HighHz, OK: c.Band.OK}),
				table.Number(float64(c.Events)),
				table.Text(string(p.Verdict)),
			)...)
		}
	}
	return t
}

func (r *Result) eventTable() *table.Rows {
	t := newTable("event", "gain", "polarity", "delay_s", "turn_deg", "coherence", "window_start", "window_s")
	for _, p := range r.Pairs {
		for _, e := range p.Events {
			for _, c := range e.Channels {
				t.Add(p.row(c.Name,
					table.Text(e.Name()),
					table.Optional(c.Gain),
					table.Text(string(c.Polarity)),
					table.Optional(c.DelayS),
					turnCell(e.TurnDeg, c.Vertical),
					table.Number(c.coherence()),
					table.Text(seis.FormatTime(e.Reference.At(e.Window.FromS))),
					table.Number(e.Window.LengthS()),
				)...)
			}
		}
	}
	return t
}

func (r *Result) curveTable() *table.Rows {
	t := newTable("f_hz", "ratio", "log_deviation", "phase_deg", "coherence", "count", "judged")
	for _, p := range r.Pairs {
		for _, c := range p.Components {
			for _, point := range c.Points {
				t.Add(p.row(c.Name,
					table.Number(point.FHz),
					table.Number(point.Ratio),
					table.Optional(point.LogDeviation),
					table.Number(point.PhaseDeg),
					table.Number(point.Coherence),
					table.Number(float64(point.Count)),
					table.Text(strconv.FormatBool(point.Judged)),
				)...)
			}
		}
	}
	return t
}
