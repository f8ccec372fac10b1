package session_test

import (
	"context"
	"path/filepath"
	"testing"
	"time"

	"avacha/app/internal/fixture"
	"avacha/app/project"
	"avacha/app/session"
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

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func start(t testing.TB, p *project.Project) *session.Session {
	return must(session.Start(p, session.Listener{Failed: func(err error) { t.Error(err) }}))
}

// imported returns a session on dir/study.avacha with the records of dir/data.
func imported(t testing.TB, dir string, stations int) *session.Session {
	t.Helper()
	fixture.Write(t, filepath.Join(dir, "data"), stations)
	s := start(t, must(project.Create(filepath.Join(dir, "study.avacha"), settings.Default())))
	notices := must(s.Import(background, []string{filepath.Join(dir, "data")}, nil, nil))
	if len(notices) > 0 {
		t.Fatal(notices)
	}
	return s
}

func reopened(t testing.TB, dir string) *session.Session {
	return start(t, must(project.Open(filepath.Join(dir, "study.avacha"))))
}

func measuredStudy(s *session.Session) *study.Snapshot {
	ctx, cancel := context.WithTimeout(background, time.Minute)
	defer cancel()
	return must(s.WaitUntilMeasured(ctx, nil))
}

func flatfile(s *study.Snapshot) string { return table.TSV(s.Flatfile()) }

func unchanged(s settings.Settings) (settings.Settings, error) { return s, nil }

// await returns the first view that meets a condition.
func await(t *testing.T, s *session.Session, met func(session.View) bool) session.View {
	t.Helper()
	deadline := time.Now().Add(time.Minute)
	for time.Now().Before(deadline) {
		view := s.View()
		if met(view) {
			return view
		}
		time.Sleep(time.Millisecond)
	}
	t.Fatal("the session never got there")
	return session.View{}
}
