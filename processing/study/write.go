package study

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/safefile"
	"avacha/processing/seis"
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

// Stems returns a harmless file name for each entry, no two alike in any letter case.
func (s *Snapshot) Stems() []string {
	stems, seen := make([]string, len(s.Entries)), map[string]int{}
	for i, e := range s.Entries {
		stem := safefile.Name(strings.TrimSpace(e.event().ID + " " + e.Label()))
		if seen[strings.ToLower(stem)]++; seen[strings.ToLower(stem)] > 1 {
			stem = fmt.Sprintf("%.90s_record%d", stem, i+1)
		}
		stems[i] = stem
	}
	return stems
}

// WriteTraces writes the corrected traces of every record that has ground motion into a
// folder. A record that cannot be written is told in the notices. It fails only if ctx is cancelled.
func (s *Snapshot) WriteTraces(ctx context.Context, dir string, format formats.Output, unit seis.Unit, progress Progress) ([]Notice, error) {
	stems, notices := s.Stems(), make([]Notice, len(s.Entries))
	err := EachEntry(ctx, s.Entries, progress, func(i int) error {
		a, err := s.Analyse(ctx, s.Entries[i], measure.Quick)
		if err == nil {
			_, err = formats.WriteRecord(dir, stems[i], format, a.Traces(unit))
		}
		if err != nil {
			notices[i] = failuref("%s: %v", s.Entries[i].Label(), err)
		}
		return nil
	})
	return slices.DeleteFunc(notices, func(n Notice) bool { return !n.Failure }), err
}
