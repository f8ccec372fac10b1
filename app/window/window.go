// Package window is the workbench's window: it wires the screens to a session.
package window

import (
	"context"
	"errors"
	"path/filepath"
	"sync"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"

	"avacha/app/home"
	"avacha/app/session"
	"avacha/views"
	"avacha/views/envelopes"
	"avacha/views/mapscreen"
	"avacha/views/preferences"
	"avacha/views/records"
	"avacha/views/regression"
	"avacha/views/simulation"
	"avacha/views/sourcesite"
	"avacha/views/spectra"
	"avacha/views/start"
	"avacha/views/ui"
)

// Options are what a window needs from the program.
type Options struct {
	Home    home.Home
	Version string
}

// Window implements views.Host. Only the UI goroutine uses it, but for what is marked.
type Window struct {
	Options
	app     fyne.App
	window  fyne.Window
	session *session.Session

	tabs       *container.AppTabs
	pages      []page
	regression *regression.Screen
	start      *start.Screen
	status     *statusBar
	// shown is the view that the screen in front has, and keys are its commands by key.
	shown session.View
	keys  map[string]func()
	// messages are all that came up while reading files.
	messages []string
	// skippedTables are the paths of the tables that were not understood.
	skippedTables []string
	// announced is the session whose change of method has been told.
	announced *session.Session
	// heldBox is the dialog on a project that another program holds, or nil.
	heldBox dialog.Dialog
	// opening, for any goroutine, is held while a study opens, or closes after it was cancelled.
	opening sync.Mutex

	// queued says, to any goroutine, that a refresh is on its way.
	queued atomic.Bool
	jobs   sync.WaitGroup
}

type page struct {
	title    string
	screen   views.Screen
	commands []views.Command
}

// The places of the tabs that other screens lead to.
const (
	recordsTab    = 0
	regressionTab = 2
)

// New makes the window, on a new and empty study.
func New(app fyne.App, options Options) (*Window, error) {
	w := &Window{Options: options, app: app, window: app.NewWindow("Avacha")}
	chosen, preferencesErr := w.Home.Preferences()
	app.Settings().SetTheme(ui.Theme{Variant: chosen.Theme})
	empty, err := w.newStudy(context.Background())
	if err != nil {
		return nil, err
	}
	w.session, w.status = empty, newStatusBar(w)
	w.regression, w.start = regression.New(w), start.New(w.startActions())
	w.pages = []page{
		{title: "Records", screen: records.New(w)}, {title: "Spectra", screen: spectra.New(w)},
		{title: "Regression", screen: w.regression}, {title: "Envelopes", screen: envelopes.New(w)},
		{title: "Source and site", screen: sourcesite.New(w)}, {title: "Simulation", screen: simulation.New(w)},
		{title: "Map", screen: mapscreen.New(w)}, {title: "Settings", screen: preferences.New(w)},
	}
	w.tabs = container.NewAppTabs()
	for i := range w.pages {
		p := &w.pages[i]
		p.commands = p.screen.Commands()
		w.tabs.Append(container.NewTabItem(p.title, p.screen.Content()))
	}
	w.tabs.Items[recordsTab].Content = container.NewStack(w.pages[recordsTab].screen.Content(), w.start.Content)
	w.tabs.OnSelected = func(*container.TabItem) { w.turned() }
	w.window.SetContent(container.NewBorder(nil, w.status.content, nil, nil, w.tabs))
	w.window.SetOnDropped(func(_ fyne.Position, uris []fyne.URI) {
		var paths []string
		for _, uri := range uris {
			paths = append(paths, uri.Path())
		}
		w.take(paths)
	})
	w.listenForKeys()
	w.window.SetMaster()
	w.window.SetCloseIntercept(w.quit)
	w.window.Resize(fyne.NewSize(1280, 720))
	w.listStudies()
	if w.turned(); preferencesErr != nil {
		w.Notify(preferencesErr.Error())
	}
	return w, nil
}

// Close ends all work and closes the study. Every edit is stored already.
func (w *Window) Close() error {
	w.status.cancelAll()
	return w.closeSession(w.session)
}

func (w *Window) closeSession(s *session.Session) error {
	path := s.Project().Path()
	err := s.Close()
	w.Home.Tidy(path)
	return err
}

// listener coalesces the session's news, which can come faster than frames.
func (w *Window) listener() session.Listener {
	var reported atomic.Bool
	return session.Listener{
		Changed: func() {
			if w.queued.CompareAndSwap(false, true) {
				w.later(func() { w.queued.Store(false); w.refresh() })
			}
		},
		WaitsToOpen: w.sayWaitsToOpen,
		Freed:       func() { w.later(w.storeWaiting) },
		Failed: func(err error) {
			if reported.CompareAndSwap(false, true) {
				w.later(func() {
					w.Fail(errors.Join(errors.New("measures cannot be stored, and will be made again next time"), err))
				})
			}
		},
	}
}

// later runs on the UI goroutine, whichever one asks.
func (w *Window) later(do func()) { go fyne.Do(do) }

func (w *Window) front() page { return w.pages[w.tabs.SelectedIndex()] }

// turned follows a change of tab or of study.
func (w *Window) turned() {
	w.window.Canvas().Unfocus()
	w.shown = session.View{}
	w.installCommands()
	w.refresh()
}

// refresh shows the session's latest state, if that is new.
func (w *Window) refresh() {
	if w.tabs == nil {
		return
	}
	view := w.session.View()
	if view == w.shown {
		return
	}
	before := w.shown
	w.shown = view
	w.status.show(view)
	if !view.Held {
		w.closeHeldBox()
	}
	if title := w.title(view); title != w.window.Title() {
		w.window.SetTitle(title)
	}
	if empty := len(view.Study.Entries) == 0; before.Study == nil || empty != w.start.Content.Visible() {
		ui.SetVisible(w.start.Content, empty)
		ui.SetVisible(w.pages[recordsTab].screen.Content(), !empty)
	}
	w.front().screen.Show(views.State{Study: view.Study, Current: view.Current, Analysis: view.Analysis})
	w.announceMoves(view)
}

func (w *Window) title(view session.View) string {
	name := filepath.Base(w.session.Project().Path())
	if w.unnamed() {
		name = "Unnamed study"
	}
	if view.Study.Synthetic {
		name += " (synthetic demo)"
	}
	return name + " - Avacha"
}

func (w *Window) unnamed() bool { return w.Home.IsUnnamed(w.session.Project().Path()) }
