// Package mapscreen is the screen Events and stations: their tables, the records of the chosen one, and the map.
package mapscreen

import (
	"maps"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/mappane"
	"avacha/views/mend"
	"avacha/views/ui"
)

// Screen has the tables on the left and the map on the right. One event and one station are chosen in both,
// and they are the current record's whenever that changes.
type Screen struct {
	host     views.Host
	state    views.State
	register *study.Register
	// counts has the number of records of each event and station.
	counts map[item]int
	kind   study.RegisterKind
	// region has the keys of the records that were dragged over on the map, or is nil.
	region map[seis.RecordKey]bool

	content          fyne.CanvasObject
	pane             *mappane.Pane
	events, stations *grid[item]
	records          *grid[*study.Entry]
	own              *ownValues
	bar              *toolbar
	lead             *mend.Lead
	recordsTitle     *widget.Label
}

// New returns the screen, on the events.
func New(host views.Host) *Screen {
	s := &Screen{host: host, kind: study.EventRows, pane: mappane.New(host), lead: mend.NewLead(host)}
	s.events = newGrid(s.eventColumns(), s.chosen, s.edit)
	s.stations = newGrid(s.stationColumns(), s.chosen, s.edit)
	s.stations.content().Hide()
	s.records = newGrid(recordColumns(),
		func(e *study.Entry) { host.Select(e.Key) }, func(e *study.Entry) { host.Open(e.Key) })
	s.own = newOwnValues(s)
	s.bar = newToolbar(s)
	s.pane.OnEvent = func(id string) { s.turnTo(s.register.Event(id)) }
	s.pane.OnStation = func(network, code string) { s.turnTo(s.register.Station(network, code)) }
	s.pane.OnRegion = s.listRegion

	s.recordsTitle = ui.Line("")
	s.recordsTitle.TextStyle.Bold = true
	buttons := container.NewHBox(
		ui.QuietButton("Open", s.openRecord), ui.QuietButton("Event and distance…", s.mendRecord))
	records := container.NewBorder(container.NewBorder(nil, nil, nil, buttons, s.recordsTitle), nil, nil, nil,
		s.records.content())
	details := container.NewHSplit(records, s.own.content)
	details.Offset = 0.66
	tables := ui.Above(container.NewStack(s.events.content(), s.stations.content()), details, 0.6)
	both := container.NewHSplit(tables, s.pane.Content())
	both.Offset = 0.55
	s.content = container.NewBorder(s.bar.content, nil, nil, nil, both)
	return s
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	before := s.state
	s.state = state
	s.pane.Show(state)
	if state.Study == before.Study && state.Current == before.Current {
		return
	}
	if state.Study != before.Study && !views.SameTies(before.Study, state.Study) {
		s.showRegister()
	}
	if state.Current != nil && !sameTies(state.Current, before.Current) {
		s.follow(state.Current)
	}
	if state.Study != before.Study || s.lead.Visible() {
		s.lead.ShowStudy(state)
	}
	s.showDetails()
}

// sameTies reports whether two entries are one record, with one event.
func sameTies(a, b *study.Entry) bool {
	if b == nil || a.Key != b.Key || (a.Event == nil) != (b.Event == nil) {
		return false
	}
	return a.Event == nil || a.Event.ID == b.Event.ID
}

// showRegister lists the rows again only if they have changed, since measures arrive many times a second.
func (s *Screen) showRegister() {
	before := s.register
	s.register = s.state.Study.Register()
	counts := map[item]int{}
	for _, e := range s.state.Study.Entries {
		counts[s.eventOf(e)]++
		counts[s.stationOf(e)]++
	}
	if s.register == before && maps.Equal(counts, s.counts) {
		return
	}
	s.counts = counts
	s.events.setRows(s.inUseFirst(s.register.Events), s.present(s.events.chosen))
	s.stations.setRows(s.inUseFirst(s.register.Stations), s.present(s.stations.chosen))
}

// inUseFirst keeps the rows that have records or edits from being lost among the thousands of a catalogue.
func (s *Screen) inUseFirst(rows []item) []item {
	var inUse, others []item
	for _, row := range rows {
		if s.counts[row]+len(row.Own) > 0 {
			inUse = append(inUse, row)
		} else {
			others = append(others, row)
		}
	}
	return append(inUse, others...)
}

// Wait implements views.Screen.
func (s *Screen) Wait() { s.pane.Wait() }

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) {
	figures, tables := s.pane.Exports()
	return figures, append(s.state.Study.RegisterTables(), tables...)
}
