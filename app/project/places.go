package project

import (
	"database/sql"
	"os"
	"path/filepath"
	"strings"
)

// place is what a project knows of where one of its files is.
type place struct {
	// relative is the path from the project's folder when the file was added, or "" for the built-in demo.
	relative string
	// lastSeen is the absolute path when a window last had the project open.
	lastSeen string
}

// realFolders remembers where folders' links lead, as a study has far fewer folders than files.
type realFolders map[string]string

func (known realFolders) of(folder string) string {
	if known[folder] == "" {
		known[folder] = resolve(folder)
	}
	return known[folder]
}

// relative spells a path from the project's folder, with slashes on every system.
func (p *Project) relative(path string, folders realFolders) string {
	if !filepath.IsAbs(path) {
		return ""
	}
	// The project's own path has its links resolved, so the file's folder must have too.
	path = filepath.Join(folders.of(filepath.Dir(path)), filepath.Base(path))
	relative, err := filepath.Rel(filepath.Dir(p.path), path)
	if err == nil {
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
	if leadsTo(l.folder, original, known.lastSeen) {
		return known.lastSeen
	}
	if !filepath.IsAbs(original) {
		original = filepath.Join(l.folder, original)
	}
	if original == known.lastSeen || exists(original) {
		return original
	}
	fromLastFolder, err := filepath.Rel(l.lastFolder, known.lastSeen)
	movedAlong := filepath.Join(l.folder, fromLastFolder)
	if err == nil && l.lastFolder != l.folder && exists(movedAlong) {
		return movedAlong
	}
	if exists(known.lastSeen) {
		return known.lastSeen
	}
	return original
}

// leadsTo tells, without making any text, that a path from a folder is spelled just as another.
func leadsTo(folder, relative, path string) bool {
	const separator = string(filepath.Separator)
	const up = ".." + separator
	for strings.HasPrefix(relative, up) && strings.Contains(folder, separator) {
		folder = folder[:strings.LastIndex(folder, separator)]
		relative = relative[len(up):]
	}
	rest, within := strings.CutPrefix(path, folder)
	return within && strings.HasPrefix(rest, separator) && rest[len(separator):] == relative
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// located is a file, in the study or taken out of it, with where it is now.
type located struct {
	id, size int64
	known    place
	path     string
}

// locateAll also returns the locator that found the files.
func (p *Project) locateAll(tx *sql.Tx) ([]located, locator, error) {
	l, err := p.locator(tx)
	if err != nil {
		return nil, l, err
	}
	var files []located
	scan := func(rows *sql.Rows) error {
		var f located
		err := rows.Scan(&f.id, &f.size, &f.known.relative, &f.known.lastSeen)
		f.path = l.locate(f.known)
		files = append(files, f)
		return err
	}
	err = each(tx, scan, `SELECT id, size, path, last_seen FROM sources`)
	return files, l, err
}

// NotePlaces stores where the project and its files are now, so that it finds them after its next move.
// It is not an edit, and writes nothing if nothing has moved.
func (p *Project) NotePlaces() error {
	if p.inPlace.Swap(false) {
		return nil
	}
	return p.transactMany(func(tx *prepared) error {
		files, l, err := p.locateAll(tx.Tx)
		if err != nil {
			return err
		}
		for _, f := range files {
			// What is missing, or only has the same name, must not make the project forget the real file.
			if f.path == f.known.lastSeen || !hasSize(f.path, f.size) {
				continue
			}
			_, err = tx.Exec(`UPDATE sources SET last_seen = ? WHERE id = ?`, f.path, f.id)
			if err != nil {
				return err
			}
		}
		if l.lastFolder == l.folder {
			return nil
		}
		return p.noteFolder(tx.Tx)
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
func (p *Project) rebase(tx *prepared, original *Project) error {
	files, _, err := original.locateAll(tx.Tx)
	if err != nil {
		return err
	}
	folders := realFolders{}
	for _, f := range files {
		now := place{relative: p.relative(f.path, folders), lastSeen: f.path}
		if now == f.known {
			continue
		}
		_, err = tx.Exec(`UPDATE sources SET path = ?, last_seen = ? WHERE id = ?`, now.relative, now.lastSeen, f.id)
		if err != nil {
			return err
		}
	}
	return p.noteFolder(tx.Tx)
}
