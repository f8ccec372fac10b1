package cli

import (
	"strings"
	"testing"
)

func TestSourceSaysWhatItLeavesOutAndDividesOut(t *testing.T) {
	inFolder(t)
	run := call("source", "records", "--out", "o", "--set", "preset=hokkaido1996", "--set", "path_q0=250")
	for _, want := range []string{"leave out none of", "Q = 250 f^0.8", "removed twice", "Two corners show in"} {
		if run.status != 0 || !strings.Contains(run.stderr, want) {
			t.Errorf("it does not say %q: %+v", want, run)
		}
	}
	if !strings.Contains(contentOf(t, "o/second_corners.csv"), "upper_f0_hz") {
		t.Error("the second corners have no table")
	}
	run = call("source", "records", "--set", "sources_within_km=1")
	said := strings.Contains(run.stdout, "no record is left") && strings.Contains(run.stderr, "leave no record")
	if run.status != 1 || !said {
		t.Errorf("with no record within the limits: %+v", run)
	}
}
