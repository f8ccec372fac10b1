package session_test

import (
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"

	"avacha/app/project"
	"avacha/app/session"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// doubtUnlessRejected stands in for the cross-check: while no record is rejected, it doubts them all.
// It counts its calls, and fails on a study whose measures have not come to rest.
func doubtUnlessRejected(t *testing.T) *atomic.Int64 {
	calls, own := new(atomic.Int64), *session.CrossChecked
	t.Cleanup(func() { *session.CrossChecked = own })
	*session.CrossChecked = func(s *study.Snapshot) *study.Snapshot {
		calls.Add(1)
		var doubts []seis.Doubt
		if !slices.ContainsFunc(s.Entries, func(e *study.Entry) bool { return e.Decision.Verdict == seis.Rejected }) {
			doubts = []seis.Doubt{{Flag: seis.FlagStationGain}}
		}
		next := *s
		next.Entries = nil
		for _, entry := range s.Entries {
			if entry.Pending() {
				t.Errorf("%s was cross-checked while it waited to be measured", entry.Label())
			}
			checked := *entry
			checked.StudyDoubts = doubts
			next.Entries = append(next.Entries, &checked)
		}
		return &next
	}
	return calls
}

func doubted(s *study.Snapshot) (n int) {
	for _, entry := range s.Entries {
		n += len(entry.StudyDoubts)
	}
	return n
}

func TestStudyDoubtsFollowVerdicts(t *testing.T) {
	doubtUnlessRejected(t)
	dir := t.TempDir()
	s := imported(t, dir, 3)
	defer func() { must(0, s.Close()) }()
	if n := doubted(settled(s)); n != 3 {
		t.Errorf("%d records are doubted after the import", n)
	}
	must(0, s.Decide("Reject", decisions{s.View().Current.Key: {Verdict: seis.Rejected}}))
	if n := doubted(s.View().Study); n != 0 {
		t.Errorf("%d records are doubted after the verdict", n)
	}
	if must(s.Undo()); doubted(s.View().Study) != 3 {
		t.Error("undo did not bring the doubts back")
	}
	must(0, s.Close())
	if n := doubted(must(session.Read(background, filepath.Join(dir, "study.avacha"), unchanged)).Study); n != 3 {
		t.Errorf("%d records are doubted for a command", n)
	}
	if s = reopened(t, dir); doubted(s.View().Study) != 3 {
		t.Error("the project opens without its doubts")
	}
}

func TestStudyDoubtsHoldStillThroughADragAndAnEdit(t *testing.T) {
	calls := doubtUnlessRejected(t)
	dir := t.TempDir()
	first := imported(t, dir, 3)
	settled(first)
	must(0, first.Close())
	var watched atomic.Pointer[session.Session]
	s := must(session.Start(must(project.Open(filepath.Join(dir, "study.avacha"))), session.Listener{Changed: func() {
		if s := watched.Load(); s != nil && doubted(s.View().Study) != 3 {
			t.Error("a doubt went away for a moment")
		}
	}}))
	defer func() { must(0, s.Close()) }()
	watched.Store(s)
	key, before := settled(s).Entries[0].Key, calls.Load()
	var d seis.Decision
	for step := range 5 {
		d.F2Hz = seis.Some(8 + float64(step))
		s.Preview(key, d)
		await(t, s, func(v session.View) bool { return v.Current.Measures.Band.V.HighHz == d.F2Hz.V })
	}
	if n := calls.Load() - before; n != 0 {
		t.Errorf("the drag set off %d cross-checks", n)
	}
	must(0, s.Decide("f2", decisions{key: d}))
	next := settings.Default()
	next.Processing.WindowK = 3
	must(0, s.Configure("K", next))
	if settled(s); calls.Load() == before {
		t.Error("the edits set off no cross-check")
	}
}
