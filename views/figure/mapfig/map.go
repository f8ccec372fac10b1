// Package mapfig draws stations and epicentres over a coastline.
package mapfig

import (
	"fmt"
	"math"
	"slices"
	"strings"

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
	m := Map{Title: "Stations and epicentres"}
	seen := map[string]bool{}
	for _, e := range s.Entries {
		if e.Station.Place.OK && !seen[StationID(e.Station)] {
			seen[StationID(e.Station)] = true
			m.Stations = append(m.Stations, e.Station)
		}
		if e.Event != nil && e.Event.Place.OK && !seen[EventID(e.Event)] {
			seen[EventID(e.Event)] = true
			m.Events = append(m.Events, e.Event)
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

// Base is a drawn map, without the marks of the current record.
type Base struct {
	figure *figure.Figure
	// middleDeg is the longitude about which others are unwrapped, so that a map may span the date line.
	middleDeg float64
}

// unwrap returns the longitude's equivalent within 180° of the map's middle.
func (b Base) unwrap(lonDeg float64) float64 {
	return b.middleDeg + math.Remainder(lonDeg-b.middleDeg, 360)
}

func (b Base) point(at seis.Place, radius float64) figure.Point {
	return figure.Point{X: b.unwrap(at.LonDeg), Y: at.LatDeg, Radius: radius}
}

// Draw draws the map in the equirectangular projection, with its scale true at the middle latitude.
func (m Map) Draw() Base {
	places := m.places()
	if len(places) == 0 {
		const advice = "No station or event of this study has coordinates. " +
			"Add a station table, StationXML or a catalogue."
		return Base{figure: figure.Empty("map", advice)}
	}
	b := Base{middleDeg: places[0].LonDeg}
	var lons, lats []float64
	for _, place := range places {
		lons = append(lons, b.unwrap(place.LonDeg))
		lats = append(lats, place.LatDeg)
	}
	x, y := withMargin(lons), withMargin(lats)
	middleLatDeg := (y.Min + y.Max) / 2
	panel := figure.Panel{
		X: figure.Axis{Label: "Longitude, °E", Degrees: true, Range: x},
		Y: figure.Axis{Label: "Latitude, °N", Range: y},
		// A degree of longitude shrinks as cos(latitude). The limit keeps a map of a pole drawable.
		Aspect: 1 / max(math.Cos(middleLatDeg*math.Pi/180), 0.1),
	}
	const credit = "1° of latitude is 111 km. Coastline: Natural Earth"
	panel.Add(b.coast(x, y), b.epicentres(m.Events), b.stations(m.Stations))
	panel.Add(figure.Note{Text: credit, Corner: figure.BottomRight, Color: figure.Muted})
	b.figure = figure.Single("map", m.Title, panel)
	return b
}

func withMargin(degrees []float64) figure.Range {
	const (
		share    = 0.15
		leastDeg = 0.2
	)
	low, high := slices.Min(degrees), slices.Max(degrees)
	margin := share * (high - low)
	return figure.Range{Min: low - margin - leastDeg, Max: high + margin + leastDeg}
}

func (b Base) epicentres(events []*seis.Event) figure.Points {
	style := figure.Style{Color: figure.Vermilion, Width: 1.6, Label: "epicentre, by magnitude"}
	rings := figure.Points{Glyph: figure.Ring, Style: style}
	for _, e := range events {
		magnitude := e.Magnitude()
		radius := max(2.2*magnitude.V.Value-5, 3)
		ring := b.point(e.Place.V, radius)
		ring.ID = EventID(e)
		ring.Hint = strings.TrimSpace(e.ID + " " + e.Name)
		if magnitude.OK {
			ring.Hint += fmt.Sprintf(", M %.1f", magnitude.V.Value)
		}
		rings.Points = append(rings.Points, ring)
	}
	return rings
}

func (b Base) stations(stations []seis.Station) figure.Points {
	const mostNamed = 80 // more codes would cover the map
	triangles := figure.Points{Glyph: figure.Triangle, Style: figure.Style{Color: figure.Blue, Label: "station"}}
	for _, s := range stations {
		triangle := b.point(s.Place.V, 4.5)
		triangle.ID = StationID(s)
		triangle.Hint = strings.TrimSpace(s.Code + " " + s.Name + " " + s.Ground)
		if len(stations) <= mostNamed {
			triangle.Text = s.Code
		}
		triangles.Points = append(triangles.Points, triangle)
	}
	return triangles
}

// Figure returns the map with a record's station, epicentre and path marked; current may be nil.
func (b Base) Figure(current *study.Entry) *figure.Figure {
	return b.figure.WithPanels(func(_ int, panel *figure.Panel) {
		panel.Layers = slices.Concat(panel.Layers, b.marks(current))
	})
}

// marks returns a ring around a record's station, and a line from there to its epicentre.
func (b Base) marks(record *study.Entry) []figure.Layer {
	if record == nil || !record.Station.Place.OK {
		return nil
	}
	station := b.point(record.Station.Place.V, 10)
	ring := figure.Points{
		Points: []figure.Point{station},
		Glyph:  figure.Ring,
		Style:  figure.Style{Width: 2, Label: record.Label()},
	}
	if record.Event == nil || !record.Event.Place.OK {
		return []figure.Layer{ring}
	}
	epicentre := b.point(record.Event.Place.V, 0)
	label := fmt.Sprintf("%.0f km from %s", record.EpicentralKm.V, record.Event.ID)
	path := figure.Line{
		X:     []float64{station.X, epicentre.X},
		Y:     []float64{station.Y, epicentre.Y},
		Style: figure.Style{Dashed: true, Label: label},
	}
	return []figure.Layer{ring, path}
}
