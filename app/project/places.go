package project

import (
	"database/sql"
	"os"
	"path/filepath"
)

// place is what a project knows of where a source file is.
type place struct {
	// relative is the path from the project's folder when the file was added, or "" for a source that is no file.
	relative string
	// lastSeen is the absolute path when a window last had the project open.
	lastSeen string
}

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

// locator finds a project's files.
type locator struct {
	// folder is where the project is, and lastFolder where a window last had it open, or "".
	folder, lastFolder string
}

func (p *Project) locator(tx *sql.Tx) (locator, error) {
	l := locator{folder: filepath.Dir(p.path)}
	err := tx.QueryRow(`SELECT coalesce((SELECT value FROM notes WHERE key = 'folder'), '')`).Scan(&l.lastFolder)
	return l, err
}

// locate looks for a file where it first lay beside the project; then where it last lay beside the
// project, if that has moved since; and then where it last was. It returns the first path if there is no file.
func (l locator) locate(known place) string {
	if known.relative == "" {
		return known.lastSeen
	}
	original := filepath.FromSlash(known.relative)
	if !filepath.IsAbs(original) {
		original = filepath.Join(l.folder, original)
	}
	if original == known.lastSeen || exists(original) {
		return original
	}
	fromLastFolder, err := filepath.Rel(l.lastFolder, known.lastSeen)
	if err == nil && l.lastFolder != l.folder && exists(filepath.Join(l.folder, fromLastFolder)) {
		return filepath.Join(l.folder, fromLastFolder)
	}
	if exists(known.lastSeen) {
		return known.lastSeen
	}
	return original
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// located is a source, in the study or taken out of it, with where it is now.
type located struct {
	id, size int64
	known    place
	path     string
}

func (l locator) locateAll(tx *sql.Tx) ([]located, error) {
	var all []located
	err := each(tx, func(rows *sql.Rows) error {
		var s located
		err := rows.Scan(&s.id, &s.size, &s.known.relative, &s.known.lastSeen)
		s.path = l.locate(s.known)
		all = append(all, s)
		return err
	}, `SELECT id, size, path, last_seen FROM sources`)
	return all, err
}

// NotePlaces stores where the project and its files are now, so that it finds them after its next move.
// It is not an edit, and writes nothing if nothing has moved.
func (p *Project) NotePlaces() error {
	return p.transact(func(tx *sql.Tx) error {
		l, err := p.locator(tx)
		if err != nil {
			return err
		}
		sources, err := l.locateAll(tx)
		if err != nil {
			return err
		}
		for _, s := range sources {
			// What is missing, or only has the same name, must not make the project forget the real file.
			if s.path == s.known.lastSeen || !hasSize(s.path, s.size) {
				continue
			}
			if _, err := tx.Exec(`UPDATE sources SET last_seen = ? WHERE id = ?`, s.path, s.id); err != nil {
				return err
			}
		}
		if l.lastFolder == l.folder {
			return nil
		}
		return p.noteFolder(tx)
	})
}

func hasSize(path string, size int64) bool {
	info, err := os.Stat(path)
	return err == nil && info.Size() == size
}

func (p *Project) noteFolder(tx *sql.Tx) error {
	_, err := tx.Exec(`INSERT OR REPLACE INTO notes VALUES ('folder', ?)`, filepath.Dir(p.path))
	return err
}

// rebase makes the paths in a copy of a project relative to the copy's own folder.
func (p *Project) rebase(tx *sql.Tx, original *Project) error {
	l, err := original.locator(tx)
	if err != nil {
		return err
	}
	sources, err := l.locateAll(tx)
	if err != nil {
		return err
	}
	for _, s := range sources {
		_, err := tx.Exec(`UPDATE sources SET path = ?, last_seen = ? WHERE id = ?`, p.relative(s.path), s.path, s.id)
		if err != nil {
			return err
		}
	}
	return p.noteFolder(tx)
}
