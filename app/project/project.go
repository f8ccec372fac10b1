// Package project is the project file: one SQLite database that holds a study's settings,
// decisions, history, stored measures and the list of its source files.
package project

import (
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"avacha/processing/settings"
)

// Extension ends the name of a project file.
const Extension = ".avacha"

// Project is an open project file. It is safe for concurrent use.
type Project struct {
	path string
	db   *sql.DB
	// lock is nil if the project is open for reading only.
	lock *lock
}

// Path is the file's absolute path.
func (p *Project) Path() string { return p.path }

// Create makes a new project. It does not replace an existing file.
func Create(path string, s settings.Settings) (*Project, error) {
	if _, err := os.Lstat(path); err == nil {
		return nil, fmt.Errorf("%s: %w", path, fs.ErrExist)
	}
	return build(path, func(draft string) error {
		p, err := connect(draft, "rwc", readerPatience)
		if err != nil {
			return err
		}
		return errors.Join(p.transact(func(tx *sql.Tx) error { return initialise(tx, s) }), p.db.Close())
	})
}

// build has fill make a project under another name, and then gives it its own, so that
// no crash leaves half a project.
func build(path string, fill func(draft string) error) (*Project, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, explain(path, err)
	}
	path = resolve(path)
	held, err := acquire(path)
	if err != nil {
		return nil, explain(path, err)
	}
	draft := filepath.Join(filepath.Dir(path), ".avacha-"+rand.Text()+".part")
	if err = fill(draft); err == nil {
		// The journal of a project that is being replaced would be played into the new one.
		if err = os.Remove(path + "-journal"); err == nil || errors.Is(err, fs.ErrNotExist) {
			err = os.Rename(draft, path)
		}
	}
	if err != nil {
		_ = os.Remove(draft) // the first error is the one to report
		return nil, errors.Join(explain(path, err), held.release())
	}
	return open(path, held)
}

// Open opens a project for editing, which one window at a time may do. It does not change the
// file: Upgrade must come before the first edit.
func Open(path string) (*Project, error) {
	path = resolve(path)
	if err := recognise(path); err != nil {
		return nil, explain(path, err)
	}
	held, err := acquire(path)
	if err != nil {
		return nil, explain(path, err)
	}
	return open(path, held)
}

// OpenReadOnly opens a project that a window may be editing, or that cannot be written.
func OpenReadOnly(path string) (*Project, error) {
	path = resolve(path)
	if err := recognise(path); err != nil {
		return nil, explain(path, err)
	}
	return open(path, nil)
}

func open(path string, held *lock) (*Project, error) {
	// Even a reader asks to write: after a crash the last transaction must be rolled back.
	// SQLite falls back on reading where it cannot.
	patience := editorPatience
	if held == nil {
		patience = readerPatience
	}
	p, err := connect(path, "rw", patience)
	if err != nil {
		return nil, errors.Join(explain(path, err), held.release())
	}
	p.lock = held
	if err = p.checkVersion(); err == nil && held != nil {
		err = p.probeWritable()
	}
	if err != nil {
		return nil, errors.Join(explain(path, err), p.Close())
	}
	return p, nil
}

func connect(path, mode string, patience time.Duration) (*Project, error) {
	// A rollback journal keeps the project in one file; EXTRA also syncs the journal's removal.
	// Without cache_spill a transaction waits for readers once, at its end, and not for every statement.
	busyTimeout := fmt.Sprintf("busy_timeout(%d)", patience.Milliseconds())
	pragmas := []string{busyTimeout, "synchronous(EXTRA)", "trusted_schema(OFF)", "cache_spill(OFF)"}
	query := url.Values{"mode": {mode}, "_pragma": pragmas}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: query.Encode()}
	db, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1)
	return &Project{path: path, db: db}, nil
}

// resolve gives a file one name, whatever links lead to it.
func resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(dir, filepath.Base(path))
	}
	return path
}

// probeWritable finds out now, not at the first edit, whether edits can be stored.
func (p *Project) probeWritable() error {
	tx, err := p.db.Begin()
	if err != nil {
		return err
	}
	_, err = tx.Exec(`INSERT OR REPLACE INTO notes (key, value) VALUES ('probe', '')`)
	return errors.Join(err, tx.Rollback())
}

// Close closes the file and lets another window have it.
func (p *Project) Close() error { return errors.Join(p.db.Close(), p.lock.release()) }

// CopyTo writes the whole project to a new place, replacing what is there unless a window
// has it open, and returns the copy, open for editing.
func (p *Project) CopyTo(path string) (*Project, error) {
	return build(path, func(draft string) error {
		if _, err := p.db.Exec(`VACUUM INTO ?`, draft); err != nil {
			return err
		}
		copied, err := connect(draft, "rw", readerPatience)
		if err != nil {
			return err
		}
		return errors.Join(copied.transact(func(tx *sql.Tx) error { return copied.rebase(tx, p) }), copied.db.Close())
	})
}

// transact commits all that work does, or none of it.
func (p *Project) transact(work func(*sql.Tx) error) error {
	tx, err := p.db.Begin()
	if err != nil {
		return explain(p.path, err)
	}
	if err := work(tx); err != nil {
		_ = tx.Rollback() // SQLite has often rolled back already, and says so
		return explain(p.path, err)
	}
	return explain(p.path, tx.Commit())
}

// each calls scan for every row of a query.
func each(tx *sql.Tx, scan func(*sql.Rows) error, query string, args ...any) error {
	rows, err := tx.Query(query, args...)
	if err != nil {
		return err
	}
	for rows.Next() {
		if err := scan(rows); err != nil {
			return errors.Join(err, rows.Close())
		}
	}
	return rows.Err()
}
