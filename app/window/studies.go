package window

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2/dialog"

	"avacha/app/home"
	"avacha/app/project"
	"avacha/app/session"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views/ui"
	"avacha/views/words"
)

// Begin opens what the command line names, with adjust applied to the study's settings.
// Work that was left unnamed on the same files is taken up again.
func (w *Window) Begin(paths []string, adjust func(settings.Settings) (settings.Settings, error)) {
	applyCommandLine := func() {
		adjusted, err := adjust(w.shown.Study.Settings)
		if err != nil {
			w.Fail(err)
		} else {
			w.Configure("Settings from the command line", adjusted)
		}
		dataPaths := slices.DeleteFunc(slices.Clone(paths), project.IsProjectPath)
		w.whenNotBusy(func() {
			w.openPaths(dataPaths)
			if len(dataPaths) == 0 {
				w.resumeTracing()
			}
		})
	}
	leftovers := w.Home.Leftovers()
	leftoverAt := slices.IndexFunc(leftovers, func(l home.Leftover) bool { return l.Origin == home.Origin(paths) })
	projectAt := slices.IndexFunc(paths, project.IsProjectPath)
	switch {
	case projectAt >= 0:
		w.openProject(paths[projectAt], applyCommandLine)
	case len(paths) > 0 && leftoverAt >= 0:
		leftover := leftovers[leftoverAt]
		w.openProject(leftover.Path, func() {
			applyCommandLine()
			edits := words.Count(leftover.Edits, "edit")
			w.Notify("Your earlier work on these files is back (" + edits + "). File > New study starts afresh.")
		})
	default:
		applyCommandLine()
	}
}

// openPaths opens a project, or adds files and folders to the study.
func (w *Window) openPaths(paths []string) {
	if len(paths) == 0 {
		return
	}
	projectAt := slices.IndexFunc(paths, project.IsProjectPath)
	switch {
	case projectAt >= 0:
		w.openProject(paths[projectAt], nil)
	case w.shown.Study.Synthetic:
		// Real records must not end up in one regression with synthetic ones.
		w.switchTo("Starting a study", w.newStudy, func() { w.openPaths(paths) })
	default:
		w.openScansAndData(paths)
	}
}

func (w *Window) openFile() {
	ui.OpenFile(w.window, func(path string) { w.openPaths([]string{path}) })
}

func (w *Window) addFolder() {
	ui.OpenFolder(w.window, func(path string) { w.openPaths([]string{path}) })
}

func (w *Window) newStudy(ctx context.Context) (*session.Session, error) {
	p, err := w.Home.NewStudy()
	if err != nil {
		return nil, err
	}
	return session.StartContext(ctx, p, w.listener())
}

func (w *Window) startAfresh() { w.switchTo("Starting a study", w.newStudy, nil) }

func (w *Window) openDemo() {
	w.switchTo("Simulating the demo study", func(ctx context.Context) (*session.Session, error) {
		s, err := w.newStudy(ctx)
		if err != nil {
			return nil, err
		}
		err = errors.Join(s.Project().SetOrigin("the synthetic demo"), s.AddDemo())
		if err != nil {
			return nil, errors.Join(err, s.Close())
		}
		return s, nil
	}, nil)
}

// sayWaitsToOpen may be called on any goroutine.
func (w *Window) sayWaitsToOpen() {
	w.onUIGoroutine(func() {
		w.status.relabel("Waiting for another program")
		w.Notify("Another program is holding the project file. It opens once that has finished.")
	})
}

func (w *Window) openProject(path string, then func()) {
	if w.hasOpen(path) {
		w.Notify("That project is open here already.")
		return
	}
	w.switchTo("Opening "+filepath.Base(path), func(ctx context.Context) (*session.Session, error) {
		var p *project.Project
		err := project.WhenFree(ctx, w.sayWaitsToOpen, func() (err error) {
			p, err = project.Open(path)
			return err
		})
		if errors.Is(err, project.ErrBusy) || errors.Is(err, project.ErrReadOnly) {
			w.onUIGoroutine(func() { w.offerCopy(path, err) })
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		return session.StartContext(ctx, p, w.listener())
	}, then)
}

// hasOpen reports whether a path leads to this window's project.
func (w *Window) hasOpen(path string) bool {
	own, ownErr := os.Stat(w.session.Project().Path())
	other, otherErr := os.Stat(path)
	return ownErr == nil && otherErr == nil && os.SameFile(own, other)
}

func (w *Window) offerCopy(path string, why error) {
	text := why.Error() + ".\n\nA copy opens as an unnamed study, and the original stays as it is.\n\n"
	openCopy := func(ctx context.Context) (*session.Session, error) { return w.copyOf(ctx, path) }
	answered := func(yes bool) {
		if yes {
			w.switchTo("Copying "+filepath.Base(path), openCopy, nil)
		}
	}
	question := dialog.NewCustomConfirm("This project cannot be edited", "Work on a copy", "Cancel",
		ui.Wide(560, ui.Paragraph(text)), answered, w.window)
	question.Show()
}

func (w *Window) copyOf(ctx context.Context, path string) (*session.Session, error) {
	original, err := project.OpenReadOnly(path)
	if err != nil {
		return nil, err
	}
	copied, err := original.CopyTo(w.Home.UnnamedPath())
	_ = original.Close() // it was only read
	if err != nil {
		return nil, err
	}
	return session.StartContext(ctx, copied, w.listener())
}

func (w *Window) saveAs() {
	const title = "Name the project (every edit is stored as it is made)"
	ui.SaveAs(w.window, title, "study"+project.Extension, func(path string) {
		s := w.session
		wasUnnamed := w.unnamed()
		oldPath := s.Project().Path()
		w.Run("Writing "+filepath.Base(path), func(context.Context, study.Progress) error {
			if path == oldPath {
				return nil
			}
			err := s.SaveAs(path)
			if err == nil && wasUnnamed {
				err = os.Remove(oldPath)
			}
			return err
		}, func() {
			w.projectChanged()
			w.Notify("The study is now kept in " + path)
		})
	})
}
