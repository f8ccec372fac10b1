package table

import (
	"encoding/csv"
	"io"
)

// WriteCSV writes t with a header row.
func WriteCSV(w io.Writer, t Source) error {
	out := csv.NewWriter(w)
	if err := out.Write(t.Columns()); err != nil {
		return err
	}
	line := make([]string, len(t.Columns()))
	for row := range t.Len() {
		for column := range line {
			line[column] = t.Cell(row, column).String()
		}
		if err := out.Write(line); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
