package study

import (
	"sync"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study/internal/tables"
	"avacha/processing/table"
)

// Table is a table.Source over a study's entries, whose rows know their records.
type Table struct {
	columns []string
	// cells are made when a row is first asked for, which in a large study takes too long for a screen to wait.
	cells   func() *tables.Table
	entries []*Entry
}

// Columns returns the columns' names.
func (t *Table) Columns() []string { return t.columns }

// Len returns the number of rows.
func (t *Table) Len() int { return t.cells().Len() }

// Cell computes one cell; a column of -1 is empty.
func (t *Table) Cell(row, column int) table.Cell { return t.cells().Cell(row, column) }

// Entry returns the record that a row belongs to.
func (t *Table) Entry(row int) *Entry { return t.entries[t.cells().Row(row).Index] }

// Records returns records.csv: a row per record, measurable or not.
func (s *Snapshot) Records() *Table { return s.tableOf(tables.Records) }

// Flatfile returns flatfile.csv: a row per component, and one for RotD50.
func (s *Snapshot) Flatfile() *Table {
	measures, windowK := s.measureColumns(), s.Settings.Processing.WindowK
	return s.tableOf(func(records []*tables.Record) tables.Table { return tables.Flatfile(records, measures, windowK) })
}

func (s *Snapshot) tableOf(of func([]*tables.Record) tables.Table) *Table {
	cells := sync.OnceValue(func() *tables.Table { return new(of(s.tableRecords())) })
	return &Table{columns: of(nil).Columns(), cells: cells, entries: s.Entries}
}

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
	text := func(name string, of func(*measure.Values) string) column {
		return column{name, func(_ *Entry, v *measure.Values) table.Cell { return table.Text(of(v)) }}
	}
	columns := []column{text("component", func(v *measure.Values) string { return v.Component })}
	for _, measured := range measure.Columns() {
		cell := func(_ *Entry, v *measure.Values) table.Cell { return table.Optional(measured.Of(v)) }
		columns = append(columns, column{measured.Name, cell})
	}
	return append(columns,
		text("source_doubt", func(v *measure.Values) string { return v.SourceDoubt }),
		text("orientation", func(v *measure.Values) string {
			if v.Vertical {
				return "vertical"
			}
			return "horizontal"
		}))
}
