package session_test

import (
	"os"
	"path/filepath"
	"testing"

	"avacha/app/internal/fixture"
	"avacha/app/session"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// testdata/version2/study.avacha is as version 2 wrote it, and reads the data of version1.
// Neither it nor what is expected of it may change.

func version2(t *testing.T) *session.Session {
	dir := t.TempDir()
	for _, name := range []string{"version1", "version2"} {
		check(os.CopyFS(filepath.Join(dir, name), os.DirFS("../../testdata/"+name)))
	}
	return reopened(t, filepath.Join(dir, "version2"))
}

func version2Decisions() map[string]seis.Decision {
	all := version1Decisions()
	first, second := all["ST1"], all["ST2"]
	first.SpanEnd = seis.Some(seis.After(fixture.Start, 33.5))
	first.Gain = seis.StagesGain
	first.Spikes = seis.KeepSpikes
	second.Gain = seis.StatedGain
	second.Spikes = seis.BridgeSpikes
	all["ST1"], all["ST2"] = first, second
	return all
}

func TestAVersion2ProjectOpensWhole(t *testing.T) {
	s := version2(t)
	defer func() { check(s.Close()) }()
	study := measuredStudy(s)
	want := version2Decisions()
	if len(study.Entries) != len(want) || s.View().Lost > 0 {
		t.Fatalf("%d records, %d files lost", len(study.Entries), s.View().Lost)
	}
	for _, e := range study.Entries {
		if !e.Decision.Equal(want[e.Station.Code]) || e.Measures == nil {
			t.Errorf("%s: %+v; %s", e.Label(), e.Decision, e.Problem)
		}
	}
	chosen := study.Settings.Processing
	if chosen.WindowLead != settings.LeadWithin || chosen.MotionSpan != settings.SpanSegment ||
		chosen.LowLimitHz != seis.Some(0.1) || chosen.HighLimitHz != seis.Some(19.0) {
		t.Errorf("the settings that differ from the defaults are %v", study.Settings.Changed())
	}
	report := must(s.Moved(study, true))
	if report.Compared != len(want) {
		t.Errorf("%d records have the former measures that the analyst was never told of", report.Compared)
	}
}

func TestAVersion2HistoryLeadsBackToVersion1(t *testing.T) {
	s := version2(t)
	defer func() { check(s.Close()) }()
	for _, want := range []string{"Limits", "Remedies"} {
		label := must(s.Undo())
		if label != want {
			t.Errorf("undid %q, want %q", label, want)
		}
	}
	for _, e := range measuredStudy(s).Entries {
		if !e.Decision.Equal(version1Decisions()[e.Station.Code]) {
			t.Errorf("%s: %+v", e.Label(), e.Decision)
		}
	}
}
