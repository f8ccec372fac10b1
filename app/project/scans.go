package project

import (
	"database/sql"
	"slices"

	"avacha/processing/study"
)

// NoteScan stores where a scanned film is. It is not an edit. The scan is listed as a file that is not in the
// study: its record does not need it, and it is found after a move as the data files are.
func (p *Project) NoteScan(scan *study.Source) error {
	known, err := p.ScanPaths(scan.SHA256)
	if err != nil || slices.Contains(known, scan.Path) {
		return err
	}
	return p.transactMany(func(tx *prepared) error {
		_, err := p.insertFile(tx, File{Source: scan}, realFolders{})
		return err
	})
}

// ScanPaths returns where to look for the scan with that checksum, the latest place first.
func (p *Project) ScanPaths(sha256 string) ([]string, error) {
	var paths []string
	err := p.transact(func(tx *sql.Tx) error {
		l, err := p.locator(tx)
		if err != nil {
			return err
		}
		read := func(rows *sql.Rows) error {
			var known place
			err := rows.Scan(&known.relative, &known.lastSeen)
			paths = append(paths, l.locate(known))
			return err
		}
		return each(tx, read, `SELECT path, last_seen FROM sources WHERE sha256 = ? ORDER BY id DESC`, sha256)
	})
	return paths, err
}
