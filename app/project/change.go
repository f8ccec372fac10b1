package project

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"strconv"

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
	// Membership puts a file into the study or takes it out.
	Membership Kind = "source"
)

// Change gives one key a value, or removes it.
type Change struct {
	Kind  Kind
	Key   string
	Value sql.Null[string]
}

// Amends reports whether the change is to the edits of an event or a station.
func (c Change) Amends() bool { return c.Kind == Document && study.IsEditDocument(c.Key) }

// assignment returns the change that gives a key a value.
func assignment(kind Kind, key, value string) Change {
	return Change{Kind: kind, Key: key, Value: sql.Null[string]{V: value, Valid: true}}
}

// removal returns the change that removes a key.
func removal(kind Kind, key string) Change { return Change{Kind: kind, Key: key} }

// storedDecision is a decision as it is stored: with the record that it was made on, unless format 1 stored it.
type storedDecision struct {
	seis.Decision
	MadeOn *study.Anchor `json:",omitzero"`
}

// Decide returns the change that stores a decision under a key. An empty decision removes what is there.
func Decide(key seis.RecordKey, d seis.Decision) (Change, error) {
	text, err := json.Marshal(d)
	if d.Equal(seis.Decision{}) {
		return removal(Decision, string(key)), err
	}
	return assignment(Decision, string(key), string(text)), err
}

// DecideOn is Decide for a decision that follows its traces. An empty one is stored too.
func DecideOn(key seis.RecordKey, d seis.Decision, anchor study.Anchor) (Change, error) {
	text, err := json.Marshal(storedDecision{d, &anchor})
	return assignment(Decision, string(key), string(text)), err
}

// Configure returns the changes that lead from one set of settings to another.
func Configure(from, to settings.Settings) []Change {
	var changes []Change
	old := from.Fields()
	for i, field := range to.Fields() {
		if field.Get() != old[i].Get() {
			changes = append(changes, assignment(Setting, field.Key, field.Get()))
		}
	}
	return changes
}

// SetDocument returns the change that stores a document, or removes it if text is empty.
func SetDocument(name, text string) Change {
	if text == "" {
		return removal(Document, name)
	}
	return assignment(Document, name, text)
}

// RemoveFile returns the change that takes a file out of the study. Its decisions stay.
func RemoveFile(f File) Change { return removal(Membership, strconv.FormatInt(f.ID, 10)) }

// includeFile returns the change that puts a listed file into the study.
func includeFile(id int64) Change { return assignment(Membership, strconv.FormatInt(id, 10), "active") }

// tableOf names the table of keys and values that a kind of change writes to.
func tableOf(kind Kind) (string, error) {
	switch kind {
	case Setting:
		return "settings", nil
	case Decision:
		return "decisions", nil
	case Document:
		return "documents", nil
	}
	return "", fmt.Errorf("%w (its history has a change of the kind %q)", ErrNewer, kind)
}

// storedValue returns the value that a change is about to replace.
func storedValue(tx *prepared, c Change) (sql.Null[string], error) {
	var value sql.Null[string]
	query := `SELECT 'active' FROM sources WHERE id = ? AND active`
	if c.Kind != Membership {
		table, err := tableOf(c.Kind)
		if err != nil {
			return value, err
		}
		query = `SELECT value FROM ` + table + ` WHERE key = ?`
	}
	// The outer SELECT turns "no row" into NULL.
	statement, err := tx.statement(`SELECT (` + query + `)`)
	if err != nil {
		return value, err
	}
	err = statement.QueryRow(c.Key).Scan(&value)
	return value, err
}

func storeChange(tx *prepared, c Change) error {
	if c.Kind == Membership {
		_, err := tx.Exec(`UPDATE sources SET active = ? WHERE id = ?`, c.Value.Valid, c.Key)
		return err
	}
	table, err := tableOf(c.Kind)
	if err != nil {
		return err
	}
	if c.Value.Valid {
		_, err = tx.Exec(`INSERT OR REPLACE INTO `+table+` VALUES (?, ?)`, c.Key, c.Value.V)
	} else {
		_, err = tx.Exec(`DELETE FROM `+table+` WHERE key = ?`, c.Key)
	}
	return err
}

// readChanges runs a query whose rows are a kind, a key and a value.
func readChanges(tx *sql.Tx, query string, args ...any) ([]Change, error) {
	var changes []Change
	scan := func(rows *sql.Rows) error {
		var c Change
		err := rows.Scan(&c.Kind, &c.Key, &c.Value)
		changes = append(changes, c)
		return err
	}
	err := each(tx, scan, query, args...)
	return changes, err
}
