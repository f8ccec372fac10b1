package cli

import (
	"math"
	"os"
	"strings"
	"testing"

	"avacha/processing/settings"
	"avacha/processing/table"
)

// numberWhere returns a column's number in the first row of a CSV file that has all those cells.
func numberWhere(t *testing.T, path, column string, cells map[string]string) float64 {
	t.Helper()
	sheet, err := table.ReadFile(path, settings.Default().Import.Tables)
	if err != nil {
		t.Fatal(err)
	}
	for row := range sheet.Len() {
		matches := true
		for name, text := range cells {
			matches = matches && sheet.Cell(row, table.Index(sheet, name)).String() == text
		}
		if matches {
			number, _ := sheet.Number(row, table.Index(sheet, column))
			return number.Or(math.NaN())
		}
	}
	t.Fatalf("%s has no row with %v", path, cells)
	return 0
}

func TestSpectraAgreeWithTheFlatfile(t *testing.T) {
	inFolder(t)
	call("process", "records", "--out", "p")
	got := call(strings.Fields("spectra records --out s --damping 2,5 --motion velocity --overlay raw,prewhitened")...)
	if got.status != 0 || strings.Count(got.stdout, "\n") != 4 || got.stdout != contentOf(t, "s/reliable_bands.csv") {
		t.Fatalf("%+v", got)
	}
	north := map[string]string{"station": "ST2", "component": "N"}
	velocityAt10Hz := numberWhere(t, "p/flatfile.csv", "fsa_10", north) / (20 * math.Pi)
	sdAt1S := numberWhere(t, "p/flatfile.csv", "psa_1", north) / (4 * math.Pi * math.Pi)
	expect := func(kind, column string, cells map[string]string, want float64) {
		t.Helper()
		cells["component"] = "N"
		got := numberWhere(t, "s/first_XX.ST2_HN-"+kind+".csv", column, cells)
		if !(math.Abs(got/want-1) <= 1e-6) {
			t.Errorf("%s, %v: %s is %g, want %g", kind, cells, column, got, want)
		}
	}
	expect("fourier", "velocity_cm", map[string]string{"f_hz": "10"}, velocityAt10Hz)
	expect("overlays", "velocity_cm", map[string]string{"f_hz": "10", "smoothing": "prewhitened"}, velocityAt10Hz)
	expect("response", "sd_cm", map[string]string{"period_s": "1", "damping_percent": "5"}, sdAt1S)
}

func TestSpectraOfAWindowThatIsMissingSayWhy(t *testing.T) {
	inFolder(t)
	got := call(strings.Fields("spectra records --out s --window coda --set window_k=5 --figures --quantity SD")...)
	if got.status != 0 || strings.Count(got.stdout, "ends before the coda") != 3 {
		t.Errorf("%+v", got)
	}
	for _, kind := range []string{"fourier.png", "response.png", "windows.png", "response.csv", "measures.csv"} {
		_, err := os.Stat("s/first_XX.ST1_HN-" + kind)
		if err != nil {
			t.Error(err)
		}
	}
}

func TestWrongFlagsOfSpectraAndSourceAreNamed(t *testing.T) {
	for line, want := range map[string]string{
		"spectra records --window q":             "coda, p, s, segment",
		"spectra records --component north":      "--component",
		"spectra records --out s --damping 0.05": "0.5 to 50 %",
		"spectra records --out s --overlay soft": "konno-ohmachi",
		"spectra records --figures":              "--out",
		"source records --kappa-laws":            "--out",
	} {
		got := call(strings.Fields(line)...)
		if got.status != 2 || !strings.Contains(got.stderr, want) || got.stdout != "" {
			t.Errorf("%s: %+v, want %q", line, got, want)
		}
	}
}

func TestKappaLawsWithoutAKappaSayWhy(t *testing.T) {
	inFolder(t)
	// No κ is measured in a band that ends below 12 Hz.
	got := call(strings.Fields("source records --out s --kappa-laws --set f2_hz=10")...)
	if got.status != 1 || !strings.Contains(got.stderr, "too few usable records have a κ") {
		t.Errorf("%+v", got)
	}
	if strings.Count(contentOf(t, "s/kappa_laws.csv"), "\n") != 1 {
		t.Error("the table has a law")
	}
}
