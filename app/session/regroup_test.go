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
	must(0, os.CopyFS(dir, os.DirFS("../../testdata/version1-regrouped")))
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
	two := seis.Decision{P: fixture.Pick(7.96), Verdict: seis.Accepted}
	want := map[string]struct {
		decision seis.Decision
		flags    []seis.Flag
	}{
		"XX.WORDS": {
			seis.Decision{P: fixture.Pick(8.2), S: fixture.Pick(13), Note: "clear; counts thrice"},
			[]seis.Flag{seis.FlagRegrouped, seis.FlagDecisionConflict}},
		"XX.AZIM":         {seis.Decision{F1Hz: seis.Some(0.4), F2Hz: seis.Some(9.0), Verdict: seis.Accepted}, regrouped},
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
	if words := entries["XX.WORDS"]; words.Usable() || !strings.Contains(tables(s), "For N you chose P at 8.04 s") {
		t.Errorf("the conflict is not shown: %+v", words.Doubts())
	}
}

func TestVersion1DecisionsFollowRecordsThatMergeOrSplit(t *testing.T) {
	dir := regroupedProject(t)
	read := must(session.Read(background, filepath.Join(dir, "study.avacha"), unchanged))
	measured := must(read.Study.MeasureAll(background, nil))
	checkFollowed(t, measured)
	if report := read.Moved(measured); len(report.Regrouped) != 6 || len(report.Unplaced) > 0 {
		t.Errorf("the report is %q", report.Summary())
	}
	// The second time the files' summaries are no longer those of version 1.
	for range 2 {
		s := reopened(t, dir)
		checkFollowed(t, settled(s))
		must(0, s.Close())
	}

	s := reopened(t, dir)
	defer func() { must(0, s.Close()) }()
	if label := must(s.Redo()); byLabel(settled(s))["XX.AZIM"].Decision.P != fixture.Pick(8.12) {
		t.Errorf("%q, which was undone, did not follow its record", label)
	}
}

func TestAnEditSettlesOneRegroupedRecordAndCanBeUndone(t *testing.T) {
	s := reopened(t, regroupedProject(t))
	defer func() { must(0, s.Close()) }()
	before := byLabel(settled(s))
	// The first sensor has the key under which the second's decision is stored too.
	edits := map[string]seis.Decision{
		"XX.TWO HN":      {Verdict: seis.Rejected},
		"XX.KIK surface": {},
		"XX.WORDS":       before["XX.WORDS"].Decision,
	}
	for label, d := range edits {
		must(0, s.Decide("Edit", decisions{before[label].Key: d}))
	}
	for label, e := range byLabel(settled(s)) {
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
	checkFollowed(t, settled(s))
}

func TestTheAnalystsGroupingIsStoredAndUndone(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 2)
	first := byLabel(settled(s))["XX.ST2 HN"]
	d := seis.Decision{P: fixture.Pick(12), Verdict: seis.Accepted}
	must(0, s.Decide("Accept", decisions{first.Key: d}))
	s.Select(first.Key)
	whole := tables(settled(s))

	channels := settled(s).Channels(first.Key)
	for i := range channels {
		channels[i].Placement.Station = "PET"
	}
	must(0, s.Store("Rename", study.AssignmentsDocument, must(settled(s).Reassigned(channels).Text())))
	if current := s.View().Current; current.Label() != "XX.PET HN" || !current.Decision.Equal(d) || len(current.DecisionDoubts) > 0 {
		t.Errorf("the open record is %s, with %+v", current.Label(), current.Decision)
	}
	renamed := tables(settled(s))
	must(0, s.Close())

	s = reopened(t, dir)
	defer func() { must(0, s.Close()) }()
	if tables(settled(s)) != renamed {
		t.Error("the project opens differently")
	}
	must(s.Undo())
	if tables(settled(s)) != whole {
		t.Error("undoing it gives another study")
	}
}
