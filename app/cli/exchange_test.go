package cli

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"avacha/app/internal/fixture"
	"avacha/processing/formats"
	"avacha/processing/settings"
)

// processed runs process, and returns some columns of the flatfile, joined by blanks, in sorted rows.
func processed(t *testing.T, columns string, args ...string) []string {
	t.Helper()
	out := t.TempDir()
	got := call(append([]string{"process", "--out", out}, args...)...)
	rows, err := csv.NewReader(strings.NewReader(contentOf(t, filepath.Join(out, "flatfile.csv")))).ReadAll()
	if got.status != 0 || err != nil {
		t.Fatalf("%+v, %v", got, err)
	}
	var lines []string
	for _, row := range rows[1:] {
		var cells []string
		for name := range strings.FieldsSeq(columns) {
			cells = append(cells, row[slices.Index(rows[0], name)])
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	slices.Sort(lines)
	return lines
}

// fixtureCounts returns a component of the fixture's first record, 10,000 times as large.
func fixtureCounts(component string) string {
	var text strings.Builder
	for _, v := range formats.ReadFile("records/ST1."+component+".sac", settings.Import{})[0].Traces[0].Samples {
		fmt.Fprintf(&text, "%.0f\n", 1e4*v)
	}
	return text.String()
}

// putKiKNet writes the fixture's first record as both sensors of a KiK-net station. Its origin, known to the
// minute, lies 5.5 s before the true one.
func putKiKNet(t *testing.T) {
	t.Helper()
	for i, component := range []string{"N", "E", "Z", "N", "E", "Z"} {
		text := ""
		for _, line := range [][2]string{
			{"Origin Time", "2021/03/04 14:00:00"}, {"Lat.", "53"}, {"Long.", "158"},
			{"Depth. (km)", "10"}, {"Mag.", "4.5"},
			{"Station Code", "NGNH31"}, {"Station Lat.", "53.32"}, {"Station Long.", "158"}, {"Station Height(m)", "0"},
			{"Record Time", "2021/03/04 14:00:15"}, {"Sampling Freq(Hz)", "50Hz"}, {"Duration Time(s)", "40"},
			{"Dir.", strconv.Itoa(i + 1)}, {"Scale Factor", "1(gal)/10000"},
			{"Max. Acc. (gal)", ""}, {"Last Correction", ""}, {"Memo.", ""},
		} {
			text += fmt.Sprintf("%-18s%s\n", line[0], line[1])
		}
		put(t, fmt.Sprint("kik/", i), text+fixtureCounts(component))
	}
}

func inFolderWith(t *testing.T, name string) {
	t.Helper()
	inFolder(t)
	err := os.Mkdir(name, 0o777)
	if err != nil {
		t.Fatal(err)
	}
}

func TestPicksOfARoughOriginReadBackUnmoved(t *testing.T) {
	inFolderWith(t, "kik")
	putKiKNet(t)
	call("process", "kik", "--out", "first", "--picks")
	const columns = "sensor component event p s flags"
	want, got := processed(t, columns, "kik"), processed(t, columns, "kik", "first/picks.xml")
	if len(want) != 8 || !slices.Equal(got, want) {
		t.Errorf("%q, want %q", got, want)
	}
}

func TestBothKiKNetSensorsAreWrittenInEveryFormat(t *testing.T) {
	inFolderWith(t, "kik")
	putKiKNet(t)
	for _, format := range formats.Outputs() {
		written := call("process", "kik", "--out", string(format), "--traces", string(format))
		got := processed(t, "component", filepath.Join(string(format), "traces"), "--set", "unit=cm/s2")
		if written.status != 0 || strings.Join(got, " ") != "E E N N Z Z rotd50 rotd50" {
			t.Errorf("%s: %+v gives %q", format, written, got)
		}
	}
}

// putSeismometer writes the fixture's record as counts of three channels, with channel text for them.
func putSeismometer(t *testing.T, sensor string) {
	t.Helper()
	series := ""
	channels := "#Network|Station|Location|Channel|Azimuth|Dip|Scale|ScaleFreq|ScaleUnits|StartTime|EndTime\n"
	for component, direction := range map[string]string{"N": "212|0", "E": "302|0", "Z": "0|90"} {
		channel := sensor + strings.NewReplacer("N", "1", "E", "2").Replace(component)
		series += fmt.Sprintf("TIMESERIES XX_ST1__%s_D, 2000 samples, 50 sps, %s, SLIST, INTEGER, Counts\n%s",
			channel, fixture.Start.Format("2006-01-02T15:04:05"), fixtureCounts(component))
		channels += fmt.Sprintf("XX|ST1||%s|%s|6e8|1|M/S|2020-01-01|\n", channel, direction)
	}
	put(t, "counts/series", series)
	put(t, "counts/channels", channels)
}

func TestASeismometersSensitivityIsUsedOnlyWhereItIsKnownToHold(t *testing.T) {
	inFolderWith(t, "counts")
	for _, c := range []struct {
		sensor, setting string
		usable          bool
	}{
		{"BH", "picks=auto", true},
		{"BH", "f1_hz=0.05", false},
		{"SH", "picks=auto", false},
	} {
		putSeismometer(t, c.sensor)
		row := strings.Fields(processed(t, "f1_hz usable flags", "counts", "--set", c.setting)[0])
		f1Hz, err := strconv.ParseFloat(row[0], 64)
		usableIsRight := row[1] == strconv.FormatBool(c.usable)
		bandIsRight := !c.usable || f1Hz >= 0.2
		flagsAreRight := slices.Contains(row, "sensitivity_only") && slices.Contains(row, "doubtful_gain") != c.usable
		if err != nil || !usableIsRight || !bandIsRight || !flagsAreRight {
			t.Errorf("%s with %s: %q", c.sensor, c.setting, row)
		}
	}
}

func TestThreeComponentsWithNoKnownVerticalAreNotUsable(t *testing.T) {
	inFolderWith(t, "counts")
	putSeismometer(t, "BH")
	put(t, "counts/series", strings.Replace(contentOf(t, "counts/series"), "BHZ", "BH3", 1))
	put(t, "counts/channels", strings.Replace(contentOf(t, "counts/channels"), "BHZ", "BH3", 1))
	oriented := processed(t, "usable flags", "counts")[0]
	put(t, "counts/channels", strings.Replace(contentOf(t, "counts/channels"), "BH3|0|90", "BH3||", 1))
	// Two horizontals at right angles still show which is the vertical.
	inferred := processed(t, "usable flags", "counts")[0]
	if inferred != oriented {
		t.Errorf("%q with the vertical's dip, and %q with the horizontals' alone", oriented, inferred)
	}
	put(t, "counts/channels", strings.Replace(contentOf(t, "counts/channels"), "BH1|212|0", "BH1||", 1))
	unoriented := processed(t, "usable flags", "counts")[0]
	if !strings.HasPrefix(oriented, "true") || !strings.HasPrefix(unoriented, "false") ||
		!strings.Contains(unoriented, "unknown_vertical") {
		t.Errorf("%q with a dip, and %q without", oriented, unoriented)
	}
}

func TestWrittenTracesKeepAzimuthsAndADownwardVertical(t *testing.T) {
	inFolderWith(t, "counts")
	putSeismometer(t, "BH")
	call("process", "counts", "--out", "at2", "--traces", "at2")
	call("process", "counts", "--out", "sac", "--traces", "sac")
	paths, err := filepath.Glob("*/traces/*")
	if err != nil || len(paths) != 6 {
		t.Fatal(paths, err)
	}
	for _, path := range paths {
		trace := formats.ReadFile(path, settings.Import{})[0].Traces[0]
		azimuthDeg, horizontal := map[string]float64{"BH1": 212, "BH2": 302}[trace.ID.Channel]
		switch {
		case horizontal && !(math.Abs(trace.Header.AzimuthDeg.V-azimuthDeg) <= 1e-6):
			t.Errorf("%s: the azimuth is %v", path, trace.Header.AzimuthDeg)
		case !horizontal && trace.Header.DipDeg.V != 90:
			t.Errorf("%s: the dip is %v", path, trace.Header.DipDeg)
		}
	}
}
