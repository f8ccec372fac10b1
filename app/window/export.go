package window

import (
	"context"

	"avacha/app/internal/exchange"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/report"
	"avacha/views/ui"
)

// export waits for the measures, and for a screen that computes in the background.
func (w *Window) export() {
	screen := w.frontPage().screen
	offer := func() {
		figures, tables := screen.Exports()
		ui.Export(w.window, figures, tables)
	}
	w.whenMeasured("Measuring before the export", nil, func() {
		w.Run("Drawing", func(context.Context, study.Progress) error {
			screen.Wait()
			return nil
		}, offer)
	})
}

// studyWriter writes something of a measured study to a path. Its remark is added to the message that follows.
type studyWriter func(
	ctx context.Context, path string, s *study.Snapshot, progress study.Progress,
) (remark string, err error)

// exportStudy asks for a path, and has write put the study there once every record is measured.
func (w *Window) exportStudy(title, proposedName string, write studyWriter) {
	ui.SaveAs(w.window, title, proposedName, func(path string) {
		var remark string
		w.whenMeasured(title, func(ctx context.Context, s *study.Snapshot, progress study.Progress) (err error) {
			remark, err = write(ctx, path, s, progress)
			return err
		}, func() { w.Notify("Wrote " + path + remark) })
	})
}

// saveTable asks for a path, and makes and writes a table in the background.
func (w *Window) saveTable(title, proposedName, jobLabel string, rows func() table.Source) {
	ui.SaveAs(w.window, title, proposedName, func(path string) {
		w.Run(jobLabel, func(context.Context, study.Progress) error {
			return table.WriteFile(path, rows())
		}, func() { w.Notify("Wrote " + path) })
	})
}

func (w *Window) exportResults() {
	write := func(_ context.Context, path string, s *study.Snapshot, _ study.Progress) (string, error) {
		return "", s.WriteTables(path)
	}
	w.exportStudy("Export the tables into a folder", "results", write)
}

func (w *Window) exportDecisions() {
	write := func(_ context.Context, path string, s *study.Snapshot, _ study.Progress) (string, error) {
		return "", exchange.WriteDecisions(path, s)
	}
	w.exportStudy("Export decisions", "decisions.csv", write)
}

func (w *Window) exportPicks() {
	write := func(_ context.Context, path string, s *study.Snapshot, _ study.Progress) (string, error) {
		skipped, err := exchange.WritePicks(path, s)
		if skipped > 0 {
			return "; " + exchange.SkippedPicks(skipped, "it"), err
		}
		return "", err
	}
	w.exportStudy("Export picks", "picks.xml", write)
}

func (w *Window) writeReport() {
	write := func(ctx context.Context, path string, s *study.Snapshot, progress study.Progress) (string, error) {
		return "", report.Write(ctx, path, s, progress)
	}
	w.exportStudy("Write the report", "report.pdf", write)
}
