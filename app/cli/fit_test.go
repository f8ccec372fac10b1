package cli_test

import (
	"path/filepath"
	"strings"
	"testing"

	"avacha/app/cli"
	"avacha/processing/safefile"
)

func TestFitThenPredict(t *testing.T) {
	dir := t.TempDir()
	peaks, model := filepath.Join(dir, "peaks.csv"), filepath.Join(dir, "out", "model.json")
	if err := safefile.WriteBytes(peaks, []byte("event,mw,rhyp_km,pga\n1,5,25,10\n2,6,25,100\n3,5,250,0.1\n4,7,250,10\n5,7,25,1000\n6,6,,3\n")); err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		args           []string
		status         int
		stdout, stderr string
	}{
		{[]string{"fit", "peak", peaks, "--out", filepath.Dir(model)}, 0, "pga,c,2,", "1 without a distance"},
		{[]string{"fit", "peak", peaks, "--y", "pgv,PGA"}, 1, "pga,count,5,", "peaks.csv: the table has no column pgv"},
		{[]string{"fit", "peak", peaks, "--set", "min_magnitude=7"}, 1, "y,term", "too few rows"},
		{[]string{"fit", "peek", peaks}, 2, "", "MODEL is peak"},
		{[]string{"predict", "--model", model, "--mw", "8", "--r-km", "250"}, 0, "pga,100,", "extrapolation"},
		{[]string{"predict", "--model", peaks, "--mw", "6", "--r-km", "50"}, 1, "", "peaks.csv: this is not"},
		{[]string{"predict", "--mw", "6.5", "--r-km", "100"}, 0, "f_hz,fsa,sigma,low_95,high_95\n0.5,3.38844", ""},
		{[]string{"predict", "--mw", "6", "--r-km", "50", "--site", "XYZ"}, 2, "", "rock, KBG, KRI, PET"},
		{[]string{"predict", "--mw", "6"}, 2, "", "needs --r-km"},
	} {
		var stdout, stderr strings.Builder
		status := cli.Program{Stdout: &stdout, Stderr: &stderr}.Run(step.args)
		if status != step.status || !strings.Contains(stdout.String(), step.stdout) || !strings.Contains(stderr.String(), step.stderr) {
			t.Errorf("%v: status %d\n%s%s", step.args, status, &stdout, &stderr)
		}
	}
}
