package session

import (
	"slices"

	"avacha/processing/study"
)

// crossChecked is a variable so that tests can count its calls.
var crossChecked = (*study.Snapshot).CrossChecked

// crossCheck brings the StudyDoubts up to date, once the measures have come to rest. Until then
// records keep the doubts that they had: a study with half of its measures renewed would raise
// doubts that are gone a moment later. A drag changes only the preview, and sets off no check.
func (s *Session) crossCheck() {
	if s.study == s.checked {
		return
	}
	moving := slices.ContainsFunc(s.study.Entries, func(e *study.Entry) bool {
		return e.Pending() && (!s.paused || e.Key == s.current)
	})
	if !moving {
		s.study = crossChecked(s.study)
		s.checked = s.study
	}
}
