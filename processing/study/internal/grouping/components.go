package grouping

import (
	"cmp"
	"slices"
)

// mostComponents is how many a record can have.
const mostComponents = 3

// appendInThrees appends the parts that splitInThrees makes of a cluster, which it may change.
func appendInThrees(clusters []*Cluster, c *Cluster) []*Cluster {
	if !c.isPlain() {
		return append(clusters, splitInThrees(c)...)
	}
	slices.SortFunc(c.Pieces, compareComponents)
	return append(clusters, c)
}

// splitInThrees parts a cluster that holds, say, both N, E, Z and their rotated copies.
func splitInThrees(c *Cluster) []*Cluster {
	components := ComponentsOf(c.Pieces)
	var parts []*Cluster
	for len(components) > mostComponents {
		pieces := slices.Concat(components[:2]...)
		components = components[2:]
		last := components[len(components)-1]
		if last[0].Vertical {
			pieces = append(pieces, last...)
			components = components[:len(components)-1]
		}
		parts = append(parts, c.with(pieces))
	}
	return append(parts, c.with(slices.Concat(components...)))
}

// ComponentsOf returns the pieces by component, the horizontals first and in pairs. They may be parts of the
// slice that was given.
func ComponentsOf(pieces []Piece) [][]Piece {
	components := make([][]Piece, 0, mostComponents)
	for at, p := range pieces {
		i := slices.IndexFunc(components, func(c []Piece) bool { return c[0].Component == p.Component })
		if i < 0 {
			components = append(components, slices.Clip(pieces[at:at+1]))
		} else {
			components[i] = append(components[i], p)
		}
	}
	slices.SortFunc(components, func(a, b []Piece) int { return compareComponents(a[0], b[0]) })
	return components
}

func compareComponents(a, b Piece) int {
	return cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.Component, b.Component))
}

// rank puts the usual pairs of horizontals first, then other horizontals, then verticals.
func (p Piece) rank() int {
	paired := []string{"N", "E", "1", "2", "3", "R", "L", "T"}
	place := slices.Index(paired, p.Component)
	switch {
	case p.Vertical:
		return len(paired) + 1
	case place < 0:
		return len(paired)
	}
	return place
}
