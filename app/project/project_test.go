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

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func created(t *testing.T) *Project {
	t.Helper()
	p := must(Create(filepath.Join(t.TempDir(), "папка #1?", "study.avacha"), settings.Default()))
	t.Cleanup(func() { _ = p.Close() }) // some tests have closed it
	return p
}

// note stores a decision that is only a note.
func note(p *Project, key, text string) error {
	_, err := p.Apply(Edit{Label: text, Changes: []Change{noteChange(key, text)}})
	return err
}

func noteChange(key, text string) Change {
	return must(Decide(seis.RecordKey(key), seis.Decision{Note: text}))
}

func same(a, b State) bool {
	return a.Settings == b.Settings &&
		maps.EqualFunc(a.Decisions, b.Decisions, seis.Decision.Equal) &&
		maps.Equal(a.Documents, b.Documents)
}

// drawChanges draws a decision, a document or a setting from so few that many change nothing.
func drawChanges(t *rapid.T, kind string, now State) []Change {
	name := rapid.SampledFrom([]string{"a", "b"}).Draw(t, "name")
	text := rapid.SampledFrom([]string{"", "x", "y"}).Draw(t, "text")
	switch kind {
	case "decision":
		return []Change{noteChange(name, text)}
	case "document":
		return []Change{SetDocument(name, text)}
	}
	changed := now.Settings
	changed.Fit.Stations = text
	return Configure(now.Settings, changed)
}

func TestUndoAndRedoRetraceEveryKindOfEdit(t *testing.T) {
	p := created(t)
	must(p.db.Exec(`PRAGMA synchronous = OFF`))
	// The project must always hold states[at]. The states after it can be redone.
	states := []State{must(p.State())}
	at := 0
	rapid.Check(t, func(t *rapid.T) {
		action := rapid.SampledFrom([]string{"undo", "redo", "decision", "document", "setting"}).Draw(t, "action")
		switch action {
		case "undo":
			must(p.Undo())
			at = max(at-1, 0)
		case "redo":
			must(p.Redo())
			at = min(at+1, len(states)-1)
		default:
			changes := drawChanges(t, action, states[at])
			must(p.Apply(Edit{Changes: changes}))
			// An edit that changes nothing is no step, and leaves the redo alone.
			next := must(states[at].With(changes))
			if !same(next, states[at]) {
				states = append(states[:at+1], next)
				at++
			}
		}
		got := must(p.State())
		if !same(got, states[at]) {
			t.Fatalf("the project has %+v", got)
		}
	})
}

func TestTheHistoryKeepsAbandonedEdits(t *testing.T) {
	p := created(t)
	check(note(p, "r", "one"))
	check(note(p, "r", "two"))
	must(p.Undo())
	check(note(p, "r", "three"))
	steps := must(p.History())
	if len(steps) != 3 {
		t.Fatalf("the history is %+v", steps)
	}
	latest, undone := steps[0], steps[1]
	if undone.State != "abandoned" || !strings.Contains(undone.After, "two") {
		t.Errorf("the undone edit is %+v", undone)
	}
	if !strings.Contains(latest.Before, "one") {
		t.Errorf("the latest edit is %+v", latest)
	}
}

func TestWhatCannotBeOpenedIsNamedAndLeftAlone(t *testing.T) {
	dir := t.TempDir()
	pathOf := func(name string) string { return filepath.Join(dir, name+Extension) }
	create := func(name string) { check(must(Create(pathOf(name), settings.Default())).Close()) }
	execute := func(name, statement string) {
		db := must(sql.Open("sqlite", pathOf(name)))
		must(db.Exec(statement))
		check(db.Close())
	}
	create("newer")
	execute("newer", fmt.Sprint(`PRAGMA user_version = `, FormatVersion+1))
	execute("foreign", `CREATE TABLE theirs (x)`)
	create("cut")
	check(os.Truncate(pathOf("cut"), 5000))
	check(os.WriteFile(pathOf("text"), []byte("notes"), 0o666))
	check(os.WriteFile(pathOf("empty"), nil, 0o666))
	refusals := map[string]error{
		"newer":   ErrNewer,
		"foreign": ErrNotProject,
		"text":    ErrNotProject,
		"empty":   ErrNotProject,
		"cut":     ErrDamaged,
	}
	for name, want := range refusals {
		before := must(os.ReadFile(pathOf(name)))
		_, err := Open(pathOf(name))
		if !errors.Is(err, want) || !strings.Contains(err.Error(), name+Extension) {
			t.Errorf("%s: %v, want %v", name, err, want)
		}
		if !bytes.Equal(must(os.ReadFile(pathOf(name))), before) {
			t.Errorf("%s was changed", name)
		}
	}
	files := must(os.ReadDir(dir))
	if len(files) != len(refusals) {
		t.Errorf("%d files are left", len(files))
	}
}

func TestASecondWindowIsRefusedButAReaderIsNot(t *testing.T) {
	p := created(t)
	check(note(p, "r", "kept"))
	_, err := Open(p.Path())
	if !errors.Is(err, ErrBusy) {
		t.Errorf("a second window: %v", err)
	}
	_, err = created(t).CopyTo(p.Path())
	if !errors.Is(err, ErrBusy) {
		t.Errorf("a copy over it: %v", err)
	}
	reader := must(OpenReadOnly(p.Path()))
	if must(reader.State()).Decisions["r"].Note != "kept" {
		t.Error("the reader does not see the edit")
	}
	check(errors.Join(reader.Close(), p.Close()))
	check(must(Open(p.Path())).Close())
}

func TestAnEditThatCannotBeStoredChangesNothing(t *testing.T) {
	// These pragmas make SQLite fail as a full and a read-only disk do, also for root.
	failures := map[string]error{
		`PRAGMA max_page_count = 1`: ErrFull,
		`PRAGMA query_only = ON`:    ErrReadOnly,
	}
	for pragma, want := range failures {
		p := created(t)
		check(note(p, "r", "kept"))
		must(p.db.Exec(pragma))
		err := note(p, "r", strings.Repeat("long ", 20000))
		if !errors.Is(err, want) {
			t.Errorf("%s: %v", pragma, err)
		}
		check(p.Close())
		again := must(Open(p.Path()))
		stored := must(again.State()).Decisions["r"].Note
		steps := len(must(again.History()))
		if stored != "kept" || steps != 1 {
			t.Errorf("%s: left %.20q and %d steps", pragma, stored, steps)
		}
		check(again.Close())
	}
}
