package project

import (
	"cmp"
	"database/sql"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"avacha/processing/study"
)

// File is a data file of the study as the project lists it.
type File struct {
	// Source is what a scan found in the file.
	*study.Source
	// ID is given by the project; it is 0 in a file that is yet to be added.
	ID int64
	// Position orders the files. A relinked file keeps that of the one it replaces; 0 puts a new one last.
	Position int64
}

// BuiltIn reports whether the data are made by the program, as the demo is, and are not on the disk.
func (f File) BuiltIn() bool { return !filepath.IsAbs(f.Path) }

// Scanned returns the files as the study package takes them.
func Scanned(files []File) []*study.Source {
	scanned := make([]*study.Source, len(files))
	for i, file := range files {
		scanned[i] = file.Source
	}
	return scanned
}

// insertFile lists a file that is not yet part of the study, and returns its id.
func (p *Project) insertFile(tx *prepared, f File, folders realFolders) (int64, error) {
	summary, err := json.Marshal(f.Summary)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", f.Path, err)
	}
	overrides, err := json.Marshal(f.Overrides)
	if err != nil {
		return 0, err
	}
	const insert = `INSERT INTO sources
		(active, position, path, last_seen, sha256, size, modified_ns, overrides, summary)
		VALUES (0, coalesce(nullif(?, 0), (SELECT coalesce(max(id), 0) + 1 FROM sources)), ?, ?, ?, ?, ?, ?, ?)`
	result, err := tx.Exec(insert, f.Position, p.relative(f.Path, folders), f.Path,
		f.SHA256, f.Size, f.Modified.UnixNano(), string(overrides), string(summary))
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

// Files returns the study's files, in the order in which they were added.
func (p *Project) Files() ([]File, error) {
	var files []File
	read := func(tx *sql.Tx) (err error) {
		files, err = p.readFiles(tx)
		return err
	}
	err := p.readAfterEdit(func() error { return p.transact(read) })
	if err != nil {
		return nil, err
	}
	slices.SortFunc(files, func(a, b File) int {
		return cmp.Or(cmp.Compare(a.Position, b.Position), cmp.Compare(a.ID, b.ID))
	})
	return files, nil
}

// fileRow is a row of the table of files, decoded. That of a file which is not in the study has only its place.
type fileRow struct {
	ID, Position       int64
	Relative, LastSeen string
	// Source has no Path. It is nil if the file is not in the study.
	Source *study.Source
}

var fileRows = newRowKind(sourcesTable, fetchFiles)

// readFiles returns the files in no order, and notes whether all are in place.
func (p *Project) readFiles(tx *sql.Tx) ([]File, error) {
	l, err := p.locator(tx)
	if err != nil {
		return nil, err
	}
	var mu sync.Mutex
	var parts [][]File
	var moved atomic.Bool
	err = fileRows.readAll(p, tx, func(rows []fileRow) {
		files := make([]File, 0, len(rows))
		for _, row := range rows {
			path := l.locate(place{row.Relative, row.LastSeen})
			if path != row.LastSeen {
				moved.Store(true)
			}
			if row.Source != nil {
				row.Source.Path = path
				files = append(files, File{Source: row.Source, ID: row.ID, Position: row.Position})
			}
		}
		mu.Lock()
		defer mu.Unlock()
		if len(files) > 0 {
			parts = append(parts, files)
		}
	})
	p.inPlace.Store(err == nil && !moved.Load() && l.lastFolder == l.folder)
	// Most files were added in their order, and sorting them is then quick.
	slices.SortFunc(parts, func(a, b []File) int { return cmp.Compare(a[0].ID, b[0].ID) })
	return slices.Concat(parts...), err
}

// storedFile is a fileRow whose overrides and summary are still JSON.
type storedFile struct {
	fileRow
	overrides, summary []byte
}

func fetchFiles(tx *sql.Tx, within run) (batch[fileRow], error) {
	const columns = `active, position, path, last_seen, sha256, size, modified_ns, overrides, iif(active, summary, '')`
	var b batch[fileRow]
	var stored []storedFile
	err := sourcesTable.fetch(tx, within, columns, func(rows *sql.Rows) error {
		var f storedFile
		var active bool
		var modifiedNs int64
		file := &study.Source{}
		err := rows.Scan(&f.ID, &active, &f.Position, &f.Relative, &f.LastSeen,
			&file.SHA256, &file.Size, &modifiedNs, &f.overrides, &f.summary)
		file.Modified = time.Unix(0, modifiedNs).UTC()
		if active {
			f.Source = file
		}
		stored = append(stored, f)
		b.rowids = append(b.rowids, f.ID)
		return err
	})
	b.decode = func() ([]fileRow, error) { return decodeFiles(stored) }
	return b, err
}

func decodeFiles(stored []storedFile) ([]fileRow, error) {
	var summaries study.SummaryDecoder
	rows := make([]fileRow, len(stored))
	for i, f := range stored {
		rows[i] = f.fileRow
		if f.Source == nil {
			continue
		}
		// A summary that cannot be decoded is empty, and so merely outdated: the file is read again.
		f.Source.Summary, _ = summaries.Decode(f.summary)
		err := json.Unmarshal(f.overrides, &f.Source.Overrides)
		if err != nil {
			return nil, fmt.Errorf("%w: the settings of %s: %w", ErrDamaged, f.LastSeen, err)
		}
	}
	return rows, nil
}

// PutSummaries stores the summaries of files that were read again. It is not an edit.
func (p *Project) PutSummaries(files []File) error {
	return p.transactMany(func(tx *prepared) error {
		for _, f := range files {
			summary, err := json.Marshal(f.Summary)
			if err != nil {
				return err
			}
			_, err = tx.Exec(`UPDATE sources SET summary = ? WHERE id = ?`, string(summary), f.ID)
			if err != nil {
				return err
			}
		}
		return nil
	})
}
