package study

import (
	"context"
	"fmt"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Options govern Open.
type Options struct {
	Settings settings.Settings
	Progress Progress
}

// Open reads files and folders into a study that is not yet measured. What cannot be read
// is told in the notices. It fails only if ctx is cancelled.
func Open(ctx context.Context, paths []string, options Options) (*Snapshot, []Notice, error) {
	sources, notices, err := Scan(ctx, paths, ScanOptions{Import: options.Settings.Import, Progress: options.Progress})
	if err != nil {
		return nil, nil, err
	}
	index := NewIndex(sources, options.Settings)
	return index.Snapshot(nil, options.Settings), append(notices, index.Notices...), nil
}

// Pending reports whether the record still waits to be measured.
func (e *Entry) Pending() bool { return e.Problem == "" && (e.Measures == nil || e.Stale) }

// Measure returns the entry with fresh measures, or with none and its Problem set.
// It fails only if ctx is cancelled.
func (s *Snapshot) Measure(ctx context.Context, entry *Entry) (*Entry, error) {
	endTurn := s.awaitTurn(entry)
	defer endTurn()
	done := *entry
	done.Stale = false
	err := Contain(func() error {
		record, err := s.Load(entry)
		if err == nil {
			done.Measures, err = measure.Record(ctx, record, entry.MeasuredDecision(), measure.OptionsOf(s.Settings))
		}
		return err
	})
	if err != nil {
		done.Measures, done.Problem = nil, err.Error()
	}
	return &done, ctx.Err()
}

// Contain runs work on one record and turns a panic into an error, so that a fault that
// a strange record uncovers does not end the work on all others.
func Contain(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("a fault in Avacha stopped the work on this record: %v", fault)
		}
	}()
	return work()
}

// MeasureAll returns the study with every pending record measured.
func (s *Snapshot) MeasureAll(ctx context.Context, progress Progress) (*Snapshot, error) {
	next := *s
	next.Entries = slices.Clone(s.Entries)
	err := EachEntry(ctx, s.Entries, progress, func(i int) (err error) {
		if next.Entries[i].Pending() {
			next.Entries[i], err = s.Measure(ctx, next.Entries[i])
		}
		return err
	})
	return next.CrossChecked(), err
}

// With returns the study with those records' decisions replaced. Measures that the change
// touches are marked Stale, and StudyDoubts stay as they are until CrossChecked or MeasureAll.
// The study must have come from an Index.
func (s *Snapshot) With(decisions map[seis.RecordKey]seis.Decision) *Snapshot {
	next := *s
	next.Entries = slices.Clone(s.Entries)
	for i, old := range next.Entries {
		if decision, ok := decisions[old.Key]; ok {
			next.Entries[i] = s.index.Entry(old.Key, decision).Inherit(old.Measures, old.MeasuredAs())
			next.Entries[i].StudyDoubts = old.StudyDoubts
		}
	}
	if !slices.IsSortedFunc(next.Entries, CompareEntries) {
		slices.SortFunc(next.Entries, CompareEntries)
	}
	return &next
}

// MeasuredAs is the signature that the entry's measures belong to, or "" if they are stale.
func (e *Entry) MeasuredAs() string {
	if e.Stale {
		return ""
	}
	return e.Signature
}

// Inherit returns the entry with measures that were made for that signature. If it is not
// the entry's own, they are marked Stale.
func (e *Entry) Inherit(measures *measure.Measures, signature string) *Entry {
	heir := *e
	if e.Problem == "" {
		heir.Measures, heir.Stale = measures, measures != nil && signature != e.Signature
	}
	return &heir
}
