package study

import (
	"context"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Loader returns a record's samples. It is safe for concurrent use.
type Loader func(*Entry) (*seis.Record, error)

// Snapshot is a study at one moment. It is never modified, so any goroutine may read it.
type Snapshot struct {
	// Entries are ordered by event, then by distance.
	Entries []*Entry
	// Events are all that are known, by time, also those without a record.
	Events   []*seis.Event
	Settings settings.Settings
	// Documents are named texts kept with the study, such as fitted models.
	Documents map[string]string
	// Synthetic says that the records were simulated.
	Synthetic bool
	Load      Loader

	// index is nil in a study that was put together by hand.
	index *Index
}

// Options govern Open.
type Options struct {
	Settings settings.Settings
	Progress Progress
}

// Open reads files and folders into a study that is not yet measured. What cannot be read
// is told in the notices. It fails only if ctx is cancelled.
func Open(ctx context.Context, paths []string, options Options) (*Snapshot, []Notice, error) {
	scanOptions := ScanOptions{Import: options.Settings.Import, Progress: options.Progress}
	sources, notices, err := Scan(ctx, paths, scanOptions)
	if err != nil {
		return nil, nil, err
	}
	snapshot, notices := NewIndex(sources, options.Settings).Snapshot(nil, options.Settings).AmendByTables(notices)
	return snapshot, append(notices, snapshot.index.Notices...), nil
}

// Find returns the entry with that key, or nil.
func (s *Snapshot) Find(key seis.RecordKey) *Entry {
	for _, entry := range s.Entries {
		if entry.Key == key {
			return entry
		}
	}
	return nil
}

// With returns the study with those records' decisions replaced. Measures that the change
// touches are marked Stale, and StudyDoubts stay as they are until CrossChecked or MeasureAll.
// The study must have come from an Index.
func (s *Snapshot) With(decisions map[seis.RecordKey]seis.Decision) *Snapshot {
	next := *s
	next.Entries = slices.Clone(s.Entries)
	var places []int
	for i, old := range s.Entries {
		decision, replaced := decisions[old.Key]
		if !replaced {
			continue
		}
		entry := s.index.Entry(old.Key, decision)
		entry.inherit(old.Measures, old.MeasuredAs())
		entry.StudyDoubts = old.StudyDoubts
		next.Entries[i] = entry
		places = append(places, i)
	}
	outOfPlace := func(i int) bool {
		withNeighbours := next.Entries[max(i-1, 0):min(i+2, len(next.Entries))]
		return !slices.IsSortedFunc(withNeighbours, compareEntries)
	}
	if slices.ContainsFunc(places, outOfPlace) {
		slices.SortFunc(next.Entries, compareEntries)
	}
	return &next
}
