package session_test

import (
	"context"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"avacha/app/internal/fixture"
	"avacha/app/project"
	"avacha/app/session"
	"avacha/processing/seis"
)

// hold reads a project as another program would, until the function that it returns is called.
func hold(t *testing.T, path, begin string) (free func()) {
	db := must(sql.Open("sqlite", path+"?_pragma=busy_timeout(10000)"))
	db.SetMaxOpenConns(1)
	must(db.Exec(begin + "; SELECT count(*) FROM settings"))
	free = func() { check(db.Close()) }
	t.Cleanup(free)
	return free
}

func mustWait(t *testing.T, s *session.Session, request session.Request) {
	t.Helper()
	began := time.Now()
	err := s.Submit(request)
	if !errors.Is(err, session.ErrWaiting) || time.Since(began) > 3*time.Second {
		t.Fatalf("%s: %v after %v", request.Label, err, time.Since(began))
	}
}

func TestEditsWaitUnseenForAReaderAndNoneIsLost(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 2)
	before := measuredStudy(s)
	first, second := before.Entries[0].Key, before.Entries[1].Key
	free := hold(t, s.Project().Path(), "BEGIN")

	// Each edit starts from what is shown, which has none of the others.
	accepted := seis.Decision{Verdict: seis.Accepted, P: fixture.Pick(12), S: fixture.Pick(17), F1Hz: seis.Some(0.3)}
	mustWait(t, s, s.DecideRequest("P", decisions{first: {P: fixture.Pick(11)}}))
	mustWait(t, s, s.DecideRequest("P again", decisions{first: {P: fixture.Pick(11.5)}}))
	mustWait(t, s, s.DecideRequest("S", decisions{first: {S: fixture.Pick(18)}}))
	mustWait(t, s, s.DecideRequest("Reject", decisions{second: {Verdict: seis.Rejected}}))
	mustWait(t, s, s.DecideRequest("Accept all", decisions{first: accepted, second: {Verdict: seis.Accepted}}))
	oneSetting, another := before.Settings, before.Settings
	check(oneSetting.Set("f2_hz", "15"))
	check(another.Set("smoothing", "plain"))
	mustWait(t, s, s.ConfigureRequest("One setting", oneSetting))
	mustWait(t, s, s.ConfigureRequest("Another", another))
	mustWait(t, s, s.StoreRequest("Document", "name", "text"))
	err := s.Submit(s.StoreRequest("Document again", "name", "other"))
	if !errors.Is(err, project.ErrHeld) {
		t.Errorf("a document that would wipe out the one that waits: %v", err)
	}
	mustWait(t, s, s.DecideRequest("Regretted", decisions{second: {Note: "no"}}))
	s.GiveUp(1)

	view := s.View()
	made, err := s.StoreWaiting()
	if made != 0 || err != nil || !view.Held || view.Waiting != 8 {
		t.Fatalf("while it is held: %d made, %v, %+v", made, err, view)
	}
	if !view.Study.Entries[0].Decision.Equal(seis.Decision{}) || view.Study.Settings != before.Settings {
		t.Fatalf("an edit is shown before it is stored: %+v", view)
	}
	soon, cancel := context.WithTimeout(background, 50*time.Millisecond)
	defer cancel()
	_, err = s.WaitUntilMeasured(soon, nil)
	if err == nil {
		t.Error("an export would have gone ahead without the edits")
	}

	free()
	made, err = s.StoreWaiting()
	if made != 8 || err != nil {
		t.Fatalf("%d made, %v", made, err)
	}
	check(s.Close())
	stored := must(session.Read(background, filepath.Join(dir, "study.avacha"), unchanged)).Study
	want := seis.Decision{Verdict: seis.Accepted, P: fixture.Pick(11.5), S: fixture.Pick(18), F1Hz: seis.Some(0.3)}
	got := stored.Find(first).Decision
	if !got.Equal(want) {
		t.Errorf("the first record has %+v", got)
	}
	got = stored.Find(second).Decision
	if !got.Equal(seis.Decision{Verdict: seis.Rejected}) {
		t.Errorf("the second record has %+v", got)
	}
	check(oneSetting.Set("smoothing", "plain"))
	if stored.Settings != oneSetting || stored.Documents["name"] != "text" {
		t.Errorf("%v, %v", stored.Settings.Changed(), stored.Documents)
	}
}

func TestWaitingEditsThatContradictEachOtherAreTold(t *testing.T) {
	s := imported(t, t.TempDir(), 1)
	defer func() { check(s.Close()) }()
	key := measuredStudy(s).Entries[0].Key
	free := hold(t, s.Project().Path(), "BEGIN")
	mustWait(t, s, s.DecideRequest("P", decisions{key: {P: fixture.Pick(20)}}))
	mustWait(t, s, s.DecideRequest("S", decisions{key: {S: fixture.Pick(15)}}))
	free()
	made, err := s.StoreWaiting()
	if made != 1 || err == nil || s.View().Waiting != 0 {
		t.Errorf("%d made, %v", made, err)
	}
}

func TestMeasuresAndImportsWaitForAReader(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 2)
	defer func() { check(s.Close()) }()
	measuredStudy(s)
	await(t, s, func(session.View) bool { return len(must(s.Project().Measures())) == 2 })
	check(s.Close())
	path := filepath.Join(dir, "study.avacha")
	db := must(sql.Open("sqlite", path))
	must(db.Exec(`DELETE FROM measures`))
	check(db.Close())

	free := hold(t, path, "BEGIN")
	s = reopened(t, dir)
	measuredStudy(s)
	await(t, s, func(v session.View) bool { return v.Held })
	fixture.Write(t, filepath.Join(dir, "more"), 3)
	done := make(chan error)
	go func() {
		_, err := s.Import(background, []string{filepath.Join(dir, "more")}, nil, nil)
		done <- err
	}()
	select {
	case err := <-done:
		t.Fatalf("the import did not wait: %v", err)
	case <-time.After(300 * time.Millisecond):
	}
	free()
	check(<-done)
	await(t, s, func(v session.View) bool { return !v.Held && len(must(s.Project().Measures())) == 3 })
}

func TestOpeningCanBeCancelledAndThenChangesNothing(t *testing.T) {
	dir := version1(t)
	path := filepath.Join(dir, "study.avacha")
	before := must(os.ReadFile(path))
	free := hold(t, path, "BEGIN") // which keeps it from being upgraded
	ctx, cancel := context.WithCancel(background)
	defer cancel()
	_, err := session.StartContext(ctx, must(project.Open(path)), session.Listener{WaitsToOpen: cancel})
	free()
	if !errors.Is(err, context.Canceled) || !slices.Equal(before, must(os.ReadFile(path))) {
		t.Errorf("%v, or the file has changed", err)
	}
	check(reopened(t, dir).Close())
}
