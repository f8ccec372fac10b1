package study

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"avacha/processing/study/internal/store"
)

// Progress is told how much of a job is done. It may be called from any goroutine, but
// from one at a time. A nil Progress is allowed.
type Progress func(done, total int)

// Each calls work for 0 to n-1 on all cores, and stops at the first error.
func Each(ctx context.Context, n int, progress Progress, work func(i int) error) error {
	group, running := errgroup.WithContext(ctx)
	var taken atomic.Int64
	var mu sync.Mutex
	done := 0
	count := func() {
		mu.Lock()
		defer mu.Unlock()
		done++
		progress(done, n)
	}
	for range min(runtime.GOMAXPROCS(0), n) {
		group.Go(func() error {
			for running.Err() == nil {
				i := int(taken.Add(1)) - 1
				if i >= n {
					break
				}
				err := work(i)
				if err != nil {
					return err
				}
				if progress != nil {
					count()
				}
			}
			return nil
		})
	}
	err := group.Wait()
	if err != nil {
		return err
	}
	return ctx.Err()
}

// EachEntry is Each for work that loads the entry at each place. It takes them InReadingOrder.
func EachEntry(ctx context.Context, entries []*Entry, progress Progress, work func(i int) error) error {
	order := readingOrder(entries)
	return Each(ctx, len(order), progress, func(turn int) error { return work(order[turn]) })
}

// InReadingOrder returns the entries in the order in which loading them all costs least.
func InReadingOrder(entries []*Entry) []*Entry {
	ordered := make([]*Entry, len(entries))
	for turn, i := range readingOrder(entries) {
		ordered[turn] = entries[i]
	}
	return ordered
}

// readingOrder returns the places of the entries in an order in which those of one long file follow each
// other, so that it is decoded once. Records that need no such file come first, in the order given.
func readingOrder(entries []*Entry) []int {
	order := make([]int, len(entries))
	// A long file's rank is the place of its first record, counted from 1. All other files have the rank 0.
	ranks := make([]int, len(entries))
	rankOf := map[*Source]int{}
	for i, entry := range entries {
		order[i] = i
		if entry.origin == nil {
			continue
		}
		file := entry.origin.FirstFile()
		rank, known := rankOf[file]
		if !known && store.NeedsSpool(file) {
			rank = i + 1
		}
		// A file of one trace is quickly asked again, and a study may have hundreds of thousands.
		if rank > 0 || len(file.Summary.Traces) > 1 {
			rankOf[file] = rank
		}
		ranks[i] = rank
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
	return order
}
