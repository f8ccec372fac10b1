package regress

import (
	"math"
	"slices"
	"strings"
)

// averageByEvent makes one point of each event's records that share a station term, so that an event with
// many records does not outweigh the others (Petukhin et al., 1999). Records that were taken out by hand are
// joined likewise, so that they go back as the one point that they were.
func averageByEvent(points []Point) []Point {
	type group struct{ event, site, why string }
	var means []Point
	places := map[group]int{}
	for _, p := range points {
		key := group{p.Event, p.Site, p.Why}
		at, seen := places[key]
		joinable := p.Event != "" && (p.Why == "" || p.Why == ByAnalyst)
		if seen && joinable {
			means[at].addRecord(p)
			continue
		}
		places[key] = len(means)
		means = append(means, p)
	}
	return means
}

// addRecord takes one more record into an event's running mean. That of the distance is geometric.
func (p *Point) addRecord(record Point) {
	p.IDs = append(slices.Clip(p.IDs), record.IDs...)
	n := float64(len(p.IDs))
	p.Value += (record.Value - p.Value) / n
	p.X += (record.X - p.X) / n
	p.Magnitude += (record.Magnitude - p.Magnitude) / n
	p.DistanceKm *= math.Pow(record.DistanceKm/p.DistanceKm, 1/n)
	if !slices.Contains(strings.Split(p.Station, ", "), record.Station) {
		p.Station += ", " + record.Station
	}
}
