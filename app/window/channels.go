package window

import (
	"context"
	"path/filepath"

	"avacha/app/internal/exchange"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/components"
	"avacha/views/ui"
)

func (w *Window) chooseUnits() { components.ChooseUnits(w, w.shown.Study, w.shown.Current) }

// showChannels lists every trace with its record, or with why it is in none.
func (w *Window) showChannels() {
	s := w.shown.Study
	export := func() {
		w.saveTable("Export the channels", "channels.csv", "Writing the channels",
			func() table.Source { return s.ChannelTable() })
	}
	components.List(w, s, export, w.importChannels)
}

func (w *Window) importChannels() {
	ui.OpenFile(w.window, func(path string) {
		s := w.shown.Study
		label := "Import " + filepath.Base(path)
		var assignments study.Assignments
		var notices []study.Notice
		w.Run(label, func(context.Context, study.Progress) (err error) {
			assignments, notices, err = exchange.ReadChannels(path, s)
			return err
		}, func() {
			components.Store(w, label, assignments)
			w.showNotices(notices)
		})
	})
}
