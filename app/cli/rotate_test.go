package cli

import (
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"avacha/processing/formats"
	"avacha/processing/settings"
)

func TestRotatedTracesAreWrittenWithTheirAzimuths(t *testing.T) {
	inFolder(t)
	// The epicentre moves to the south-west of ST1, at the same distance.
	const catalogue = "event,time,lat,lon,depth_km,mw\nfirst,2021-03-04T05:00:05.5Z,53.093,157.623,10,4.5\n"
	put(t, "records/catalogue.csv", catalogue)
	call("process", "records", "--out", "plain")
	for format, extension := range map[string]string{"sac": "sac", "at2": "AT2"} {
		got := call("process", "records", "--out", format, "--traces", format, "--rotate")
		if got.status != 0 || contentOf(t, format+"/flatfile.csv") != contentOf(t, "plain/flatfile.csv") {
			t.Fatalf("%+v, or the flatfile has changed", got)
		}
		for name, wantDeg := range map[string]float64{"R": 45, "T": 135} {
			path := filepath.Join(format, "traces", "first_XX.ST1_HN."+name+"."+extension)
			read := formats.ReadFile(path, settings.Default().Import)[0]
			if read.Err != nil {
				t.Fatal(read.Err)
			}
			trace := read.Traces[0]
			if trace.ID.Channel != "HN"+name || !(math.Abs(trace.Header.AzimuthDeg.V-wantDeg) <= 0.3) {
				t.Errorf("%s is %s, towards %v", path, trace.ID, trace.Header.AzimuthDeg)
			}
		}
	}
	// BAZ is the 53rd word of a SAC header.
	sac := []byte(contentOf(t, "sac/traces/first_XX.ST1_HN.T.sac"))
	backAzimuthDeg := float64(math.Float32frombits(binary.LittleEndian.Uint32(sac[52*4:])))
	if !(math.Abs(backAzimuthDeg-225) <= 0.3) {
		t.Errorf("BAZ is %g", backAzimuthDeg)
	}
}

// The fixture's stations are due north of the epicentre, so T is E.
func TestTransverseSpectraAndSources(t *testing.T) {
	inFolder(t)
	call("process", "records", "--out", "p")
	for _, line := range []string{"spectra records --out s --component transverse", "source records --out m --rotate"} {
		got := call(strings.Fields(line)...)
		if got.status != 0 {
			t.Fatalf("%s: %+v", line, got)
		}
	}
	east := map[string]string{"station": "ST2", "component": "E"}
	expect := func(path, column string, cells map[string]string, want float64) {
		t.Helper()
		got := numberWhere(t, path, column, cells)
		if !(math.Abs(got/want-1) <= 1e-6) {
			t.Errorf("%s, %v: %s is %g, want %g", path, cells, column, got, want)
		}
	}
	flat := func(column string) float64 { return numberWhere(t, "p/flatfile.csv", column, east) }
	const stem = "s/first_XX.ST2_HN-"
	expect(stem+"fourier.csv", "acceleration_cm_s", map[string]string{"component": "T", "f_hz": "10"}, flat("fsa_10"))
	expect(stem+"response.csv", "psa_cm_s2", map[string]string{"component": "T", "period_s": "1"}, flat("psa_1"))
	expect("s/reliable_bands.csv", "back_azimuth_deg", map[string]string{"station": "ST2"}, 180)
	expect("m/source_parameters.csv", "m0_nm", map[string]string{"station": "ST2", "component": "T"}, flat("m0_nm"))
	measures := contentOf(t, stem+"measures.csv")
	pga := strconv.FormatFloat(flat("pga"), 'g', -1, 64)
	if !strings.HasPrefix(measures, "Measure,R,T,Z,RotD50") || !strings.Contains(measures, ","+pga+",") {
		t.Errorf("T's PGA is %s, and the measures are %s", pga, measures)
	}
}

func TestRecordsThatCannotBeRotatedAreNamedWithTheCause(t *testing.T) {
	inFolder(t)
	err := os.Remove("records/ST2.E.sac")
	if err != nil {
		t.Fatal(err)
	}
	const cause = "horizontals cannot be rotated, as that takes two of them, and the record has 1"
	for _, line := range []string{"process records --out p --traces csv --rotate", "source records --out m --rotate"} {
		got := call(strings.Fields(line)...)
		if got.status != 1 || !strings.Contains(got.stderr, "XX.ST2 HN: the "+cause) {
			t.Errorf("%s: %+v", line, got)
		}
	}
	written, _ := filepath.Glob("p/traces/*")
	got := call(strings.Fields("spectra records --component rotated")...)
	if len(written) != 6 || strings.Count(got.stdout, cause) != 1 {
		t.Errorf("%v were written, and spectra gives %+v", written, got)
	}
	for _, line := range []string{"process records --out p --rotate", "source records --rotate"} {
		got := call(strings.Fields(line)...)
		if got.status != 2 || !strings.Contains(got.stderr, "--rotate acts on") {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestThePCodaSettingReachesTheTables(t *testing.T) {
	inFolder(t)
	const strict = " --set p_coda=select --set least_over_p_coda=50"
	call(strings.Fields("process records --out p" + strict)...)
	got := call(strings.Fields("spectra records" + strict)...)
	if strings.Count(contentOf(t, "p/records.csv"), "p_coda") != 3 || strings.Count(got.stdout, ",false,") != 3 {
		t.Errorf("not every record is marked and unusable: %+v", got)
	}
	if strings.Count(got.stdout, "does not stay at 50 times") != 3 {
		t.Errorf("spectra are not held against the P coda: %+v", got)
	}
}
