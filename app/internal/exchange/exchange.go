// Package exchange reads and writes the files that carry an analyst's work into and out of a study.
// The window and the commands both go through it, so that they treat a file alike.
package exchange

import (
	"context"
	"fmt"
	"io"

	"avacha/processing/formats"
	"avacha/processing/safefile"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

// WritePicks writes a study's picks as QuakeML. skipped counts the records whose picks QuakeML cannot hold.
func WritePicks(path string, s *study.Snapshot) (skipped int, err error) {
	events, skipped := s.Picks()
	err = safefile.Write(path, func(out io.Writer) error { return formats.WriteQuakeML(out, events) })
	return skipped, err
}

// SkippedPicks tells of the records that WritePicks skipped. file is what the sentence calls the file.
func SkippedPicks(skipped int, file string) string {
	return fmt.Sprintf("%d records have no date or no event, and are not in %s", skipped, file)
}

// WriteDecisions writes a study's decisions as a table that ReadDecisions reads.
func WriteDecisions(path string, s *study.Snapshot) error {
	return table.WriteFile(path, s.Decisions())
}

// Decisions are what a file says of a study's records.
type Decisions struct {
	ByRecord map[seis.RecordKey]seis.Decision
	// ColumnNotices say how a table's columns were understood. They may come with an error.
	ColumnNotices []study.Notice
	// Notices tell of what could not be applied as it stands.
	Notices []study.Notice
}

// ReadDecisions reads a table of decisions on a study's records.
func ReadDecisions(
	ctx context.Context, path string, options settings.Tables, s *study.Snapshot, progress study.Progress,
) (Decisions, error) {
	var read Decisions
	sheet, notes, err := table.ReadFileAs(path, settings.TableDecisions, options)
	for _, note := range notes {
		read.ColumnNotices = append(read.ColumnNotices, study.Notice{Text: note})
	}
	if err != nil {
		return read, err
	}
	read.ByRecord, read.Notices, err = s.ReadDecisions(ctx, sheet, progress)
	return read, err
}

// ReadPicks makes decisions of the picks in a file of events. A fault in the file is among the notices.
func ReadPicks(ctx context.Context, path string, s *study.Snapshot) Decisions {
	contents := formats.StreamFile(ctx, path, s.Settings.Import, nil)
	var events []seis.Event
	for _, content := range contents {
		events = append(events, content.Events...)
	}
	byRecord, pickNotices := s.AdoptPicks(events)
	fileNotices := study.File{Path: path, Named: true}.Notices(contents)
	return Decisions{ByRecord: byRecord, Notices: append(fileNotices, pickNotices...)}
}

// ReadChannels reads a table that groups, names and orients a study's traces.
func ReadChannels(path string, s *study.Snapshot) (study.Assignments, []study.Notice, error) {
	sheet, err := table.ReadFile(path, s.Settings.Import.Tables)
	if err != nil {
		var none study.Assignments
		return none, nil, err
	}
	return s.ReadChannels(sheet)
}
