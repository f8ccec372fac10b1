package project

import (
	"database/sql"
	"fmt"
	"strconv"

	"avacha/processing/measure"
	"avacha/processing/settings"
)

// Upgrade brings a project from an earlier program up to this one's format, and sets aside measures
// that another method made. It does all of that or none, and nothing to a project that needs none.
// basis, a digest of the settings and files, is kept with those measures, to tell later whether these have changed.
func (p *Project) Upgrade(basis string) error {
	return p.transact(func(tx *sql.Tx) error { return upgrade(tx, basis) })
}

func upgrade(tx *sql.Tx, basis string) error {
	version, err := formatOf(tx)
	if err != nil {
		return err
	}
	if version == 1 {
		err = migrateFrom1(tx)
		if err != nil {
			return err
		}
	}
	if version <= 2 {
		err = migrateFrom2(tx)
		if err != nil {
			return err
		}
	}
	method, err := methodOf(tx)
	if err != nil || method == measure.MethodVersion {
		return err
	}
	err = setAside(tx, method, basis)
	if err != nil {
		return err
	}
	return noteMethod(tx)
}

// migrateFrom1 leaves the decisions and the history as they are: version 2 only adds fields to them.
func migrateFrom1(tx *sql.Tx) error {
	_, err := tx.Exec(formerSchema + `PRAGMA user_version = 2;`)
	return err
}

// migrateFrom2 changes no table. Version 3 has documents and parts of decisions that version 2 would pass over:
// the edits of events and stations, the analyst's distances, and the tracings of scans.
func migrateFrom2(tx *sql.Tx) error {
	_, err := tx.Exec(`PRAGMA user_version = 3`)
	if err != nil {
		return err
	}
	return storeMissingSettings(tx, settings.Default())
}

func formatOf(tx *sql.Tx) (version int, err error) {
	err = tx.QueryRow(`PRAGMA user_version`).Scan(&version)
	return version, err
}

// methodOf returns the measure.MethodVersion of the stored measures.
// Format 1 did not note it, and knew only method 1.
func methodOf(tx *sql.Tx) (int, error) {
	var text string
	err := tx.QueryRow(`SELECT coalesce((SELECT value FROM notes WHERE key = 'method'), '1')`).Scan(&text)
	if err != nil {
		return 0, err
	}
	method, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("%w: its method is %q", ErrDamaged, text)
	}
	return method, nil
}

func noteMethod(tx *sql.Tx) error {
	_, err := tx.Exec(`INSERT OR REPLACE INTO notes VALUES ('method', ?)`, strconv.Itoa(measure.MethodVersion))
	return err
}

// HasOtherMethod reports whether Upgrade will set the stored measures aside, and so needs its basis.
func (p *Project) HasOtherMethod() (other bool, err error) {
	err = p.transact(func(tx *sql.Tx) error {
		method, err := methodOf(tx)
		other = method != measure.MethodVersion
		return err
	})
	return other, err
}
