// Package project is the project file: one SQLite database that holds a study's settings,
// decisions, history, stored measures and the list of its data files.
package project

import (
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"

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
	// inPlace says that Files found the project and every file where a window last saw them.
	inPlace atomic.Bool
	// written says that rows have been stored, or that packing has begun.
	written atomic.Bool
	packing packing
}

// Path is the file's absolute path.
func (p *Project) Path() string { return p.path }

// Create makes a new project. It does not replace an existing file.
func Create(path string, s settings.Settings) (*Project, error) {
	_, err := os.Lstat(path)
	if err == nil {
		return nil, fmt.Errorf("%s: %w", path, fs.ErrExist)
	}
	return build(path, func(draftPath string) error {
		draft, err := connect(draftPath, "rwc", readerBusyTimeout)
		if err != nil {
			return err
		}
		err = draft.transact(func(tx *sql.Tx) error { return initialise(tx, s) })
		return errors.Join(err, draft.db.Close())
	})
}

// build has fill write a project under a temporary name, and then renames it to path, so that
// no crash leaves half a project.
func build(path string, fill func(draftPath string) error) (*Project, error) {
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err != nil {
		return nil, explain(path, err)
	}
	path = resolve(path)
	editLock, err := acquire(path)
	if err != nil {
		return nil, explain(path, err)
	}
	draftPath := filepath.Join(filepath.Dir(path), ".avacha-"+rand.Text()+".part")
	err = fill(draftPath)
	if err == nil {
		err = replaceWithDraft(path, draftPath)
	}
	if err != nil {
		_ = os.Remove(draftPath) // the first error is the one to report
		return nil, errors.Join(explain(path, err), editLock.release())
	}
	return open(path, editLock)
}

func replaceWithDraft(path, draftPath string) error {
	// The journal of a project that is being replaced would be played into the new one.
	err := os.Remove(path + "-journal")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.Rename(draftPath, path)
}

// Open opens a project for editing, which one window at a time may do. It does not change the
// file: Upgrade must come before the first edit.
func Open(path string) (*Project, error) {
	path = resolve(path)
	err := recognise(path)
	if err != nil {
		return nil, explain(path, err)
	}
	editLock, err := acquire(path)
	if err != nil {
		return nil, explain(path, err)
	}
	return open(path, editLock)
}

// OpenReadOnly opens a project that a window may be editing, or that cannot be written.
func OpenReadOnly(path string) (*Project, error) {
	path = resolve(path)
	err := recognise(path)
	if err != nil {
		return nil, explain(path, err)
	}
	return open(path, nil)
}

// open takes over editLock, which is nil for a reader, and releases it if it fails.
func open(path string, editLock *lock) (*Project, error) {
	editing := editLock != nil
	busyTimeout := readerBusyTimeout
	if editing {
		busyTimeout = editorBusyTimeout
	}
	// Even a reader asks to write: after a crash the last transaction must be rolled back.
	// SQLite falls back on reading where it cannot.
	p, err := connect(path, "rw", busyTimeout)
	if err != nil {
		return nil, errors.Join(explain(path, err), editLock.release())
	}
	p.lock = editLock
	err = p.checkVersion()
	if err == nil && editing {
		err = p.probeWritable()
	}
	if err != nil {
		return nil, errors.Join(explain(path, err), p.Close())
	}
	return p, nil
}

// resolve gives a file one name, whatever links lead to it.
func resolve(path string) string {
	absolute, err := filepath.Abs(path)
	if err == nil {
		path = absolute
	}
	target, err := filepath.EvalSymlinks(path)
	if err == nil {
		return target
	}
	// The file may not exist yet.
	dir, err := filepath.EvalSymlinks(filepath.Dir(path))
	if err == nil {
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

// Close closes the file and lets another window have it. If the project has been written to, it first finishes
// packing it.
func (p *Project) Close() error {
	if p.written.Load() {
		p.finishPacking()
	}
	return errors.Join(p.db.Close(), p.lock.release())
}

// CopyTo writes the whole project to a new place, replacing what is there unless a window
// has it open, and returns the copy, open for editing.
func (p *Project) CopyTo(path string) (*Project, error) {
	return build(path, func(draftPath string) error {
		_, err := p.db.Exec(`VACUUM INTO ?`, draftPath)
		if err != nil {
			return err
		}
		draft, err := connect(draftPath, "rw", readerBusyTimeout)
		if err != nil {
			return err
		}
		err = draft.transactMany(func(tx *prepared) error { return draft.rebase(tx, p) })
		return errors.Join(err, draft.db.Close())
	})
}
