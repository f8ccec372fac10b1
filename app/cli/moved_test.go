package cli

import (
	"os"
	"strings"
	"testing"
)

func TestACommandTellsWhatMovedInAnOldProjectAndLeavesItAlone(t *testing.T) {
	dir := t.TempDir()
	err := os.CopyFS(dir, os.DirFS("../../testdata/version1"))
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	before := contentOf(t, "study.avacha")
	// The narrow band makes sure that something moves, whatever the method.
	got := call("process", "study.avacha", "--out", "out", "--set", "f2_hz=2")
	for _, want := range []string{"Of 3 records", "did not move", "have changed too", "FILM", " from "} {
		if got.status != 0 || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%+v, want %q", got, want)
		}
	}
	if contentOf(t, "study.avacha") != before {
		t.Error("the project was changed")
	}
}
