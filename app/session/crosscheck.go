package session

import (
	"slices"

	"avacha/processing/study"
)

// crossChecked is a variable so that tests can count its calls.
var crossChecked = (*study.Snapshot).CrossChecked

// crossCheck brings the StudyDoubts up to date, once no record is being measured. Until then
// records keep the doubts that they had: a study with half of its measures renewed would raise
// doubts that are gone a moment later. A drag changes only the preview, and sets off no check.
// The caller holds s.mu.
func (s *Session) crossCheck() {
	if s.study == s.crossChecked {
		return
	}
	stillMeasuring := slices.ContainsFunc(s.study.Entries, func(e *study.Entry) bool {
		return e.Pending() && (!s.paused || e.Key == s.current)
	})
	if !stillMeasuring {
		s.study = crossChecked(s.study)
		s.crossChecked = s.study
	}
}
