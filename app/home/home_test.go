package home_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"avacha/app/home"
	"avacha/app/project"
)

func TestOnlyUnnamedStudiesWithWorkAreKept(t *testing.T) {
	h := home.Home{Dir: t.TempDir()}
	newStudy := func() *project.Project {
		p, err := h.NewStudy()
		check(t, err)
		return p
	}
	idle, worked, open := newStudy(), newStudy(), newStudy()
	_, err := worked.Apply(project.Edit{Changes: []project.Change{project.SetDocument("note", "text")}})
	check(t, err)
	check(t, worked.SetOrigin(home.Origin([]string{"/b", "/a/../a"})))
	check(t, worked.Close())
	check(t, idle.Close())

	left := h.Leftovers()
	if len(left) != 1 || left[0].Edits != 1 || left[0].Origin != home.Origin([]string{"/a", "/b"}) {
		t.Errorf("%+v", left)
	}
	if exists(idle.Path()) {
		t.Error("the idle study stayed")
	}
	if !exists(open.Path()) {
		t.Error("the open study went")
	}
	check(t, open.Close())
}

func TestRecentProjectsAreFewAndTheLatestFirst(t *testing.T) {
	h := home.Home{Dir: t.TempDir()}
	const asFirstReleased = "theme = \"dark\"\nrecent = [\"/old.avacha\"]\n"
	check(t, os.WriteFile(filepath.Join(h.Dir, "preferences.toml"), []byte(asFirstReleased), 0o666))
	for i := range 14 {
		check(t, h.Remember(fmt.Sprint(i%12)))
	}
	p, err := h.Preferences()
	check(t, err)
	if p.Theme != "dark" || fmt.Sprint(p.Recent) != "[1 0 11 10 9 8 7 6 5 4]" {
		t.Errorf("%+v", p)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
