package window

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/filmeditor"
	"avacha/views/traced"
	"avacha/views/ui"
)

// OpenFilm implements views.FilmHost.
func (w *Window) OpenFilm(key seis.RecordKey, component string, timeS float64) {
	components := traced.ComponentsOf(w.shown.Study, key)
	if len(components) == 0 {
		return
	}
	i := slices.IndexFunc(components, func(c traced.Component) bool { return c.Name == component })
	wanted := components[max(i, 0)]
	for _, f := range w.films([]string{wanted.ID}) {
		w.reopenScan(f.Scan, func() { w.film.editor.GoTo(wanted.Place, timeS) })
	}
}

// films reads some of the study's.
func (w *Window) films(ids []string) []traced.Film {
	var films []traced.Film
	for _, id := range ids {
		f, err := traced.Load(w.shown.Study.Documents, id)
		if err != nil {
			w.Fail(err)
			return nil
		}
		films = append(films, f)
	}
	return films
}

// reopenScan brings up the editor of one of the study's scans, and then calls then.
func (w *Window) reopenScan(scan traced.Scan, then func()) {
	if w.film.editor != nil && w.film.editor.Scan().ID() == scan.ID() {
		w.showFilm()
		then()
		return
	}
	s := w.session
	var found, lastSeen string
	w.Run("Looking for "+scan.Name, func(ctx context.Context, _ study.Progress) (err error) {
		found, lastSeen, err = s.FindScan(ctx, scan)
		return err
	}, func() {
		if found == "" {
			w.askForScan(scan, lastSeen, then)
		} else {
			w.openSameScan(scan, found, then)
		}
	})
}

// openSameScan edits the scan at a path, provided that it is the one that was traced.
func (w *Window) openSameScan(scan traced.Scan, path string, then func()) {
	w.openScan(path, func(picture *filmeditor.Picture) {
		if picture.File.SHA256 != scan.SHA256 {
			w.Fail(fmt.Errorf("%s is not the scan that was traced: its checksum differs", path))
			return
		}
		w.editScan(picture)
		then()
	})
}

func (w *Window) askForScan(scan traced.Scan, lastSeen string, then func()) {
	text := lastSeen + " is missing or has changed.\n\n" +
		"The record does not need it, and stays as it is. To see the film or trace further, find the scan.\n\n"
	answered := func(find bool) {
		if find {
			ui.OpenFile(w.window, func(path string) { w.openSameScan(scan, path, then) })
		}
	}
	dialog.ShowCustomConfirm("The scan is missing", "Find it…", "Cancel",
		ui.Wide(560, ui.Paragraph(text)), answered, w.window)
}

// resumeTracing goes on with a study that has nothing but a scan that is yet to make a record.
func (w *Window) resumeTracing() {
	ids := traced.IDs(w.shown.Study.Documents)
	if len(ids) > 0 && len(w.shown.Study.Entries) == 0 {
		for _, f := range w.films(ids[:1]) {
			w.reopenScan(f.Scan, func() {})
		}
	}
}

// showScans lists the study's scans, and offers to trace or remove them.
func (w *Window) showScans() {
	w.settleFilm()
	films := w.films(traced.IDs(w.shown.Study.Documents))
	var box dialog.Dialog
	var chosen traced.Scan
	// Every button closes the dialog before it acts.
	button := func(label string, act func()) *widget.Button {
		return widget.NewButton(label, func() {
			box.Hide()
			act()
		})
	}
	trace := button("Go on tracing it", func() { w.reopenScan(chosen, func() {}) })
	remove := button("Remove its tracing and record", func() {
		s := w.session
		w.editAtLength("Remove the tracing", func() error { return s.RemoveFilm(chosen) })
	})
	trace.Disable()
	remove.Disable()
	about := ui.Paragraph("Click a scan to act on it. Removing can be undone.")
	list := ui.NewTable()
	list.SetSource(scanTable(films, w.shown.Study))
	list.OnRow = func(row int) {
		chosen = films[row].Scan
		about.SetText(chosen.Name)
		trace.Enable()
		remove.Enable()
	}
	buttons := container.NewHBox(button("Trace a new scan…", w.openFile), trace, remove)
	content := container.NewBorder(nil, container.NewVBox(about, buttons), nil, nil, list.Table)
	box = ui.ShowLarge(w.window, "Scanned films", content)
}

func scanTable(films []traced.Film, s *study.Snapshot) table.Source {
	rows := table.New("scan", "record", "traces", "unsure stretches")
	for _, f := range films {
		record := "none yet"
		entry := traced.EntryOf(s, f.Scan.ID())
		if entry != nil {
			record = entry.Label() + "  " + seis.FormatTime(entry.Start)
		}
		var names []string
		unsure := 0
		for _, path := range f.Paths {
			names = append(names, path.Name)
			unsure += len(f.Path(path.Name).Unsure)
		}
		rows.Add(table.Text(f.Scan.Name), table.Text(record), table.Text(strings.Join(names, " ")),
			table.Text(strconv.Itoa(unsure)))
	}
	return rows
}
