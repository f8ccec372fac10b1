package session

import (
	"slices"

	"avacha/processing/study"
)

// These are variables so that tests can count the checks, and have a small study taken for a large one.
var (
	crossChecked = (*study.Snapshot).CrossChecked
	// mostCheckedAtOnce is how many records can be checked in a few milliseconds, while the window waits.
	mostCheckedAtOnce = 2000
)

// crossCheckDue reports whether the StudyDoubts are to be made again. That waits until no record is being
// measured: a study with half of its measures renewed would raise doubts that are gone a moment later.
// A drag changes only the preview, and sets off no check. The caller holds s.mu.
func (s *Session) crossCheckDue() bool {
	if s.study == s.crossChecked {
		return false
	}
	if s.paused {
		current := s.find(s.current)
		return current == nil || !current.Pending()
	}
	return s.pending.in(s.study) == 0
}

// crossCheck brings the StudyDoubts of a small study up to date, and of any that is just being opened.
// The caller holds s.mu.
func (s *Session) crossCheck() {
	opening := s.view.Study == nil
	atOnce := opening || len(s.study.Entries) <= mostCheckedAtOnce
	if atOnce && s.crossCheckDue() {
		s.study = crossChecked(s.study)
		s.crossChecked = s.study
	}
}

// crossCheckAside checks a large study without holding s.mu, and reports whether that was due.
func (s *Session) crossCheckAside() bool {
	s.mu.Lock()
	unchecked := s.study
	due := s.crossCheckDue()
	s.mu.Unlock()
	if !due {
		return false
	}
	checked := crossChecked(unchecked)
	if slices.Equal(checked.Entries, unchecked.Entries) {
		checked = unchecked // which spares the screens a refit
	}
	s.update(func() {
		overtaken := s.study != unchecked
		if !overtaken {
			s.study = checked
			s.crossChecked = checked
		}
	})
	return true
}
