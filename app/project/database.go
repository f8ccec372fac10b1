package project

import (
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"time"
)

// connect takes one of SQLite's modes: "rw" for a file that exists, or "rwc" to create it.
func connect(path, mode string, busyTimeout time.Duration) (*Project, error) {
	pragmas := []string{
		fmt.Sprintf("busy_timeout(%d)", busyTimeout.Milliseconds()),
		// A rollback journal keeps the project in one file; EXTRA also syncs the journal's removal.
		"synchronous(EXTRA)",
		"trusted_schema(OFF)",
		// A transaction then waits for readers once, at its end, and not for every statement.
		"cache_spill(OFF)",
	}
	query := url.Values{"mode": {mode}, "_pragma": pragmas}
	address := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"),
		RawQuery: query.Encode(),
	}
	db, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1)
	return &Project{path: path, db: db}, nil
}

// transact commits all that work does, or none of it.
func (p *Project) transact(work func(*sql.Tx) error) error {
	tx, err := p.db.Begin()
	if err != nil {
		return explain(p.path, err)
	}
	err = work(tx)
	if err != nil {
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
		err = scan(rows)
		if err != nil {
			return errors.Join(err, rows.Close())
		}
	}
	return rows.Err()
}

// prepared is a transaction that compiles each statement once, however often it is run.
type prepared struct {
	*sql.Tx
	// statements are closed when the transaction ends.
	statements map[string]*sql.Stmt
}

// transactMany is transact for writing many rows.
func (p *Project) transactMany(work func(*prepared) error) error {
	p.written.Store(true)
	return p.transact(func(tx *sql.Tx) error { return work(&prepared{tx, map[string]*sql.Stmt{}}) })
}

func (tx *prepared) statement(query string) (*sql.Stmt, error) {
	if tx.statements[query] != nil {
		return tx.statements[query], nil
	}
	statement, err := tx.Prepare(query)
	tx.statements[query] = statement
	return statement, err
}

// Exec runs a single statement.
func (tx *prepared) Exec(query string, args ...any) (sql.Result, error) {
	statement, err := tx.statement(query)
	if err != nil {
		return nil, err
	}
	return statement.Exec(args...)
}
