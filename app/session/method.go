package session

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"

	"avacha/app/project"
	"avacha/app/session/moved"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// basisOf is a digest of the settings and files behind a study's measures. While it is unchanged, only a
// record's decision or the method can have moved its numbers. Projects store it, so it must not be redefined.
func basisOf(s settings.Settings, files []project.File) string {
	sum := sha256.New()
	sum.Write([]byte(s.MeasureKey()))
	for _, file := range files {
		sum.Write(fmt.Appendln(nil, file.SHA256, file.Overrides))
	}
	return fmt.Sprintf("%.12x", sum.Sum(nil))
}

// upgrade makes the basis only if it is needed, which takes a while in a large project.
func upgrade(p *project.Project, c contents) error {
	otherMethod, err := p.HasOtherMethod()
	if err != nil {
		return err
	}
	var basis string
	if otherMethod {
		basis = basisOf(c.state.Settings, c.files)
	}
	return p.Upgrade(basis)
}

// Moved compares a study of this session, in which no record is pending, with the measures of the
// former method: with all of them, or only with those that the analyst has not been told of.
func (s *Session) Moved(measured *study.Snapshot, untoldOnly bool) (*moved.Report, error) {
	s.writing.Lock()
	basis := basisOf(s.state.Settings, s.files)
	former, err := s.project.Former(basis, untoldOnly)
	withoutRecord := unplaced(s.index, s.state, s.origins, former)
	s.writing.Unlock()
	if err != nil {
		return nil, err
	}
	report := moved.Compare(measured, former, basis)
	report.Unplaced = withoutRecord
	return report, nil
}

// unplaced returns the keys of the decisions that had a record under the former method, and now have none.
func unplaced(
	index *study.Index, state project.State, all origins, former map[seis.RecordKey]project.Former,
) []seis.RecordKey {
	placed := map[seis.RecordKey]bool{}
	for _, own := range all {
		for _, key := range own.from {
			placed[key] = true
		}
	}
	var keys []seis.RecordKey
	for _, key := range slices.Sorted(maps.Keys(state.Decisions)) {
		_, hadRecord := former[key]
		if hadRecord && !placed[key] && !index.IsAnchorOf(state.Anchors[key], key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// MarkTold notes that the analyst has seen a report. Records that it could not compare, as their
// files are missing, are told of when they have been measured.
func (s *Session) MarkTold(report *moved.Report) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	mark := func(p *project.Project) error { return p.MarkTold(report.Waiting) }
	err := mark(s.project)
	if errors.Is(err, project.ErrHeld) {
		s.storeOrDefer(mark)
	} else if err != nil {
		return err
	}
	s.update(func() { s.untold = false })
	return nil
}

// Moved compares the project's study, once it is measured, with the measures of a former method
// that the analyst has not been told of in the window.
func (r Reading) Moved(measured *study.Snapshot) *moved.Report {
	report := moved.Compare(measured, r.former, r.basis)
	report.Unplaced = r.unplaced
	return report
}
