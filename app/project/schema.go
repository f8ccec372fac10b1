package project

import (
	"bytes"
	"database/sql"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"avacha/processing/settings"
)

// FormatVersion is the version of the files that this program writes. It goes up, with a
// migration in upgrade, whenever an earlier program would lose something by editing them.
const FormatVersion = 2

// applicationID is "AVCH" in the database header.
const applicationID = 0x41564348

const schema = `
CREATE TABLE notes (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE decisions (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE documents (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE sources (
	id INTEGER PRIMARY KEY,
	active INTEGER NOT NULL,
	position INTEGER NOT NULL,
	path TEXT NOT NULL,
	last_seen TEXT NOT NULL,
	sha256 TEXT NOT NULL,
	size INTEGER NOT NULL,
	modified_ns INTEGER NOT NULL,
	overrides TEXT NOT NULL,
	summary TEXT NOT NULL
);
CREATE TABLE edits (
	id INTEGER PRIMARY KEY,
	time TEXT NOT NULL,
	label TEXT NOT NULL,
	state TEXT NOT NULL CHECK (state IN ('done', 'undone', 'abandoned'))
);
CREATE INDEX edits_by_state ON edits (state, id);
CREATE TABLE changes (
	edit INTEGER NOT NULL REFERENCES edits,
	kind TEXT NOT NULL,
	key TEXT NOT NULL,
	before TEXT,
	after TEXT
);
CREATE INDEX changes_by_edit ON changes (edit);
CREATE TABLE layouts (id INTEGER PRIMARY KEY, value BLOB NOT NULL UNIQUE);
CREATE TABLE measures (key TEXT PRIMARY KEY, signature TEXT NOT NULL, layout INTEGER NOT NULL REFERENCES layouts, value BLOB NOT NULL);
` + formerSchema

func initialise(tx *sql.Tx, s settings.Settings) error {
	if _, err := tx.Exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d; %s", applicationID, FormatVersion, schema)); err != nil {
		return err
	}
	if err := noteMethod(tx); err != nil {
		return err
	}
	return storeMissingSettings(tx, s)
}

// storeMissingSettings stores every setting, so that a later change of defaults moves no study's numbers.
func storeMissingSettings(tx *sql.Tx, s settings.Settings) error {
	for _, field := range s.Fields() {
		if _, err := tx.Exec(`INSERT OR IGNORE INTO settings VALUES (?, ?)`, field.Key, field.Get()); err != nil {
			return err
		}
	}
	return nil
}

// Meant reports whether a path is meant as a project: by its content or, if that is no
// project, by its name, so that opening it says what is wrong.
func Meant(path string) bool {
	info, err := os.Stat(path)
	return recognise(path) == nil || filepath.Ext(path) == Extension && (err != nil || !info.IsDir())
}

// recognise reads the header itself, so that SQLite never touches another program's file.
func recognise(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return ErrNotProject
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	var header [72]byte
	if _, err := io.ReadFull(file, header[:]); err != nil || !bytes.HasPrefix(header[:], []byte("SQLite format 3\x00")) ||
		binary.BigEndian.Uint32(header[68:]) != applicationID {
		return ErrNotProject
	}
	return nil
}

func (p *Project) checkVersion() error {
	var version int
	if err := p.db.QueryRow(`PRAGMA user_version`).Scan(&version); err != nil {
		return err
	}
	if version > FormatVersion {
		return fmt.Errorf("%w (its format is %d, and this one reads up to %d)", ErrNewer, version, FormatVersion)
	}
	return nil
}

// SetOrigin notes what an unnamed study was started on, so that it can be found again.
func (p *Project) SetOrigin(origin string) error {
	_, err := p.db.Exec(`INSERT OR REPLACE INTO notes VALUES ('origin', ?)`, origin)
	return explain(p.path, err)
}

// Origin returns what SetOrigin noted, and how many edits other than imports were made.
func (p *Project) Origin() (origin string, edits int, err error) {
	err = p.db.QueryRow(`SELECT coalesce((SELECT value FROM notes WHERE key = 'origin'), ''),
		(SELECT count(*) FROM edits WHERE NOT EXISTS (SELECT 1 FROM changes WHERE edit = id AND kind = 'source'))`).Scan(&origin, &edits)
	return origin, edits, explain(p.path, err)
}
