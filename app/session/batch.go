package session

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"avacha/app/project"
	"avacha/processing/study"
)

// batchTime is how long measures gather before they are shown and stored.
const batchTime = 300 * time.Millisecond

// measurePending measures waiting records for a short while, and reports whether there were any.
func (s *Session) measurePending(ctx context.Context) bool {
	s.mu.Lock()
	snapshot, current, unchecked, paused := s.study, s.current, s.unchecked(), s.paused
	s.mu.Unlock()
	if unchecked {
		s.checkSources(ctx)
		return true
	}
	var waiting []*study.Entry
	for _, entry := range snapshot.Entries {
		if entry.Pending() && entry.Key != current && !paused {
			waiting = append(waiting, entry)
		}
	}
	if len(waiting) == 0 {
		return false
	}
	done := measureBriefly(ctx, snapshot, study.InReadingOrder(waiting))
	s.update(func() {
		// An edit may have overtaken some of them.
		done = slices.DeleteFunc(done, func(e *study.Entry) bool { return s.study.Find(e.Key) == nil })
		for i, entry := range done {
			now := *s.study.Find(entry.Key)
			if now.Signature == entry.Signature {
				now.Measures, now.Stale, now.Problem = entry.Measures, false, entry.Problem
			}
			done[i] = &now
		}
		s.study = replaced(s.study, done...)
	})
	s.save(done...)
	return true
}

// measureBriefly leaves a core to the window and the current record.
func measureBriefly(ctx context.Context, snapshot *study.Snapshot, entries []*study.Entry) []*study.Entry {
	deadline := time.Now().Add(batchTime)
	done := make([]*study.Entry, len(entries))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range max(runtime.GOMAXPROCS(0)-1, 1) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(entries); i = int(next.Add(1)) - 1 {
				entry, err := snapshot.Measure(ctx, entries[i])
				if err != nil {
					return
				}
				if done[i] = entry; time.Now().After(deadline) {
					return
				}
			}
		})
	}
	workers.Wait()
	return slices.DeleteFunc(done, func(e *study.Entry) bool { return e == nil })
}

// save stores those of the entries' measures that are final.
func (s *Session) save(entries ...*study.Entry) {
	entries = slices.DeleteFunc(slices.Clone(entries), func(e *study.Entry) bool { return e.Measures == nil || e.Stale })
	if len(entries) == 0 {
		return
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	s.keep(func(p *project.Project) error { return p.PutMeasures(entries) })
}
