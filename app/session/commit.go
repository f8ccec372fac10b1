package session

import (
	"slices"

	"avacha/app/project"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// commit is the one way in for every edit: write stores it, and the study then follows what was stored.
// write runs under s.writing, so it may read the fields that only edits change without taking s.mu.
func (s *Session) commit(write func() (project.Edit, error)) (project.Edit, error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	edit, err := write()
	if err == nil {
		err = s.applyChanges(edit.Changes)
	}
	if err != nil {
		s.update(func() { s.preview = nil })
	}
	return edit, err
}

// applyChanges brings the study up to date with changes that have been stored. The caller holds s.writing.
func (s *Session) applyChanges(changes []project.Change) error {
	decided, plain := s.plainDecisions(changes)
	if plain {
		s.applyPlainDecisions(changes, decided)
		return nil
	}
	state, err := s.state.With(changes)
	if err != nil {
		return err
	}
	files := s.files
	filesChanged := slices.ContainsFunc(changes, func(c project.Change) bool { return c.Kind == project.Membership })
	if filesChanged {
		files, err = loadFiles(s.project)
		if err != nil {
			return err
		}
	}
	checkDisk := filesChanged || state.Settings.Import != s.state.Settings.Import
	if checkDisk {
		s.mu.Lock()
		s.checksAsked++
		s.lost = nil
		s.mu.Unlock()
	}
	regrouped := state.Documents[study.AssignmentsDocument] != s.state.Documents[study.AssignmentsDocument]
	optionsChanged := measure.OptionsOf(state.Settings) != measure.OptionsOf(s.state.Settings)
	amended := slices.ContainsFunc(changes, project.Change.Amends)
	regrouped = regrouped || !state.Films.Same(s.state.Films)
	switch {
	case checkDisk || regrouped || amended || optionsChanged:
		s.install(assemble(files, state, s.index), nil)
	case slices.ContainsFunc(changes, func(c project.Change) bool { return c.Kind == project.Decision }):
		s.applyToSameRecords(state)
	default:
		s.update(func() { s.adopt(state, nil) })
	}
	return nil
}

// applyToSameRecords is the quick way, for a state that leaves the records and the options of measuring as they
// are: only the entries whose decisions have changed are made anew.
func (s *Session) applyToSameRecords(state project.State) {
	followed := s.index.Follow(state.Decisions, state.Anchors)
	s.update(func() {
		s.origins = originsOf(followed)
		s.adopt(state, changedDecisions(s.study.Entries, followed))
	})
}

// adopt makes a new study with a state's settings and documents, and those decisions. The caller holds both locks.
func (s *Session) adopt(state project.State, changed map[seis.RecordKey]seis.Decision) {
	s.state = state
	s.redecide(changed)
	s.study.Settings = state.Settings
	s.study.Documents = state.Documents
}

// redecide makes a new study, with those records' decisions replaced. The caller holds both locks.
func (s *Session) redecide(changed map[seis.RecordKey]seis.Decision) {
	s.adoptPreview(changed)
	s.study = s.study.With(changed)
	// The new study is not yet published, so it and its new entries may still be written to.
	for key := range changed {
		at := s.position(key)
		s.study.Entries[at].DecisionDoubts = s.origins[key].doubts
		s.study.Entries[at] = markedIfLost(s.study.Entries[at], s.lost)
	}
}

// changedDecisions returns the decisions that differ from the entries', or whose doubts do.
func changedDecisions(
	entries []*study.Entry, followed map[seis.RecordKey]study.Followed,
) map[seis.RecordKey]seis.Decision {
	changed := map[seis.RecordKey]seis.Decision{}
	for _, entry := range entries {
		now := followed[entry.Key]
		// The plain comparison is quick, and is enough for nearly all records.
		differs := now.Decision != entry.Decision && !now.Decision.Equal(entry.Decision)
		if differs || !sameSentences(now.Doubts, entry.DecisionDoubts) {
			changed[entry.Key] = now.Decision
		}
	}
	return changed
}

func sameSentences(a, b []seis.Doubt) bool {
	return slices.EqualFunc(a, b, func(x, y seis.Doubt) bool { return x.Sentence == y.Sentence })
}

// adoptPreview ends a drag. Its measures carry over if it ends in a decision, so that the
// record's points do not jump back while they are made again.
func (s *Session) adoptPreview(decided map[seis.RecordKey]seis.Decision) {
	_, currentIsDecided := decided[s.current]
	if currentIsDecided && s.preview != nil {
		s.study = s.studyWith(s.preview)
		if !s.preview.Pending() {
			s.live.unsaved = true
		}
	}
	s.preview = nil
}
