package study

import (
	"strconv"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study/internal/tables"
	"avacha/processing/table"
)

// Table is a table.Source over a study's entries, whose rows know their records.
type Table struct {
	cells   tables.Table
	entries []*Entry
}

// Columns returns the columns' names.
func (t *Table) Columns() []string { return t.cells.Columns() }

// Len returns the number of rows.
func (t *Table) Len() int { return t.cells.Len() }

// Cell computes one cell; a column of -1 is empty.
func (t *Table) Cell(row, column int) table.Cell { return t.cells.Cell(row, column) }

// Entry returns the record that a row belongs to.
func (t *Table) Entry(row int) *Entry { return t.entries[t.cells.Row(row).Index] }

// Records returns records.csv: a row per record, measurable or not.
func (s *Snapshot) Records() *Table { return s.tableOf(tables.Records(s.tableRecords())) }

// Flatfile returns flatfile.csv: a row per component, and one for RotD50.
func (s *Snapshot) Flatfile() *Table {
	return s.tableOf(tables.Flatfile(s.tableRecords(), s.measureColumns()))
}

func (s *Snapshot) tableOf(cells tables.Table) *Table { return &Table{cells, s.Entries} }

func (s *Snapshot) tableRecords() []*tables.Record {
	records := make([]*tables.Record, len(s.Entries))
	for i, e := range s.Entries {
		records[i] = e.tableRecord()
	}
	return records
}

func (e *Entry) tableRecord() *tables.Record {
	return &tables.Record{
		RecordInfo: &e.RecordInfo,
		Decision:   &e.Decision,
		Measures:   e.Measures,
		Problem:    e.Problem,
		Label:      e.Label(),
		DistanceKm: e.DistanceKm(),
		Flags:      e.Flags(),
		Doubts:     e.Doubts(),
		Usable:     e.sound(),
	}
}

// column computes the cells of one of a flatfile's columns of measures.
type column struct {
	name string
	cell func(e *Entry, values *measure.Values) table.Cell
}

func (s *Snapshot) measureColumns() []tables.Column {
	var columns []tables.Column
	for _, c := range valueColumns() {
		cell := func(_ *tables.Record, row tables.Row) table.Cell { return c.cell(s.Entries[row.Index], row.Values) }
		columns = append(columns, tables.Column{Name: c.name, Cell: cell})
	}
	return columns
}

func maybe(v float64, ok bool) seis.Opt[float64] {
	if !ok {
		return seis.Opt[float64]{}
	}
	return seis.Some(v)
}

func valueColumns() []column {
	value := func(name string, of func(*measure.Values) seis.Opt[float64]) column {
		return column{name, func(_ *Entry, v *measure.Values) table.Cell { return table.Optional(of(v)) }}
	}
	short := func(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }
	columns := []column{
		{"component", func(_ *Entry, v *measure.Values) table.Cell { return table.Text(v.Component) }},
		value("pga", func(v *measure.Values) seis.Opt[float64] { return v.PGA }),
		value("pgv", func(v *measure.Values) seis.Opt[float64] { return v.PGV }),
		value("pgd", func(v *measure.Values) seis.Opt[float64] { return v.PGD }),
		value("arias", func(v *measure.Values) seis.Opt[float64] { return v.Arias }),
		value("cav", func(v *measure.Values) seis.Opt[float64] { return v.CAV }),
		value("d5_95", func(v *measure.Values) seis.Opt[float64] { return v.D595S }),
		value("d5_75", func(v *measure.Values) seis.Opt[float64] { return v.D575S }),
		value("d_half_peak", func(v *measure.Values) seis.Opt[float64] { return v.HalfPeakS }),
	}
	for i, f := range measure.FSAFrequenciesHz() {
		columns = append(columns, value("fsa_"+short(f), func(v *measure.Values) seis.Opt[float64] { return v.FSA[i] }))
	}
	for i, period := range measure.PeriodsS() {
		columns = append(columns, value("psa_"+short(period), func(v *measure.Values) seis.Opt[float64] { return v.PSA[i] }))
	}
	for i, band := range measure.Bands() {
		columns = append(columns, value("trms_"+short(band.LowHz)+"_"+short(band.HighHz), func(v *measure.Values) seis.Opt[float64] { return v.TrmsS[i] }))
	}
	return append(columns,
		value("kappa_s", func(v *measure.Values) seis.Opt[float64] { return v.KappaS }),
		value("kappa_se_s", func(v *measure.Values) seis.Opt[float64] { return v.KappaErrorS }),
		value("m0_nm", func(v *measure.Values) seis.Opt[float64] { return v.M0Nm }),
		value("f0_hz", func(v *measure.Values) seis.Opt[float64] { return v.F0Hz }),
		value("mw_spectral", func(v *measure.Values) seis.Opt[float64] { return v.MwSpectral }),
		value("stress_drop_mpa", func(v *measure.Values) seis.Opt[float64] { return v.StressDropMPa }),
		column{"source_doubt", func(_ *Entry, v *measure.Values) table.Cell { return table.Text(v.SourceDoubt) }},
		column{"orientation", func(_ *Entry, v *measure.Values) table.Cell {
			if v.Vertical {
				return table.Text("vertical")
			}
			return table.Text("horizontal")
		}})
}
