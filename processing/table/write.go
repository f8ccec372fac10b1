package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"avacha/processing/safefile"
)

// writers are by the file's extension.
var writers = map[string]func(io.Writer, Source) error{".csv": WriteCSV, ".xlsx": writeWorkbook, ".tex": writeLaTeX}

// WriteFile writes t as CSV, a workbook or a LaTeX tabular, by the extension .csv, .xlsx or
// .tex, whole or not at all.
func WriteFile(path string, t Source) error {
	write, known := writers[strings.ToLower(filepath.Ext(path))]
	if !known {
		return fmt.Errorf("%s: a table is .csv, .xlsx or .tex", path)
	}
	return safefile.Write(path, func(w io.Writer) error { return write(w, t) })
}

// WriteAll writes tables into a folder as CSV, under their names.
func WriteAll(dir string, tables []Named) error {
	for _, t := range tables {
		err := WriteFile(filepath.Join(dir, safefile.Name(t.Name)+".csv"), t.Table)
		if err != nil {
			return err
		}
	}
	return nil
}

// WriteCSV writes t with a header row. Text that a spreadsheet would run as a formula gets
// an apostrophe in front, which Read takes off again.
func WriteCSV(w io.Writer, t Source) error { return writeDelimited(w, t, ',') }

// TSV returns t as spreadsheets take it from the clipboard.
func TSV(t Source) string {
	var text strings.Builder
	_ = writeDelimited(&text, t, '\t') // a Builder does not fail
	return text.String()
}

func looksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return text != "" && strings.ContainsAny(text[:1], "=+-@\t\r")
}

// eachRow gives the header, and then every row, in one reused slice.
func eachRow(t Source, use func(cells []Cell) error) error {
	cells := make([]Cell, len(t.Columns()))
	for column, name := range t.Columns() {
		cells[column] = Text(name)
	}
	err := use(cells)
	for row := 0; row < t.Len() && err == nil; row++ {
		for column := range cells {
			cells[column] = t.Cell(row, column)
		}
		err = use(cells)
	}
	return err
}

func writeDelimited(w io.Writer, t Source, delimiter rune) error {
	out := csv.NewWriter(w)
	out.Comma = delimiter
	line := make([]string, len(t.Columns()))
	err := eachRow(t, func(cells []Cell) error {
		for i, cell := range cells {
			line[i] = cell.String()
			if !cell.Number.OK && looksLikeFormula(line[i]) {
				line[i] = "'" + line[i]
			}
		}
		return out.Write(line)
	})
	out.Flush()
	return errors.Join(err, out.Error())
}

func writeWorkbook(w io.Writer, t Source) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	name := book.GetSheetName(0)
	// Streaming readers take only the cells within the size that a sheet declares.
	lastCell, err := excelize.CoordinatesToCellName(max(len(t.Columns()), 1), t.Len()+1)
	if err != nil {
		return err
	}
	err = book.SetSheetDimension(name, "A1:"+lastCell)
	if err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	row := 0
	err = eachRow(t, func(cells []Cell) error {
		values := make([]any, len(cells))
		for i, cell := range cells {
			if cell.Number.OK {
				values[i] = cell.Number.V
			} else if cell.Text != "" {
				values[i] = cell.Text
			}
		}
		row++
		return sheet.SetRow("A"+strconv.Itoa(row), values)
	})
	err = errors.Join(err, sheet.Flush())
	if err != nil {
		return err
	}
	return book.Write(w)
}
