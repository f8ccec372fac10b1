// Package table reads tables as people and spreadsheets save them, and writes them
// as CSV, xlsx and LaTeX.
package table

import (
	"slices"
	"strconv"

	"avacha/processing/seis"
)

// Cell is a number, a text or nothing. The zero Cell is empty.
type Cell struct {
	// Text is set for words and times, and for any cell that was read from a file.
	Text   string
	Number seis.Opt[float64]
}

// Text returns a cell of text.
func Text(text string) Cell { return Cell{Text: text} }

// Number returns a numeric cell, empty if v is not finite.
func Number(v float64) Cell { return Cell{Number: seis.Finite(v)} }

// Optional returns a numeric cell, empty if v is missing.
func Optional(v seis.Opt[float64]) Cell {
	if !v.OK {
		return Cell{}
	}
	return Number(v.V)
}

// String returns the text, else the number to nine significant digits, else "".
func (c Cell) String() string {
	if c.Text == "" && c.Number.OK {
		return strconv.FormatFloat(c.Number.V, 'g', 9, 64)
	}
	return c.Text
}

// Source is any table that can be read or written: its cells may be held in memory, as in Rows and Sheet, or
// computed as they are asked for. The name has nothing to do with an earthquake's source.
type Source interface {
	Columns() []string
	Len() int
	Cell(row, column int) Cell
}

// Index returns the position of the first of the named columns that t has, or -1.
func Index(t Source, names ...string) int {
	for _, name := range names {
		column := slices.Index(t.Columns(), name)
		if column >= 0 {
			return column
		}
	}
	return -1
}

// Rows is a Source held in memory.
type Rows struct {
	Header []string
	Cells  [][]Cell
}

// New returns an empty table with those columns.
func New(columns ...string) *Rows { return &Rows{Header: columns} }

// Add appends a row. Cells left off its end are empty.
func (r *Rows) Add(cells ...Cell) { r.Cells = append(r.Cells, cells) }

// Columns returns the columns' names.
func (r *Rows) Columns() []string { return r.Header }

// Len returns the number of rows.
func (r *Rows) Len() int { return len(r.Cells) }

// Cell returns one cell; a column of -1, as Index gives, is empty.
func (r *Rows) Cell(row, column int) Cell {
	if column < 0 || column >= len(r.Cells[row]) {
		return Cell{}
	}
	return r.Cells[row][column]
}

// Named is a table with the name that its file or sheet gets.
type Named struct {
	Name  string
	Table Source
}
