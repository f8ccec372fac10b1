// Package window is the workbench's window: it wires the screens to a session.
package window

import (
	"context"
	"sync"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"

	"avacha/app/home"
	"avacha/app/session"
	"avacha/views"
	"avacha/views/download"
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

// Window implements views.Host. Only the UI goroutine may use it, except where a comment says otherwise.
type Window struct {
	Options
	app     fyne.App
	window  fyne.Window
	session *session.Session

	// body holds the tabs and the tracing editor, of which one is shown.
	body *fyne.Container
	film filmPage

	tabs       *container.AppTabs
	pages      []page
	records    *records.Screen
	regression *regression.Screen
	start      *start.Screen
	status     *statusBar
	downloads  *download.Dialogs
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
	// long is the edit that is being made off the UI goroutine, or nil.
	long *longEdit

	// The fields below are for any goroutine.

	// opening is held while a study opens, or closes after it was cancelled.
	opening sync.Mutex
	// refreshQueued says that a refresh is on its way to the UI goroutine.
	refreshQueued atomic.Bool
	jobs          sync.WaitGroup
}

type page struct {
	title    string
	screen   views.Screen
	commands []views.Command
	// whileEmpty, unless it is nil, takes the screen's place while the study has no records.
	whileEmpty fyne.CanvasObject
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
	w.session = empty
	w.status = newStatusBar(w)
	w.records = records.New(w)
	w.regression = regression.New(w)
	w.start = start.New(w.startActions())
	w.pages = []page{
		{title: "Records", screen: w.records, whileEmpty: w.start.Content},
		{title: "Spectra", screen: spectra.New(w), whileEmpty: start.NoRecords(w.addFolder, w.openDemo)},
		{title: "Regression", screen: w.regression},
		{title: "Envelopes", screen: envelopes.New(w), whileEmpty: start.NoRecords(w.addFolder, w.openDemo)},
		{title: "Source and site", screen: sourcesite.New(w), whileEmpty: start.NoRecords(w.addFolder, w.openDemo)},
		{title: "Simulation", screen: simulation.New(w)},
		{title: "Events and stations", screen: mapscreen.New(w)},
		{title: "Settings", screen: preferences.New(w)},
	}
	w.makeTabs()
	w.body = container.NewStack(w.tabs)
	w.window.SetContent(container.NewBorder(nil, w.status.content, nil, nil, w.body))
	w.window.SetOnDropped(w.openDropped)
	w.listenForKeys()
	w.window.SetMaster()
	w.window.SetCloseIntercept(w.quit)
	w.window.Resize(fyne.NewSize(1280, 720))
	w.listStudies()
	w.showFrontPage()
	if preferencesErr != nil {
		w.Notify(preferencesErr.Error())
	}
	return w, nil
}

func (w *Window) makeTabs() {
	w.tabs = container.NewAppTabs()
	for i := range w.pages {
		p := &w.pages[i]
		p.commands = p.screen.Commands()
		content := p.screen.Content()
		if p.whileEmpty != nil {
			content = container.NewStack(content, p.whileEmpty)
		}
		w.tabs.Append(container.NewTabItem(p.title, content))
	}
	w.tabs.OnSelected = func(*container.TabItem) { w.showFrontPage() }
}

func (w *Window) openDropped(_ fyne.Position, uris []fyne.URI) {
	var paths []string
	for _, uri := range uris {
		paths = append(paths, uri.Path())
	}
	w.openPaths(paths)
}

// Close ends all work and closes the study. Every edit is stored already.
func (w *Window) Close() error {
	w.status.cancelAll()
	if w.long != nil {
		<-w.long.ended
	}
	return w.closeSession(w.session)
}

func (w *Window) closeSession(s *session.Session) error {
	path := s.Project().Path()
	err := s.Close()
	w.Home.Tidy(path)
	return err
}

func (w *Window) unnamed() bool { return w.Home.IsUnnamed(w.session.Project().Path()) }
