package grouping

import (
	"slices"

	"avacha/processing/internal/direction"
)

func (s Stream) placement() Placement { return Placement{s.Network, s.Station, s.Sensor, s.Group} }

func (s Stream) placed(p Placement) Stream {
	s.Network, s.Station, s.Sensor, s.Group = p.Network, p.Station, p.Sensor, p.Group
	return s
}

func (p Piece) orientation() Orientation { return Orientation{p.Component, p.AzimuthDeg, p.DipDeg} }

// change is an assignment, with what it replaces.
type change struct {
	Assignment
	formerPlacement   Placement
	formerOrientation Orientation
	// sameCodes are the former cluster's. They stay under any name, as a response is still found by the file's codes.
	sameCodes []Piece
}

// Assigned returns what the analyst says of the piece, which may be nothing.
func (p Piece) Assigned() Assignment {
	if p.change == nil {
		return Assignment{}
	}
	return p.change.Assignment
}

// applyAssignments changes the automatic grouping as the analyst has asked. What they have not
// touched stays as it was.
func applyAssignments(clusters []*Cluster, assignments Assignments) []*Cluster {
	if len(assignments) == 0 {
		return clusters
	}
	var settled []*Cluster
	moved := map[Stream][]Piece{}
	for _, c := range clusters {
		var staying []Piece
		for _, p := range c.Pieces {
			a, assigned := assignments[p.Key()]
			if assigned {
				p = p.changed(&change{a, c.Stream.placement(), p.orientation(), c.SameCodes})
			}
			if a.Placement.OK {
				to := c.Stream.placed(a.Placement.V)
				moved[to] = append(moved[to], p)
			} else {
				staying = append(staying, p)
			}
		}
		if len(staying) > 0 {
			settled = append(settled, c.with(staying))
		}
	}
	var regrouped []*Cluster
	for _, c := range withMoved(settled, moved) {
		regrouped = append(regrouped, c.withOneOfEachName()...)
	}
	sortClusters(regrouped)
	return regrouped
}

func (p Piece) changed(by *change) Piece {
	p.change = by
	if by.Orientation.OK {
		o := by.Orientation.V
		p = p.pointing(direction.Direction{Name: o.Component, AzimuthDeg: o.AzimuthDeg, DipDeg: o.DipDeg})
	}
	return p
}

// withMoved adds the moved pieces to the clusters that they meet in time, or makes new ones of them.
func withMoved(clusters []*Cluster, moved map[Stream][]Piece) []*Cluster {
	byStream := clustersByStream(clusters)
	for s, pieces := range moved {
		for _, c := range joinInTime(s, pieces) {
			for _, p := range c.Pieces {
				c.SameCodes = append(c.SameCodes, p.change.sameCodes...)
			}
			at := slices.IndexFunc(byStream[s], c.Overlaps)
			if at < 0 {
				clusters = append(clusters, c)
				continue
			}
			host := byStream[s][at]
			host.SameCodes = slices.Concat(host.SameCodes, c.SameCodes)
			for _, p := range c.Pieces {
				host.add(p)
			}
		}
	}
	return clusters
}

// withOneOfEachName parts a cluster into which the analyst has put two channels of one name, or more than three.
func (c *Cluster) withOneOfEachName() []*Cluster {
	touched := slices.ContainsFunc(c.Pieces, func(p Piece) bool { return p.change != nil })
	if !touched {
		return []*Cluster{c}
	}
	slices.SortStableFunc(c.Pieces, func(a, b Piece) int { return a.Start.Compare(b.Start) })
	var parts []*Cluster
	for _, sensor := range splitBySensor(c) {
		parts = append(parts, splitInThrees(sensor)...)
	}
	return parts
}
