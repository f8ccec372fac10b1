package project

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"os"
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

// relative spells a path from the project's folder, with slashes on every system.
func (p *Project) relative(path string) string {
	if !filepath.IsAbs(path) {
		return ""
	}
	// The project's own path has its links resolved, so the file's folder must have too.
	path = filepath.Join(resolve(filepath.Dir(path)), filepath.Base(path))
	if relative, err := filepath.Rel(filepath.Dir(p.path), path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// locate prefers the path relative to the project. If nothing is there but something is
// where the file was last seen, the project has moved without its data.
func (p *Project) locate(relative, lastSeen string) string {
	if relative == "" {
		return lastSeen
	}
	path := filepath.FromSlash(relative)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.path), path)
	}
	if path != lastSeen && !exists(path) && exists(lastSeen) {
		return lastSeen
	}
	return path
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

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
	err := p.transact(func(tx *sql.Tx) error {
		return each(tx, func(rows *sql.Rows) error {
			s := Source{Source: &study.Source{}}
			var relative, lastSeen string
			var modified int64
			var override, summary []byte
			err := rows.Scan(&s.ID, &s.Position, &relative, &lastSeen, &s.SHA256, &s.Size, &modified, &override, &summary)
			s.Path, s.Modified = p.locate(relative, lastSeen), time.Unix(0, modified).UTC()
			sources, overrides, summaries = append(sources, s), append(overrides, override), append(summaries, summary)
			return err
		}, `SELECT id, position, path, last_seen, sha256, size, modified_ns, overrides, summary FROM sources WHERE active ORDER BY position, id`)
	})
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

// rebase makes the paths in a copy of a project relative to the copy's own folder.
func (p *Project) rebase(tx *sql.Tx, original *Project) error {
	paths := map[int64]string{}
	err := each(tx, func(rows *sql.Rows) error {
		var id int64
		var relative, lastSeen string
		err := rows.Scan(&id, &relative, &lastSeen)
		paths[id] = original.locate(relative, lastSeen)
		return err
	}, `SELECT id, path, last_seen FROM sources`)
	if err != nil {
		return err
	}
	for id, path := range paths {
		if _, err := tx.Exec(`UPDATE sources SET path = ?, last_seen = ? WHERE id = ?`, p.relative(path), path, id); err != nil {
			return err
		}
	}
	return nil
}
