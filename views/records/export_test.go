package records

import (
	"os"
	"strings"
	"testing"
	"time"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

func TestARecordThatTheFormatCannotHoldDoesNotStopTheExport(t *testing.T) {
	var traces []seis.Trace
	for _, station := range []string{"Petropavlovsk", "PET"} {
		samples := make([]float64, 2000)
		for i := range samples {
			samples[i] = float64(i * i % 17)
		}
		traces = append(traces, seis.Trace{
			ID: seis.ID{Station: station, Channel: "HNE"}, Start: time.Date(2021, 3, 4, 5, 0, 0, 0, time.UTC),
			RateHz: 100, Samples: samples, Unit: seis.Acceleration,
		})
	}
	source := study.InMemory("made", []formats.Content{{Traces: traces}})
	snapshot := study.NewIndex([]*study.Source{source}, settings.Default()).Snapshot(nil, settings.Default())
	request := traceExport{snapshot, snapshot.Entries, seis.Acceleration, formats.MiniSEED, t.TempDir(), false}
	skipped, _, err := request.write(t.Context(), nil)
	files, _ := os.ReadDir(request.folder)
	if err != nil || len(files) != 1 || len(skipped) != 1 || !strings.Contains(skipped[0], "too long for miniSEED") {
		t.Errorf("%d files, skipped %v, %v", len(files), skipped, err)
	}
}
