package session_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"avacha/app/internal/fixture"
	"avacha/app/project"
	"avacha/app/session"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

type decisions = map[seis.RecordKey]seis.Decision

var background = context.Background()

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func start(t testing.TB, p *project.Project) *session.Session {
	return must(session.Start(p, session.Listener{Failed: func(err error) { t.Error(err) }}))
}

// imported returns a session on dir/study.avacha with the records of dir/data.
func imported(t testing.TB, dir string, stations int) *session.Session {
	t.Helper()
	fixture.Write(t, filepath.Join(dir, "data"), stations)
	s := start(t, must(project.Create(filepath.Join(dir, "study.avacha"), settings.Default())))
	if notices := must(s.Import(background, []string{filepath.Join(dir, "data")}, nil, nil)); len(notices) > 0 {
		t.Fatal(notices)
	}
	return s
}

func reopened(t testing.TB, dir string) *session.Session {
	return start(t, must(project.Open(filepath.Join(dir, "study.avacha"))))
}

func settled(s *session.Session) *study.Snapshot {
	ctx, cancel := context.WithTimeout(background, time.Minute)
	defer cancel()
	return must(s.WaitUntilMeasured(ctx, nil))
}

func flatfile(s *study.Snapshot) string { return table.TSV(s.Flatfile()) }

func unchanged(s settings.Settings) (settings.Settings, error) { return s, nil }

// await returns the first view that meets a condition.
func await(t *testing.T, s *session.Session, met func(session.View) bool) session.View {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if view := s.View(); met(view) {
			return view
		}
	}
	t.Fatal("the session never got there")
	return session.View{}
}

func TestAPreviewIsShownAndNotStored(t *testing.T) {
	s := imported(t, t.TempDir(), 2)
	defer func() { must(0, s.Close()) }()
	before, key := flatfile(settled(s)), s.View().Current.Key
	s.Preview(key, seis.Decision{F2Hz: seis.Some(3.0)})
	view := await(t, s, func(v session.View) bool { return v.Analysis != nil && v.Analysis.Measures.Band.V.HighHz == 3 })
	if view.Study.Find(key).Measures.Band.V.HighHz != 3 {
		t.Error("the study does not follow the drag")
	}
	if len(must(s.Project().State()).Decisions) > 0 || flatfile(settled(s)) != before {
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
			must(0, s.Configure("K", next))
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
		if must(0, s.Decide("Move", decisions{key: d})); i%7 == 0 {
			must(s.Undo())
		}
	}
	others.Wait()
	live, state := settled(s), must(s.Project().State())
	fresh, _, err := study.Open(background, []string{filepath.Join(dir, "data")}, study.Options{Settings: state.Settings})
	must(0, err)
	if want := flatfile(must(fresh.With(state.Decisions).MeasureAll(background, nil))); flatfile(live) != want {
		t.Error("the window's numbers are not those of a fresh run")
	}
	must(0, s.Close())
	read, err := session.Read(background, filepath.Join(dir, "study.avacha"), unchanged)
	if err != nil || flatfile(must(read.Study.MeasureAll(background, nil))) != flatfile(live) {
		t.Errorf("the project's numbers are not the window's: %v", err)
	}
}

func TestStoredMeasuresServeUntilTheSettingsChange(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 3)
	before := flatfile(settled(s))
	must(0, s.Close())
	s = reopened(t, dir)
	defer func() { must(0, s.Close()) }()
	if view := s.View(); view.Pending > 0 || flatfile(view.Study) != before {
		t.Errorf("%d records wait to be measured again", view.Pending)
	}
	next := settings.Default()
	next.Processing.Smoothing = settings.KonnoOhmachi
	if must(0, s.Configure("Smoothing", next)); flatfile(settled(s)) == before {
		t.Error("the measures did not follow the settings")
	}
	if label := must(s.Undo()); label != "Smoothing" || flatfile(settled(s)) != before {
		t.Errorf("undoing %q did not bring them back", label)
	}
}

