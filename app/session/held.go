package session

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"time"

	"avacha/app/project"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// While another program reads the project file, nothing can be written to it. Measures then wait in a backlog,
// and the analyst's edits wait as Requests. The study shows an edit only once it is stored.

// ErrWaiting says that an edit has not been made yet, and will be once the project is free.
var ErrWaiting = errors.New("the edit waits for another program to let go of the project")

// Request is an edit that can wait.
type Request struct {
	Label string
	// Make makes the edit, and may be called again after it has failed with project.ErrHeld.
	Make func() error
	// Replaces names what the edit replaces as a whole, or is "". Two such edits cannot both wait, as the
	// second was made without sight of the first and would wipe it out.
	Replaces string
}

// Submit makes an edit, or returns ErrWaiting and leaves it to StoreWaiting. Both must be called from the one
// goroutine that shows the study, so that no edit is made from a view that another has overtaken.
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
	s.update(func() { s.waiting = slices.Clip(s.waiting[:max(len(s.waiting)-count, 0)]) })
}

// Deciding is Decide as a Request. If earlier edits to a record are stored while it waits, it changes only
// those parts of the decision that the analyst changed.
func (s *Session) Deciding(label string, decisions map[seis.RecordKey]seis.Decision) Request {
	seen := s.storedDecisions(decisions)
	return Request{Label: label, Make: func() error {
		now := s.storedDecisions(decisions)
		for key, wanted := range decisions {
			now[key] = merged(seen[key], wanted, now[key], len(decisions) == 1)
		}
		return s.Decide(label, now)
	}}
}

func (s *Session) storedDecisions(of map[seis.RecordKey]seis.Decision) map[seis.RecordKey]seis.Decision {
	s.mu.Lock()
	defer s.mu.Unlock()
	stored := make(map[seis.RecordKey]seis.Decision, len(of))
	for _, entry := range s.study.Entries {
		if _, wanted := of[entry.Key]; wanted {
			stored[entry.Key] = entry.Decision
		}
	}
	return stored
}

// merged joins two edits of the decision that the analyst has seen: wanted, and the earlier ones that led to now.
// Where both change one part, the later stands. alone says that wanted is about no other record.
func merged(seen, wanted, now seis.Decision, alone bool) seis.Decision {
	accepts := wanted.Verdict == seis.Accepted && seen.Verdict != seis.Accepted
	if !accepts {
		return withChanges(now, seen, wanted)
	}
	// Accepting also takes over the proposals on the screen, which must not replace the analyst's own picks.
	// Nor must accepting many records at once overrule the verdict on one.
	both := withChanges(wanted, seen, now)
	if alone {
		both.Verdict = seis.Accepted
	}
	return both
}

// withChanges gives d each field that has changed between two other decisions.
func withChanges(d, from, to seis.Decision) seis.Decision {
	before, after, into := reflect.ValueOf(from), reflect.ValueOf(to), reflect.ValueOf(&d).Elem()
	for i := range into.NumField() {
		if !reflect.DeepEqual(before.Field(i).Interface(), after.Field(i).Interface()) {
			into.Field(i).Set(after.Field(i))
		}
	}
	return d
}

// Configuring is Configure as a Request, which changes only the settings that the analyst changed.
func (s *Session) Configuring(label string, next settings.Settings) Request {
	changes := project.Configure(s.View().Study.Settings, next)
	return Request{Label: label, Make: func() error {
		now := s.View().Study.Settings
		for _, change := range changes {
			if err := now.Set(change.Key, change.Value.V); err != nil {
				return err
			}
		}
		return s.Configure(label, now)
	}}
}

// Storing is Store as a Request.
func (s *Session) Storing(label, name, text string) Request {
	return Request{Label: label, Replaces: name, Make: func() error { return s.Store(label, name, text) }}
}

// commitWhenFree is commit for a long job, which waits for the project until it is cancelled.
func (s *Session) commitWhenFree(ctx context.Context, write func() (project.Edit, error)) (project.Edit, error) {
	var edit project.Edit
	waited := false
	waiting := func() {
		waited = true
		s.update(func() { s.waitingJobs++ })
	}
	err := project.WhenFree(ctx, waiting, func() (err error) {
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

// keep stores what is no edit, now or once the project is free. The caller holds s.writing.
func (s *Session) keep(write func(*project.Project) error) {
	if len(s.backlog) == 0 {
		err := write(s.project)
		if !errors.Is(err, project.ErrHeld) {
			s.fail(err)
			return
		}
	}
	s.update(func() { s.backlog = append(s.backlog, write) })
}

// storeBacklog lets edits come between its writes.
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
	s.fail(err)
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
	if errors.Is(s.Project().Probe(), project.ErrHeld) {
		return true
	}
	if s.View().Waiting > 0 && s.listener.Freed != nil {
		s.listener.Freed()
	}
	s.storeBacklog()
	return true
}
