package session

import (
	"fmt"
	"slices"

	"avacha/app/project"
	"avacha/processing/seis"
)

// nextSerial is that of a decision which is later than all that are stored.
func (s *Session) nextSerial() int {
	latest := 0
	for _, anchor := range s.state.Anchors {
		latest = max(latest, anchor.Serial)
	}
	return latest + 1
}

// file returns the changes that make a decision a record's own.
func (s *Session) file(key seis.RecordKey, d seis.Decision, serial int) ([]project.Change, error) {
	present := s.followed[key]
	if d.Equal(present.Decision) && len(present.Doubts) == 0 {
		return nil, nil
	}
	anchor := s.index.Anchor(key)
	anchor.Serial = serial
	var changes []project.Change

	// What is under this key may also serve a record that was split from this one, so it moves aside.
	old, anchored := s.state.Anchors[key]
	servesOthers := anchored && !anchor.Covers(old)
	if servesOthers {
		aside, err := project.DecideOn(seis.RecordKey(fmt.Sprintf("%s~%d", key, serial)), s.state.Decisions[key], old)
		if err != nil {
			return nil, err
		}
		changes = append(changes, aside)
	}

	// An empty decision is stored only if others would come back without it.
	hasRivals := servesOthers || slices.ContainsFunc(present.From, func(from seis.RecordKey) bool { return from != key })
	change, err := project.DecideOn(key, d, anchor)
	if d.Equal(seis.Decision{}) && !hasRivals {
		change, err = project.Decide(key, d)
	}
	return append([]project.Change{change}, changes...), err
}

func sameSentences(a, b []seis.Doubt) bool {
	return slices.EqualFunc(a, b, func(x, y seis.Doubt) bool { return x.Sentence == y.Sentence })
}
