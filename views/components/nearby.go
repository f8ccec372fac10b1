package components

import (
	"cmp"
	"path/filepath"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
)

// nearby returns the records that could be joined with one: those of its time, the likeliest first.
func nearby(s *study.Snapshot, of *study.Entry) []*study.Entry {
	var found []*study.Entry
	for _, e := range s.Entries {
		// Records without a date all start at the zero time.
		if e.Key != of.Key && !e.Start.After(of.End) && !e.End.Before(of.Start) {
			found = append(found, e)
		}
	}
	slices.SortStableFunc(found, func(a, b *study.Entry) int {
		return cmp.Compare(remoteness(a, of), remoteness(b, of))
	})
	return found
}

// The degrees of remoteness.
const (
	sameStation = iota
	sameFolder
	elsewhere
)

// remoteness ranks how unlikely two records of one time are to belong together.
// Without a date, only their event says that they are of one time.
func remoteness(e, from *study.Entry) int {
	switch {
	case edit.SameStation(e, from) && (seis.Dated(e.Start) || e.Event == from.Event):
		return sameStation
	case filepath.Dir(e.Files[0]) == filepath.Dir(from.Files[0]):
		return sameFolder
	}
	return elsewhere
}
