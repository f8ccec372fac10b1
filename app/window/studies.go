package window

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/dialog"

	"avacha/app/home"
	"avacha/app/project"
	"avacha/app/session"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views/start"
	"avacha/views/ui"
	"avacha/views/words"
)

// Begin opens what the command line names, with adjust applied to the study's settings.
// Work that was left unnamed on the same files is taken up again.
func (w *Window) Begin(paths []string, adjust func(settings.Settings) (settings.Settings, error)) {
	then := func() {
		if s, err := adjust(w.shown.Study.Settings); err != nil {
			w.Fail(err)
		} else {
			w.Configure("Settings from the command line", s)
		}
		w.take(slices.DeleteFunc(slices.Clone(paths), project.Meant))
	}
	leftovers := w.Home.Leftovers()
	same := slices.IndexFunc(leftovers, func(l home.Leftover) bool { return l.Origin == home.Origin(paths) })
	switch at := slices.IndexFunc(paths, project.Meant); {
	case at >= 0:
		w.openProject(paths[at], then)
	case len(paths) > 0 && same >= 0:
		w.openProject(leftovers[same].Path, func() {
			then()
			w.Notify(fmt.Sprintf("Your earlier work on these files is back (%s). File > New study starts afresh.", words.Count(leftovers[same].Edits, "edit")))
		})
	default:
		then()
	}
}

// take opens a project, or adds files and folders to the study.
func (w *Window) take(paths []string) {
	if at := slices.IndexFunc(paths, project.Meant); at >= 0 {
		w.openProject(paths[at], nil)
	} else if len(paths) > 0 && w.shown.Study.Synthetic {
		// Real records must not end up in one regression with synthetic ones.
		w.switchTo("Starting a study", w.newStudy, func() { w.take(paths) })
	} else if len(paths) > 0 {
		w.importFiles(paths, nil)
	}
}

func (w *Window) openFile()  { ui.OpenFile(w.window, func(path string) { w.take([]string{path}) }) }
func (w *Window) addFolder() { ui.OpenFolder(w.window, func(path string) { w.take([]string{path}) }) }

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
		if err := errors.Join(s.Project().SetOrigin("the synthetic demo"), s.AddDemo()); err != nil {
			return nil, errors.Join(err, s.Close())
		}
		return s, nil
	}, nil)
}

// opener opens a study. It may return neither a session nor an error, if it has told the analyst why.
type opener func(context.Context) (*session.Session, error)

// switchTo opens another study in the background. The present one stays if that fails or is cancelled.
func (w *Window) switchTo(label string, open opener, then func()) {
	w.leave(func() {
		w.status.cancelAll()
		var next *session.Session
		w.Run(label, func(ctx context.Context, _ study.Progress) (err error) {
			next, err = w.openUnlessCancelled(ctx, open)
			return err
		}, func() {
			switch {
			case next == nil:
			case len(w.session.Waiting()) > 0: // made while the other study was opening
				w.discard(next)
				w.switchTo(label, open, then)
			default:
				w.goOnWith(next, then)
			}
		})
	})
}

