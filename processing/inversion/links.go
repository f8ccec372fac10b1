package inversion

import (
	"cmp"
	"slices"
)

// linked returns those of the observations that can be solved together. A record links its event
// with its station, and the levels of two groups without a link cannot be compared. The group
// that is kept is the largest of those that hold a wanted station. It may be empty.
func linked(d data, observations []int, wanted func(station int) bool) []int {
	// Events are numbered after the stations.
	groups := newUnionFind(d.stations + len(d.media))
	for _, i := range observations {
		o := d.spectra[i]
		groups.join(o.station, d.stations+o.event)
	}
	records := make([]int, len(groups))
	holdsWanted := make([]bool, len(groups))
	for _, i := range observations {
		station := d.spectra[i].station
		group := groups.find(station)
		records[group]++
		holdsWanted[group] = holdsWanted[group] || wanted(station)
	}
	var candidates []int
	for group, holds := range holdsWanted {
		if holds {
			candidates = append(candidates, group)
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	largest := slices.MaxFunc(candidates, func(a, b int) int { return cmp.Compare(records[a], records[b]) })
	return slices.DeleteFunc(slices.Clone(observations), func(i int) bool {
		return groups.find(d.spectra[i].station) != largest
	})
}

// unionFind has, for each item, another item of its group. A group's root has itself.
type unionFind []int

func newUnionFind(items int) unionFind {
	parents := make(unionFind, items)
	for i := range parents {
		parents[i] = i
	}
	return parents
}

// find returns the root of an item's group, and halves the way to it for the next time.
func (u unionFind) find(item int) int {
	for u[item] != item {
		u[item] = u[u[item]]
		item = u[item]
	}
	return item
}

func (u unionFind) join(a, b int) { u[u.find(a)] = u.find(b) }
