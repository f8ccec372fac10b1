package project

import (
	"errors"
	"fmt"
	"io/fs"
	"syscall"

	"modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"
)

// Why a project cannot be opened or written.
var (
	ErrNotProject = errors.New("this is not an Avacha project")
	ErrNewer      = errors.New("the project is from a newer Avacha; update the program to open it")
	ErrBusy       = errors.New("the project is open in another window")
	ErrHeld       = errors.New("another program is holding the project file")
	ErrReadOnly   = errors.New("the project or its folder is read-only, so edits cannot be stored")
	ErrFull       = errors.New("the disk is full; the project is as it was before this edit")
	ErrDamaged    = errors.New("the project file is damaged")
)

// fileError names the project in an error, once.
type fileError struct {
	path string
	err  error
}

func (e fileError) Error() string { return e.path + ": " + e.err.Error() }
func (e fileError) Unwrap() error { return e.err }

// explain puts an error of SQLite or the system into the user's words.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	named, isNamed := errors.AsType[fileError](err)
	if isNamed {
		return fileError{path, named.err}
	}
	err = explainSQLite(err)
	pathErr, isPath := errors.AsType[*fs.PathError](err)
	switch {
	case errors.Is(err, syscall.ENOSPC):
		err = ErrFull
	case isPath:
		err = pathErr.Err
	}
	return fileError{path, err}
}

// explainSQLite translates the errors of SQLite that a user can act on, and returns any other as it is.
func explainSQLite(err error) error {
	failure, fromSQLite := errors.AsType[*sqlite.Error](err)
	if !fromSQLite {
		return err
	}
	if failure.Code() == codes.SQLITE_READONLY_DBMOVED {
		return errors.New("the project file was moved or deleted while it was open; save it under a name to go on")
	}
	primaryCode := failure.Code() & 0xff // the low byte of an extended result code
	switch primaryCode {
	case codes.SQLITE_FULL:
		return ErrFull
	case codes.SQLITE_READONLY, codes.SQLITE_CANTOPEN, codes.SQLITE_PERM:
		return ErrReadOnly
	case codes.SQLITE_BUSY, codes.SQLITE_LOCKED:
		return ErrHeld
	case codes.SQLITE_CORRUPT, codes.SQLITE_NOTADB:
		return ErrDamaged
	case codes.SQLITE_IOERR:
		return fmt.Errorf("the disk could not be read or written, and may be full: %w", err)
	}
	return err
}
