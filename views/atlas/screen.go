// Package atlas is the screen with the map.
package atlas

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
	s.content = container.NewBorder(nil, ui.Line("Click a station or an epicentre to select its record; click it again to open that."), nil, nil, s.plot)
	return s
}

// Content implements views.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Show implements views.Screen.
func (s *Screen) Show(state views.State) {
	m := mapfig.Of(state.Study)
	if len(state.Study.Entries) == 0 {
		m = kamchatka()
	}
	sameID := func(a, b *seis.Event) bool {
		return a.ID == b.ID && a.Place == b.Place && a.Magnitude() == b.Magnitude()
	}
	if s.state = state; s.drawn == nil || !slices.Equal(m.Stations, s.drawn.Stations) || !slices.EqualFunc(m.Events, s.drawn.Events, sameID) {
		s.drawn, s.base = &m, m.Draw()
		s.plot.Reset()
	}
	s.plot.SetFigure(s.base.Figure(state.Current))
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

// tapped keeps the current record's event when a station is clicked, and its station when an event is.
func (s *Screen) tapped(hit figure.Hit) {
	matches := func(e *study.Entry) bool {
		return mapfig.StationID(e.Station) == hit.ID || e.Event != nil && mapfig.EventID(e.Event) == hit.ID
	}
	current := s.state.Current
	if current != nil && matches(current) {
		s.host.Open(current.Key)
		return
	}
	var chosen *study.Entry
	for _, e := range s.state.Study.Entries {
		if matches(e) && (chosen == nil || current != nil && (e.Event == current.Event || mapfig.StationID(e.Station) == mapfig.StationID(current.Station))) {
			chosen = e
		}
	}
	if chosen != nil {
		s.host.Select(chosen.Key)
	}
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
