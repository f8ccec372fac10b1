package exchange

import (
	"slices"
	"strings"

	"avacha/processing/study/internal/notice"
	"avacha/processing/study/internal/tables"
	"avacha/processing/table"
)

// UnknownColumns lists the columns of a table of decisions that are in neither records.csv nor flatfile.csv,
// which has those columns of measures.
func UnknownColumns(sheet table.Source, measures []tables.Column) []string {
	flatfile := tables.Flatfile(nil, measures, 0)
	own := slices.Concat(tables.Records(nil).Columns(), flatfile.Columns(), []string{"date", ""})
	return slices.DeleteFunc(slices.Clone(sheet.Columns()), func(name string) bool {
		return slices.Contains(own, name) || slices.Contains(own, strings.TrimSuffix(name, "_date"))
	})
}

// CheckColumns returns notices of the columns of a table of decisions that are not understood, and of those with
// marks for missing values. It fails if no column can say which record a row is about.
func CheckColumns(sheet *table.Sheet, measures []tables.Column) ([]notice.Notice, error) {
	if table.Index(sheet, "station", "record") < 0 {
		return nil, sheet.Errorf(-1, -1, "a table of decisions needs a station column")
	}
	var notices []notice.Notice
	unknown := UnknownColumns(sheet, measures)
	if len(unknown) > 0 {
		known := slices.DeleteFunc(slices.Clone(sheet.Columns()), func(name string) bool {
			return name == "" || slices.Contains(unknown, name)
		})
		understood := sheet.Errorf(-1, -1, "Columns understood: %s. Not understood: %s",
			strings.Join(known, ", "), strings.Join(unknown, ", "))
		notices = append(notices, notice.Notef("%v", understood))
	}
	return append(notices, missingValueNotices(sheet)...), nil
}

// missingValueNotices names the first cell of each column of decisions that marks a missing value.
func missingValueNotices(sheet *table.Sheet) []notice.Notice {
	decided := tables.Decisions(nil).Columns()
	texts := []string{"event", "station", "sensor", "note", "event_choice"}
	var notices []notice.Notice
	for column, name := range sheet.Columns() {
		if !slices.Contains(decided, name) || slices.Contains(texts, name) {
			continue
		}
		for i := range sheet.Len() {
			r := &sheetRow{sheet: sheet, index: i}
			if r.isMarked(name) {
				marked := sheet.Errorf(i, column,
					"%s marks a missing value, and counts as an empty cell wherever this column has it", r.text(name))
				notices = append(notices, notice.Notef("%v", marked))
				break
			}
		}
	}
	return notices
}
