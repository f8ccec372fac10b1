package session_test

import (
	"context"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"avacha/app/internal/fixture"
	"avacha/app/session"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

func TestAPreviewIsShownAndNotStored(t *testing.T) {
	s := imported(t, t.TempDir(), 2)
	defer func() { check(s.Close()) }()
	before := flatfile(measuredStudy(s))
	key := s.View().Current.Key
	s.Preview(key, seis.Decision{F2Hz: seis.Some(3.0)})
	view := await(t, s, func(v session.View) bool {
		return v.Analysis != nil && v.Analysis.Measures.Band.V.HighHz == 3
	})
	if view.Study.Find(key).Measures.Band.V.HighHz != 3 {
		t.Error("the study does not follow the drag")
	}
	if len(must(s.Project().State()).Decisions) > 0 || flatfile(measuredStudy(s)) != before {
		t.Error("the preview outlived the drag")
	}
}

// This is the test that the race detector is run on.
func TestAStormOfEditsEndsInTheNumbersOfAFreshRun(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 5)
	entries := s.View().Study.Entries
	var others sync.WaitGroup
	others.Go(func() {
		for i := range 6 {
			next := settings.Default()
			next.Processing.WindowK = 1 + float64(i)/4
			check(s.Configure("K", next))
			_ = flatfile(s.View().Study)
			time.Sleep(20 * time.Millisecond)
		}
	})
	for i := range 30 {
		key := entries[i%len(entries)].Key
		s.Select(key)
		d := seis.Decision{P: fixture.Pick(11.9 + float64(i)/100)}
		for step := range 4 {
			d.F2Hz = seis.Some(8 + float64(step+i%3))
			s.Preview(key, d)
			time.Sleep(time.Duration(i%4) * time.Millisecond)
		}
		check(s.Decide("Move", decisions{key: d}))
		if i%7 == 0 {
			must(s.Undo())
		}
	}
	others.Wait()
	live := measuredStudy(s)
	state := must(s.Project().State())
	options := study.Options{Settings: state.Settings}
	fresh, _, err := study.Open(background, []string{filepath.Join(dir, "data")}, options)
	check(err)
	want := flatfile(must(fresh.With(state.Decisions).MeasureAll(background, nil)))
	if flatfile(live) != want {
		t.Error("the window's numbers are not those of a fresh run")
	}
	check(s.Close())
	read, err := session.Read(background, filepath.Join(dir, "study.avacha"), unchanged)
	if err != nil || flatfile(must(read.Study.MeasureAll(background, nil))) != flatfile(live) {
		t.Errorf("the project's numbers are not the window's: %v", err)
	}
}

func TestStoredMeasuresServeUntilTheSettingsChange(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 3)
	before := flatfile(measuredStudy(s))
	check(s.Close())
	s = reopened(t, dir)
	defer func() { check(s.Close()) }()
	view := s.View()
	if view.Pending > 0 || flatfile(view.Study) != before {
		t.Errorf("%d records wait to be measured again", view.Pending)
	}
	next := settings.Default()
	next.Processing.Smoothing = settings.KonnoOhmachi
	check(s.Configure("Smoothing", next))
	if flatfile(measuredStudy(s)) == before {
		t.Error("the measures did not follow the settings")
	}
	label := must(s.Undo())
	if label != "Smoothing" || flatfile(measuredStudy(s)) != before {
		t.Errorf("undoing %q did not bring them back", label)
	}
}

func TestAnImpossibleEditIsRefusedWhole(t *testing.T) {
	s := imported(t, t.TempDir(), 2)
	defer func() { check(s.Close()) }()
	entries := s.View().Study.Entries
	err := s.Decide("Both", decisions{
		entries[0].Key: {Verdict: seis.Accepted},
		entries[1].Key: {P: fixture.Pick(20), S: fixture.Pick(15)},
	})
	if err == nil {
		t.Error("an S before P was stored")
	}
	bad := settings.Default()
	bad.Source.VsKmS = -1
	err = s.Configure("Speed", bad)
	if err == nil {
		t.Error("a negative speed was stored")
	}
	history := must(s.Project().History())
	if len(history) != 1 {
		t.Errorf("the history has more than the import: %v", history)
	}
}

func TestImportsAreUndoneAndNotRepeated(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 2)
	defer func() { check(s.Close()) }()
	must(s.Import(background, []string{dir + "/data"}, nil, nil))
	must(s.Undo())
	if len(s.View().Study.Entries) != 0 {
		t.Error("one undo did not take the import back")
	}
	must(s.Redo())
	if len(measuredStudy(s).Entries) != 2 {
		t.Error("redo did not bring it back")
	}
	cancelled, cancel := context.WithCancel(background)
	cancel()
	fixture.Write(t, dir+"/more", 3)
	_, err := s.Import(cancelled, []string{dir + "/more"}, nil, nil)
	if err == nil || len(s.Files()) != 7 {
		t.Errorf("a cancelled import gave %v and %d files", err, len(s.Files()))
	}
}
