package window

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"avacha/app/session"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/ui"
)

// showFiles lists the study's files, those that are lost first, and offers to relink or remove them.
func (w *Window) showFiles() {
	files := lostFirst(w.session.Files())
	var box dialog.Dialog
	var chosen session.FileStatus
	// Every button closes the dialog before it acts.
	button := func(label string, act func()) *widget.Button {
		return widget.NewButton(label, func() {
			box.Hide()
			act()
		})
	}
	useAsItIs := button("Use it as it is now", func() { w.substitute(chosen, chosen.Path) })
	replace := button("Replace it with…", func() {
		ui.OpenFile(w.window, func(path string) { w.substitute(chosen, path) })
	})
	remove := button("Remove it from the study", func() {
		s := w.session
		w.editAtLength("Remove the file", func() error { return s.Remove([]session.FileStatus{chosen}) })
	})
	columns := button("Its columns…", func() { w.assignColumns(chosen) })
	forChosenFile := []*widget.Button{useAsItIs, replace, remove, columns}
	buttons := container.NewHBox(button("Find missing files in a folder…", w.relink))
	for _, b := range forChosenFile {
		b.Disable()
		buttons.Add(b)
	}
	about := ui.Paragraph("Click a file to act on it. " +
		"Decisions stay with their records whatever is done here, and it can be undone.")
	list := ui.NewTable()
	list.SetSource(fileTable(files))
	list.OnRow = func(row int) {
		chosen = files[row]
		if chosen.Problem != nil {
			about.SetText(chosen.Problem.Error())
		} else {
			about.SetText(chosen.Path)
		}
		for _, b := range forChosenFile {
			b.Enable()
		}
		if !chosen.Summary.HasTable || chosen.Problem != nil {
			columns.Disable()
		}
	}
	content := container.NewBorder(nil, container.NewVBox(about, buttons), nil, nil, list.Table)
	box = ui.ShowLarge(w.window, "Source files", content)
}

func lostFirst(files []session.FileStatus) []session.FileStatus {
	var lost, inPlace []session.FileStatus
	for _, file := range files {
		if file.Problem != nil {
			lost = append(lost, file)
		} else {
			inPlace = append(inPlace, file)
		}
	}
	return append(lost, inPlace...)
}

func fileTable(files []session.FileStatus) table.Source {
	rows := table.New("state", "file", "SHA-256")
	for _, file := range files {
		state := "in place"
		if file.Problem != nil {
			state = "missing or changed"
		}
		rows.Add(table.Text(state), table.Text(file.Path), table.Text(file.SHA256))
	}
	return rows
}

func (w *Window) relink() {
	ui.OpenFolder(w.window, func(folder string) {
		s := w.session
		var found int
		w.Run("Looking for the files", func(ctx context.Context, progress study.Progress) (err error) {
			found, err = s.Relink(ctx, folder, progress)
			return err
		}, func() {
			w.Notify(fmt.Sprintf("%d of the missing files were found, by their checksums, and relinked.", found))
		})
	})
}

func (w *Window) substitute(old session.FileStatus, path string) {
	s := w.session
	var notices []study.Notice
	w.Run("Reading the file", func(ctx context.Context, _ study.Progress) (err error) {
		notices, err = s.Substitute(ctx, old, path)
		return err
	}, func() { w.showNotices(notices) })
}
