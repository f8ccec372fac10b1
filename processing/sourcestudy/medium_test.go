package sourcestudy

import (
	"strings"
	"testing"

	"avacha/processing/internal/brune"
	"avacha/processing/seis"
	"avacha/processing/site"
	"avacha/processing/source"
	"avacha/processing/study"
)

// atDepth returns one record, measured with its event at that depth and its distance unchanged.
func atDepth(t *testing.T, depthKm seis.Opt[float64], overrides ...string) *study.Snapshot {
	record := brune.Record{Station: "A", Sources: []source.Model{quakeOf(5)}, Km: 100, DurationS: 110, Noise: 1e-8}
	s := brune.Study(t, []brune.Record{record}, overrides...)
	s.Entries[0].Event.DepthKm = depthKm
	load := s.Load
	s.Load = func(e *study.Entry) (*seis.Record, error) {
		loaded, err := load(e)
		loaded.Event = e.Event
		return loaded, err
	}
	var err error
	s.Entries[0], err = s.Measure(t.Context(), s.Entries[0])
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestASourceInTheMantle(t *testing.T) {
	// M0 grows as ρβ³ and the radius as β, so the stress drop grows as ρ.
	const densityRatio, speedRatio = 3200.0 / 2700, 4.5 / 3.5
	ratios := map[string]float64{
		"m0_nm":           densityRatio * speedRatio * speedRatio * speedRatio,
		"f0_hz":           1,
		"radius_km":       speedRatio,
		"stress_drop_mpa": densityRatio,
	}
	// The path's Q keeps its own speed, or f0 would move.
	uniform := atDepth(t, seis.Some(80.0), "path_q0=900")
	layered := atDepth(t, seis.Some(80.0), "path_q0=900", "medium_by_depth=true")
	before, after := Summarise(uniform), Summarise(layered)
	modelsBefore := StudyModelTable(readAll(t, uniform))
	modelsAfter := StudyModelTable(readAll(t, layered))
	for column, ratio := range ratios {
		for i, named := range before.Tables[:2] {
			got := cell(after.Tables[i].Table, 0, column).Number.V / cell(named.Table, 0, column).Number.V
			within(t, named.Name+" "+column, got, ratio, 1e-9)
		}
		for row := range 2 {
			got := cell(modelsAfter, row, column).Number.V / cell(modelsBefore, row, column).Number.V
			within(t, cell(modelsAfter, row, "method").Text+" "+column, got, ratio, 1e-3)
		}
	}
	storedMPa := func(s *study.Snapshot) float64 { return cell(s.Flatfile(), 0, "stress_drop_mpa").Number.V }
	within(t, "the flatfile's stress drop", storedMPa(layered)/storedMPa(uniform), densityRatio, 1e-9)

	residualOf := func(s *study.Snapshot) float64 {
		result, err := new(site.Estimator).Estimate(t.Context(), s, site.Residual, nil)
		if err != nil {
			t.Fatal(err)
		}
		_, peak := result.Find("A").Peak()
		return peak.V
	}
	within(t, "the site's residual", residualOf(layered), residualOf(uniform), 1e-9)
}

func TestAnUnknownDepthIsMarked(t *testing.T) {
	s := atDepth(t, seis.Opt[float64]{}, "medium_by_depth=true")
	summary := Summarise(s)
	models := StudyModelTable(readAll(t, s))
	remarks := []string{cell(summary.Tables[0].Table, 0, "remarks").Text, strings.Join(summary.Warnings, " ")}
	for row := range models.Len() {
		remarks = append(remarks, cell(models, row, "remarks").Text)
	}
	for i, remark := range remarks {
		if !strings.Contains(remark, "the depth is unknown") {
			t.Errorf("remark %d is %q", i, remark)
		}
	}
}

func readAll(t *testing.T, s *study.Snapshot) []RecordReadings {
	records, err := ReadAll(t.Context(), s, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return records
}
