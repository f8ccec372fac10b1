package session

import (
	"fmt"
	"maps"
	"slices"

	"avacha/app/project"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// Decide stores the analyst's decisions as one edit, and ends any preview.
func (s *Session) Decide(label string, decisions map[seis.RecordKey]seis.Decision) error {
	_, err := s.commit(func() (project.Edit, error) {
		edit := project.Edit{Label: label}
		serial := s.nextSerial()
		for _, key := range slices.Sorted(maps.Keys(decisions)) {
			entry := s.index.Entry(key, decisions[key])
			if entry == nil {
				return edit, fmt.Errorf("the study has no record %s", key)
			}
			err := measure.Check(&entry.RecordInfo, entry.Decision)
			if err != nil {
				return edit, fmt.Errorf("%s: %w", entry.Label(), err)
			}
			changes, err := s.file(key, entry.Decision, serial)
			if err != nil {
				return edit, err
			}
			edit.Changes = append(edit.Changes, changes...)
		}
		return s.project.Apply(edit)
	})
	return err
}

// Configure stores new settings as one edit.
func (s *Session) Configure(label string, next settings.Settings) error {
	_, err := s.commit(func() (project.Edit, error) {
		changes := project.Configure(s.state.Settings, next)
		// A value out of range would keep the project from ever opening again.
		trial := s.state.Settings
		for _, change := range changes {
			if err := trial.Set(change.Key, change.Value.V); err != nil {
				return project.Edit{}, err
			}
		}
		if err := trial.Validate(); err != nil {
			return project.Edit{}, err
		}
		return s.project.Apply(project.Edit{Label: label, Changes: changes})
	})
	return err
}

// Store sets a document as one edit; an empty text removes it.
func (s *Session) Store(label, name, text string) error {
	_, err := s.commit(func() (project.Edit, error) {
		return s.project.Apply(project.Edit{Label: label, Changes: []project.Change{project.Keep(name, text)}})
	})
	return err
}

// Undo takes back the latest edit and returns its label, or "" if there was none.
func (s *Session) Undo() (string, error) { return s.step((*project.Project).Undo) }

// Redo makes the edit that was undone last again and returns its label, or "" if there was none.
func (s *Session) Redo() (string, error) { return s.step((*project.Project).Redo) }

// step also selects the record that the edit was about, so that its effect is seen.
func (s *Session) step(move func(*project.Project) (project.Edit, error)) (string, error) {
	edit, err := s.commit(func() (project.Edit, error) { return move(s.project) })
	if err != nil {
		return "", err
	}
	if len(edit.Changes) == 1 && edit.Changes[0].Kind == project.Decision {
		s.Select(seis.RecordKey(edit.Changes[0].Key))
	}
	return edit.Label, nil
}

// commit is the one way in for every edit: write stores it, and the study then follows what
// was stored. Fields that only edits change may be read in write without the lock.
func (s *Session) commit(write func() (project.Edit, error)) (project.Edit, error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	edit, err := write()
	if err == nil {
		err = s.follow(edit.Changes)
	}
	if err != nil {
		s.update(func() { s.preview = nil })
	}
	return edit, err
}

func (s *Session) follow(changes []project.Change) error {
	state, err := s.state.With(changes)
	if err != nil {
		return err
	}
	sources := s.sources
	filesChanged := slices.ContainsFunc(changes, func(c project.Change) bool { return c.Kind == project.Membership })
	if filesChanged {
		if sources, err = loadSources(s.project); err != nil {
			return err
		}
	}
	recheck := filesChanged || state.Settings.Import != s.state.Settings.Import
	regrouped := state.Documents[study.AssignmentsDocument] != s.state.Documents[study.AssignmentsDocument]
	if recheck || regrouped || measure.OptionsOf(state.Settings) != measure.OptionsOf(s.state.Settings) {
		s.mu.Lock()
		if recheck {
			s.checksAsked++
			s.lost = nil
		}
		s.mu.Unlock()
		s.install(assemble(sources, state), nil)
		return nil
	}
	followed := s.index.Follow(state.Decisions, state.Anchors)
	s.update(func() {
		decided := map[seis.RecordKey]seis.Decision{}
		for _, entry := range s.study.Entries {
			now := followed[entry.Key]
			// The plain comparison is quick, and settles nearly all records.
			changed := now.Decision != entry.Decision && !now.Decision.Equal(entry.Decision)
			if changed || !sameSentences(now.Doubts, entry.DecisionDoubts) {
				decided[entry.Key] = now.Decision
			}
		}
		s.adoptPreview(decided)
		s.study = s.study.With(decided)
		for _, entry := range s.study.Entries {
			_, renewed := decided[entry.Key]
			if renewed {
				entry.DecisionDoubts = followed[entry.Key].Doubts // nobody reads this entry yet
			}
		}
		markLost(s.study, s.lost)
		s.study.Settings, s.study.Documents = state.Settings, state.Documents
		s.state, s.followed = state, followed
	})
	return nil
}

// adoptPreview ends a drag. Its measures carry over if it ends in a decision, so that the
// record's points do not jump back while they are made again.
func (s *Session) adoptPreview(decided map[seis.RecordKey]seis.Decision) {
	if _, ok := decided[s.current]; ok && s.preview != nil {
		s.study = replaced(s.study, s.preview)
		if !s.preview.Pending() {
			s.live.unsaved = true
		}
	}
	s.preview = nil
}

// SaveAs goes on in a copy of the project at a new place.
func (s *Session) SaveAs(path string) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	old := s.project
	copied, err := old.CopyTo(path)
	if err != nil {
		return err
	}
	s.update(func() { s.project = copied })
	return old.Close()
}
