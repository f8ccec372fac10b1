package home_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"avacha/app/home"
	"avacha/app/project"
)

func TestOnlyUnnamedStudiesWithWorkAreKept(t *testing.T) {
	h := home.Home{Dir: t.TempDir()}
	var studies [3]*project.Project
	for i := range studies {
		var err error
		if studies[i], err = h.NewStudy(); err != nil {
			t.Fatal(err)
		}
	}
	idle, worked, open := studies[0], studies[1], studies[2]
	_, err := worked.Apply(project.Edit{Changes: []project.Change{project.SetDocument("note", "text")}})
	if err := errors.Join(err, worked.SetOrigin(home.Origin([]string{"/b", "/a/../a"})), worked.Close(), idle.Close()); err != nil {
		t.Fatal(err)
	}
	left := h.Leftovers()
	if len(left) != 1 || left[0].Edits != 1 || left[0].Origin != home.Origin([]string{"/a", "/b"}) {
		t.Errorf("%+v", left)
	}
	_, idleErr := os.Stat(idle.Path())
	if _, err := os.Stat(open.Path()); err != nil || idleErr == nil || open.Close() != nil {
		t.Error("the idle study stayed, or the open one went")
	}
}

func TestRecentProjectsAreFewAndTheLatestFirst(t *testing.T) {
	h := home.Home{Dir: t.TempDir()}
	// This is the file as the first release wrote it.
	if err := os.WriteFile(filepath.Join(h.Dir, "preferences.toml"), []byte("theme = \"dark\"\nrecent = [\"/old.avacha\"]\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for i := range 14 {
		if err := h.Remember(fmt.Sprint(i % 12)); err != nil {
			t.Fatal(err)
		}
	}
	if p, err := h.Preferences(); err != nil || p.Theme != "dark" || fmt.Sprint(p.Recent) != "[1 0 11 10 9 8 7 6 5 4]" {
		t.Errorf("%+v, %v", p, err)
	}
}