func TestAnImpossibleEditIsRefusedWhole(t *testing.T) {
	s := imported(t, t.TempDir(), 2)
	defer func() { must(0, s.Close()) }()
	entries := s.View().Study.Entries
	err := s.Decide("Both", decisions{entries[0].Key: {Verdict: seis.Accepted}, entries[1].Key: {P: fixture.Pick(20), S: fixture.Pick(15)}})
	bad := settings.Default()
	bad.Source.VsKmS = -1
	if err == nil || s.Configure("Speed", bad) == nil || len(must(s.Project().History())) != 1 {
		t.Errorf("%v; history %v", err, must(s.Project().History()))
	}
}

func TestImportsAreUndoneAndNotRepeated(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 2)
	defer func() { must(0, s.Close()) }()
	must(s.Import(background, []string{dir + "/data"}, nil, nil))
	if must(s.Undo()); len(s.View().Study.Entries) != 0 {
		t.Error("one undo did not take the import back")
	}
	if must(s.Redo()); len(settled(s).Entries) != 2 {
		t.Error("redo did not bring it back")
	}
	cancelled, cancel := context.WithCancel(background)
	cancel()
	fixture.Write(t, dir+"/more", 3)
	if _, err := s.Import(cancelled, []string{dir + "/more"}, nil, nil); err == nil || len(s.Files()) != 7 {
		t.Errorf("a cancelled import gave %v and %d files", err, len(s.Files()))
	}
}

func decidedAndClosed(t *testing.T, dir string) (key seis.RecordKey, numbers string) {
	s := imported(t, dir, 2)
	key = s.View().Current.Key
	must(0, s.Decide("Pick", decisions{key: {P: fixture.Pick(12.1), Verdict: seis.Accepted}}))
	numbers = flatfile(settled(s))
	must(0, s.Close())
	return key, numbers
}

func TestAProjectMovesWithItsDataOrWithout(t *testing.T) {
	root := t.TempDir()
	_, want := decidedAndClosed(t, root+"/old")
	must(0, os.Rename(root+"/old", root+"/новое место"))
	s := reopened(t, root+"/новое место")
	must(0, s.SaveAs(root+"/deep/er/study.avacha"))
	must(0, s.Close())
	must(0, os.Rename(root+"/deep/er", root+"/alone"))
	for _, dir := range []string{"/новое место", "/alone"} {
		s := reopened(t, root+dir)
		got := flatfile(settled(s))
		await(t, s, func(v session.View) bool { return v.Analysis != nil && v.Analysis.Depth == measure.Full })
		if got != want || s.View().Lost > 0 {
			t.Errorf("%s: %d files lost", dir, s.View().Lost)
		}
		must(0, s.Close())
	}
}

func TestLostFilesAreReportedAndRelinked(t *testing.T) {
	dir := t.TempDir()
	key, want := decidedAndClosed(t, dir)
	must(0, os.MkdirAll(dir+"/elsewhere", 0o777))
	must(0, os.Rename(dir+"/data/ST1.N.sac", dir+"/elsewhere/renamed"))
	original := must(os.ReadFile(dir + "/data/ST1.Z.sac"))
	must(0, os.WriteFile(dir+"/data/ST1.Z.sac", append(original[:len(original)-4:len(original)-4], 0, 0, 0, 0), 0o666))
	read, err := session.Read(background, dir+"/study.avacha", unchanged)
	notices := read.Notices
	if err != nil || len(notices) != 2 || !strings.Contains(notices[0].Text, "ST1.N.sac is missing") || !strings.Contains(notices[1].Text, "ST1.Z.sac has changed") {
		t.Fatal(err, notices)
	}
	s := reopened(t, dir)
	defer func() { must(0, s.Close()) }()
	if entry := settled(s).Find(key); s.View().Lost != 2 || entry.Problem == "" || entry.Decision.Verdict != seis.Accepted {
		t.Errorf("%d lost; %+v", s.View().Lost, entry)
	}
	if found := must(s.Relink(background, dir+"/elsewhere", nil)); found != 1 {
		t.Errorf("found %d", found)
	}
	must(0, os.WriteFile(dir+"/elsewhere/z", original, 0o666))
	settled(s)
	for _, file := range s.Files() {
		if file.Problem != nil {
			must(s.Substitute(background, file, dir+"/elsewhere/z"))
		}
	}
	if got := flatfile(settled(s)); got != want || s.View().Lost > 0 {
		t.Errorf("after relinking, %d files are lost or the numbers differ", s.View().Lost)
	}
}
