package window

import (
	"cmp"
	"context"
	"fmt"
	"slices"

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
	files := w.session.Files()
	rank := func(f session.File) int { return map[bool]int{true: 1}[f.Problem == nil] }
	slices.SortStableFunc(files, func(a, b session.File) int { return cmp.Compare(rank(a), rank(b)) })
	rows := table.New("state", "file", "SHA-256")
	for _, file := range files {
		state := "in place"
		if file.Problem != nil {
			state = "missing or changed"
		}
		rows.Add(table.Text(state), table.Text(file.Path), table.Text(file.SHA256))
	}
	var box dialog.Dialog
	var chosen session.File
	leave := func(act func()) func() { return func() { box.Hide(); act() } }
	about := ui.Paragraph("Click a file to act on it. Decisions stay with their records whatever is done here, and it can be undone.")
	forOne := []*widget.Button{
		widget.NewButton("Use it as it is now", leave(func() { w.substitute(chosen, chosen.Path) })),
		widget.NewButton("Replace it with…", leave(func() { ui.OpenFile(w.window, func(path string) { w.substitute(chosen, path) }) })),
		widget.NewButton("Remove it from the study", leave(func() { w.edited(w.session.Remove([]session.File{chosen})) })),
	}
	columns := widget.NewButton("Its columns…", leave(func() { w.assignColumns(chosen) }))
	forOne = append(forOne, columns)
	buttons := container.NewHBox(widget.NewButton("Find missing files in a folder…", leave(w.relink)))
	for _, button := range forOne {
		button.Disable()
		buttons.Add(button)
	}
	list := ui.NewTable()
	list.SetSource(rows)
	list.OnRow = func(row int) {
		if chosen = files[row]; chosen.Problem != nil {
			about.SetText(chosen.Problem.Error())
		} else {
			about.SetText(chosen.Path)
		}
		for _, button := range forOne {
			button.Enable()
		}
		if !chosen.Summary.HasTable || chosen.Problem != nil {
			columns.Disable()
		}
	}
	box = ui.ShowLarge(w.window, "Source files", container.NewBorder(nil, container.NewVBox(about, buttons), nil, nil, list.Table))
}

func (w *Window) relink() {
	ui.OpenFolder(w.window, func(folder string) {
		s, found := w.session, 0
		w.Run("Looking for the files", func(ctx context.Context, progress study.Progress) (err error) {
			found, err = s.Relink(ctx, folder, progress)
			return err
		}, func() {
			w.Notify(fmt.Sprintf("%d of the missing files were found, by their checksums, and relinked.", found))
		})
	})
}

func (w *Window) substitute(old session.File, path string) {
	s := w.session
	var notices []study.Notice
	w.Run("Reading the file", func(ctx context.Context, _ study.Progress) (err error) {
		notices, err = s.Substitute(ctx, old, path)
		return err
	}, func() { w.report(notices) })
}
