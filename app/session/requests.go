package session

import (
	"maps"
	"reflect"

	"avacha/app/project"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// Request is an edit that can wait.
type Request struct {
	Label string
	// Make makes the edit, and may be called again after it has failed with project.ErrHeld.
	Make func() error
	// Replaces names what the edit replaces as a whole, or is "". Two such edits cannot both wait, as the
	// second was made without sight of the first and would wipe it out.
	Replaces string
	// Brief says that the edit takes no longer in a large study than in a small one.
	Brief bool
}

// DecideRequest is Decide as a Request. If earlier edits to a record are stored while it waits, it changes only
// those parts of the decision that the analyst changed.
func (s *Session) DecideRequest(label string, decisions map[seis.RecordKey]seis.Decision) Request {
	rebased := s.rebasing(decisions)
	brief := len(decisions) <= mostBriefDecisions
	return Request{Label: label, Brief: brief, Make: func() error { return s.Decide(label, rebased()) }}
}

// rebasing returns a function that makes the analyst's changes to the decisions that are stored by then.
func (s *Session) rebasing(decisions map[seis.RecordKey]seis.Decision) func() map[seis.RecordKey]seis.Decision {
	seen := s.entriesOf(decisions)
	oneRecord := len(decisions) == 1
	return func() map[seis.RecordKey]seis.Decision {
		now := s.entriesOf(decisions)
		if maps.Equal(seen, now) {
			return decisions
		}
		rebased := make(map[seis.RecordKey]seis.Decision, len(decisions))
		for key, wanted := range decisions {
			rebased[key] = merged(decisionOf(seen[key]), wanted, decisionOf(now[key]), oneRecord)
		}
		return rebased
	}
}

// entriesOf returns the present entries of the records that a map has as its keys, or nil for one that is gone.
func (s *Session) entriesOf(keys map[seis.RecordKey]seis.Decision) map[seis.RecordKey]*study.Entry {
	s.mu.Lock()
	defer s.mu.Unlock()
	entries := make(map[seis.RecordKey]*study.Entry, len(keys))
	for key := range keys {
		entries[key] = s.find(key)
	}
	return entries
}

func decisionOf(entry *study.Entry) seis.Decision {
	if entry == nil {
		return seis.Decision{}
	}
	return entry.Decision
}

// merged is a three-way merge of a decision. The analyst changed seen into wanted, while earlier edits that
// were still waiting have changed seen into now. Where both change one part, wanted stands, unless it accepts
// the record. oneRecord says that the edit is about no other record.
func merged(seen, wanted, now seis.Decision, oneRecord bool) seis.Decision {
	accepts := wanted.Verdict == seis.Accepted && seen.Verdict != seis.Accepted
	if !accepts {
		return withChanges(now, seen, wanted)
	}
	// Accepting also takes over the proposals on the screen, which must not replace the analyst's own picks.
	// Nor must accepting many records at once overrule the verdict on one.
	both := withChanges(wanted, seen, now)
	if oneRecord {
		both.Verdict = seis.Accepted
	}
	return both
}

// withChanges gives d each field that has changed between two other decisions.
func withChanges(d, from, to seis.Decision) seis.Decision {
	before, after := reflect.ValueOf(from), reflect.ValueOf(to)
	result := reflect.ValueOf(&d).Elem()
	for i := range result.NumField() {
		if !reflect.DeepEqual(before.Field(i).Interface(), after.Field(i).Interface()) {
			result.Field(i).Set(after.Field(i))
		}
	}
	return d
}

// ConfigureRequest is Configure as a Request, which changes only the settings that the analyst changed.
func (s *Session) ConfigureRequest(label string, next settings.Settings) Request {
	changes := project.Configure(s.View().Study.Settings, next)
	return Request{Label: label, Brief: len(changes) == 0, Make: func() error {
		changed, err := withSettingChanges(s.View().Study.Settings, changes)
		if err != nil {
			return err
		}
		return s.Configure(label, changed)
	}}
}

// StoreRequest is Store as a Request.
func (s *Session) StoreRequest(label, name, text string) Request {
	return Request{Label: label, Replaces: name, Make: func() error { return s.Store(label, name, text) }}
}
