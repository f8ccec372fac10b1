package study

import (
	"context"
	"encoding/json"
	"strings"
	"time"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// ReadDecisions returns the decisions that a table makes, for Snapshot.With. The table has
// any of the columns of Records. An empty cell hands a value back to the proposals, and an
// absent column leaves it alone. Rows that match no record or cannot be applied are told in
// the notices. It fails only if ctx is cancelled.
func (s *Snapshot) ReadDecisions(ctx context.Context, sheet *table.Sheet, progress Progress) (map[seis.RecordKey]seis.Decision, []Notice, error) {
	if table.Index(sheet, "station", "record") < 0 {
		return nil, []Notice{failuref("%v", sheet.Errorf(-1, -1, "a table of decisions needs a station column"))}, nil
	}
	notices := s.noticesOfColumns(sheet)
	var entries []*Entry
	rowsOf := map[*Entry][]int{}
	m := newMatcher(s.Entries)
	for i := range sheet.Len() {
		r := &sheetRow{sheet: sheet, index: i}
		matched := m.match(r)
		if len(matched) == 0 {
			r.fail("station", "the row for station %q matches no record", r.text("station"))
		}
		if r.err != nil {
			notices = append(notices, failuref("%v", r.err))
			continue
		}
		for _, e := range matched {
			if rowsOf[e] = append(rowsOf[e], i); len(rowsOf[e]) == 1 {
				entries = append(entries, e)
			}
		}
	}
	results := make([]rowApplier, len(entries))
	err := EachEntry(ctx, entries, progress, func(i int) error {
		results[i] = rowApplier{study: s, entry: entries[i], decision: entries[i].Decision}
		for _, index := range rowsOf[entries[i]] {
			results[i].apply(ctx, &sheetRow{sheet: sheet, index: index})
		}
		return nil
	})
	decisions := map[seis.RecordKey]seis.Decision{}
	for _, result := range results {
		if notices = append(notices, result.notices...); result.entry != nil {
			decisions[result.entry.Key] = result.decision
		}
	}
	return decisions, notices, err
}

// rowApplier applies rows to one record.
type rowApplier struct {
	study    *Snapshot
	entry    *Entry
	decision seis.Decision
	notices  []Notice
	// proposals are the record's values under each decision that has been tried.
	proposals map[string]*Entry
}

func (a *rowApplier) apply(ctx context.Context, r *sheetRow) {
	d := a.decision
	a.readEvent(r, &d)
	readVerdict(r, &d)
	readDetails(r, &d)
	for _, m := range marks() {
		if m.used == nil && a.columnOf(r, m) != "" {
			m.set(&d, a.markIn(r, m))
		}
	}
	a.readProposable(ctx, r, &d)
	readUncertainties(r, a.decision, &d)
	if err := measure.Check(&a.entry.RecordInfo, d); err != nil {
		r.fail("station", "%s: %v", a.entry.Label(), err)
	}
	if r.err != nil {
		a.notices = append(a.notices, failuref("%v; the row was not applied", r.err))
		return
	}
	a.decision = d
}

// columnOf names the column that holds a mark for this record, or "" if the table has none.
func (a *rowApplier) columnOf(r *sheetRow, m mark) string {
	switch offset := m.name + "_s"; {
	case r.has(offset) && r.text(m.name) == "":
		return offset
	case r.has(m.name):
		return m.name
	}
	return ""
}

// markIn returns the time that a row gives for a mark. The table must have its column.
func (a *rowApplier) markIn(r *sheetRow, m mark) seis.Opt[time.Time] {
	name := a.columnOf(r, m)
	if name == m.name {
		at := cell(r, name, r.sheet.Time)
		at.V = at.V.UTC()
		return at
	}
	offset := r.number(name)
	if !offset.OK {
		return seis.Opt[time.Time]{}
	}
	return seis.Some(a.entry.At(offset.V).UTC())
}

// readEvent takes event_choice, or an event cell that names another event than the record's.
func (a *rowApplier) readEvent(r *sheetRow, d *seis.Decision) {
	known := func(id string) bool { return a.study.index.catalog.byID[id] != nil }
	switch choice := r.text("event_choice"); {
	case choice == noEvent:
		d.Event = seis.Some("")
	case known(choice):
		d.Event = seis.Some(choice)
	case choice != "":
		r.fail("event_choice", "no catalogue of the study has the event %q", choice)
	case r.has("event_choice"):
		d.Event = seis.Opt[string]{}
	}
	id := r.text("event")
	if id == "" || id == a.study.index.Entry(a.entry.Key, *d).event().ID {
		return
	}
	if known(id) {
		d.Event = seis.Some(id)
		return
	}
	a.notices = append(a.notices, notef("%v", r.sheet.Errorf(r.index, table.Index(r.sheet, "event"),
		"no catalogue of the study has the event %q, so %s keeps its own", id, a.entry.Label())))
}

func readVerdict(r *sheetRow, d *seis.Decision) {
	verdicts := map[string]seis.Verdict{"": seis.Unreviewed, "unreviewed": seis.Unreviewed, "accepted": seis.Accepted, "rejected": seis.Rejected}
	if verdict, ok := verdicts[strings.ToLower(r.text("verdict"))]; !ok {
		r.fail("verdict", "%q is not unreviewed, accepted or rejected", r.text("verdict"))
	} else if r.has("verdict") {
		d.Verdict = verdict
	}
	answers := map[string]bool{"": false, "false": false, "no": false, "0": false, "true": true, "yes": true, "1": true}
	if out, ok := answers[strings.ToLower(r.text("left_out"))]; !ok {
		r.fail("left_out", "%q is not true or false", r.text("left_out"))
	} else if r.has("left_out") {
		d.LeftOut = out
	}
	if r.has("note") {
		d.Note = r.text("note")
	}
}

func readDetails(r *sheetRow, d *seis.Decision) {
	for _, field := range bandFields() {
		lowName, highName := field.name+"_low_hz", field.name+"_high_hz"
		if low, high := r.number(lowName), r.number(highName); low.OK != high.OK {
			r.fail(lowName, "%s and %s go together", lowName, highName)
		} else if r.has(lowName) {
			*field.of(d) = seis.Opt[seis.Band]{V: seis.Band{LowHz: low.V, HighHz: high.V}, OK: low.OK}
		}
	}
	readEither(r, "gain", &d.Gain, seis.StatedGain, seis.StagesGain)
	readEither(r, "spikes", &d.Spikes, seis.BridgeSpikes, seis.KeepSpikes)
	readJSON(r, "instrument", &d.Instrument)
	readJSON(r, "film", &d.Film)
}

// readEither reads a choice between two words. An empty cell leaves it to the evidence.
func readEither[T ~string](r *sheetRow, name string, into *T, one, other T) {
	word := T(strings.ToLower(r.text(name)))
	switch {
	case word != "" && word != one && word != other:
		r.fail(name, "%q is not %s, %s or empty", r.text(name), one, other)
	case r.has(name):
		*into = word
	}
}

func readJSON[T comparable](r *sheetRow, name string, into *T) {
	if !r.has(name) {
		return
	}
	var value T
	if text := r.text(name); text != "" {
		if err := json.Unmarshal([]byte(text), &value); err != nil {
			r.fail(name, "%v", err)
		}
	}
	*into = value
}

func readUncertainties(r *sheetRow, before seis.Decision, d *seis.Decision) {
	for _, field := range pickFields() {
		name, pick := field.name+"_uncertainty_s", field.of(d)
		uncertainty := field.of(&before).V.UncertaintyS
		if r.has(name) {
			uncertainty = r.number(name)
		}
		if uncertainty.V < 0 {
			r.fail(name, "an uncertainty cannot be negative")
		}
		if pick.OK {
			pick.V.UncertaintyS = uncertainty
		}
	}
}
