package sourcestudy

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"avacha/processing/internal/brune"
	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/site"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/processing/study"
	"avacha/processing/table"
)

func quakeOf(mw float64) source.Model {
	m0Nm := source.MomentNm(mw)
	return source.Model{M0Nm: m0Nm, F0Hz: source.CornerHz(m0Nm, 3, 3.5), KappaS: 0.03}
}

// basinMw are the magnitudes of basin's events. The last has no record on rock nearby.
var basinMw = []float64{4.2, 4.5, 5.1, 5.4, 4.8}

// basin has the stations ROCK, SOFT, which amplifies by 4, and FAR, whose records are a third as strong as 1/R has it.
func basin(t *testing.T, overrides ...string) *study.Snapshot {
	var records []brune.Record
	for event, mw := range basinMw {
		add := func(station string, km, gain float64) {
			records = append(records, brune.Record{
				Station: station, Event: event, Sources: []source.Model{quakeOf(mw)}, Km: km, DurationS: 50 + km/1.5,
				Site: func(float64) float64 { return gain }, Whole: true, Noise: 1e-8, Seed: uint64(km),
			})
		}
		if event < len(basinMw)-1 {
			add("ROCK", 150, 1)
		}
		add("SOFT", 160, 4)
		if event%2 == 0 {
			add("FAR", 220, 1.0/3)
		}
	}
	s := brune.Study(t, records, overrides...)
	for _, e := range s.Entries {
		e.StudyDoubts = nil // the gains are meant
		if e.Station.Code == "SOFT" {
			e.Station.Ground = "alluvium"
		}
	}
	return s
}

// scalingOfFile fits log M0 against Mw to the study's flatfile, as it is read back from a file.
func scalingOfFile(t *testing.T, s *study.Snapshot) *regress.Result {
	var text bytes.Buffer
	path := filepath.Join(t.TempDir(), "flatfile.csv")
	err := table.WriteCSV(&text, s.Flatfile())
	if err != nil || os.WriteFile(path, text.Bytes(), 0o666) != nil {
		t.Fatal("the flatfile cannot be written", err)
	}
	flatfile, err := table.ReadFile(path, settings.Tables{})
	if err != nil {
		t.Fatal(err)
	}
	request := regress.Request{Model: regress.Scaling, Y: "m0_nm", Options: s.Settings.Fit}
	request.Options.Against = AgainstMagnitude
	fit, err := regress.Fit(flatfile, request)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func TestSourcesFromRockWithin200Km(t *testing.T) {
	s := basin(t)
	unlimited := Summarise(s)
	if !(unlimited.Events[1].Model().M0Nm > 1.5*quakeOf(basinMw[1]).M0Nm) || len(unlimited.Notes) > 0 {
		t.Errorf("without limits the sediment does not show, or there are the notes %q", unlimited.Notes)
	}
	err := s.Settings.SetAll("sources_from_rock=true", "sources_within_km=200")
	if err != nil {
		t.Fatal(err)
	}
	summary := Summarise(s)
	events := summary.Tables[0].Table
	for i, mw := range basinMw[:4] {
		within(t, "an event's Mw", cell(events, i, "mw_spectral").Number.V, mw, 0.025)
	}
	const bare = "no record is left; left out: 1 beyond 200 km, 1 on sediment"
	if cell(events, 4, "m0_nm").Number.OK || cell(events, 4, "remarks").Text != bare {
		t.Errorf("the event without a record has %s and says %q", cell(events, 4, "m0_nm"), cell(events, 4, "remarks"))
	}
	wantNotes := []string{
		"The limits on the sources leave out 8 of 12 records: 3 beyond 200 km, 5 on sediment.",
		"The ground is unknown, and counts as rock, for 4 of the records.",
		"No record is left for 0105.",
	}
	if !slices.Equal(summary.Notes, wantNotes) {
		t.Errorf("the notes are %q", summary.Notes)
	}

	ofFile := scalingOfFile(t, s)
	if ofFile.LeftOut() != "5 on sediment, 3 beyond 200 km" || ofFile.Count != 4 {
		t.Fatalf("the file's fit has %d events, and leaves out %s", ofFile.Count, ofFile.LeftOut())
	}
	within(t, "the file's slope", ofFile.Term("slope").Estimate, summary.Fits[1].Result.Term("slope").Estimate, 1e-4)
	for i, point := range ofFile.Points {
		within(t, "a fitted event over its mean", math.Pow(10, point.Value), summary.Events[i].Model().M0Nm, 1e-4)
	}
	if summary.Fits[3].Result.Count != len(s.Entries) {
		t.Errorf("κ against distance has only %d records", summary.Fits[3].Result.Count)
	}

	// The laws of the rock also give the source of the event that has no record there.
	residuals, err := new(site.Estimator).Estimate(t.Context(), s, site.Residual, nil)
	if err != nil || len(residuals.Find("SOFT").Members) != len(basinMw) {
		t.Fatalf("SOFT has %d residuals: %v", len(residuals.Find("SOFT").Members), err)
	}
	for station, gain := range map[string]float64{"ROCK": 1, "SOFT": 4} {
		within(t, "the residual of "+station, spectrum.At(residuals.Find(station).Mean, 5), gain, 0.25)
	}
}

func TestAStationWithASiteTermCountsAsRock(t *testing.T) {
	s := basin(t, "sources_from_rock=true", "sources_within_km=200", "site_terms=SOFT=1:4")
	summary := Summarise(s)
	within(t, "Mw from SOFT alone", source.Mw(summary.Events[4].Model().M0Nm), basinMw[4], 0.025)
	if !strings.Contains(strings.Join(summary.Notes, " "), "site term is divided out of the sources of 5 of 12") {
		t.Errorf("the notes are %q", summary.Notes)
	}
	// The flatfile says so itself.
	s.Settings.SiteTerms = ""
	leftOut := scalingOfFile(t, s).LeftOut()
	if leftOut != "3 beyond 200 km" {
		t.Errorf("the file's fit leaves out %s", leftOut)
	}
}
