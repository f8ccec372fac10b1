package project

import (
	"database/sql"
	"fmt"
	"maps"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// State is what edits change, besides the list of files. Its methods never modify its maps.
type State struct {
	Settings  settings.Settings
	Decisions map[seis.RecordKey]seis.Decision
	// Anchors are the records that the decisions were made on, where that is known.
	Anchors   map[seis.RecordKey]study.Anchor
	Documents map[string]string
	Films     Films
	// Assignments are those of the document study.AssignmentsDocument.
	Assignments study.Assignments
	// Edits are those of events and stations, each of which has a document.
	Edits study.Edits

	// format1Anchors serve the decisions that were stored without one.
	format1Anchors map[seis.RecordKey]study.Anchor
}

// State reads the settings, decisions and documents.
func (p *Project) State() (State, error) {
	const settingsAndDocuments = `SELECT 'setting', key, value FROM settings
		UNION ALL SELECT 'document', key, value FROM documents`
	var changes []Change
	decided := State{Settings: settings.Default()}
	err := p.transact(func(tx *sql.Tx) (err error) {
		decided.format1Anchors, err = format1Anchors(tx)
		if err != nil {
			return err
		}
		changes, err = readChanges(tx, settingsAndDocuments)
		if err != nil {
			return err
		}
		return p.readDecisions(tx, &decided)
	})
	if err != nil {
		return State{}, err
	}
	state, err := decided.With(changes)
	return state, explain(p.path, err)
}

// With returns the state after those changes.
func (s State) With(changes []Change) (State, error) {
	next := s
	isDecision := func(c Change) bool { return c.Kind == Decision }
	if s.Decisions == nil || slices.ContainsFunc(changes, isDecision) {
		next.Decisions = map[seis.RecordKey]seis.Decision{}
		next.Anchors = map[seis.RecordKey]study.Anchor{}
		maps.Copy(next.Anchors, s.Anchors)
		maps.Copy(next.Decisions, s.Decisions)
	}
	next.Documents = map[string]string{}
	maps.Copy(next.Documents, s.Documents)
	editTexts := map[string]string{}
	for _, c := range changes {
		if c.Amends() {
			editTexts[c.Key] = c.Value.V
		}
		var err error
		switch c.Kind {
		case Setting:
			err = next.applySetting(c)
		case Decision:
			err = next.applyDecision(c)
		case Document:
			err = next.applyDocument(c)
		}
		if err != nil {
			return s, err
		}
	}
	edits, err := s.Edits.WithTexts(editTexts)
	if err != nil {
		return s, fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	next.Edits = edits
	films, err := s.Films.after(changes, next.Documents)
	next.Films = films
	return next, err
}

// DecisionsIn returns a state with only the decisions, and their anchors, that changes of decisions leave stored.
func (s State) DecisionsIn(changes []Change) (State, error) {
	only := State{
		Decisions:      map[seis.RecordKey]seis.Decision{},
		Anchors:        map[seis.RecordKey]study.Anchor{},
		format1Anchors: s.format1Anchors,
	}
	for _, c := range changes {
		err := only.applyDecision(c)
		if err != nil {
			return State{}, err
		}
	}
	return only, nil
}

func (s *State) applyDecision(c Change) error {
	key := seis.RecordKey(c.Key)
	delete(s.Decisions, key)
	delete(s.Anchors, key)
	if !c.Value.Valid {
		return nil
	}
	row, err := decodeDecision(key, []byte(c.Value.V))
	if err == nil {
		s.addDecision(row)
	}
	return err
}

func (s *State) applyDocument(c Change) error {
	delete(s.Documents, c.Key)
	if c.Value.Valid {
		s.Documents[c.Key] = c.Value.V
	}
	if c.Key != study.AssignmentsDocument {
		return nil
	}
	assignments, err := study.ParseAssignments(c.Value.V)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	s.Assignments = assignments
	return nil
}

func (s *State) applySetting(c Change) error {
	if !c.Value.Valid {
		for _, field := range s.Settings.Fields() {
			if field.Key == c.Key {
				field.Reset()
			}
		}
		return nil
	}
	err := s.Settings.Set(c.Key, c.Value.V)
	if err != nil {
		// No release ever takes a setting or a value away, so an unknown one is from a later release.
		return fmt.Errorf("%w (it has the setting %s = %q)", ErrNewer, c.Key, c.Value.V)
	}
	return nil
}
