package project

import (
	"database/sql"
	"errors"
	"slices"
	"time"
)

// Edit is one step of the history.
type Edit struct {
	Label   string
	Changes []Change
	// Added are files that the project does not list yet.
	Added []File
}

// Apply stores an edit, whole or not at all, and returns it less the changes that changed
// nothing. When it returns, the edit is on the disk.
func (p *Project) Apply(edit Edit) (Edit, error) {
	applied := Edit{Label: edit.Label}
	err := p.transactMany(func(tx *prepared) error {
		changes := slices.Clone(edit.Changes)
		folders := realFolders{}
		for _, file := range edit.Added {
			fileID, err := p.insertFile(tx, file, folders)
			if err != nil {
				return err
			}
			changes = append(changes, includeFile(fileID))
		}
		var editID int64 // 0 until something changes, so that an idle edit leaves no step
		for _, c := range changes {
			before, err := storedValue(tx, c)
			if err != nil {
				return err
			}
			if before == c.Value {
				continue
			}
			if editID == 0 {
				editID, err = beginStep(tx.Tx, edit.Label)
				if err != nil {
					return err
				}
			}
			applied.Changes = append(applied.Changes, c)
			_, err = tx.Exec(`INSERT INTO changes VALUES (?, ?, ?, ?, ?)`,
				editID, string(c.Kind), c.Key, before, c.Value)
			err = errors.Join(err, storeChange(tx, c))
			if err != nil {
				return err
			}
		}
		return nil
	})
	return applied, err
}

// beginStep opens a step of the history. Undone steps can no longer be redone, but stay on record.
func beginStep(tx *sql.Tx, label string) (editID int64, err error) {
	_, err = tx.Exec(`UPDATE edits SET state = 'abandoned' WHERE state = 'undone'`)
	if err != nil {
		return 0, err
	}
	now := time.Now().UTC().Format(time.RFC3339)
	result, err := tx.Exec(`INSERT INTO edits (time, label, state) VALUES (?, ?, 'done')`, now, label)
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

// direction is a way through the history.
type direction struct {
	// nextEdit selects the edit whose turn it is, and changes selects the values to store for it.
	nextEdit, changes string
	// newState is that edit's state afterwards.
	newState string
}

var (
	back = direction{
		nextEdit: `SELECT id, label FROM edits WHERE state = 'done' ORDER BY id DESC LIMIT 1`,
		changes:  `SELECT kind, key, before FROM changes WHERE edit = ? ORDER BY rowid DESC`,
		newState: "undone",
	}
	forward = direction{
		nextEdit: `SELECT id, label FROM edits WHERE state = 'undone' ORDER BY id LIMIT 1`,
		changes:  `SELECT kind, key, after FROM changes WHERE edit = ? ORDER BY rowid`,
		newState: "done",
	}
)

// Undo takes back the latest edit and returns what that changed, which is nothing if there was none.
func (p *Project) Undo() (Edit, error) { return p.replay(back) }

// Redo makes the edit that was undone last again, and returns what that changed.
func (p *Project) Redo() (Edit, error) { return p.replay(forward) }

// NextUndo returns what Undo would, with at most that many of its changes. It changes nothing.
func (p *Project) NextUndo(most int) (Edit, error) { return p.peek(back, most) }

// NextRedo is NextUndo for Redo.
func (p *Project) NextRedo(most int) (Edit, error) { return p.peek(forward, most) }

// allChanges is SQLite's LIMIT that sets none.
const allChanges = -1

// next returns the edit that is next in this direction, with at most that many of its changes.
// The id is 0 if there is none.
func (way direction) next(tx *sql.Tx, most int) (editID int64, edit Edit, err error) {
	err = tx.QueryRow(way.nextEdit).Scan(&editID, &edit.Label)
	if errors.Is(err, sql.ErrNoRows) {
		return 0, edit, nil
	}
	if err != nil {
		return 0, edit, err
	}
	edit.Changes, err = readChanges(tx, way.changes+` LIMIT ?`, editID, most)
	return editID, edit, err
}

func (p *Project) peek(way direction, most int) (Edit, error) {
	var edit Edit
	err := p.transact(func(tx *sql.Tx) (err error) {
		_, edit, err = way.next(tx, most)
		return err
	})
	return edit, err
}

// replay undoes or redoes one edit.
func (p *Project) replay(way direction) (Edit, error) {
	var edit Edit
	err := p.transactMany(func(tx *prepared) (err error) {
		var editID int64
		editID, edit, err = way.next(tx.Tx, allChanges)
		if err != nil || editID == 0 {
			return err
		}
		for _, c := range edit.Changes {
			err = storeChange(tx, c)
			if err != nil {
				return err
			}
		}
		_, err = tx.Exec(`UPDATE edits SET state = ? WHERE id = ?`, way.newState, editID)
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
	// Beside min(), SQLite takes the plain columns from the row that has the minimum: the edit's first change.
	const query = `SELECT time, label, state, count(*), min(changes.rowid),
			kind, key, coalesce(before, ''), coalesce(after, '')
		FROM edits JOIN changes ON edit = id GROUP BY id ORDER BY id DESC`
	var steps []Step
	scan := func(rows *sql.Rows) error {
		var s Step
		var firstRow int64
		err := rows.Scan(&s.Time, &s.Label, &s.State, &s.Count, &firstRow, &s.Kind, &s.Key, &s.Before, &s.After)
		steps = append(steps, s)
		return err
	}
	err := p.transact(func(tx *sql.Tx) error { return each(tx, scan, query) })
	return steps, err
}
