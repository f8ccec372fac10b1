// Package session is an open study. Every edit passes through it, is stored, and sets off
// the recomputation that it calls for. It knows nothing of the window.
package session

import (
	"context"
	"slices"
	"sync"

	"avacha/app/project"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// Listener hears from a session, on any goroutine. Its functions must not block.
type Listener struct {
	// Changed says that View has something new.
	Changed func()
	// Failed reports an error of the work in the background.
	Failed func(error)
	// WaitsToOpen says that the session cannot start until another program lets go of the project.
	WaitsToOpen func()
	// Freed says that it is time for StoreWaiting.
	Freed func()
}

// Session is safe for concurrent use.
type Session struct {
	listener Listener
	stop     context.CancelFunc
	workers  sync.WaitGroup
	// Each of these holds at most one call to look for work.
	wakeLive, wakeBatch, wakeWatch chan struct{}

	// writing lets one edit at a time go from the project to the state below.
	writing sync.Mutex

	mu      sync.Mutex
	project *project.Project
	state   project.State
	sources []project.Source
	// lost says, by path, why a source file cannot be used.
	lost map[string]error
	// checksAsked and checksDone differ while the sources have yet to be compared with the disk.
	checksAsked, checksDone int
	index                   *study.Index
	followed                map[seis.RecordKey]study.Followed
	study                   *study.Snapshot
	// checked is the last study that was cross-checked.
	checked *study.Snapshot
	current seis.RecordKey
	// preview stands in for the current record's entry during a drag.
	preview *study.Entry
	live    live
	paused  bool
	// untold says that the project has measures of a former method that the analyst has not been told of.
	untold bool
	// These wait for another program to let go of the project. The backlog changes only under both locks.
	waiting     []Request
	waitingJobs int
	backlog     []func(*project.Project) error

	view View
	// moved is closed, and replaced, whenever view changes.
	moved chan struct{}
}

// View is a session at one moment. Nothing in it is ever modified.
type View struct {
	// Study holds a previewed decision in place of the stored one.
	Study    *study.Snapshot
	Current  *study.Entry
	Analysis *measure.Analysis
	// Pending counts the records that wait to be measured.
	Pending int
	Paused  bool
	// Lost counts the source files that are missing or changed.
	Lost int
	// Remeasured says that the method has changed, that Study is wholly measured by the new one, and
	// that the analyst has yet to be told what Moved.
	Remeasured bool
	// Held says that something waits for another program to let go of the project. Waiting counts the
	// edits that do, none of which is in Study.
	Held    bool
	Waiting int
}

// Start opens a session on a project, which it then owns, also if it fails.
func Start(p *project.Project, listener Listener) (*Session, error) {
	return StartContext(context.Background(), p, listener)
}

// StartContext is Start, which gives up if ctx is cancelled. The session itself outlives ctx.
func StartContext(ctx context.Context, p *project.Project, listener Listener) (*Session, error) {
	s := &Session{
		project: p, listener: listener, checksAsked: 1, moved: make(chan struct{}),
		wakeLive: make(chan struct{}, 1), wakeBatch: make(chan struct{}, 1), wakeWatch: make(chan struct{}, 1),
	}
	if err := s.open(ctx); err != nil {
		_ = p.Close() // the first error is the one to report
		return nil, err
	}
	working, stop := context.WithCancel(context.Background())
	s.stop = stop
	s.workers.Go(func() { serve(working, s.wakeLive, s.followCurrent) })
	s.workers.Go(func() { serve(working, s.wakeBatch, s.measurePending) })
	s.workers.Go(func() { serve(working, s.wakeWatch, s.watchProject) })
	return s, nil
}

// open looks at ctx before each of its steps.
func (s *Session) open(ctx context.Context) error {
	var content saved
	steps := []func() error{
		func() (err error) {
			content, err = load(s.project)
			return err
		},
		func() error { return s.project.KeepAnchors(content.state) },
		func() error { return s.project.Upgrade(basisOf(content.state.Settings, content.sources)) },
		func() (err error) {
			s.untold, err = s.project.HasUntold()
			return err
		},
		func() error {
			s.install(assemble(content.sources, content.state), content.stored)
			return nil
		},
	}
	for _, step := range steps {
		if err := project.WhenFree(ctx, s.listener.WaitsToOpen, step); err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	s.keep((*project.Project).NotePlaces)
	return nil
}

// serve calls step, whenever it is woken, until that finds nothing more to do.
func serve(ctx context.Context, wake <-chan struct{}, step func(context.Context) bool) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-wake:
			for more := true; more && ctx.Err() == nil; {
				more = step(ctx)
			}
		}
	}
}

