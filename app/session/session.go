// Package session is an open study. Every edit passes through it, is stored, and sets off
// the recomputation that it calls for. It knows nothing of the window.
package session

import (
	"context"
	"sync"
	"sync/atomic"

	"avacha/app/internal/collector"
	"avacha/app/project"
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

// Session is safe for concurrent use. It has three workers: one analyses the current record (live.go), one
// measures the others (batch.go), and one waits for a project that another program holds (held.go).
type Session struct {
	listener Listener
	stop     context.CancelFunc
	workers  sync.WaitGroup
	// Each of these holds at most one call to a worker to look for work.
	wakeLive, wakeBatch, wakeWatch chan struct{}

	// cannotPack says that packing has failed for a reason that will last.
	cannotPack atomic.Bool

	// writing lets one edit at a time go from the project to the state below. It is taken before mu.
	writing sync.Mutex

	// mu guards all that follows.
	mu      sync.Mutex
	project *project.Project
	state   project.State
	files   []project.File
	// lost says, by path, why a file cannot be used.
	lost map[string]error
	// checksAsked and checksDone differ while the files have yet to be compared with the disk.
	checksAsked, checksDone int
	index                   *study.Index
	origins                 origins
	study                   *study.Snapshot
	// positions say where each record was last seen among the entries. A study with other records starts with nil.
	positions map[seis.RecordKey]int
	// crossChecked is the last study that was cross-checked.
	crossChecked *study.Snapshot
	pending      pendingCount
	current      seis.RecordKey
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
	// viewChanged is closed, and replaced, whenever view changes.
	viewChanged chan struct{}
}

// Start opens a session on a project, which it then owns, also if it fails.
func Start(p *project.Project, listener Listener) (*Session, error) {
	return StartContext(context.Background(), p, listener)
}

// StartContext is Start, which gives up if ctx is cancelled. The session itself outlives ctx.
func StartContext(ctx context.Context, p *project.Project, listener Listener) (*Session, error) {
	s := &Session{
		project:     p,
		listener:    listener,
		checksAsked: 1,
		viewChanged: make(chan struct{}),
		wakeLive:    make(chan struct{}, 1),
		wakeBatch:   make(chan struct{}, 1),
		wakeWatch:   make(chan struct{}, 1),
	}
	err := s.open(ctx)
	if err != nil {
		_ = p.Close() // the first error is the one to report
		return nil, err
	}
	working, stop := context.WithCancel(context.Background())
	s.stop = stop
	s.workers.Go(func() { serve(working, s.wakeLive, s.analyseCurrent) })
	s.workers.Go(func() { serve(working, s.wakeBatch, s.measurePending) })
	s.workers.Go(func() { serve(working, s.wakeWatch, s.watchProject) })
	return s, nil
}

// open loads and upgrades the project. Each step waits while another program holds the file, and none
// starts once ctx is cancelled.
func (s *Session) open(ctx context.Context) error {
	defer collector.Filling(memoryFor(s.project))()
	var c contents
	var a assembly
	steps := []func() error{
		func() (err error) {
			meanwhile := func(files []project.File, state project.State) { a = assemble(files, state, nil) }
			c, err = load(s.project, meanwhile)
			return err
		},
		func() error { return s.project.StoreAnchors(c.state) },
		func() error { return upgrade(s.project, c) },
		func() (err error) {
			s.untold, err = s.project.HasUntold()
			return err
		},
		func() error {
			s.install(a, c.measures)
			return nil
		},
	}
	for _, step := range steps {
		err := project.WhenFree(ctx, s.listener.WaitsToOpen, step)
		if err != nil {
			return err
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	s.storeOrDefer((*project.Project).NotePlaces)
	return nil
}

// serve calls step, whenever it is woken, until that finds nothing more to do.
func serve(ctx context.Context, wake <-chan struct{}, step func(context.Context) bool) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-wake:
		}
		more := true
		for more && ctx.Err() == nil {
			more = step(ctx)
		}
	}
}

// Close ends the background work and closes the project. Edits that still wait are dropped.
func (s *Session) Close() error {
	s.stop()
	s.workers.Wait()
	collector.SetBusy(false)
	s.storeBacklog()
	s.pack() // closing then finishes that, also for a project that was only looked at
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

// reportFailure passes an error of the work in the background to the listener. err may be nil.
func (s *Session) reportFailure(err error) {
	if err != nil && s.listener.Failed != nil {
		s.listener.Failed(err)
	}
}
