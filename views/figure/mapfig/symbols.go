package mapfig

import (
	"fmt"
	"strings"

	"avacha/processing/seis"
	"avacha/views/figure"
	"avacha/views/words"
)

// The sizes of symbols, in pixels.
const (
	starRadius    = 7
	dotRadius     = 1.5
	markRadius    = 11
	triangleReach = 1.4 // a triangle's corners lie this many radii out
)

// stationRadius shrinks as the stations grow many.
func stationRadius(count int) float64 {
	const many = 200
	if count > many {
		return 3.5
	}
	return 5
}

// epicentreRadius grows with the magnitude, less so where there are many.
func epicentreRadius(e *seis.Event, count int) float64 {
	const many = 200
	radius := max(1.8*e.Magnitude().V.Value-2, 2.5)
	if count > many {
		radius *= 0.6
	}
	// An energy class may stand for the magnitude.
	return min(radius, 14)
}

// addPoints leaves out those without a point, and so keeps them out of the legend.
func addPoints(panel *figure.Panel, layers ...figure.Points) {
	for _, layer := range layers {
		if len(layer.Points) > 0 {
			panel.Add(layer)
		}
	}
}

// identified gives an event's point its ID and its hint.
func identified(point figure.Point, e *seis.Event) figure.Point {
	point.ID = EventID(e)
	point.Hint = words.Event(e)
	if e.DepthKm.OK {
		point.Hint += fmt.Sprintf(", %.1f km deep", e.DepthKm.V)
	}
	for _, name := range []string{e.Name, e.ID} {
		if name != "" && name != words.When(e) {
			point.Hint += ", " + name
		}
	}
	return point
}

func rings() figure.Points {
	style := figure.Style{Color: figure.Vermilion, Width: 1.4, Label: "event"}
	return figure.Points{Glyph: figure.Ring, Style: style}
}

func dots() figure.Points {
	return figure.Points{Style: figure.Style{Color: figure.Muted, Faint: true, Label: "other event"}}
}

func star(at figure.Point, e *seis.Event) figure.Points {
	style := figure.Style{Color: figure.Vermilion, Label: words.Event(e)}
	return figure.Points{Points: []figure.Point{identified(at, e)}, Glyph: figure.Star, Style: style}
}

func (f frame) epicentres(events []*seis.Event) figure.Points {
	layer := rings()
	for _, e := range events {
		layer.Points = append(layer.Points, identified(f.point(e.Place.V, epicentreRadius(e, len(events))), e))
	}
	return layer
}

func (f frame) catalogue(events []*seis.Event) figure.Points {
	layer := dots()
	for _, e := range events {
		layer.Points = append(layer.Points, identified(f.point(e.Place.V, dotRadius), e))
	}
	return layer
}

// starRoom keeps the names off an event's star.
func (f frame) starRoom(e *seis.Event) figure.Name {
	return figure.Name{X: f.x(e.Place.V), Y: e.Place.V.LatDeg, Radius: 1.5 * starRadius}
}

func (f frame) station(s seis.Station, radius float64) figure.Point {
	point := f.point(s.Place.V, radius)
	point.ID = StationID(s)
	point.Hint = strings.Join(strings.Fields(s.Code+" "+s.Name+" "+s.Ground), " ")
	return point
}

func (f frame) stations(stations []seis.Station, style figure.Style) figure.Points {
	layer := figure.Points{Glyph: figure.Triangle, Style: style}
	for _, s := range stations {
		layer.Points = append(layer.Points, f.station(s, stationRadius(len(stations))))
	}
	return layer
}

// inventory draws the stations that are listed and have no records.
func (f frame) inventory(stations []seis.Station) figure.Points {
	const radius = 2.5
	style := figure.Style{Color: figure.Muted, Faint: true, Label: "other station"}
	layer := figure.Points{Glyph: figure.Triangle, Style: style}
	for _, s := range stations {
		layer.Points = append(layer.Points, f.station(s, radius))
	}
	return layer
}

func (f frame) stationNames(stations []seis.Station, c figure.Color) figure.Names {
	radius := triangleReach * stationRadius(len(stations))
	names := make(figure.Names, len(stations))
	for i, s := range stations {
		names[i] = figure.Name{X: f.x(s.Place.V), Y: s.Place.V.LatDeg, Radius: radius, Text: s.Code, Color: c}
	}
	return names
}
