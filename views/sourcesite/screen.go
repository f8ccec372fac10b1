// Package sourcesite is the screen of source parameters and site response.
package sourcesite

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/ui"
)

// part is one of the screen's three pages.
type part interface {
	show(views.State)
	exports() ([]*figure.Figure, []table.Named)
}

// Screen has a page for the current record, one for the study's events, and one for its sites.
type Screen struct {
	host     views.Host
	state    views.State
	settings *ui.Settings
	tabs     *container.AppTabs
	record   *recordPage
	events   *eventsPage
	sites    *sitePage
}

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{host: host, settings: ui.NewSettings(host)}
	s.record, s.events, s.sites = newRecordPage(s), newEventsPage(host), newSitePage(s)
	s.tabs = container.NewAppTabs(container.NewTabItem("This record", s.record.content),
		container.NewTabItem("Events and scaling", s.events.content), container.NewTabItem("Site response", s.sites.content))
	s.tabs.OnSelected = func(*container.TabItem) { s.Show(s.state) }
	return s
}

func (s *Screen) front() part { return []part{s.record, s.events, s.sites}[s.tabs.SelectedIndex()] }

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.tabs }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	if s.state = state; state.Study != nil {
		s.settings.Show(state.Study.Settings)
		s.front().show(state)
	}
}

// Wait returns when the work in the background is done.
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
		{Menu: menu, Label: "κ band and corners back to automatic", Keys: []string{"BackSpace"}, Run: s.record.release},
		{Menu: menu, Label: "Use the fitted κ(R) as the law", Run: s.events.adoptKappa},
		{Menu: menu, Label: "Use the coda corrections in the peak regression", Run: s.sites.adopt},
		{Label: "Move an edge of the κ band, or a corner", Keys: []string{"drag a marker"}},
		{Label: "Open a point's or a curve's record", Keys: []string{"click"}},
	}
}
