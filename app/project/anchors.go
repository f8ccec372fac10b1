package project

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"maps"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// An anchor lists the traces that a decision was made on, so that the decision can follow them into another
// record. Format 1 stored no anchors, only the record's key. Its summaries of the files still say which
// traces that record had, until the files are read again. The anchors found from them are stored beside the
// decisions, so that those and their history stay as they were.

// AnchorFormat1 returns the state of a project in format 1 with the anchors of its decisions, the undone
// ones too. It returns that of a later project as it is.
func (p *Project) AnchorFormat1(state State, files []File) (State, error) {
	decisions, err := p.format1Decisions()
	if err != nil || len(decisions) == 0 {
		return state, err
	}
	maps.Copy(decisions, state.Decisions)
	index := study.NewIndex(Scanned(files), state.Settings)
	state.format1Anchors = map[seis.RecordKey]study.Anchor{}
	state.Anchors = map[seis.RecordKey]study.Anchor{}
	// Of two keys that lead to one record, format 1 showed only the owner's decision.
	for record, key := range index.Owners(state.Decisions) {
		state.Anchors[key] = index.Anchor(record)
	}
	for record, key := range index.Owners(decisions) {
		state.format1Anchors[key] = index.Anchor(record)
	}
	maps.Copy(state.format1Anchors, state.Anchors)
	return state, nil
}

// format1Decisions returns a decision for each key in the history of a project in format 1.
func (p *Project) format1Decisions() (map[seis.RecordKey]seis.Decision, error) {
	const query = `SELECT key, after FROM changes WHERE kind = 'decision' AND after IS NOT NULL ORDER BY rowid`
	decisions := map[seis.RecordKey]seis.Decision{}
	scan := func(rows *sql.Rows) error {
		var key string
		var text []byte
		err := rows.Scan(&key, &text)
		if err != nil {
			return err
		}
		var d seis.Decision
		readable := json.Unmarshal(text, &d) == nil
		if readable {
			decisions[seis.RecordKey(key)] = d
		}
		return nil
	}
	err := p.transact(func(tx *sql.Tx) error {
		version, err := formatOf(tx)
		if err != nil || version > 1 {
			return err
		}
		return each(tx, scan, query)
	})
	return decisions, err
}

// StoreAnchors stores what AnchorFormat1 found. It is not an edit, and must come before Upgrade.
func (p *Project) StoreAnchors(state State) error {
	if len(state.format1Anchors) == 0 {
		return nil
	}
	text, err := json.Marshal(state.format1Anchors)
	if err != nil {
		return err
	}
	return p.transact(func(tx *sql.Tx) error {
		version, err := formatOf(tx)
		if err != nil || version > 1 {
			return err
		}
		_, err = tx.Exec(`INSERT OR REPLACE INTO notes VALUES ('anchors', ?)`, string(text))
		return err
	})
}

func format1Anchors(tx *sql.Tx) (map[seis.RecordKey]study.Anchor, error) {
	var text string
	err := tx.QueryRow(`SELECT coalesce((SELECT value FROM notes WHERE key = 'anchors'), '{}')`).Scan(&text)
	if err != nil {
		return nil, err
	}
	var anchors map[seis.RecordKey]study.Anchor
	err = json.Unmarshal([]byte(text), &anchors)
	if err != nil {
		return nil, fmt.Errorf("%w: the records of its first decisions: %w", ErrDamaged, err)
	}
	return anchors, nil
}
