package records

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/ui"
	"avacha/views/words"
)

// traceExport is what the analyst has asked for in the dialog.
type traceExport struct {
	snapshot *study.Snapshot
	entries  []*study.Entry
	unit     seis.Unit
	format   formats.Output
	folder   string
	rotate   bool
}

// askTraceExport opens the dialog that writes corrected traces.
func (s *Screen) askTraceExport() {
	entry, ok := s.editor.entry()
	if !ok {
		return
	}
	snapshot := s.editor.state.Study
	window := s.host.Window()
	choice := func(options ...string) *ui.Choice { return ui.NewChoice(options, func(string) {}) }

	shown := s.list.model.Shown()
	accepted := slices.DeleteFunc(slices.Clone(snapshot.Entries), func(e *study.Entry) bool {
		return e.Decision.Verdict != seis.Accepted
	})
	scopes := [][]*study.Entry{{entry}, shown, accepted, snapshot.Entries}
	scope := choice(
		"This record, "+entry.Label(),
		fmt.Sprintf("Those in the list (%d)", len(shown)),
		fmt.Sprintf("The accepted ones (%d)", len(accepted)),
		fmt.Sprintf("All (%d)", len(snapshot.Entries)),
	)
	units := []seis.Unit{seis.Acceleration, seis.Velocity, seis.Displacement}
	unit := choice("Acceleration", "Velocity", "Displacement")
	outputs := []formats.Output{formats.SAC, formats.MiniSEED, formats.AT2, formats.CSV}
	format := choice("SAC", "miniSEED", "PEER AT2", "CSV")
	components := choice("As recorded", "Radial, transverse and vertical")
	if s.traces.rotate.Checked {
		components.SetSelectedIndex(1)
	}
	folder := ui.NewDestination(window, "traces")

	items := []*widget.FormItem{
		widget.NewFormItem("Records", scope),
		widget.NewFormItem("Components", components),
		widget.NewFormItem("Motion", unit),
		widget.NewFormItem("Format", format),
		widget.NewFormItem("Into the folder", folder.CanvasObject),
	}
	form := dialog.NewForm("Export corrected traces", "Export", "Cancel", items, func(confirmed bool) {
		request := traceExport{
			snapshot: snapshot,
			entries:  scopes[scope.SelectedIndex()],
			unit:     units[unit.SelectedIndex()],
			format:   outputs[format.SelectedIndex()],
			folder:   folder.Path(""),
			rotate:   components.SelectedIndex() == 1,
		}
		if confirmed {
			ui.Replacing(window, request.folder, func() { s.exportTraces(request) })
		}
	}, window)
	folder.Entry.OnSubmitted = func(string) { form.Submit() }
	form.Resize(fyne.NewSize(640, 0))
	form.Show()
	window.Canvas().Focus(folder.Entry)
}

func (s *Screen) exportTraces(request traceExport) {
	var skipped, doubts []string
	write := func(ctx context.Context, progress study.Progress) (err error) {
		skipped, doubts, err = request.write(ctx, progress)
		return err
	}
	tell := func() {
		written := words.Count(len(request.entries)-len(skipped), "record")
		outcome := fmt.Sprintf("Wrote the traces of %s to %s.", written, request.folder)
		s.host.Notify(outcome)
		title, details := "Some rotations are doubtful", outcome
		if len(skipped) > 0 {
			title = "Not every record was written"
			details += " Left out:\n" + strings.Join(skipped, "\n")
		}
		if len(doubts) > 0 {
			details += "\n\nWritten, but doubtful:\n" + strings.Join(doubts, "\n")
		}
		if details != outcome {
			ui.ShowText(s.host.Window(), title, details)
		}
	}
	s.host.Run("Writing corrected traces", write, tell)
}

// write names the files by their records' keys. It returns a line for each record that was skipped, and
// for each doubt about a rotation.
func (x traceExport) write(ctx context.Context, progress study.Progress) (lines, doubts []string, err error) {
	export := study.TraceExport{Entries: x.entries, Dir: x.folder, Format: x.format, Unit: x.unit, Rotate: x.rotate}
	export.OnDoubt = func(entry *study.Entry, clause string) {
		doubts = append(doubts, fmt.Sprintf("%s: %s", entry.Key, clause))
	}
	for _, entry := range x.entries {
		export.Stems = append(export.Stems, string(entry.Key))
	}
	skipped, err := x.snapshot.ExportTraces(ctx, export, progress)
	for _, record := range skipped {
		lines = append(lines, fmt.Sprintf("%s: %v", record.Entry.Key, record.Why))
	}
	return lines, doubts, err
}
