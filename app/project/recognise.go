package project

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// IsProjectPath reports whether a path is meant as a project: by its content or, if that is no
// project, by its name, so that opening it says what is wrong.
func IsProjectPath(path string) bool {
	if recognise(path) == nil {
		return true
	}
	info, err := os.Stat(path)
	isFolder := err == nil && info.IsDir()
	return filepath.Ext(path) == Extension && !isFolder
}

// The start of an SQLite file's header.
const (
	sqliteMagic         = "SQLite format 3\x00"
	applicationIDOffset = 68
	applicationIDBytes  = 4
)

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
	header := make([]byte, applicationIDOffset+applicationIDBytes)
	_, err = io.ReadFull(file, header)
	if err != nil {
		return ErrNotProject
	}
	isSQLite := bytes.HasPrefix(header, []byte(sqliteMagic))
	isOurs := binary.BigEndian.Uint32(header[applicationIDOffset:]) == applicationID
	if !isSQLite || !isOurs {
		return ErrNotProject
	}
	return nil
}

func (p *Project) checkVersion() error {
	var version int
	err := p.db.QueryRow(`PRAGMA user_version`).Scan(&version)
	if err != nil {
		return err
	}
	if version > FormatVersion {
		return fmt.Errorf("%w (its format is %d, and this one reads up to %d)", ErrNewer, version, FormatVersion)
	}
	return nil
}
