// Package sourcesite is the screen of source parameters and site response.
package sourcesite

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"avacha/processing/site"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/records/finder"
	"avacha/views/ui"
	"avacha/views/words"
)

// page is one of the screen's tabs.
type page interface {
	show(views.State)
	// nextChoice moves the page's row of buttons on by one.
	nextChoice()
	exports() ([]*figure.Figure, []table.Named)
}

// recordTab is the position of the current record's page.
const recordTab = 0

// sideWidth is that of the column of controls beside a page's plots.
const sideWidth = 290

// Screen has a page for the current record, one for the study's events, one for its sites,
// and one for the inversion.
type Screen struct {
	host     views.Host
	state    views.State
	settings *ui.Settings
	// estimator serves both pages that need site response, so spectra are taken once.
	estimator site.Estimator
	finder    *finder.Finder
	tabs      *container.AppTabs
	record    *recordPage
	events    *eventsPage
	sites     *sitePage
	inversion *inversionPage
}

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{host: host, settings: ui.NewSettings(host)}
	s.finder = finder.New(host, func() views.State { return s.state })
	s.record = newRecordPage(s)
	s.events = newEventsPage(s)
	s.sites = newSitePage(s)
	s.inversion = newInversionPage(s)
	s.tabs = container.NewAppTabs(
		container.NewTabItem("This record", s.record.content),
		container.NewTabItem("Events and scaling", s.events.content),
		container.NewTabItem("Site response", s.sites.content),
		container.NewTabItem("Inversion", s.inversion.content),
	)
	s.tabs.OnSelected = func(*container.TabItem) { s.Show(s.state) }
	return s
}

func (s *Screen) frontPage() page {
	pages := []page{s.record, s.events, s.sites, s.inversion}
	return pages[s.tabs.SelectedIndex()]
}

// set changes settings, given as key=value, and reports whether they were taken.
func (s *Screen) set(label string, pairs ...string) bool {
	err := s.settings.Set(label, pairs...)
	if err != nil {
		s.host.Fail(err)
	}
	return err == nil
}

// readable gives a table of a study's results with words for its events' ids and its keys.
func readable(t table.Source, s *study.Snapshot) table.Source {
	t = words.Column(t, "event", words.EventsOf(s).Name)
	t = words.Column(t, "against", ui.Worded)
	return words.Estimates(t)
}

func (s *Screen) nextPage() { s.tabs.SelectIndex((s.tabs.SelectedIndex() + 1) % len(s.tabs.Items)) }

func selectNext(row *ui.Segmented) { row.Select((row.Selected + 1) % len(row.Objects)) }

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.tabs }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	s.state = state
	if state.Study == nil {
		return
	}
	s.settings.Show(state.Study.Settings)
	s.frontPage().show(state)
}

// Wait implements views.Screen.
func (s *Screen) Wait() {
	s.record.work.Wait()
	s.events.corners.work.Wait()
	s.events.work.Wait()
	s.sites.work.Wait()
	s.inversion.work.Wait()
	s.sites.traceWork.Wait()
}

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) { return s.frontPage().exports() }

// Commands implements views.Screen.
func (s *Screen) Commands() []views.Command {
	const menu = "Source"
	release := func() {
		// The record is not in sight on the other pages.
		if s.tabs.SelectedIndex() == recordTab {
			s.record.release()
		}
	}
	step := func(by int) func() {
		return func() {
			if s.frontPage() == page(s.inversion) {
				s.inversion.step(by)
			}
		}
	}
	return []views.Command{
		s.finder.Command(menu),
		{Menu: menu, Label: "Next page", Keys: []string{"v"}, Run: s.nextPage},
		{Menu: menu, Label: "Next method", Keys: []string{"m"}, Run: func() { s.frontPage().nextChoice() }},
		{Menu: menu, Label: "Radial and transverse, or as recorded", Keys: []string{"y"}, Run: s.toggleRotation},
		{Menu: menu, Label: "κ band and corners back to automatic", Keys: []string{"BackSpace"}, Run: release},
		{Menu: menu, Label: "Use the fitted κ(R) as the law", Run: s.events.useKappaLaws},
		{Menu: menu, Label: "Use the coda corrections in the peak regression", Run: s.sites.useCorrections},
		{Menu: menu, Label: "Take the fixed terms out of the peak regression", Run: s.sites.removeCorrections},
		{Menu: menu, Label: "Use the inversion in the rest of the study", Run: s.inversion.controls.handOver},
		{Menu: menu, Label: "Take the inversion's path and sites out", Run: s.inversion.controls.takeOut},
		{Menu: menu, Label: "Next event, station or frequency of the inversion", Keys: []string{"Right"}, Run: step(1)},
		{Menu: menu, Label: "The one before", Keys: []string{"Left"}, Run: step(-1)},
		{Label: "Move an edge of the κ band or a coda band, or a corner", Keys: []string{"drag a marker"}},
		{Label: "Go to the record of a point, a curve or a row", Keys: []string{"click"}},
		{Label: "Open a point's record on the Records screen", Keys: []string{"right click"}},
	}
}