// openUnlessCancelled returns at once when ctx is cancelled, however long a step of opening still takes.
func (w *Window) openUnlessCancelled(ctx context.Context, open opener) (*session.Session, error) {
	type outcome struct {
		session *session.Session
		err     error
	}
	opened := make(chan outcome)
	w.jobs.Go(func() {
		w.opening.Lock()
		defer w.opening.Unlock()
		if ctx.Err() != nil {
			return
		}
		s, err := open(ctx)
		select {
		case opened <- outcome{s, err}:
		case <-ctx.Done():
			w.discard(s)
		}
	})
	select {
	case o := <-opened:
		return o.session, o.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// discard closes a session that was never shown, on any goroutine.
func (w *Window) discard(s *session.Session) {
	if s != nil {
		_ = w.closeSession(s) // nothing was edited in it
	}
}

func (w *Window) goOnWith(next *session.Session, then func()) {
	old := w.session
	w.session, w.messages, w.skippedTables = next, nil, nil
	if err := w.closeSession(old); err != nil {
		w.Fail(err)
	}
	w.tabs.SelectIndex(recordsTab)
	w.settledIn()
	if then != nil {
		then()
	}
}

// sayWaitsToOpen may be called on any goroutine.
func (w *Window) sayWaitsToOpen() {
	w.later(func() {
		w.status.relabel("Waiting for another program")
		w.Notify("Another program is holding the project file. It opens once that has finished.")
	})
}

// settledIn follows a change of project file.
func (w *Window) settledIn() {
	if !w.unnamed() {
		if err := w.Home.Remember(w.session.Project().Path()); err != nil {
			w.Notify(err.Error())
		}
	}
	w.listStudies()
	w.turned()
}

func (w *Window) openProject(path string, then func()) {
	if own, err := os.Stat(w.session.Project().Path()); err == nil {
		if other, err := os.Stat(path); err == nil && os.SameFile(own, other) {
			w.Notify("That project is open here already.")
			return
		}
	}
	w.switchTo("Opening "+filepath.Base(path), func(ctx context.Context) (*session.Session, error) {
		var p *project.Project
		err := project.WhenFree(ctx, w.sayWaitsToOpen, func() (err error) {
			p, err = project.Open(path)
			return err
		})
		if errors.Is(err, project.ErrBusy) || errors.Is(err, project.ErrReadOnly) {
			w.later(func() { w.offerCopy(path, err) })
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		return session.StartContext(ctx, p, w.listener())
	}, then)
}

func (w *Window) offerCopy(path string, why error) {
	question := dialog.NewCustomConfirm("This project cannot be edited", "Work on a copy", "Cancel",
		ui.Wide(560, ui.Paragraph(why.Error()+".\n\nA copy opens as an unnamed study, and the original stays as it is.\n\n")), func(yes bool) {
			if yes {
				open := func(ctx context.Context) (*session.Session, error) { return w.copyOf(ctx, path) }
				w.switchTo("Copying "+filepath.Base(path), open, nil)
			}
		}, w.window)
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
	ui.SaveAs(w.window, "Name the project (every edit is stored as it is made)", "study"+project.Extension, func(path string) {
		s, wasUnnamed := w.session, w.unnamed()
		old := s.Project().Path()
		w.Run("Writing "+filepath.Base(path), func(context.Context, study.Progress) error {
			if path == old {
				return nil
			}
			err := s.SaveAs(path)
			if err == nil && wasUnnamed {
				err = os.Remove(old)
			}
			return err
		}, func() {
			w.settledIn()
			w.Notify("The study is now kept in " + path)
		})
	})
}

func (w *Window) startActions() start.Actions {
	builtIn := func(name string) func() {
		return func() {
			w.tabs.SelectIndex(regressionTab)
			w.regression.OpenBuiltIn(name)
		}
	}
	return start.Actions{
		AddFolder: w.addFolder, OpenFile: w.openFile, Demo: w.openDemo, Kamchatka: builtIn("kamchatka1999"), Hokkaido: builtIn("hokkaido1996"),
		OpenProject: func(path string) { w.openProject(path, nil) },
	}
}

func (w *Window) listStudies() {
	var recent, unnamed []start.Study
	chosen, _ := w.Home.Preferences() // a fault in the file was reported at the start
	for _, path := range chosen.Recent {
		recent = append(recent, start.Study{Path: path, Label: filepath.Base(path), Detail: filepath.Dir(path)})
	}
	for _, left := range w.Home.Leftovers() {
		unnamed = append(unnamed, start.Study{
			Path: left.Path, Label: left.Modified.Format("2 Jan 15:04, ") + words.Count(left.Edits, "edit"), Detail: strings.ReplaceAll(left.Origin, "\n", ", "),
		})
	}
	w.start.List(recent, unnamed)
}
