package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// Projects keep their stored measures for as long as MethodVersion stands, so no number may move without it.
func TestMeasuresAreThoseOfTheirMethodVersion(t *testing.T) {
	out, kept := t.TempDir(), fmt.Sprintf("../../testdata/method%d.csv", measure.MethodVersion)
	if got := call("process", "../../testdata/version1/study.avacha", "--out", out, "--set", "smoothing=prewhitened"); got.status != 0 {
		t.Fatalf("%+v", got)
	}
	if _, err := os.Stat(kept); *update && errors.Is(err, fs.ErrNotExist) {
		put(t, kept, contentOf(t, filepath.Join(out, "flatfile.csv")))
	}
	want, wantErr := table.ReadFile(kept, settings.Tables{})
	got, err := table.ReadFile(filepath.Join(out, "flatfile.csv"), settings.Tables{})
	if err = errors.Join(err, wantErr); err != nil || got.Len() != want.Len() {
		t.Fatalf("the tables cannot be compared: %v", err)
	}
	for column, name := range want.Columns() {
		for row := range want.Len() {
			before, notNumber := table.NumberAt(want, row, column)
			now, _ := table.NumberAt(got, row, table.Index(got, name))
			if notNumber == nil && (now.OK != before.OK || math.Abs(now.V-before.V) > 1e-6*math.Abs(before.V)) {
				t.Errorf("%s in row %d is %v and was %v; if that is meant, raise measure.MethodVersion and run with -update", name, row+1, now, before)
			}
		}
	}
}
