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
	out := t.TempDir()
	flatfile := filepath.Join(out, "flatfile.csv")
	kept := fmt.Sprintf("../../testdata/method%d.csv", measure.MethodVersion)
	run := call("process", "../../testdata/version1/study.avacha", "--out", out, "--set", "smoothing=prewhitened")
	if run.status != 0 {
		t.Fatalf("%+v", run)
	}
	_, err := os.Stat(kept)
	if *update && errors.Is(err, fs.ErrNotExist) {
		put(t, kept, contentOf(t, flatfile))
	}
	want, wantErr := table.ReadFile(kept, settings.Tables{})
	got, gotErr := table.ReadFile(flatfile, settings.Tables{})
	err = errors.Join(gotErr, wantErr)
	if err != nil || got.Len() != want.Len() {
		t.Fatalf("the tables cannot be compared: %v", err)
	}
	for column, name := range want.Columns() {
		for row := range want.Len() {
			before, err := table.NumberAt(want, row, column)
			if err != nil {
				continue // it is text
			}
			now, _ := table.NumberAt(got, row, table.Index(got, name))
			same := now.OK == before.OK && math.Abs(now.V-before.V) <= 1e-6*math.Abs(before.V)
			if !same {
				t.Errorf("%s in row %d is %v and was %v; "+
					"if that is meant, raise measure.MethodVersion and run with -update", name, row+1, now, before)
			}
		}
	}
}
