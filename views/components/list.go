package components

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/ui"
	"avacha/views/words"
)

// List shows every trace that was read, those that are in no record first.
func List(host views.Host, s *study.Snapshot, export, importTable func()) {
	all := s.ChannelTable()
	cell := func(row []table.Cell, column string) table.Cell { return row[table.Index(all, column)] }
	var omitted, used [][]table.Cell
	for _, row := range all.Cells {
		if cell(row, "omitted").Text != "" {
			omitted = append(omitted, row)
		} else {
			used = append(used, row)
		}
	}
	ordered := slices.Concat(omitted, used)
	shown := table.New("file", "name in the file", "start", "record, or why it is in none")
	for _, row := range ordered {
		fate := cell(row, "omitted").Text
		if fate == "" {
			station, sensor := cell(row, "station").Text, cell(row, "sensor").Text
			fate = fmt.Sprintf("%s %s, as %s", station, sensor, cell(row, "component").Text)
		}
		file := filepath.Base(cell(row, "file").Text)
		shown.Add(table.Text(file), cell(row, "id"), cell(row, "start"), table.Text(fate))
	}
	list := ui.NewTable()
	list.SetSource(shown)

	summary := ui.Line(fmt.Sprintf("Of %s, %d are in records and %d in none. A click opens a trace's record.",
		words.Count(len(ordered), "trace"), len(used), len(omitted)))
	buttons := container.NewHBox()
	bottom := container.NewBorder(nil, nil, nil, buttons, summary)
	content := container.NewBorder(nil, bottom, nil, nil, list.Table)
	box := ui.ShowLarge(host.Window(), "Channels and their records", content)
	leaving := func(then func()) func() {
		return func() {
			box.Hide()
			then()
		}
	}
	buttons.Add(widget.NewButton("Export (CSV)…", leaving(export)))
	buttons.Add(widget.NewButton("Import an edited table…", leaving(importTable)))
	bottom.Refresh()
	list.OnRow = func(i int) {
		key, _, _ := strings.Cut(cell(ordered[i], "records").Text, "|")
		if key != "" {
			box.Hide()
			host.Open(seis.RecordKey(key))
		}
	}
}
