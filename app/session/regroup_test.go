package session_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"avacha/app/internal/fixture"
	"avacha/app/session"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// testdata/version1-regrouped is as version 1 wrote it. That version made a record of each of the channels NORTH,
// EAST and VERTICAL (station WORDS) and 000, 090 and VER (AZIM). It paired NS1 with NS2 (KIK), and spliced two
// sensors (TWO). The analyst decided on those records, and undid a last edit.

func regroupedProject(t *testing.T) (dir string) {
	dir = t.TempDir()
	check(os.CopyFS(dir, os.DirFS("../../testdata/version1-regrouped")))
	return dir
}

func byLabel(s *study.Snapshot) map[string]*study.Entry {
	entries := map[string]*study.Entry{}
	for _, e := range s.Entries {
		entries[e.Label()] = e
	}
	return entries
}

func checkFollowed(t *testing.T, s *study.Snapshot) {
	t.Helper()
	regrouped := []seis.Flag{seis.FlagRegrouped}
	kikNet := seis.Decision{P: fixture.Pick(8.08), S: fixture.Pick(13.04)}
	band := seis.Decision{F1Hz: seis.Some(0.4), F2Hz: seis.Some(9.0), Verdict: seis.Accepted}
	two := seis.Decision{P: fixture.Pick(7.96), Verdict: seis.Accepted}
	want := map[string]struct {
		decision seis.Decision
		flags    []seis.Flag
	}{
		"XX.WORDS": {
			seis.Decision{P: fixture.Pick(8.2), S: fixture.Pick(13), Note: "clear; counts thrice"},
			[]seis.Flag{seis.FlagRegrouped, seis.FlagDecisionConflict}},
		"XX.AZIM":         {band, regrouped},
		"XX.KIK borehole": {kikNet, regrouped},
		"XX.KIK surface":  {kikNet, regrouped},
		"XX.TWO HN":       {two, regrouped},
		"XX.TWO 2.HN":     {two, regrouped},
		"XX.SAME HN":      {seis.Decision{P: fixture.Pick(8), Verdict: seis.Accepted}, nil},
	}
	entries := byLabel(s)
	if len(entries) != len(want) {
		t.Fatalf("the records are %v", entries)
	}
	for label, w := range want {
		e := entries[label]
		if !e.Decision.Equal(w.decision) || !slices.Equal(seis.FlagsOf(e.DecisionDoubts), w.flags) {
			t.Errorf("%s: %+v, with the doubts %+v", label, e.Decision, e.DecisionDoubts)
		}
	}
	words := entries["XX.WORDS"]
	if words.Usable() || !strings.Contains(tables(s), "For N you chose P at 8.04 s") {
		t.Errorf("the conflict is not shown: %+v", words.Doubts())
	}
}

func TestVersion1DecisionsFollowRecordsThatMergeOrSplit(t *testing.T) {
	dir := regroupedProject(t)
	read := must(session.Read(background, filepath.Join(dir, "study.avacha"), unchanged))
	measured := must(read.Study.MeasureAll(background, nil))
	checkFollowed(t, measured)
	report := read.Moved(measured)
	if len(report.Regrouped) != 6 || len(report.Unplaced) > 0 {
		t.Errorf("the report is %q", report.Summary())
	}
	// The second time the files' summaries are no longer those of version 1.
	for range 2 {
		s := reopened(t, dir)
		checkFollowed(t, measuredStudy(s))
		check(s.Close())
	}

	s := reopened(t, dir)
	defer func() { check(s.Close()) }()
	label := must(s.Redo())
	if byLabel(measuredStudy(s))["XX.AZIM"].Decision.P != fixture.Pick(8.12) {
		t.Errorf("%q, which was undone, did not follow its record", label)
	}
}

func TestAnEditSettlesOneRegroupedRecordAndCanBeUndone(t *testing.T) {
	s := reopened(t, regroupedProject(t))
	defer func() { check(s.Close()) }()
	before := byLabel(measuredStudy(s))
	// The first sensor has the key under which the second's decision is stored too.
	edits := map[string]seis.Decision{
		"XX.TWO HN":      {Verdict: seis.Rejected},
		"XX.KIK surface": {},
		"XX.WORDS":       before["XX.WORDS"].Decision,
	}
	for label, d := range edits {
		check(s.Decide("Edit", decisions{before[label].Key: d}))
	}
	for label, e := range byLabel(measuredStudy(s)) {
		d, edited := edits[label]
		doubts := len(before[label].DecisionDoubts)
		if edited {
			doubts = 0
		} else {
			d = before[label].Decision
		}
		if !e.Decision.Equal(d) || len(e.DecisionDoubts) != doubts {
			t.Errorf("%s: %+v, with the doubts %+v", label, e.Decision, e.DecisionDoubts)
		}
	}
	for range edits {
		must(s.Undo())
	}
	checkFollowed(t, measuredStudy(s))
}

func TestTheAnalystsGroupingIsStoredAndUndone(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 2)
	first := byLabel(measuredStudy(s))["XX.ST2 HN"]
	d := seis.Decision{P: fixture.Pick(12), Verdict: seis.Accepted}
	check(s.Decide("Accept", decisions{first.Key: d}))
	s.Select(first.Key)
	whole := tables(measuredStudy(s))

	channels := measuredStudy(s).Channels(first.Key)
	for i := range channels {
		channels[i].Placement.Station = "PET"
	}
	assignments := must(measuredStudy(s).Reassigned(channels).Text())
	check(s.Store("Rename", study.AssignmentsDocument, assignments))
	current := s.View().Current
	if current.Label() != "XX.PET HN" || !current.Decision.Equal(d) || len(current.DecisionDoubts) > 0 {
		t.Errorf("the open record is %s, with %+v", current.Label(), current.Decision)
	}
	renamed := tables(measuredStudy(s))
	check(s.Close())

	s = reopened(t, dir)
	defer func() { check(s.Close()) }()
	if tables(measuredStudy(s)) != renamed {
		t.Error("the project opens differently")
	}
	must(s.Undo())
	if tables(measuredStudy(s)) != whole {
		t.Error("undoing it gives another study")
	}
}
