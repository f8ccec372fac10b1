package cli

import (
	"fmt"
	"strings"
	"testing"
)

func TestTabulateGivesWhatPredictDoes(t *testing.T) {
	tabulated := call("tabulate", "--mw", "6,8", "--r-km", "80", "--freq", "1.5", "--site", "PET")
	predicted := call("predict", "--mw", "6", "--r-km", "80", "--freq", "1.5", "--site", "PET")
	median := strings.Split(strings.Split(predicted.stdout, "\n")[1], ",")[1]
	want := "rhyp_km,mw,fsa_1.5,site,extrapolation\n80,6," + median + ",PET,\n80,8,"
	if !strings.HasPrefix(tabulated.stdout, want) || !strings.Contains(tabulated.stdout, "magnitude 8 is outside") {
		t.Errorf("tabulate gives %+v, want %q", tabulated, want)
	}
	wrong := call("tabulate", "--site", "XYZ")
	if wrong.status != exitUsage || !strings.Contains(wrong.stderr, "KBG") {
		t.Errorf("an unknown site gives %+v", wrong)
	}
}

func TestFitTakesAConversionAndSiteTerms(t *testing.T) {
	t.Chdir(t.TempDir())
	rows := "event,station,ks,rhyp_km,fsa_1,fsa_4\n"
	for i := range 8 {
		rows += fmt.Sprintf("E%d,SD1,%g,%d,%d,%d\n", i, 10+0.6*float64(i), 40+23*(i*3%5), 1+i, 3+i*i)
	}
	put(t, "spectra.csv", rows)
	put(t, "mw.csv", "ks,mw\n10,4\n14,6\n")
	fit := call("fit", "fsa", "spectra.csv", "--mw-table", "mw.csv", "--set", "site_terms=SD1=1:2 2:8 4:1",
		"--table", "q0", "--out", "fit")
	for _, want := range []string{"7 of the 7 records is converted", "1 with ks beyond the conversion", "Q0"} {
		if fit.status != exitDone || !strings.Contains(fit.stderr, want) {
			t.Errorf("fit gives %+v, want %q", fit, want)
		}
	}
	if !strings.HasPrefix(fit.stdout, "q0,se,") || !strings.Contains(contentOf(t, "fit/residuals.csv"), "mw from ks") {
		t.Errorf("fit prints %q", fit.stdout)
	}
	simulated := call("simulate", "--model", "fit/model.json",
		"--mw", "5", "--r-km", "90", "--site", "SD1", "--out", "s")
	if simulated.status != exitDone {
		t.Errorf("simulate gives %+v", simulated)
	}

	put(t, "mw.csv", "ks,mw\n10,4\n14,3\n")
	bad := call("fit", "fsa", "spectra.csv", "--mw-table", "mw.csv")
	if bad.status != exitUsage || !strings.Contains(bad.stderr, "mw.csv, line 3, column mw: Mw falls") {
		t.Errorf("a bad table gives %+v", bad)
	}
}
