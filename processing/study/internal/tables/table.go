package tables

import (
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// Table computes its cells when they are asked for.
type Table struct {
	records []*Record
	names   []string
	columns []Column
	rows    []Row
}

// Row is what one row's cells are computed from.
type Row struct {
	// Index is the record's among those that the table was made of.
	Index int
	// Values are one component's measures in a flatfile, and nil in other tables.
	Values *measure.Values
}

// Column computes one column's cells.
type Column struct {
	Name string
	Cell func(*Record, Row) table.Cell
}

func newTable(records []*Record, columns ...[]Column) Table {
	t := Table{records: records, columns: slices.Concat(columns...)}
	for _, c := range t.columns {
		t.names = append(t.names, c.Name)
	}
	return t
}

// Columns returns the columns' names.
func (t Table) Columns() []string { return t.names }

// Len returns the number of rows.
func (t Table) Len() int { return len(t.rows) }

// Row returns what a row is computed from.
func (t Table) Row(row int) Row { return t.rows[row] }

// Cell computes one cell; a column of -1 is empty.
func (t Table) Cell(row, column int) table.Cell {
	if column < 0 {
		return table.Cell{}
	}
	at := t.rows[row]
	return t.columns[column].Cell(t.records[at.Index], at)
}

// Records returns records.csv: a row per record, measurable or not.
func Records(records []*Record) Table {
	t := newTable(records, recordColumns(), contextColumns(), provenanceColumns(), undatedColumns(), detailColumns(),
		modelColumns())
	for i := range records {
		t.rows = append(t.rows, Row{Index: i})
	}
	return t
}

// Flatfile returns flatfile.csv, with those columns of measures: a row per component, and one for RotD50.
// windowK is the length of the window of Trms, in S-P times.
func Flatfile(records []*Record, measures []Column, windowK float64) Table {
	t := newTable(records, recordColumns(), measures, contextColumns(), provenanceColumns(),
		sourceColumns(), windowColumns(windowK), modelColumns())
	const usualRows = 4
	t.rows = make([]Row, 0, usualRows*len(records))
	for i, r := range records {
		if r.Measures == nil {
			continue
		}
		for j := range r.Measures.Components {
			t.rows = append(t.rows, Row{i, &r.Measures.Components[j]})
		}
		if r.Measures.RotD50 != nil {
			t.rows = append(t.rows, Row{i, r.Measures.RotD50})
		}
	}
	return t
}

// Decisions returns the analyst's own choices and nothing else, a row per record that has any.
func Decisions(records []*Record) Table {
	kept := []string{"event", "station", "sensor", "start", "verdict", "note", "record", "network"}
	general := slices.Concat(recordColumns(), contextColumns())
	general = slices.DeleteFunc(general, func(c Column) bool { return !slices.Contains(kept, c.Name) })
	t := newTable(records, general, chosenColumns(), detailColumns())
	for i, r := range records {
		if !r.Decision.Equal(seis.Decision{}) {
			t.rows = append(t.rows, Row{Index: i})
		}
	}
	return t
}

func textColumn(name string, text func(*Record) string) Column {
	return Column{name, func(r *Record, _ Row) table.Cell { return table.Text(text(r)) }}
}

func numberColumn(name string, number func(*Record) seis.Opt[float64]) Column {
	return Column{name, func(r *Record, _ Row) table.Cell { return table.Optional(number(r)) }}
}

// timeColumn writes an offset into the record as a time.
func timeColumn(name string, offsetS func(*Record) seis.Opt[float64]) Column {
	return textColumn(name, func(r *Record) string {
		at := offsetS(r)
		if !at.OK {
			return ""
		}
		return seis.FormatTime(r.At(at.V))
	})
}

// undatedColumn gives a time in seconds after the start, where the record has no date.
func undatedColumn(name string, offsetS func(*Record) seis.Opt[float64]) Column {
	return numberColumn(name+"_s", func(r *Record) seis.Opt[float64] {
		at := offsetS(r)
		return numberIf(at.OK && !seis.Dated(r.Start), at.V)
	})
}
