package cli

import (
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/views/viewtest/quakes"
)

func TestSiteSensorsGivesAVerdictAndItsFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	event := quakes.Event("a", 1, 5)
	record := quakes.Record{Station: "TWO", Event: event, Km: 30, DurationS: 60, RateHz: 50, Unit: seis.Acceleration}
	for location, gain := range map[string]float64{"00": 1, "10": -1.5} {
		traces := record.Content().Traces
		for i := range traces {
			traces[i].ID.Location = location
			floats.Scale(gain, traces[i].Samples)
		}
		_, err := formats.WriteRecord("records", location, formats.SAC, traces)
		if err != nil {
			t.Fatal(err)
		}
	}
	got := call("site", "sensors", "records", "--out", "out")
	said := strings.Contains(got.stderr, "Z: the gain is 1.5000 ± 0.0000; the polarity is reversed.")
	if got.status != 0 || !said || !strings.Contains(got.stdout, "XX.TWO,10.HN,00.HN,Z,disagree,1.") {
		t.Errorf("%+v", got)
	}
	written, _ := filepath.Glob("out/site_sensors*")
	if len(written) != 5 {
		t.Errorf("three tables and two figures, but got %v", written)
	}
}
