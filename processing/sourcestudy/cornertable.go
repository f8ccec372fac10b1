package sourcestudy

import (
	"slices"
	"strings"

	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/table"
)

// Pairs lists the events' pairs and then the records', as the rows of Table do.
func (c SecondCorners) Pairs() []CornerPair { return slices.Concat(c.Events, c.Records) }

// Table is second_corners. An event's row has no station. medium is the study's.
func (c SecondCorners) Table(medium settings.Source) table.Named {
	t := table.New(slices.Concat(recordColumns(), []string{
		"lower_f0_hz", "lower_m0_nm", "lower_stress_drop_mpa",
		"upper_f0_hz", "upper_m0_nm", "upper_stress_drop_mpa",
		"corners", "p_one_corner", "remarks",
	})...)
	for i, pair := range c.Pairs() {
		entry := pair.Entries[0]
		row := recordCells(entry)
		if i < len(c.Events) {
			row = []table.Cell{table.Text(entry.Event.ID), {}, {}}
		}
		vsKmS := medium.For(entry.Event).VsKmS
		for _, m := range []source.Model{pair.Low, pair.High} {
			row = append(row, table.Number(m.F0Hz), table.Number(m.M0Nm), table.Number(m.StressDropMPa(vsKmS)))
		}
		corners := "fitted"
		if pair.Dragged {
			corners = "dragged"
		}
		row = append(row, table.Text(corners), table.Optional(pair.chance))
		row = append(row, table.Text(strings.Join(pair.remarks, "; ")))
		t.Add(row...)
	}
	return table.Named{Name: "second_corners", Table: t}
}
