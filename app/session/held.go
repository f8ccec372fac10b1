package session

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"avacha/app/project"
)

// While another program reads the project file, nothing can be written to it. Measures then wait in a backlog,
// and the analyst's edits wait as Requests. The study shows an edit only once it is stored.

// ErrWaiting says that an edit has not been made yet, and will be once the project is free.
var ErrWaiting = errors.New("the edit waits for another program to let go of the project")

// Submit makes an edit, or returns ErrWaiting and leaves it to StoreWaiting. Whoever shows the study must
// make no other edit until either has returned, so that none is made from a view that another has overtaken.
func (s *Session) Submit(r Request) error {
	s.mu.Lock()
	waiting := s.waiting
	s.mu.Unlock()
	if len(waiting) == 0 {
		err := r.Make()
		if !errors.Is(err, project.ErrHeld) {
			return err
		}
	}
	replacesTheSame := func(other Request) bool { return other.Replaces == r.Replaces }
	if r.Replaces != "" && slices.ContainsFunc(waiting, replacesTheSame) {
		return fmt.Errorf("%s: not made, as an earlier change to it still waits: %w", r.Label, project.ErrHeld)
	}
	s.update(func() {
		s.waiting = append(s.waiting, r)
		s.preview = nil
	})
	return ErrWaiting
}

// StoreWaiting makes the edits that wait, in order, for as long as the project is free. It returns how
// many it made, and why any have turned out impossible.
func (s *Session) StoreWaiting() (made int, refused error) {
	for {
		s.mu.Lock()
		waiting := s.waiting
		s.mu.Unlock()
		if len(waiting) == 0 {
			return made, refused
		}
		err := waiting[0].Make()
		switch {
		case errors.Is(err, project.ErrHeld):
			return made, refused
		case err != nil:
			refused = errors.Join(refused, fmt.Errorf("%s: %w", waiting[0].Label, err))
		default:
			made++
		}
		s.update(func() { s.waiting = s.waiting[1:] })
	}
}

// Waiting returns the labels of the edits that wait, in order.
func (s *Session) Waiting() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	labels := make([]string, len(s.waiting))
	for i, r := range s.waiting {
		labels[i] = r.Label
	}
	return labels
}

// GiveUp drops that many of the edits that wait, the latest first.
func (s *Session) GiveUp(count int) {
	s.update(func() {
		kept := max(len(s.waiting)-count, 0)
		s.waiting = slices.Clip(s.waiting[:kept])
	})
}

// commitWhenFree is commit for a long job, which waits for the project until it is cancelled.
func (s *Session) commitWhenFree(ctx context.Context, write func() (project.Edit, error)) (project.Edit, error) {
	var edit project.Edit
	waited := false
	beforeWaiting := func() {
		waited = true
		s.update(func() { s.waitingJobs++ })
	}
	err := project.WhenFree(ctx, beforeWaiting, func() (err error) {
		err = s.Project().Probe()
		if !errors.Is(err, project.ErrHeld) {
			edit, err = s.commit(write)
		}
		return err
	})
	if waited {
		s.update(func() { s.waitingJobs-- })
	}
	return edit, err
}

// storeOrDefer stores what is no edit, now or once the project is free. The caller holds s.writing.
func (s *Session) storeOrDefer(write func(*project.Project) error) {
	if len(s.backlog) == 0 {
		err := write(s.project)
		if !errors.Is(err, project.ErrHeld) {
			s.reportFailure(err)
			return
		}
	}
	s.update(func() { s.backlog = append(s.backlog, write) })
}

// storeBacklog stores as much of the backlog as it can. It locks for each write, so that edits can come between.
func (s *Session) storeBacklog() {
	for s.storeNextOfBacklog() {
	}
}

func (s *Session) storeNextOfBacklog() bool {
	s.writing.Lock()
	defer s.writing.Unlock()
	if len(s.backlog) == 0 {
		return false
	}
	err := s.backlog[0](s.project)
	if errors.Is(err, project.ErrHeld) {
		return false
	}
	s.reportFailure(err)
	s.update(func() { s.backlog = s.backlog[1:] })
	return true
}

// watchProject looks, after a while, whether what waits can be stored. It reports whether anything waited.
func (s *Session) watchProject(ctx context.Context) bool {
	if !s.View().Held {
		return false
	}
	select {
	case <-ctx.Done():
		return false
	case <-time.After(project.RetryInterval):
	}
	err := s.Project().Probe()
	if errors.Is(err, project.ErrHeld) {
		return true
	}
	if s.View().Waiting > 0 && s.listener.Freed != nil {
		s.listener.Freed()
	}
	s.storeBacklog()
	return true
}
