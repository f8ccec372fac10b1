package study

import (
	"slices"
	"strings"

	"avacha/processing/table"
)

// noticesOfColumns names the columns of a table of decisions that are none of Avacha's own,
// and the cells that mark a missing value.
func (s *Snapshot) noticesOfColumns(sheet *table.Sheet) []Notice {
	none := &Snapshot{Settings: s.Settings}
	own := slices.Concat(none.Records().Columns(), none.Flatfile().Columns(), []string{"date"})
	var known, unknown []string
	for _, name := range sheet.Columns() {
		switch {
		case slices.Contains(own, name) || slices.Contains(own, strings.TrimSuffix(name, "_date")):
			known = append(known, name)
		case name != "":
			unknown = append(unknown, name)
		}
	}
	var notices []Notice
	if len(unknown) > 0 {
		notices = append(notices, notef("%v", sheet.Errorf(-1, -1, "Columns understood: %s. Not understood: %s",
			strings.Join(known, ", "), strings.Join(unknown, ", "))))
	}
	decided := none.Decisions().Columns()
	for column, name := range sheet.Columns() {
		isText := slices.Contains([]string{"event", "station", "sensor", "note", "event_choice"}, name)
		for row := 0; row < sheet.Len() && slices.Contains(decided, name) && !isText; row++ {
			r := &sheetRow{sheet: sheet, index: row}
			if r.isMarked(name) {
				notices = append(notices, notef("%v", sheet.Errorf(row, column,
					"%s marks a missing value, and counts as an empty cell wherever this column has it", r.text(name))))
				break
			}
		}
	}
	return notices
}
