package study

import (
	"errors"
	"path/filepath"

	"avacha/processing/safefile"
	"avacha/processing/table"
)

// WriteTables writes records.csv, flatfile.csv and settings.toml into a folder.
func (s *Snapshot) WriteTables(dir string) error {
	text, err := s.Settings.TOML()
	if err == nil {
		err = safefile.WriteBytes(filepath.Join(dir, "settings.toml"), text)
	}
	if err != nil {
		return err
	}
	return errors.Join(
		table.WriteFile(filepath.Join(dir, "records.csv"), s.Records()),
		table.WriteFile(filepath.Join(dir, "flatfile.csv"), s.Flatfile()))
}
