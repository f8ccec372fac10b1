package mapscreen

import (
	"cmp"
	"fmt"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/ui"
	"avacha/views/words"
)

// present returns what an earlier register's row now is, or nil.
func (s *Screen) present(row item) item {
	switch {
	case row == nil:
		return nil
	case row.Event != nil:
		return cmp.Or(s.register.Event(row.Name()), s.register.Event(row.ListedAs()))
	}
	return s.register.Station(row.Station.Network, row.Station.Code)
}

func (s *Screen) eventOf(e *study.Entry) item {
	if e.Event == nil {
		return nil
	}
	return s.register.Event(e.Event.ID)
}

func (s *Screen) stationOf(e *study.Entry) item {
	return s.register.Station(e.Station.Network, e.Station.Code)
}

func (s *Screen) belongs(e *study.Entry, row item) bool {
	if row != nil && row.Kind() == study.StationRows {
		return s.stationOf(e) == row
	}
	return s.eventOf(e) == row
}

func (s *Screen) gridOf(kind study.RegisterKind) *grid[item] {
	if kind == study.EventRows {
		return s.events
	}
	return s.stations
}

// front is the table that is shown.
func (s *Screen) front() *grid[item] { return s.gridOf(s.kind) }

func (s *Screen) follow(current *study.Entry) {
	s.events.choose(s.eventOf(current))
	s.stations.choose(s.stationOf(current))
}

// chosen takes the user's choice of a row to the map and the records. The current record keeps its station for
// another event if it can, and its event for another station.
func (s *Screen) chosen(row item) {
	s.region = nil
	current := s.state.Current
	var best *study.Entry
	for _, e := range s.state.Study.Entries {
		shares := current != nil && (e.Event == current.Event || s.stationOf(e) == s.stationOf(current))
		if s.belongs(e, row) && (best == nil || shares && !s.belongs(current, row)) {
			best = e
		}
	}
	if best != nil && (current == nil || !s.belongs(current, row)) {
		s.host.Select(best.Key)
	}
	if row.Event != nil {
		s.pane.ChooseEvent(row.Event.ID)
	} else {
		s.pane.ChooseStation(row.Station.Network, row.Station.Code)
	}
	s.showDetails()
}

// turnTo brings a row into view, from behind the other table or a search. row may be nil.
func (s *Screen) turnTo(row item) {
	if row == nil {
		return
	}
	s.region = nil
	s.showKind(row.Kind())
	if !slices.Contains(s.front().listed, row) {
		s.bar.search.SetText("")
	}
	s.front().choose(row)
	s.front().reveal()
	s.showDetails()
}

// goTo is turnTo for the map and the records as well.
func (s *Screen) goTo(row item) {
	if row != nil {
		s.turnTo(row)
		s.chosen(row)
	}
}

func (s *Screen) showKind(kind study.RegisterKind) {
	if kind == s.kind {
		return
	}
	s.kind = kind
	ui.SetVisible(s.events.content(), kind == study.EventRows)
	ui.SetVisible(s.stations.content(), kind == study.StationRows)
	s.bar.turn()
	s.front().reveal()
	s.showDetails()
}

func (s *Screen) listRegion(records []*study.Entry) {
	s.region = nil
	if len(records) > 0 {
		s.region = map[seis.RecordKey]bool{}
	}
	for _, e := range records {
		s.region[e.Key] = true
	}
	s.showDetails()
}

// showDetails lists the records and the edits of the chosen row. With no event chosen, the records are those
// that have none.
func (s *Screen) showDetails() {
	if s.register == nil {
		return
	}
	row := s.front().chosen
	var records []*study.Entry
	for _, e := range s.state.Study.Entries {
		if s.region[e.Key] || s.region == nil && s.belongs(e, row) {
			records = append(records, e)
		}
	}
	title := words.Count(len(records), "record")
	switch {
	case s.region != nil:
		title += " in the region"
	case row != nil && row.Event != nil:
		title += " of this event"
	case row != nil:
		title = fmt.Sprintf("%s of %s", title, row.Name())
	default:
		title += " without an event"
	}
	ui.SetText(s.recordsTitle, title)
	moved := s.records.chosen == nil || s.state.Current == nil || s.records.chosen.Key != s.state.Current.Key
	if !slices.Equal(records, s.records.all) || s.records.chosen != s.state.Current {
		s.records.setRows(records, s.state.Current)
	}
	if moved {
		s.records.reveal()
	}
	s.own.show(row)
	s.bar.show()
}
