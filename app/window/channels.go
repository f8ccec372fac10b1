package window

import (
	"context"
	"path/filepath"

	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/components"
	"avacha/views/ui"
)

func (w *Window) chooseUnits() { components.ChooseUnits(w, w.shown.Study, w.shown.Current) }

// showChannels lists every trace with its record, or with why it is in none.
func (w *Window) showChannels() {
	s := w.shown.Study
	components.List(w, s, func() {
		ui.SaveAs(w.window, "Export the channels", "channels.csv", func(path string) {
			w.Run("Writing the channels", func(context.Context, study.Progress) error {
				return table.WriteFile(path, s.ChannelTable())
			}, func() { w.Notify("Wrote " + path) })
		})
	}, w.importChannels)
}

func (w *Window) importChannels() {
	ui.OpenFile(w.window, func(path string) {
		s, label := w.shown.Study, "Import "+filepath.Base(path)
		var assignments study.Assignments
		var notices []study.Notice
		w.Run(label, func(context.Context, study.Progress) error {
			sheet, err := table.ReadFile(path, s.Settings.Import.Tables)
			if err == nil {
				assignments, notices, err = s.ReadChannels(sheet)
			}
			return err
		}, func() {
			components.Store(w, label, assignments)
			w.report(notices)
		})
	})
}
