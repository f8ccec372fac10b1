// Package exchange takes the analyst's decisions from outside a project, and gives them out: tables of decisions,
// tables of channels, and the picks of catalogues. The columns of decisions are defined in package tables.
package exchange

import (
	"strings"
	"time"

	"avacha/processing/internal/missing"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// sheetRow reads the cells of one row of a table, and keeps the first error.
type sheetRow struct {
	sheet *table.Sheet
	index int
	err   error
}

func (r *sheetRow) has(name string) bool { return table.Index(r.sheet, name) >= 0 }

func (r *sheetRow) text(name string) string {
	if !r.has(name) {
		return ""
	}
	return r.sheet.Cell(r.index, table.Index(r.sheet, name)).String()
}

func (r *sheetRow) fail(name, format string, args ...any) {
	if r.err == nil {
		r.err = r.sheet.Errorf(r.index, table.Index(r.sheet, name), format, args...)
	}
}

// isMarked reports whether a cell holds a number such as -999 in place of a value.
func (r *sheetRow) isMarked(name string) bool {
	v := r.sheet.Cell(r.index, table.Index(r.sheet, name)).Number
	if !v.OK {
		return false
	}
	if v.V < 0 && missing.NotNegative.Judge(v.V, 1) == missing.Marked {
		return true
	}
	// A time can well be 999 s into a record.
	return missing.IsMark(v.V) && !strings.HasSuffix(name, "_s")
}

// cell reads a typed cell with one of the sheet's methods. An absent column, or a mark, is empty.
func cell[T comparable](r *sheetRow, name string, read func(row, column int) (seis.Opt[T], error)) seis.Opt[T] {
	if !r.has(name) || r.isMarked(name) {
		return seis.Opt[T]{}
	}
	v, err := read(r.index, table.Index(r.sheet, name))
	if r.err == nil {
		r.err = err
	}
	return v
}

func (r *sheetRow) number(name string) seis.Opt[float64] { return cell(r, name, r.sheet.Number) }

func (r *sheetRow) time(name string) seis.Opt[time.Time] { return cell(r, name, r.sheet.Time) }
