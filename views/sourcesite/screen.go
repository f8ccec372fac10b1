// Package sourcesite is the screen of source parameters and site response.
package sourcesite

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"avacha/processing/site"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/ui"
)

// part is one of the screen's three pages.
type part interface {
	show(views.State)
	// nextChoice moves the page's row of buttons on by one.
	nextChoice()
	exports() ([]*figure.Figure, []table.Named)
}

// Screen has a page for the current record, one for the study's events, and one for its sites.
type Screen struct {
	host     views.Host
	state    views.State
	settings *ui.Settings
	// estimator serves both pages that need site response, so spectra are taken once.
	estimator site.Estimator
	tabs      *container.AppTabs
	record    *recordPage
	events    *eventsPage
	sites     *sitePage
}

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{host: host, settings: ui.NewSettings(host)}
	s.record, s.events, s.sites = newRecordPage(s), newEventsPage(s), newSitePage(s)
	s.tabs = container.NewAppTabs(container.NewTabItem("This record", s.record.content),
		container.NewTabItem("Events and scaling", s.events.content), container.NewTabItem("Site response", s.sites.content))
	s.tabs.OnSelected = func(*container.TabItem) { s.Show(s.state) }
	return s
}

func (s *Screen) front() part { return []part{s.record, s.events, s.sites}[s.tabs.SelectedIndex()] }

func next(row *ui.Segmented) { row.Select((row.Selected + 1) % len(row.Objects)) }

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.tabs }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	if s.state = state; state.Study != nil {
		s.settings.Show(state.Study.Settings)
		s.front().show(state)
	}
}

// Wait implements views.Screen.
func (s *Screen) Wait() {
	s.record.work.Wait()
	s.events.work.Wait()
	s.sites.work.Wait()
}

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) { return s.front().exports() }

// Commands implements views.Screen.
func (s *Screen) Commands() []views.Command {
	const menu = "Source"
	return []views.Command{
		{Menu: menu, Label: "Next page", Keys: []string{"v"}, Run: func() { s.tabs.SelectIndex((s.tabs.SelectedIndex() + 1) % len(s.tabs.Items)) }},
		{Menu: menu, Label: "Next method", Keys: []string{"m"}, Run: func() { s.front().nextChoice() }},
		{Menu: menu, Label: "κ band and corners back to automatic", Keys: []string{"BackSpace"}, Run: func() {
			// The record is not in sight on the other pages.
			if s.tabs.SelectedIndex() == 0 {
				s.record.release()
			}
		}},
		{Menu: menu, Label: "Use the fitted κ(R) as the law", Run: s.events.adoptKappa},
		{Menu: menu, Label: "Use the coda corrections in the peak regression", Run: s.sites.adopt},
		{Menu: menu, Label: "Take the fixed terms out of the peak regression", Run: s.sites.withdraw},
		{Label: "Move an edge of the κ band, or a corner", Keys: []string{"drag a marker"}},
		{Label: "Go to the record of a point, a curve or a row", Keys: []string{"click"}},
		{Label: "Open a point's record on the Records screen", Keys: []string{"right click"}},
	}
}
