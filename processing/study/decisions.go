package study

import (
	"context"
	"slices"
	"sync"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study/internal/exchange"
	"avacha/processing/study/internal/notice"
	"avacha/processing/study/internal/tables"
	"avacha/processing/table"
)

// Decisions returns the analyst's own choices and nothing else, a row per record that has any.
func (s *Snapshot) Decisions() *Table { return s.tableOf(tables.Decisions) }

// UnknownColumns lists the columns of a table of decisions that are none of Avacha's own.
func (s *Snapshot) UnknownColumns(sheet table.Source) []string {
	return exchange.UnknownColumns(sheet, s.measureColumns())
}

// ReadDecisions returns the decisions that a table makes, for Snapshot.With. The table has
// any of the columns of Records. An empty cell hands a value back to the proposals, and an
// absent column leaves it alone. Rows that match no record or cannot be applied are told in
// the notices. It fails only if ctx is cancelled.
func (s *Snapshot) ReadDecisions(
	ctx context.Context, sheet *table.Sheet, progress Progress,
) (map[seis.RecordKey]seis.Decision, []Notice, error) {
	ofColumns, refusal := exchange.CheckColumns(sheet, s.measureColumns())
	if refusal != nil {
		return nil, []Notice{notice.Failuref("%v", refusal)}, nil
	}
	matches, unmatched := exchange.MatchRows(sheet, s.tableRecords())
	entries := make([]*Entry, len(matches))
	for i, match := range matches {
		entries[i] = s.Entries[match.Index]
	}
	var mu sync.Mutex
	decisions := map[seis.RecordKey]seis.Decision{}
	ofRows := make([][]Notice, len(matches))
	err := EachEntry(ctx, entries, progress, func(i int) error {
		decision, notices := matches[i].Apply(ctx, &trials{s, entries[i], map[string]*tables.Record{}})
		ofRows[i] = notices
		mu.Lock()
		defer mu.Unlock()
		decisions[entries[i].Key] = decision
		return nil
	})
	return decisions, slices.Concat(ofColumns, unmatched, slices.Concat(ofRows...)), err
}

// trials is the exchange.Trials of one record.
type trials struct {
	study *Snapshot
	entry *Entry
	// tried holds what Measured has returned, by signature.
	tried map[string]*tables.Record
}

func (t *trials) HasEvent(id string) bool { return t.study.index.records.Event(id) != nil }

func (t *trials) EventID(d seis.Decision) string {
	return t.study.index.Entry(t.entry.Key, d).event().ID
}

func (t *trials) Measured(ctx context.Context, d seis.Decision) *tables.Record {
	e := t.study.index.Entry(t.entry.Key, d)
	if t.tried[e.Signature] == nil {
		e.Measures = t.measures(ctx, e)
		t.tried[e.Signature] = e.tableRecord()
	}
	return t.tried[e.Signature]
}

// measures returns nil if the record cannot be measured, so that it has no proposals.
func (t *trials) measures(ctx context.Context, e *Entry) *measure.Measures {
	if e.Signature == t.entry.MeasuredAs() && t.entry.Measures != nil {
		return t.entry.Measures
	}
	analysis, err := t.study.Analyse(ctx, e, measure.Quick)
	if err != nil {
		return nil
	}
	return analysis.Measures
}

// Picks returns the events of the study's records, each with the onsets that were picked on
// them, by the analyst or otherwise, as its only arrivals. Travel times and triggers are not
// picks, and are left out; so are rejected records. skipped counts the records whose picks
// cannot be given because they have no date or no event.
func (s *Snapshot) Picks() (events []seis.Event, skipped int) {
	return exchange.Picks(s.tableRecords())
}

// AdoptPicks returns the decisions that make the events' arrivals the analyst's own, for
// Snapshot.With. An arrival applies to the records of its station that hold its time; one
// on the record's own sensor and event comes first. Automatic picks stay out.
func (s *Snapshot) AdoptPicks(events []seis.Event) (map[seis.RecordKey]seis.Decision, []Notice) {
	return exchange.AdoptPicks(s.tableRecords(), events)
}
