// Package mapfig draws stations and epicentres over a coastline.
package mapfig

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/assets"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// StationID is the ID of a station's point. Two networks may use one code.
func StationID(s seis.Station) string { return "station " + s.Network + "." + s.Code }

// EventID is the ID of an epicentre's point.
func EventID(e *seis.Event) string { return "event " + e.ID }

// Map is what a map shows.
type Map struct {
	Title    string
	Stations []seis.Station
	Events   []*seis.Event
}

// Of returns the stations and events of a study's records.
func Of(s *study.Snapshot) Map {
	m, seen := Map{Title: "Stations and epicentres"}, map[string]bool{}
	for _, e := range s.Entries {
		if name := StationID(e.Station); e.Station.Place.OK && !seen[name] {
			seen[name], m.Stations = true, append(m.Stations, e.Station)
		}
		if e.Event != nil && e.Event.Place.OK && !seen[EventID(e.Event)] {
			seen[EventID(e.Event)], m.Events = true, append(m.Events, e.Event)
		}
	}
	return m
}

func (m Map) places() []seis.Place {
	var places []seis.Place
	for _, s := range m.Stations {
		places = append(places, s.Place.V)
	}
	for _, e := range m.Events {
		places = append(places, e.Place.V)
	}
	return places
}

// Base is a map that is drawn but for the selection.
type Base struct {
	figure *figure.Figure
	// middleDeg is the longitude about which others are unwrapped, so that a map may span the date line.
	middleDeg float64
}

func (b Base) x(lonDeg float64) float64 { return b.middleDeg + math.Remainder(lonDeg-b.middleDeg, 360) }

// Draw draws the map, on a plain grid whose scale is true at its middle latitude.
func (m Map) Draw() Base {
	places := m.places()
	if len(places) == 0 {
		return Base{figure: figure.Empty("map", "No station or event of this study has coordinates. Add a station table, StationXML or a catalogue.")}
	}
	b := Base{middleDeg: places[0].LonDeg}
	var xs, ys []float64
	for _, p := range places {
		xs, ys = append(xs, b.x(p.LonDeg)), append(ys, p.LatDeg)
	}
	around := func(values []float64) figure.Range {
		low, high := slices.Min(values), slices.Max(values)
		return figure.Range{Min: low - 0.15*(high-low) - 0.2, Max: high + 0.15*(high-low) + 0.2}
	}
	panel := figure.Panel{X: figure.Axis{Label: "Longitude, °E", Degrees: true, Range: around(xs)}, Y: figure.Axis{Label: "Latitude, °N", Range: around(ys)}}
	panel.Aspect = 1 / max(math.Cos((panel.Y.Range.Min+panel.Y.Range.Max)/2*math.Pi/180), 0.1)
	panel.Add(b.coast(panel.X.Range, panel.Y.Range))
	events := figure.Points{Glyph: figure.Ring, Style: figure.Style{Color: figure.Vermilion, Width: 1.6, Label: "epicentre, by magnitude"}}
	for _, e := range m.Events {
		magnitude := e.Magnitude()
		hint := strings.TrimSpace(e.ID + " " + e.Name)
		if magnitude.OK {
			hint += fmt.Sprintf(", M %.1f", magnitude.V.Value)
		}
		events.Points = append(events.Points, figure.Point{X: b.x(e.Place.V.LonDeg), Y: e.Place.V.LatDeg, Radius: max(2.2*magnitude.V.Value-5, 3), ID: EventID(e), Hint: hint})
	}
	stations := figure.Points{Glyph: figure.Triangle, Style: figure.Style{Color: figure.Blue, Label: "station"}}
	for _, s := range m.Stations {
		p := figure.Point{X: b.x(s.Place.V.LonDeg), Y: s.Place.V.LatDeg, Radius: 4.5, ID: StationID(s), Hint: strings.TrimSpace(s.Code + " " + s.Name + " " + s.Ground)}
		if len(m.Stations) <= 80 {
			p.Text = s.Code
		}
		stations.Points = append(stations.Points, p)
	}
	panel.Add(events, stations, figure.Note{Text: "1° of latitude is 111 km. Coastline: Natural Earth", Corner: figure.BottomRight, Color: figure.Muted})
	b.figure = figure.Single("map", m.Title, panel)
	return b
}

// coast keeps the shores within reach of zooming out, and breaks them at the date line's cut.
func (b Base) coast(x, y figure.Range) figure.Line {
	reach := 12 + max(x.Max-x.Min, y.Max-y.Min)
	line := figure.Line{Style: figure.Style{Color: figure.Muted}, Backdrop: true}
	lift := func() {
		if n := len(line.X); n > 0 && !math.IsNaN(line.X[n-1]) {
			line.X, line.Y = append(line.X, math.NaN()), append(line.Y, math.NaN())
		}
	}
	assets.Coast(func(lons, lats []float64) {
		for i, lon := range lons {
			at, lat := b.x(lon), lats[i]
			if i == 0 || math.Abs(at-b.x(lons[i-1])) > 90 || math.Abs(lon) > 179.99 && math.Abs(lons[i-1]) > 179.99 {
				lift()
			}
			if at > x.Min-2*reach && at < x.Max+2*reach && lat > y.Min-reach && lat < y.Max+reach {
				line.X, line.Y = append(line.X, at), append(line.Y, lat)
			} else {
				lift()
			}
		}
	})
	return line
}

// Figure returns the map with a record's station, epicentre and path marked; current may be nil.
func (b Base) Figure(current *study.Entry) *figure.Figure {
	return b.figure.WithPanels(func(_ int, panel *figure.Panel) {
		if current == nil || !current.Station.Place.OK {
			return
		}
		at := current.Station.Place.V
		panel.Layers = append(slices.Clip(panel.Layers), figure.Points{Glyph: figure.Ring, Style: figure.Style{Width: 2, Label: current.Label()},
			Points: []figure.Point{{X: b.x(at.LonDeg), Y: at.LatDeg, Radius: 10}}})
		if e := current.Event; e != nil && e.Place.OK {
			panel.Add(figure.Line{X: []float64{b.x(at.LonDeg), b.x(e.Place.V.LonDeg)}, Y: []float64{at.LatDeg, e.Place.V.LatDeg},
				Style: figure.Style{Dashed: true, Label: fmt.Sprintf("%.0f km from %s", current.EpicentralKm.V, e.ID)}})
		}
	})
}
