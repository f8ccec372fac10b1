// Package study gathers files into records, ties them to events and responses, and
// turns their measures into tables.
package study

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"avacha/processing/internal/selection"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Entry is a record with its decision and measures. It is never modified: an edit makes
// a new one.
type Entry struct {
	seis.RecordInfo
	// Files are where its samples are, for display.
	Files    []string
	Decision seis.Decision
	// Measures is nil until the record has been measured.
	Measures *measure.Measures
	// Stale says that Measures are from before the latest edit and will be replaced.
	Stale bool
	// Problem says why the record cannot be loaded or measured, or is "".
	Problem string
	// Signature changes whenever the record's signals would.
	Signature string
	// RecordSignature changes whenever Load would give another record.
	RecordSignature string
	// StudyDoubts are what the study's other records say against this one. Snapshot.CrossChecked sets them.
	StudyDoubts []seis.Doubt
	// DecisionDoubts say that the Decision was made on another grouping. They end with the next one.
	DecisionDoubts []seis.Doubt

	inputs *recordInputs
}

// Label names the record for people: "CI.CCC HN".
func (e *Entry) Label() string {
	label := e.Station.Code
	if e.Station.Network != "" {
		label = e.Station.Network + "." + label
	}
	if e.Sensor != "" {
		label += " " + e.Sensor
	}
	return label
}

// Flags returns the flags of the latest measures, and those of the StudyDoubts and DecisionDoubts.
func (e *Entry) Flags() []seis.Flag {
	if e.Measures == nil {
		return nil
	}
	if len(e.StudyDoubts)+len(e.DecisionDoubts) == 0 {
		return e.Measures.Flags
	}
	return seis.FlagsOf(e.Doubts())
}

// Doubts returns the doubts of the latest measures, the study and the decision, the most serious first.
func (e *Entry) Doubts() []seis.Doubt {
	if e.Measures == nil {
		return nil
	}
	if len(e.StudyDoubts)+len(e.DecisionDoubts) == 0 {
		return e.Measures.Doubts
	}
	doubts := slices.Concat(e.Measures.Doubts, e.StudyDoubts, e.DecisionDoubts)
	slices.SortStableFunc(doubts, func(a, b seis.Doubt) int { return cmp.Compare(b.Severity(), a.Severity()) })
	return doubts
}

// Doubted reports whether a witness has more than a remark against the record.
func (e *Entry) Doubted() bool {
	return slices.ContainsFunc(e.Flags(), func(flag seis.Flag) bool { return flag.Severity() > seis.Remark })
}

// DistanceKm is the hypocentral distance that the measures used.
func (e *Entry) DistanceKm() seis.Opt[float64] {
	if e.Measures == nil {
		return e.HypocentralKm
	}
	return e.Measures.HypocentralKm
}

// Usable reports whether the record takes part in averages and regressions: it is
// measured, not rejected or left out, and accepted or free of disqualifying flags.
func (e *Entry) Usable() bool { return e.sound() && !e.Decision.LeftOut }

// sound is Usable whether or not the analyst has left the record out. It is the tables' usable.
func (e *Entry) sound() bool {
	return e.Measures != nil && selection.WhyUnusable(e.Decision.Verdict, e.Flags()) == ""
}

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

	index *Index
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

// Analyse loads and analyses one record.
func (s *Snapshot) Analyse(ctx context.Context, entry *Entry, depth measure.Depth) (analysis *measure.Analysis, err error) {
	endTurn := s.awaitTurn(entry)
	defer endTurn()
	err = Contain(func() error {
		record, err := s.Load(entry)
		if err == nil {
			options := measure.OptionsOf(s.Settings)
			analysis, err = measure.NewChain(record).Analyse(ctx, entry.MeasuredDecision(), options, depth)
		}
		return err
	})
	return analysis, err
}

// Progress is told how much of a job is done. It may be called from any goroutine, but
// from one at a time. A nil Progress is allowed.
type Progress func(done, total int)

// Each calls work for 0 to n-1 on all cores, and stops at the first error.
func Each(ctx context.Context, n int, progress Progress, work func(i int) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	var mu sync.Mutex
	done := 0
	for i := 0; i < n && running.Err() == nil; i++ {
		group.Go(func() error {
			if err := work(i); err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			if done++; progress != nil {
				progress(done, n)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}