// Close ends the background work and closes the project. Edits that still wait are dropped.
func (s *Session) Close() error {
	s.stop()
	s.workers.Wait()
	s.storeBacklog()
	s.writing.Lock()
	defer s.writing.Unlock()
	return s.Project().Close()
}

// Project returns the open project file.
func (s *Session) Project() *project.Project {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.project
}

// View returns the latest state.
func (s *Session) View() View {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.view
}

// update changes the state under the lock, and tells everyone who waits for that.
func (s *Session) update(change func()) {
	s.mu.Lock()
	change()
	s.crossCheck()
	s.view = s.makeView()
	if s.live.cancel != nil && (s.view.Current == nil || s.view.Current.Signature != s.live.signature) {
		s.live.cancel()
	}
	close(s.moved)
	s.moved = make(chan struct{})
	s.mu.Unlock()
	for _, wake := range []chan struct{}{s.wakeLive, s.wakeBatch, s.wakeWatch} {
		select {
		case wake <- struct{}{}:
		default:
		}
	}
	if s.listener.Changed != nil {
		s.listener.Changed()
	}
}

func (s *Session) makeView() View {
	view := View{Study: s.study, Current: s.study.Find(s.current), Paused: s.paused, Lost: len(s.lost)}
	for _, entry := range s.study.Entries {
		if entry.Pending() {
			view.Pending++
		}
	}
	view.Waiting = len(s.waiting)
	view.Held = view.Waiting+s.waitingJobs+len(s.backlog) > 0
	view.Remeasured = s.untold && view.Pending == 0 && !s.unchecked() && s.preview == nil
	if s.preview != nil {
		view.Study, view.Current = replaced(s.study, s.preview), s.preview
	}
	if view.Current != nil && s.live.analysis != nil && s.live.analysis.Record.Key == s.current {
		view.Analysis = s.live.analysis
	}
	return view
}

// replaced returns the study with those entries in the places of their namesakes.
func replaced(s *study.Snapshot, entries ...*study.Entry) *study.Snapshot {
	byKey := make(map[seis.RecordKey]*study.Entry, len(entries))
	for _, entry := range entries {
		byKey[entry.Key] = entry
	}
	next := *s
	next.Entries = slices.Clone(s.Entries)
	for i, old := range next.Entries {
		if entry := byKey[old.Key]; entry != nil {
			next.Entries[i] = entry
		}
	}
	return &next
}

// Select makes a record the current one, and drops any preview of another.
func (s *Session) Select(key seis.RecordKey) {
	s.update(func() {
		if key != s.current && s.study.Find(key) != nil {
			s.current, s.preview = key, nil
			if s.live.leave != nil {
				s.live.leave()
			}
		}
	})
}

// Preview shows the current record under a decision that is not stored. An impossible one is ignored.
func (s *Session) Preview(key seis.RecordKey, d seis.Decision) {
	s.update(func() {
		if shown := s.view.Current; shown != nil && shown.Key == key && measure.Check(&shown.RecordInfo, d) == nil {
			s.preview = s.index.Entry(key, d).Inherit(shown.Measures, shown.MeasuredAs())
			s.preview.StudyDoubts, s.preview.DecisionDoubts = shown.StudyDoubts, shown.DecisionDoubts
		}
	})
}

// Pause stops or resumes the measuring of records other than the current one.
func (s *Session) Pause(paused bool) { s.update(func() { s.paused = paused }) }

// Settle compares the files with the disk, waits until no edit waits and every record is measured
// as its stored decision has it, and returns that study.
func (s *Session) Settle(ctx context.Context, progress study.Progress) (*study.Snapshot, error) {
	s.update(func() {
		s.paused, s.preview = false, nil
		s.checksAsked++
	})
	for {
		s.mu.Lock()
		snapshot, pending, moved := s.study, s.view.Pending, s.moved
		settled := pending == 0 && !s.unchecked() && len(s.waiting) == 0
		s.mu.Unlock()
		if settled {
			return snapshot, nil
		}
		if progress != nil {
			progress(len(snapshot.Entries)-pending, len(snapshot.Entries))
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-moved:
		}
	}
}

func (s *Session) fail(err error) {
	if err != nil && s.listener.Failed != nil {
		s.listener.Failed(err)
	}
}
