package session

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"avacha/app/internal/collector"
	"avacha/app/project"
	"avacha/processing/study"
)

// batchTime is how long measures gather before they are shown and stored.
const batchTime = 300 * time.Millisecond

// measurePending measures waiting records for a short while, or else cross-checks the study.
// It reports whether there was anything to do.
func (s *Session) measurePending(ctx context.Context) bool {
	s.mu.Lock()
	snapshot := s.study
	current := s.current
	checkDue := s.diskCheckDue()
	pending := s.pending.in(snapshot)
	idle := s.paused || pending == 0
	s.mu.Unlock()
	collector.SetBusy(!idle && pending > mostRemadeAtOnce)
	if checkDue {
		s.checkFiles(ctx)
		return true
	}
	if idle {
		return s.crossCheckAside() || s.pack()
	}
	var waiting []*study.Entry
	for _, entry := range snapshot.Entries {
		// The current record has a worker of its own.
		if entry.Pending() && entry.Key != current {
			waiting = append(waiting, entry)
		}
	}
	if len(waiting) == 0 {
		return false
	}
	measured := measureBatch(ctx, snapshot, study.InReadingOrder(waiting))
	var published []*study.Entry
	s.update(func() {
		for _, result := range measured {
			// Meanwhile an edit may have removed the record, or changed what its measures must be made from.
			present := s.find(result.Key)
			if present == nil {
				continue
			}
			next := *present
			if next.Signature == result.Signature {
				next.Measures = result.Measures
				next.Stale = false
				next.Problem = result.Problem
			}
			published = append(published, &next)
		}
		s.study = s.studyWith(published...)
	})
	s.storeMeasures(published...)
	s.pack()
	return true
}

// measureBatch measures entries, in order, until batchTime is over, and returns those that are done.
// It leaves a core to the window and the current record.
func measureBatch(ctx context.Context, snapshot *study.Snapshot, entries []*study.Entry) []*study.Entry {
	deadline := time.Now().Add(batchTime)
	done := make([]*study.Entry, len(entries))
	var taken atomic.Int64
	work := func() {
		for {
			i := int(taken.Add(1)) - 1
			if i >= len(entries) {
				return
			}
			entry, err := snapshot.Measure(ctx, entries[i])
			if err != nil {
				return
			}
			done[i] = entry
			if time.Now().After(deadline) {
				return
			}
		}
	}
	var workers sync.WaitGroup
	for range max(runtime.GOMAXPROCS(0)-1, 1) {
		workers.Go(work)
	}
	workers.Wait()
	return slices.DeleteFunc(done, func(e *study.Entry) bool { return e == nil })
}

// storeMeasures stores those of the entries' measures that are final.
func (s *Session) storeMeasures(entries ...*study.Entry) {
	var final []*study.Entry
	for _, entry := range entries {
		if entry.Measures != nil && !entry.Stale {
			final = append(final, entry)
		}
	}
	if len(final) == 0 {
		return
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	s.storeOrDefer(func(p *project.Project) error { return p.PutMeasures(final) })
}

// pack takes a step toward a project that is quick to open, and reports whether there is more to do.
// A failure is not worth a message: the project is whole without packs.
func (s *Session) pack() bool {
	if s.cannotPack.Load() {
		return false
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	more, err := s.project.Pack()
	s.cannotPack.Store(err != nil && !errors.Is(err, project.ErrHeld))
	return more
}
