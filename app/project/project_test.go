package project

import (
	"bytes"
	"database/sql"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func created(t *testing.T) *Project {
	t.Helper()
	p := must(Create(filepath.Join(t.TempDir(), "папка #1?", "study.avacha"), settings.Default()))
	t.Cleanup(func() { _ = p.Close() }) // some tests have closed it
	return p
}

func note(p *Project, key, text string) error {
	_, err := p.Apply(Edit{Label: text, Changes: []Change{must(Decide(seis.RecordKey(key), seis.Decision{Note: text}))}})
	return err
}

func same(a, b State) bool {
	return a.Settings == b.Settings && maps.EqualFunc(a.Decisions, b.Decisions, seis.Decision.Equal) && maps.Equal(a.Documents, b.Documents)
}

func TestUndoAndRedoRetraceEveryKindOfEdit(t *testing.T) {
	p := created(t)
	must(p.db.Exec(`PRAGMA synchronous = OFF`))
	past, future := []State{must(p.State())}, []State(nil)
	rapid.Check(t, func(t *rapid.T) {
		now := past[len(past)-1]
		name, text := rapid.SampledFrom([]string{"a", "b"}).Draw(t, "name"), rapid.SampledFrom([]string{"", "x", "y"}).Draw(t, "text")
		changed := now.Settings
		changed.Fit.Stations = text
		switch action := rapid.IntRange(0, 4).Draw(t, "action"); action {
		case 0:
			if must(p.Undo()); len(past) > 1 {
				past, future = past[:len(past)-1], append(future, now)
			}
		case 1:
			if must(p.Redo()); len(future) > 0 {
				past, future = append(past, future[len(future)-1]), future[:len(future)-1]
			}
		default:
			changes := [][]Change{{must(Decide(seis.RecordKey(name), seis.Decision{Note: text}))}, {SetDocument(name, text)}, Configure(now.Settings, changed)}[action-2]
			must(p.Apply(Edit{Changes: changes}))
			// An edit that changes nothing is no step, and leaves the redo alone.
			if next := must(now.With(changes)); !same(next, now) {
				past, future = append(past, next), nil
			}
		}
		if got := must(p.State()); !same(got, past[len(past)-1]) {
			t.Fatalf("the project has %+v", got)
		}
	})
}

func TestTheHistoryKeepsAbandonedEdits(t *testing.T) {
	p := created(t)
	if err := errors.Join(note(p, "r", "one"), note(p, "r", "two")); err != nil {
		t.Fatal(err)
	}
	must(p.Undo())
	if err := note(p, "r", "three"); err != nil {
		t.Fatal(err)
	}
	steps := must(p.History())
	if len(steps) != 3 || steps[1].State != "abandoned" || !strings.Contains(steps[1].After, "two") || !strings.Contains(steps[0].Before, "one") {
		t.Errorf("%+v", steps)
	}
}

func TestWhatCannotBeOpenedIsNamedAndLeftAlone(t *testing.T) {
	dir := t.TempDir()
	withSQL := func(name, statement string, ours bool) {
		path := filepath.Join(dir, name)
		if ours {
			must(0, must(Create(path, settings.Default())).Close())
		}
		db := must(sql.Open("sqlite", path))
		must(db.Exec(statement))
		must(0, db.Close())
	}
	withSQL("newer.avacha", fmt.Sprint(`PRAGMA user_version = `, FormatVersion+1), true)
	withSQL("foreign.avacha", `CREATE TABLE theirs (x)`, false)
	withSQL("cut.avacha", `SELECT 1`, true)
	must(0, os.Truncate(filepath.Join(dir, "cut.avacha"), 5000))
	must(0, os.WriteFile(filepath.Join(dir, "text.avacha"), []byte("notes"), 0o666))
	must(0, os.WriteFile(filepath.Join(dir, "empty.avacha"), nil, 0o666))
	for name, want := range map[string]error{"newer": ErrNewer, "foreign": ErrNotProject, "text": ErrNotProject, "empty": ErrNotProject, "cut": ErrDamaged} {
		path := filepath.Join(dir, name+Extension)
		before := must(os.ReadFile(path))
		if _, err := Open(path); !errors.Is(err, want) || !strings.Contains(err.Error(), name+Extension) || !bytes.Equal(must(os.ReadFile(path)), before) {
			t.Errorf("%s: %v, want %v and the file unchanged", name, err, want)
		}
	}
	if files := must(os.ReadDir(dir)); len(files) != 5 {
		t.Errorf("%d files are left", len(files))
	}
}

func TestASecondWindowIsRefusedButAReaderIsNot(t *testing.T) {
	p := created(t)
	must(0, note(p, "r", "kept"))
	if _, err := Open(p.Path()); !errors.Is(err, ErrBusy) {
		t.Errorf("a second window: %v", err)
	}
	if _, err := created(t).CopyTo(p.Path()); !errors.Is(err, ErrBusy) {
		t.Errorf("a copy over it: %v", err)
	}
	reader := must(OpenReadOnly(p.Path()))
	if must(reader.State()).Decisions["r"].Note != "kept" {
		t.Error("the reader does not see the edit")
	}
	must(0, errors.Join(reader.Close(), p.Close()))
	must(0, must(Open(p.Path())).Close())
}

func TestAnEditThatCannotBeStoredChangesNothing(t *testing.T) {
	// These pragmas make SQLite fail as a full and a read-only disk do, also for root.
	for pragma, want := range map[string]error{`PRAGMA max_page_count = 1`: ErrFull, `PRAGMA query_only = ON`: ErrReadOnly} {
		p := created(t)
		must(0, note(p, "r", "kept"))
		must(p.db.Exec(pragma))
		if err := note(p, "r", strings.Repeat("long ", 20000)); !errors.Is(err, want) {
			t.Errorf("%s: %v", pragma, err)
		}
		must(0, p.Close())
		again := must(Open(p.Path()))
		if got := fmt.Sprint(must(again.State()).Decisions["r"].Note, len(must(again.History()))); got != "kept1" {
			t.Errorf("%s: left %.20s", pragma, got)
		}
		must(0, again.Close())
	}
}
