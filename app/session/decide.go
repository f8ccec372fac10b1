package session

import (
	"fmt"

	"avacha/app/project"
	"avacha/processing/seis"
)

// nextSerial numbers a new decision, after all that are stored.
func (s *Session) nextSerial() int {
	latest := 0
	for _, anchor := range s.state.Anchors {
		latest = max(latest, anchor.Serial)
	}
	return latest + 1
}

// decisionChanges returns the changes that make d the decision of one record, and leave all others theirs.
// That takes care after traces were regrouped: a stored decision may then serve several records, and a
// record may draw on several stored decisions.
func (s *Session) decisionChanges(key seis.RecordKey, d seis.Decision, serial int) ([]project.Change, error) {
	s.mu.Lock()
	present := decisionOf(s.find(key))
	s.mu.Unlock()
	if d.Equal(present) && len(s.origins[key].doubts) == 0 {
		return nil, nil
	}
	anchor := s.index.Anchor(key)
	anchor.Serial = serial

	// What is stored under this key may also serve a record that was split from this one. It then gets another key.
	var movedAside []project.Change
	oldAnchor, anchored := s.state.Anchors[key]
	servesOthers := anchored && !anchor.Covers(oldAnchor)
	if servesOthers {
		otherKey := seis.RecordKey(fmt.Sprintf("%s~%d", key, serial))
		change, err := project.DecideOn(otherKey, s.state.Decisions[key], oldAnchor)
		if err != nil {
			return nil, err
		}
		movedAside = append(movedAside, change)
	}

	// An empty decision is stored only if the record would otherwise get a decision from under another key.
	if d.Equal(seis.Decision{}) && !servesOthers && !s.origins.drawsOnOthers(key) {
		removal, err := project.Decide(key, d)
		return []project.Change{removal}, err
	}
	change, err := project.DecideOn(key, d, anchor)
	return append([]project.Change{change}, movedAside...), err
}
