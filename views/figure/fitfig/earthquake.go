package fitfig

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/views/figure"
	"avacha/views/words"
)

// soleEarthquake names the earthquake of a fit that has just one, "ci38457511, Mw 7.1", or returns "".
func soleEarthquake(r *regress.Result) string {
	points := slices.Concat(r.Points, r.Excluded)
	if len(points) == 0 || points[0].Event == "" {
		return ""
	}
	first := points[0]
	if slices.ContainsFunc(points, func(p regress.Point) bool { return p.Event != first.Event }) {
		return ""
	}
	if math.IsNaN(first.Magnitude) {
		return first.Event
	}
	return fmt.Sprintf("%s, %s %.1f", first.Event, words.Scale(first.Scale), first.Magnitude)
}

// nameEarthquake has the figure of a single earthquake say which it is, and which station each point is.
func nameEarthquake(f *figure.Figure, r *regress.Result) {
	earthquake := soleEarthquake(r)
	if earthquake == "" {
		return
	}
	f.Title += ": earthquake " + earthquake
	g := groupsOf(r)
	legendNamesStations := !g.bySite && !slices.Contains(g.names, "")
	if legendNamesStations {
		return
	}
	stations := map[string]string{}
	for _, p := range slices.Concat(r.Points, r.Excluded) {
		stations[strings.Join(p.IDs, idSeparator)] = p.Station
	}
	for i := range f.Panels {
		f.Panels[i].Add(stationNames(f.Panels[i], stations))
	}
}

// stationNames puts a code beside each point of a panel. stations has the codes by the points' IDs.
func stationNames(panel figure.Panel, stations map[string]string) figure.Names {
	const clearance = 8 // in pixels, as far as the ring around the current record
	var names figure.Names
	for _, layer := range panel.Layers {
		set, _ := layer.(figure.Points)
		for _, p := range set.Points {
			name := figure.Name{X: p.X, Y: p.Y, Radius: clearance, Text: stations[p.ID], Color: figure.Muted}
			names = append(names, name)
		}
	}
	return names
}
