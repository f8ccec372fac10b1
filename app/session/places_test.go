package session_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"avacha/app/internal/fixture"
	"avacha/app/session"
	"avacha/processing/measure"
	"avacha/processing/seis"
)

func TestAProjectFindsItsFilesAfterEveryMove(t *testing.T) {
	root := t.TempDir()
	at := func(path string) string { return filepath.Join(root, path) }
	check(imported(t, at("a"), 1).Close())
	check(os.MkdirAll(at("b/work"), 0o777))
	check(os.MkdirAll(at("far/away"), 0o777))
	for _, move := range []struct{ what, from, to, project string }{
		{"with its data", "a", "b/field", "b/field"},
		{"then alone", "b/field/study.avacha", "b/work/study.avacha", "b/work"},
		{"then with its data, as they now lie", "b", "c", "c/work"},
		{"and alone again", "c/work/study.avacha", "far/away/study.avacha", "far/away"},
	} {
		check(os.Rename(at(move.from), at(move.to)))
		s := reopened(t, at(move.project))
		measuredStudy(s)
		lost := s.View().Lost
		check(s.Close())
		if lost > 0 {
			t.Fatalf("moved %s, it misses %d files", move.what, lost)
		}
	}
	// Opening it while the data are away must not make it forget them.
	check(os.Rename(at("c"), at("unplugged")))
	check(reopened(t, at("far/away")).Close())
	check(os.Rename(at("unplugged"), at("c")))
	notices := must(session.Read(background, at("far/away/study.avacha"), unchanged)).Notices
	if len(notices) > 0 {
		t.Error(notices)
	}
}

func decidedAndClosed(t *testing.T, dir string) (key seis.RecordKey, numbers string) {
	s := imported(t, dir, 2)
	key = s.View().Current.Key
	check(s.Decide("Pick", decisions{key: {P: fixture.Pick(12.1), Verdict: seis.Accepted}}))
	numbers = flatfile(measuredStudy(s))
	check(s.Close())
	return key, numbers
}

func TestAProjectMovesWithItsDataOrWithout(t *testing.T) {
	root := t.TempDir()
	_, want := decidedAndClosed(t, root+"/old")
	check(os.Rename(root+"/old", root+"/новое место"))
	s := reopened(t, root+"/новое место")
	check(s.SaveAs(root + "/deep/er/study.avacha"))
	check(s.Close())
	check(os.Rename(root+"/deep/er", root+"/alone"))
	for _, dir := range []string{"/новое место", "/alone"} {
		s := reopened(t, root+dir)
		got := flatfile(measuredStudy(s))
		await(t, s, func(v session.View) bool { return v.Analysis != nil && v.Analysis.Depth == measure.Full })
		if got != want || s.View().Lost > 0 {
			t.Errorf("%s: %d files lost", dir, s.View().Lost)
		}
		check(s.Close())
	}
}

func TestLostFilesAreReportedAndRelinked(t *testing.T) {
	dir := t.TempDir()
	key, want := decidedAndClosed(t, dir)
	check(os.MkdirAll(dir+"/elsewhere", 0o777))
	check(os.Rename(dir+"/data/ST1.N.sac", dir+"/elsewhere/renamed"))
	original := must(os.ReadFile(dir + "/data/ST1.Z.sac"))
	const sampleBytes = 4
	lastSampleZeroed := slices.Clone(original)
	clear(lastSampleZeroed[len(original)-sampleBytes:])
	check(os.WriteFile(dir+"/data/ST1.Z.sac", lastSampleZeroed, 0o666))
	notices := must(session.Read(background, dir+"/study.avacha", unchanged)).Notices
	if len(notices) != 2 ||
		!strings.Contains(notices[0].Text, "ST1.N.sac is missing") ||
		!strings.Contains(notices[1].Text, "ST1.Z.sac has changed") {
		t.Fatal(notices)
	}
	s := reopened(t, dir)
	defer func() { check(s.Close()) }()
	entry := measuredStudy(s).Find(key)
	if s.View().Lost != 2 || entry.Problem == "" || entry.Decision.Verdict != seis.Accepted {
		t.Errorf("%d lost; %+v", s.View().Lost, entry)
	}
	found := must(s.Relink(background, dir+"/elsewhere", nil))
	if found != 1 {
		t.Errorf("found %d", found)
	}
	check(os.WriteFile(dir+"/elsewhere/z", original, 0o666))
	measuredStudy(s)
	for _, file := range s.Files() {
		if file.Problem != nil {
			must(s.Substitute(background, file, dir+"/elsewhere/z"))
		}
	}
	got := flatfile(measuredStudy(s))
	if got != want || s.View().Lost > 0 {
		t.Errorf("after relinking, %d files are lost or the numbers differ", s.View().Lost)
	}
}
