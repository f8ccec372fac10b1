package project

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"path/filepath"
	"time"

	"avacha/processing/study"
)

// Source is a file of the study as the project lists it.
type Source struct {
	*study.Source
	// ID is given by the project; it is 0 in a source that is yet to be added.
	ID int64
	// Position orders the sources. A relinked file keeps its forerunner's; 0 puts a new one last.
	Position int64
}

// BuiltIn reports whether the source is made by the program, as the demo is, and is no file.
func (s Source) BuiltIn() bool { return !filepath.IsAbs(s.Path) }

// insertSource adds a source that is not yet part of the study, and returns its id.
func (p *Project) insertSource(tx *sql.Tx, s Source) (int64, error) {
	summary, err := json.Marshal(s.Summary)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", s.Path, err)
	}
	overrides, err := json.Marshal(s.Overrides)
	if err != nil {
		return 0, err
	}
	result, err := tx.Exec(`INSERT INTO sources (active, position, path, last_seen, sha256, size, modified_ns, overrides, summary)
		VALUES (0, coalesce(nullif(?, 0), (SELECT coalesce(max(id), 0) + 1 FROM sources)), ?, ?, ?, ?, ?, ?, ?)`,
		s.Position, p.relative(s.Path), s.Path, s.SHA256, s.Size, s.Modified.UnixNano(), string(overrides), string(summary))
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

// Sources returns the study's files, in the order in which they were added.
func (p *Project) Sources() ([]Source, error) {
	var sources []Source
	var overrides, summaries [][]byte
	read := func(tx *sql.Tx) error {
		sources, overrides, summaries = nil, nil, nil
		l, err := p.locator(tx)
		if err != nil {
			return err
		}
		return each(tx, func(rows *sql.Rows) error {
			s := Source{Source: &study.Source{}}
			var known place
			var modified int64
			var override, summary []byte
			err := rows.Scan(&s.ID, &s.Position, &known.relative, &known.lastSeen,
				&s.SHA256, &s.Size, &modified, &override, &summary)
			s.Path, s.Modified = l.locate(known), time.Unix(0, modified).UTC()
			sources, overrides, summaries = append(sources, s), append(overrides, override), append(summaries, summary)
			return err
		}, `SELECT id, position, path, last_seen, sha256, size, modified_ns, overrides, summary FROM sources WHERE active ORDER BY position, id`)
	}
	err := p.patiently(func() error { return p.transact(read) })
	if err != nil {
		return nil, err
	}
	return sources, study.Each(context.Background(), len(sources), nil, func(i int) error {
		// A summary that cannot be decoded is merely outdated: the file is read again.
		if json.Unmarshal(summaries[i], &sources[i].Summary) != nil {
			sources[i].Summary = study.Summary{}
		}
		if err := json.Unmarshal(overrides[i], &sources[i].Overrides); err != nil {
			return explain(p.path, fmt.Errorf("%w: the settings of %s: %w", ErrDamaged, sources[i].Path, err))
		}
		return nil
	})
}

// PutSummaries stores the summaries of sources that were read again. It is not an edit.
func (p *Project) PutSummaries(sources []Source) error {
	return p.transact(func(tx *sql.Tx) error {
		for _, s := range sources {
			summary, err := json.Marshal(s.Summary)
			if err != nil {
				return err
			}
			if _, err := tx.Exec(`UPDATE sources SET summary = ? WHERE id = ?`, string(summary), s.ID); err != nil {
				return err
			}
		}
		return nil
	})
}
