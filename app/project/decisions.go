package project

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"sync"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// decisionRow is a row of the table of decisions, decoded.
type decisionRow struct {
	Key    seis.RecordKey
	Stored storedDecision
}

var decisionRows = newRowKind(decisionsTable, fetchDecisions)

func fetchDecisions(tx *sql.Tx, within run) (batch[decisionRow], error) {
	var b batch[decisionRow]
	var keys []seis.RecordKey
	var texts [][]byte
	err := decisionsTable.fetch(tx, within, `key, value`, func(rows *sql.Rows) error {
		var rowid int64
		var key seis.RecordKey
		var text []byte
		err := rows.Scan(&rowid, &key, &text)
		b.rowids = append(b.rowids, rowid)
		keys = append(keys, key)
		texts = append(texts, text)
		return err
	})
	b.decode = func() ([]decisionRow, error) {
		rows := make([]decisionRow, len(keys))
		for i, key := range keys {
			row, err := decodeDecision(key, texts[i])
			if err != nil {
				return nil, err
			}
			rows[i] = row
		}
		return rows, nil
	}
	return b, err
}

func decodeDecision(key seis.RecordKey, text []byte) (decisionRow, error) {
	row := decisionRow{Key: key}
	err := json.Unmarshal(text, &row.Stored)
	if err != nil {
		return row, fmt.Errorf("%w: the decision for %s: %w", ErrDamaged, key, err)
	}
	return row, nil
}

// readDecisions gives a state the project's decisions and their anchors.
func (p *Project) readDecisions(tx *sql.Tx, into *State) error {
	var count int
	err := tx.QueryRow(`SELECT count(*) FROM decisions`).Scan(&count)
	if err != nil {
		return err
	}
	into.Decisions = make(map[seis.RecordKey]seis.Decision, count)
	into.Anchors = make(map[seis.RecordKey]study.Anchor, count)
	var mu sync.Mutex
	return decisionRows.readAll(p, tx, func(rows []decisionRow) {
		mu.Lock()
		defer mu.Unlock()
		for _, row := range rows {
			into.addDecision(row)
		}
	})
}

func (s *State) addDecision(row decisionRow) {
	s.Decisions[row.Key] = row.Stored.Decision
	anchor, anchored := s.format1Anchors[row.Key]
	if row.Stored.MadeOn != nil {
		anchor = *row.Stored.MadeOn
		anchored = true
	}
	if anchored {
		s.Anchors[row.Key] = anchor
	}
}
