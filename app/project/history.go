package project

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// Kind says what a Change changes.
type Kind string

// The kinds of change.
const (
	Setting  Kind = "setting"
	Decision Kind = "decision"
	Document Kind = "document"
	// Membership puts a source into the study or takes it out.
	Membership Kind = "source"
)

// Change gives one key a value, or removes it.
type Change struct {
	Kind  Kind
	Key   string
	Value sql.Null[string]
}

func valued(kind Kind, key, value string, present bool) Change {
	if !present {
		value = ""
	}
	return Change{kind, key, sql.Null[string]{V: value, Valid: present}}
}

// filed is a decision as it is stored: with the record that it was made on, unless format 1 stored it.
type filed struct {
	seis.Decision
	MadeOn *study.Anchor `json:",omitzero"`
}

// Decide returns the change that files a decision under a key. An empty one removes what is there.
func Decide(key seis.RecordKey, d seis.Decision) (Change, error) {
	text, err := json.Marshal(d)
	return valued(Decision, string(key), string(text), !d.Equal(seis.Decision{})), err
}

// DecideOn is Decide for a decision that follows its traces. An empty one is stored too.
func DecideOn(key seis.RecordKey, d seis.Decision, anchor study.Anchor) (Change, error) {
	text, err := json.Marshal(filed{d, &anchor})
	return valued(Decision, string(key), string(text), true), err
}

// Configure returns the changes that lead from one set of settings to another.
func Configure(from, to settings.Settings) []Change {
	var changes []Change
	old := from.Fields()
	for i, field := range to.Fields() {
		if field.Get() != old[i].Get() {
			changes = append(changes, valued(Setting, field.Key, field.Get(), true))
		}
	}
	return changes
}

// Keep returns the change that stores a document, or removes it if text is empty.
func Keep(name, text string) Change { return valued(Document, name, text, text != "") }

// Drop returns the change that takes a source out of the study. Its decisions stay.
func Drop(s Source) Change { return membership(s.ID, false) }

func membership(id int64, active bool) Change {
	return valued(Membership, strconv.FormatInt(id, 10), "active", active)
}

// Edit is one step of the history.
type Edit struct {
	Label   string
	Changes []Change
	// Added are new sources.
	Added []Source
}

// Apply stores an edit, whole or not at all, and returns it less the changes that changed
// nothing. When it returns, the edit is on the disk.
func (p *Project) Apply(edit Edit) (Edit, error) {
	applied := Edit{Label: edit.Label}
	err := p.transact(func(tx *sql.Tx) error {
		changes := slices.Clone(edit.Changes)
		for _, source := range edit.Added {
			id, err := p.insertSource(tx, source)
			if err != nil {
				return err
			}
			changes = append(changes, membership(id, true))
		}
		var id int64
		for _, c := range changes {
			before, err := get(tx, c)
			if err == nil && before != c.Value && id == 0 {
				id, err = begin(tx, edit.Label)
			}
			if err == nil && before != c.Value {
				applied.Changes = append(applied.Changes, c)
				_, err = tx.Exec(`INSERT INTO changes VALUES (?, ?, ?, ?, ?)`, id, string(c.Kind), c.Key, before, c.Value)
				err = errors.Join(err, put(tx, c))
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	return applied, err
}

// begin opens a step of the history. Undone steps can no longer be redone, but stay on record.
func begin(tx *sql.Tx, label string) (int64, error) {
	if _, err := tx.Exec(`UPDATE edits SET state = 'abandoned' WHERE state = 'undone'`); err != nil {
		return 0, err
	}
	result, err := tx.Exec(`INSERT INTO edits (time, label, state) VALUES (?, ?, 'done')`, time.Now().UTC().Format(time.RFC3339), label)
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

func tableOf(kind Kind) (string, error) {
	if kind != Setting && kind != Decision && kind != Document {
		return "", fmt.Errorf("%w (its history has a change of the kind %q)", ErrNewer, kind)
	}
	return string(kind) + "s", nil
}

func get(tx *sql.Tx, c Change) (value sql.Null[string], err error) {
	query := `SELECT 'active' FROM sources WHERE id = ? AND active`
	if c.Kind != Membership {
		table, err := tableOf(c.Kind)
		if err != nil {
			return value, err
		}
		query = `SELECT value FROM ` + table + ` WHERE key = ?`
	}
	err = tx.QueryRow(`SELECT (`+query+`)`, c.Key).Scan(&value)
	return value, err
}

func put(tx *sql.Tx, c Change) error {
	if c.Kind == Membership {
		_, err := tx.Exec(`UPDATE sources SET active = ? WHERE id = ?`, c.Value.Valid, c.Key)
		return err
	}
	table, err := tableOf(c.Kind)
	switch {
	case err != nil:
	case c.Value.Valid:
		_, err = tx.Exec(`INSERT OR REPLACE INTO `+table+` VALUES (?, ?)`, c.Key, c.Value.V)
	default:
		_, err = tx.Exec(`DELETE FROM `+table+` WHERE key = ?`, c.Key)
	}
	return err
}

const (
	nextUndo = `SELECT id, label FROM edits WHERE state = 'done' ORDER BY id DESC LIMIT 1`
	nextRedo = `SELECT id, label FROM edits WHERE state = 'undone' ORDER BY id LIMIT 1`
)

// Undo takes back the latest edit and returns what that changed, which is nothing if there was none.
func (p *Project) Undo() (Edit, error) {
	return p.step(nextUndo, `SELECT kind, key, before FROM changes WHERE edit = ? ORDER BY rowid DESC`, "undone")
}

// Redo makes the edit that was undone last again, and returns what that changed.
func (p *Project) Redo() (Edit, error) {
	return p.step(nextRedo, `SELECT kind, key, after FROM changes WHERE edit = ? ORDER BY rowid`, "done")
}

func (p *Project) step(which, changes, state string) (edit Edit, err error) {
	err = p.transact(func(tx *sql.Tx) error {
		var id int64
		if err := tx.QueryRow(which).Scan(&id, &edit.Label); errors.Is(err, sql.ErrNoRows) {
			return nil
		} else if err != nil {
			return err
		}
		err := each(tx, func(rows *sql.Rows) error {
			var c Change
			err := rows.Scan(&c.Kind, &c.Key, &c.Value)
			edit.Changes = append(edit.Changes, c)
			return err
		}, changes, id)
		for i := 0; err == nil && i < len(edit.Changes); i++ {
			err = put(tx, edit.Changes[i])
		}
		if err == nil {
			_, err = tx.Exec(`UPDATE edits SET state = ? WHERE id = ?`, state, id)
		}
		return err
	})
	return edit, err
}

// Step is a line of the history.
type Step struct {
	Time, Label string
	// State is done, undone, or abandoned for a step that can no longer be redone.
	State string
	// Count is how many things it changed. Kind, Key, Before and After tell of the first.
	Count              int
	Kind               Kind
	Key, Before, After string
}

// History returns every edit that was ever made, the latest first.
func (p *Project) History() ([]Step, error) {
	var steps []Step
	err := p.transact(func(tx *sql.Tx) error {
		return each(tx, func(rows *sql.Rows) error {
			var s Step
			var first int64
			err := rows.Scan(&s.Time, &s.Label, &s.State, &s.Count, &first, &s.Kind, &s.Key, &s.Before, &s.After)
			steps = append(steps, s)
			return err
		}, `SELECT time, label, state, count(*), min(changes.rowid), kind, key, coalesce(before, ''), coalesce(after, '')
			FROM edits JOIN changes ON edit = id GROUP BY id ORDER BY id DESC`)
	})
	return steps, err
}
