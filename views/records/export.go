package records

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/ui"
	"avacha/views/words"
)

// traceExport is a request for corrected traces.
type traceExport struct {
	snapshot *study.Snapshot
	entries  []*study.Entry
	unit     seis.Unit
	format   formats.Output
	folder   string
}

// askTraceExport opens the dialog that writes corrected traces.
func (s *Screen) askTraceExport() {
	entry, ok := s.editor.entry()
	if !ok {
		return
	}
	snapshot, window := s.editor.state.Study, s.host.Window()
	accepted := slices.DeleteFunc(slices.Clone(snapshot.Entries), func(e *study.Entry) bool { return e.Decision.Verdict != seis.Accepted })
	scopes := [][]*study.Entry{{entry}, s.list.model.Shown(), accepted, snapshot.Entries}
	choice := func(options ...string) *ui.Choice { return ui.NewChoice(options, func(string) {}) }
	scope := choice("This record, "+entry.Label(), fmt.Sprintf("Those in the list (%d)", len(scopes[1])),
		fmt.Sprintf("The accepted ones (%d)", len(accepted)), fmt.Sprintf("All (%d)", len(snapshot.Entries)))
	units, unit := []seis.Unit{seis.Acceleration, seis.Velocity, seis.Displacement}, choice("Acceleration", "Velocity", "Displacement")
	outputs, format := []formats.Output{formats.SAC, formats.MiniSEED, formats.AT2, formats.CSV}, choice("SAC", "miniSEED", "PEER AT2", "CSV")
	folder := ui.NewDestination(window, "traces")
	items := []*widget.FormItem{widget.NewFormItem("Records", scope), widget.NewFormItem("Motion", unit),
		widget.NewFormItem("Format", format), widget.NewFormItem("Into the folder", folder.CanvasObject)}
	form := dialog.NewForm("Export corrected traces", "Export", "Cancel", items, func(confirmed bool) {
		request := traceExport{snapshot, scopes[scope.SelectedIndex()], units[unit.SelectedIndex()], outputs[format.SelectedIndex()], folder.Path("")}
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
	var skipped []string
	s.host.Run("Writing corrected traces", func(ctx context.Context, progress study.Progress) (err error) {
		skipped, err = request.write(ctx, progress)
		return err
	}, func() {
		outcome := fmt.Sprintf("Wrote the traces of %s to %s.", words.Count(len(request.entries)-len(skipped), "record"), request.folder)
		if s.host.Notify(outcome); len(skipped) > 0 {
			ui.ShowText(s.host.Window(), "Not every record was written", outcome+" Left out:\n"+strings.Join(skipped, "\n"))
		}
	})
}

// write returns the records that it passed over, each with the reason: no ground motion, or a format
// that cannot hold them. A file that cannot be written stops it.
func (x traceExport) write(ctx context.Context, progress study.Progress) (skipped []string, err error) {
	reasons := make([]string, len(x.entries))
	err = study.EachEntry(ctx, x.entries, progress, func(i int) error {
		entry := x.entries[i]
		traces, why := x.traces(ctx, entry)
		if why != nil {
			reasons[i] = fmt.Sprintf("%s: %v", entry.Key, why)
			return ctx.Err()
		}
		_, err := formats.WriteRecord(x.folder, string(entry.Key), x.format, traces)
		if errors.Is(err, errors.ErrUnsupported) {
			reasons[i] = fmt.Sprintf("%s: %v", entry.Key, err)
			return nil
		}
		return err
	})
	return slices.DeleteFunc(reasons, func(reason string) bool { return reason == "" }), err
}

func (x traceExport) traces(ctx context.Context, entry *study.Entry) ([]seis.Trace, error) {
	a, err := x.snapshot.Analyse(ctx, entry, measure.Quick)
	if err != nil {
		return nil, err
	}
	if traces := a.Traces(x.unit); len(traces) > 0 {
		return traces, nil
	}
	return nil, errors.New("no ground motion")
}
