// Package moved tells how a study's numbers moved when the program's method changed.
package moved

import (
	"cmp"
	"math"
	"slices"

	"avacha/app/project"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

const (
	// leastFactor is the smallest change that is listed, and muchFactor the smallest that is counted as large.
	leastFactor = 1.01
	muchFactor  = 1.1
)

// Move is a change in one of a record's numbers.
type Move struct {
	Entry *study.Entry
	// Kind is one of Kinds, and Column the flatfile's name for the number.
	Kind, Column, Component string
	// One of Old and New may be missing.
	Old, New seis.Opt[float64]
	// Factor is New over Old; for Mw, that of the moments. It is missing if either is.
	Factor seis.Opt[float64]
	// Edited says that the record's decision has changed since the old value was measured.
	Edited bool
	// NeverUsable says that no regression took the record, before or now.
	NeverUsable bool
}

// size ranks a rise and a fall by one factor alike, and below them a value that came or went.
func (m Move) size() float64 { return math.Abs(math.Log(m.Factor.Or(1))) }

// Report is the outcome of a comparison.
type Report struct {
	// Compared counts the records that have both old and new measures.
	Compared int
	// Waiting are the records that have old measures and cannot be measured now.
	Waiting []seis.RecordKey
	// Moves has, for each record and kind of measure, the largest change and one value that came or
	// went. The largest come first, and those of records that were never usable last.
	Moves []Move
	// Unusable are the records that regressions took before and leave out now.
	Unusable []*study.Entry
	// Doubted are the accepted records against which a witness has something new.
	Doubted []*study.Entry
	// Regrouped are the records whose decisions were made on another grouping of their channels.
	Regrouped []*study.Entry
	// Unplaced are the keys of the stored decisions whose traces are in no record now.
	Unplaced []seis.RecordKey
	// OtherCauses says that settings, files or decisions have changed too.
	OtherCauses bool
}

// Compare holds a measured study against its former measures. basis stands for the study's present
// settings and files, as project.Former.Basis does for those of that time.
func Compare(now *study.Snapshot, former map[seis.RecordKey]project.Former, basis string) *Report {
	report := &Report{}
	before := withFormer(now, former)
	for _, entry := range now.Entries {
		if len(former) > 0 && len(entry.DecisionDoubts) > 0 {
			report.Regrouped = append(report.Regrouped, entry)
		}
		old, known := former[entry.Key]
		if !known {
			continue
		}
		if entry.Measures == nil {
			report.Waiting = append(report.Waiting, entry.Key)
			continue
		}
		report.Compared++
		then := study.Entry{Decision: old.Decision}
		edited := !then.MeasuredDecision().Equal(entry.MeasuredDecision())
		report.OtherCauses = report.OtherCauses || edited || old.Basis != basis
		usableThen := wasUsable(before[entry.Key], old.Method)
		for _, move := range movesOf(old.Measures, entry.Measures) {
			move.Entry = entry
			move.Edited = edited
			move.NeverUsable = !usableThen && !entry.Usable()
			report.Moves = append(report.Moves, move)
		}
		if usableThen && !entry.Usable() {
			report.Unusable = append(report.Unusable, entry)
		}
		if entry.Decision.Verdict == seis.Accepted && newlyDoubted(before[entry.Key], entry) {
			report.Doubted = append(report.Doubted, entry)
		}
	}
	slices.SortStableFunc(report.Moves, byWeight)
	return report
}

// byWeight puts dead and clipped channels last. Their numbers move most, and enter no result.
func byWeight(a, b Move) int {
	switch {
	case a.NeverUsable == b.NeverUsable:
		return cmp.Compare(b.size(), a.size())
	case a.NeverUsable:
		return 1
	}
	return -1
}

// withFormer returns the records with their former measures, under today's verdicts.
func withFormer(now *study.Snapshot, former map[seis.RecordKey]project.Former) map[seis.RecordKey]*study.Entry {
	then := *now
	then.Entries = nil
	entries := map[seis.RecordKey]*study.Entry{}
	for _, entry := range now.Entries {
		old, known := former[entry.Key]
		if !known {
			continue
		}
		asItWas := &study.Entry{RecordInfo: entry.RecordInfo, Decision: entry.Decision, Measures: old.Measures}
		entries[entry.Key] = asItWas
		// Method 1 did not check records against each other. Later ones did, and stored nothing of it.
		if old.Method > 1 {
			then.Entries = append(then.Entries, asItWas)
		}
	}
	for _, entry := range then.CrossChecked().Entries {
		entries[entry.Key] = entry
	}
	return entries
}

// seriousInMethod1 are the flags that kept an unreviewed record out of regressions.
var seriousInMethod1 = []seis.Flag{seis.FlagClipped, seis.FlagWeakComponent, seis.FlagImplausible, seis.FlagLowSNR}

func wasUsable(then *study.Entry, method int) bool {
	if method > 1 || then.Decision.Verdict != seis.Unreviewed || then.Decision.LeftOut {
		return then.Usable()
	}
	wasSerious := func(flag seis.Flag) bool { return slices.Contains(seriousInMethod1, flag) }
	return !slices.ContainsFunc(then.Flags(), wasSerious)
}

// newlyDoubted passes over the flags that the analyst saw when accepting the record.
func newlyDoubted(then, now *study.Entry) bool {
	return slices.ContainsFunc(now.Flags(), func(flag seis.Flag) bool {
		return flag.Severity() > seis.Remark && !slices.Contains(then.Flags(), flag)
	})
}

// componentsOf lists a record's values with RotD50 among them.
func componentsOf(m *measure.Measures) []measure.Values {
	if m.RotD50 == nil {
		return m.Components
	}
	return append(slices.Clip(m.Components), *m.RotD50)
}

// movesOf gives, for each kind of measure, the largest change among the components and the first
// value that came or went.
func movesOf(old, now *measure.Measures) []Move {
	before, after := componentsOf(old), componentsOf(now)
	var names []string
	for _, values := range slices.Concat(after, before) {
		if !slices.Contains(names, values.Component) {
			names = append(names, values.Component)
		}
	}
	var moves []Move
	for _, kind := range kinds {
		var largest, cameOrWent Move
		for _, name := range names {
			oldValues, newValues := named(before, name), named(after, name)
			for _, column := range kind.columns {
				move := Move{Kind: kind.name, Column: column.Name, Component: name}
				move.Old, move.New = column.Of(oldValues), column.Of(newValues)
				move.Factor = factorOf(column, move.Old, move.New)
				if move.size() > largest.size() {
					largest = move
				}
				if move.Old != move.New && !move.Factor.OK && cameOrWent.Kind == "" {
					cameOrWent = move
				}
			}
		}
		if largest.size() >= math.Log(leastFactor) {
			moves = append(moves, largest)
		}
		if cameOrWent.Kind != "" {
			moves = append(moves, cameOrWent)
		}
	}
	return moves
}

// named returns a component's values, which are all missing if there is no such component.
func named(components []measure.Values, name string) *measure.Values {
	for i := range components {
		if components[i].Component == name {
			return &components[i]
		}
	}
	return &measure.Values{}
}

// Largest returns each record's largest move, in the order of Moves.
func (r *Report) Largest() []Move {
	seen := map[*study.Entry]bool{}
	var largest []Move
	for _, move := range r.Moves {
		if !seen[move.Entry] {
			seen[move.Entry] = true
			largest = append(largest, move)
		}
	}
	return largest
}

// Of returns the moves of one kind.
func (r *Report) Of(kind string) []Move {
	return slices.DeleteFunc(slices.Clone(r.Moves), func(move Move) bool { return move.Kind != kind })
}

// Empty reports whether there is nothing to tell.
func (r *Report) Empty() bool {
	return len(r.Moves)+len(r.Unusable)+len(r.Doubted)+len(r.Regrouped)+len(r.Unplaced) == 0
}
