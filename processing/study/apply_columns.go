package study

import (
	"slices"
	"strings"

	"avacha/processing/table"
)

// UnknownColumns lists the columns of a table of decisions that are none of Avacha's own.
func (s *Snapshot) UnknownColumns(sheet table.Source) []string {
	none := &Snapshot{Settings: s.Settings}
	own := slices.Concat(none.Records().Columns(), none.Flatfile().Columns(), []string{"date", ""})
	return slices.DeleteFunc(slices.Clone(sheet.Columns()), func(name string) bool {
		return slices.Contains(own, name) || slices.Contains(own, strings.TrimSuffix(name, "_date"))
	})
}

// noticesOfColumns names the columns of a table of decisions that are not understood,
// and the cells that mark a missing value.
func (s *Snapshot) noticesOfColumns(sheet *table.Sheet) []Notice {
	unknown := s.UnknownColumns(sheet)
	known := slices.DeleteFunc(slices.Clone(sheet.Columns()), func(name string) bool {
		return name == "" || slices.Contains(unknown, name)
	})
	var notices []Notice
	if len(unknown) > 0 {
		notices = append(notices, notef("%v", sheet.Errorf(-1, -1, "Columns understood: %s. Not understood: %s",
			strings.Join(known, ", "), strings.Join(unknown, ", "))))
	}
	decided := (&Snapshot{}).Decisions().Columns()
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
