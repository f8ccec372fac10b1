package cli

import (
	"avacha/processing/settings"
	"avacha/processing/table"
)

// readTable reads a table of that kind, and says how its columns were understood.
func (e *env) readTable(path string, kind settings.TableKind, options settings.Tables) (*table.Sheet, error) {
	sheet, notes, err := table.ReadFileAs(path, kind, options)
	for _, note := range notes {
		e.note("note: %s", note)
	}
	return sheet, err
}
