package grouping

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"avacha/processing/seis"
)

// These limits are ours. They bridge a lapse of telemetry, and keep apart the triggers of two earthquakes.
const (
	// Data on both sides of a break up to this long are one record.
	longestGapInFile      = 60 * time.Second
	longestGapAcrossFiles = 10 * time.Second
	// Files that overlap by more than this were cut for different earthquakes.
	longestSeam = 10 * time.Second
)

// joinInTime joins the pieces that run side by side or follow each other closely.
func joinInTime(s Stream, pieces []Piece) []*Cluster {
	slices.SortStableFunc(pieces, func(a, b Piece) int { return a.Start.Compare(b.Start) })
	var all, open []*Cluster
	for _, p := range pieces {
		open = slices.DeleteFunc(open, func(c *Cluster) bool { return p.Start.Sub(c.End) > longestGapInFile })
		var latest *Cluster
		for _, c := range open {
			if c.accepts(p) && (latest == nil || c.Start.After(latest.Start)) {
				latest = c
			}
		}
		if latest == nil {
			latest = &Cluster{Stream: s}
			all = append(all, latest)
			open = append(open, latest)
		}
		latest.add(p)
	}
	return all
}

// accepts reports whether p, which starts no earlier than the cluster, belongs to it.
func (c *Cluster) accepts(p Piece) bool {
	gap := p.Start.Sub(c.End)
	if p.Assigned().Placement.OK {
		return gap <= longestGapInFile
	}
	own := c.HeaderEvent()
	if own != nil && p.Event != nil && !SameHeaderEvent(own, p.Event) {
		return false
	}
	otherFile := c.Pieces[len(c.Pieces)-1].File != p.File
	if gap > longestGapInFile || otherFile && gap > longestGapAcrossFiles {
		return false
	}
	return !slices.ContainsFunc(c.Pieces, p.startsAnewAfter)
}

// startsAnewAfter reports whether p begins another record than the earlier q of the same name: it is cut
// for another earthquake, or the rate has changed.
func (p Piece) startsAnewAfter(q Piece) bool {
	if q.Component != p.Component {
		return false
	}
	otherCut := q.File != p.File && q.End().Sub(p.Start) > longestSeam &&
		p.Start.Sub(q.Start) > longestSeam && p.End().After(q.End())
	// Two rates side by side are two sensors, which splitBySensor pairs.
	return otherCut || !sameRate(q.RateHz, p.RateHz) && !p.disagreesWith(q)
}

func sameRate(aHz, bHz float64) bool {
	const tolerance = 1e-4
	return max(aHz, bHz) <= min(aHz, bHz)*(1+tolerance)
}

// SameHeaderEvent reports whether two headers tell of one earthquake. The tolerances are ours: they allow for the
// rounding of times, places and magnitudes in headers, and for no more.
func SameHeaderEvent(a, b *seis.Event) bool {
	const (
		placeToleranceKm   = 5
		magnitudeTolerance = 0.05
	)
	if a == b {
		return true
	}
	timeTolerance := 2 * time.Second
	if a.RoughTime != b.RoughTime {
		timeTolerance = time.Minute
	}
	bothPlaced := a.Place.OK && b.Place.OK
	ma, mb := a.Magnitude(), b.Magnitude()
	switch {
	case a.ID != "" && b.ID != "" && a.ID != b.ID,
		seis.Dated(a.Time) && seis.Dated(b.Time) && a.Time.Sub(b.Time).Abs() > timeTolerance,
		bothPlaced && a.Place.V.DistanceKm(b.Place.V) > placeToleranceKm,
		ma.OK && mb.OK && ma.V.Type == mb.V.Type && math.Abs(ma.V.Value-mb.V.Value) > magnitudeTolerance:
		return false
	}
	return bothPlaced || a.Name == b.Name
}

// undatedLabels tell the records of undated traces apart. They are tried in this order.
var undatedLabels = []func(Piece) string{
	func(p Piece) string { return fmt.Sprint(p.Event) },
	func(p Piece) string { return fmt.Sprint(p.Count, p.RateHz) },
	func(p Piece) string { return fmt.Sprint(p.File.SHA256, p.Member) },
	func(p Piece) string { return fmt.Sprint(p.Position) },
}

// joinUndated joins traces that no time ties together. As long as a component comes twice, it parts them by the
// next of the labels, so as not to pair the components of different records.
func joinUndated(s Stream, pieces []Piece, labels []func(Piece) string) []*Cluster {
	repeats := len(ComponentsOf(pieces)) < len(pieces)
	// Without a station's name, only traces of one file are joined: all labels but the last are used.
	nameless := s.Station == "" && s.Group == "" && len(labels) > 1
	if len(labels) == 0 || !repeats && !nameless {
		return []*Cluster{clusterOf(s, pieces)}
	}
	parts := map[string][]Piece{}
	for _, p := range pieces {
		label := labels[0](p)
		parts[label] = append(parts[label], p)
	}
	var clusters []*Cluster
	for _, label := range slices.Sorted(maps.Keys(parts)) {
		clusters = append(clusters, joinUndated(s, parts[label], labels[1:])...)
	}
	return clusters
}
