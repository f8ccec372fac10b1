package study

import (
	"cmp"
	"context"
	"slices"
)

// readingOrder returns the places of the entries in an order in which those of one long file follow each
// other, so that it is decoded once. Records that need no such file come first, in the order given.
func readingOrder(entries []*Entry) []int {
	order := make([]int, len(entries))
	turns := make([]int, len(entries))
	turnOf := map[*Source]int{}
	for i, entry := range entries {
		order[i] = i
		source := entry.firstSource()
		if source == nil {
			continue
		}
		turn, known := turnOf[source]
		if !known && source.needsSpool() {
			turn = i + 1
		}
		turns[i], turnOf[source] = turn, turn
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(turns[a], turns[b]) })
	return order
}

// firstSource returns the file of the record's first trace, or nil if the entry is not from an Index.
func (e *Entry) firstSource() *Source {
	if e.inputs == nil || len(e.inputs.Components) == 0 {
		return nil
	}
	return e.inputs.Components[0].Traces[0].File.source
}

// InReadingOrder returns the entries in the order in which loading them all costs least.
func InReadingOrder(entries []*Entry) []*Entry {
	ordered := make([]*Entry, len(entries))
	for turn, i := range readingOrder(entries) {
		ordered[turn] = entries[i]
	}
	return ordered
}

// EachEntry is Each for work that loads the entry at each place. It takes them InReadingOrder.
func EachEntry(ctx context.Context, entries []*Entry, progress Progress, work func(i int) error) error {
	order := readingOrder(entries)
	return Each(ctx, len(order), progress, func(turn int) error { return work(order[turn]) })
}
