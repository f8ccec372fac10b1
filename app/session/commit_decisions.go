package session

import (
	"maps"

	"avacha/app/project"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// Most edits are decisions on records that are grouped as they always were. These take a way whose cost
// does not grow with the number of decisions that the study has already.

// plainDecisions returns the decisions that changes leave stored, if the changes are all of decisions that serve the
// record with their key and no other, before and after, and those records draw on no other decision.
func (s *Session) plainDecisions(changes []project.Change) (after project.State, plain bool) {
	if !allDecisions(changes) {
		return after, false
	}
	after, err := s.state.DecisionsIn(changes)
	if err != nil {
		return after, false // the general way reports it
	}
	for _, change := range changes {
		key := seis.RecordKey(change.Key)
		if s.origins.drawsOnOthers(key) || !s.servesOnlyItsRecord(s.state, key) || !s.servesOnlyItsRecord(after, key) {
			return after, false
		}
	}
	return after, true
}

// servesOnlyItsRecord is also true if nothing is stored under the key.
func (s *Session) servesOnlyItsRecord(state project.State, key seis.RecordKey) bool {
	_, stored := state.Decisions[key]
	return !stored || s.index.IsAnchorOf(state.Anchors[key], key)
}

// applyPlainDecisions writes to the session's maps of decisions, which are read only under s.writing.
func (s *Session) applyPlainDecisions(changes []project.Change, after project.State) {
	for _, change := range changes {
		key := seis.RecordKey(change.Key)
		delete(s.state.Decisions, key)
		delete(s.state.Anchors, key)
		delete(s.origins, key)
	}
	maps.Copy(s.state.Decisions, after.Decisions)
	maps.Copy(s.state.Anchors, after.Anchors)
	followed := s.index.Follow(after.Decisions, after.Anchors)
	s.update(func() {
		var entries []*study.Entry
		for _, change := range changes {
			entry := s.find(seis.RecordKey(change.Key))
			if entry != nil {
				entries = append(entries, entry)
			}
		}
		s.redecide(changedDecisions(entries, followed))
	})
}
