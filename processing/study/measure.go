package study

import (
	"context"
	"fmt"
	"runtime"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

// Measure returns the entry with fresh measures, or with none and its Problem set.
// It fails only if ctx is cancelled.
func (s *Snapshot) Measure(ctx context.Context, entry *Entry) (*Entry, error) {
	done := *entry
	done.Stale = false
	err := s.workOn(entry, func(record *seis.Record) (err error) {
		done.Measures, err = measure.Record(ctx, record, entry.MeasuredDecision(), measure.OptionsOf(s.Settings))
		return err
	})
	if err != nil {
		done.Measures = nil
		done.Problem = err.Error()
	}
	return &done, ctx.Err()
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

// Analyse loads and analyses one record.
func (s *Snapshot) Analyse(ctx context.Context, entry *Entry, depth measure.Depth) (*measure.Analysis, error) {
	var analysis *measure.Analysis
	err := s.workOn(entry, func(record *seis.Record) (err error) {
		options := measure.OptionsOf(s.Settings)
		analysis, err = measure.NewChain(record).Analyse(ctx, entry.MeasuredDecision(), options, depth)
		return err
	})
	return analysis, err
}

// workOn loads a record for some work. Long records take turns, so that the memory which they
// need does not grow with the number of cores.
func (s *Snapshot) workOn(entry *Entry, work func(*seis.Record) error) error {
	if s.index != nil && entry.origin != nil && entry.origin.Inputs(&entry.RecordInfo).IsLong() {
		s.index.oneLongRecord.Lock()
		defer s.index.oneLongRecord.Unlock()
		defer runtime.GC() // or the next record's memory would come on top of this one's
	}
	return Contain(func() error {
		record, err := s.Load(entry)
		if err != nil {
			return err
		}
		return work(record)
	})
}

// Contain runs work on one record and turns a panic into an error, so that a fault that
// a strange record uncovers does not end the work on all others.
func Contain(work func() error) (err error) {
	defer func() {
		fault := recover()
		if fault != nil {
			err = fmt.Errorf("a fault in Avacha stopped the work on this record: %v", fault)
		}
	}()
	return work()
}
