package project

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"maps"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// State is what edits change, besides the list of sources. Its maps are never modified.
type State struct {
	Settings  settings.Settings
	Decisions map[seis.RecordKey]seis.Decision
	Documents map[string]string
}

// State reads the settings, decisions and documents.
func (p *Project) State() (State, error) {
	var changes []Change
	err := p.transact(func(tx *sql.Tx) error {
		return each(tx, func(rows *sql.Rows) error {
			var c Change
			err := rows.Scan(&c.Kind, &c.Key, &c.Value)
			changes = append(changes, c)
			return err
		}, `SELECT 'setting', key, value FROM settings UNION ALL SELECT 'decision', key, value FROM decisions
			UNION ALL SELECT 'document', key, value FROM documents`)
	})
	if err != nil {
		return State{}, err
	}
	state, err := State{Settings: settings.Default()}.With(changes)
	return state, explain(p.path, err)
}

// With returns the state after those changes.
func (s State) With(changes []Change) (State, error) {
	next := State{s.Settings, map[seis.RecordKey]seis.Decision{}, map[string]string{}}
	maps.Copy(next.Decisions, s.Decisions)
	maps.Copy(next.Documents, s.Documents)
	for _, c := range changes {
		switch c.Kind {
		case Setting:
			if err := next.set(c); err != nil {
				// No release ever takes a setting or a value away.
				return s, fmt.Errorf("%w (it has the setting %s = %q)", ErrNewer, c.Key, c.Value.V)
			}
		case Decision:
			key := seis.RecordKey(c.Key)
			if delete(next.Decisions, key); c.Value.Valid {
				var d seis.Decision
				if err := json.Unmarshal([]byte(c.Value.V), &d); err != nil {
					return s, fmt.Errorf("%w: the decision for %s: %w", ErrDamaged, key, err)
				}
				next.Decisions[key] = d
			}
		case Document:
			if delete(next.Documents, c.Key); c.Value.Valid {
				next.Documents[c.Key] = c.Value.V
			}
		}
	}
	return next, nil
}

func (s *State) set(c Change) error {
	if c.Value.Valid {
		return s.Settings.Set(c.Key, c.Value.V)
	}
	for _, field := range s.Settings.Fields() {
		if field.Key == c.Key {
			field.Reset()
		}
	}
	return nil
}
