// Package mapscreen is the screen with the map.
package mapscreen

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"avacha/assets"
	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/mapfig"
	"avacha/views/ui"
)

// Screen shows the study's stations and epicentres, linked to the current record.
type Screen struct {
	host    views.Host
	state   views.State
	plot    *ui.Plot
	content fyne.CanvasObject
	drawn   *mapfig.Map
	base    mapfig.Base
}

// New returns the screen.
func New(host views.Host) *Screen {
	s := &Screen{host: host, plot: ui.NewPlot()}
	s.plot.OnTap = s.tapped
	hint := ui.Line("Click a station or an epicentre to select its record; click it again to open that.")
	s.content = container.NewBorder(nil, hint, nil, nil, s.plot)
	return s
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	s.state = state
	m := mapfig.Of(state.Study)
	if len(state.Study.Entries) == 0 {
		m = kamchatka()
	}
	// The view is kept for as long as the places are.
	if s.drawn == nil || !samePlaces(m, *s.drawn) {
		s.drawn = &m
		s.base = m.Draw()
		s.plot.Reset()
	}
	s.plot.SetFigure(s.base.Figure(state.Current))
}

func samePlaces(a, b mapfig.Map) bool {
	sameEvent := func(a, b *seis.Event) bool {
		return a.ID == b.ID && a.Place == b.Place && a.Magnitude() == b.Magnitude()
	}
	return slices.Equal(a.Stations, b.Stations) && slices.EqualFunc(a.Events, b.Events, sameEvent)
}

// kamchatka is what an empty study shows: the places behind the built-in spectra.
func kamchatka() mapfig.Map {
	m := mapfig.Map{Title: "Stations and earthquakes of Petukhin et al. (1999)"}
	for _, name := range []string{"stations", "events"} {
		data, _ := assets.Papers.ReadFile("papers/kamchatka1999_" + name + ".csv") // a test reads both
		content := formats.Read(name, data, settings.Import{})[0]
		m.Stations = append(m.Stations, content.Stations...)
		for _, event := range content.Events {
			event.ID = event.Time.Format("2006-01-02")
			m.Events = append(m.Events, &event)
		}
	}
	return m
}

// tapped selects a record of the station or event that was clicked, or opens it if it is current already.
// A click on a station keeps the current record's event if it can, and one on an event keeps its station.
func (s *Screen) tapped(hit figure.Hit) {
	current := s.state.Current
	if current != nil && belongsTo(current, hit.ID) {
		s.host.Open(current.Key)
		return
	}
	var chosen *study.Entry
	for _, e := range s.state.Study.Entries {
		if belongsTo(e, hit.ID) && (chosen == nil || sharesEventOrStation(e, current)) {
			chosen = e
		}
	}
	if chosen != nil {
		s.host.Select(chosen.Key)
	}
}

// belongsTo reports whether a point of the map is the record's station or its epicentre.
func belongsTo(e *study.Entry, pointID string) bool {
	if mapfig.StationID(e.Station) == pointID {
		return true
	}
	return e.Event != nil && mapfig.EventID(e.Event) == pointID
}

func sharesEventOrStation(e, current *study.Entry) bool {
	if current == nil {
		return false
	}
	return e.Event == current.Event || mapfig.StationID(e.Station) == mapfig.StationID(current.Station)
}

// Wait implements views.Screen.
func (s *Screen) Wait() {}

// Exports implements views.Screen.
func (s *Screen) Exports() ([]*figure.Figure, []table.Named) {
	return []*figure.Figure{s.plot.Figure()}, nil
}

// Commands implements views.Screen.
func (s *Screen) Commands() []views.Command {
	return []views.Command{{Menu: "Map", Label: "Whole map", Keys: []string{"w"}, Run: s.plot.Reset}}
}
