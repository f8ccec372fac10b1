package sourcestudy

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"avacha/processing/internal/brune"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/study"
	"avacha/processing/table"
)

func within(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= share) {
		t.Errorf("%s is %.5g, want %.5g within %g %%", what, got, want, 100*share)
	}
}

func cell(t table.Source, row int, column string) table.Cell {
	return t.Cell(row, table.Index(t, column))
}

// The laws of the synthetic ground.
func rockKappaS(km float64) float64     { return 0.02 + 0.0001*km }
func sedimentKappaS(km float64) float64 { return 0.04 + 0.0002*km }

// twoGrounds returns one earthquake, at eight stations on rock and eight on sediment from 50 to 190 km.
func twoGrounds(t *testing.T) *study.Snapshot {
	var records []brune.Record
	add := func(station string, km, kappaS float64) {
		records = append(records, brune.Record{
			Station:   fmt.Sprint(station, km),
			Sources:   []source.Model{{M0Nm: 1e16, F0Hz: 1, KappaS: kappaS}},
			Km:        km,
			DurationS: 50 + km/1.5,
			Noise:     1e-8,
			Seed:      uint64(len(records)),
		})
	}
	for km := 50.0; km < 200; km += 20 {
		add("R", km, rockKappaS(km))
		add("S", km, sedimentKappaS(km))
	}
	s := brune.Study(t, records)
	for _, e := range s.Entries {
		if e.Station.Code[0] == 'S' {
			e.Station.Ground = "alluvium"
		}
	}
	return s
}

func TestRecordsGiveTheKappaLawOfEachGround(t *testing.T) {
	s := twoGrounds(t)
	laws := FitKappaLaws(s)
	if len(laws) != 2 || laws[0].Sediment || !laws[1].Sediment {
		t.Fatalf("the laws are %v", laws.Sentences())
	}
	t.Log(laws.Sentences())
	adopted := s.Settings
	err := adopted.SetAll(laws.Settings()...)
	if err != nil || adopted.Source.Kappa != settings.KappaLaw {
		t.Fatal(laws.Settings(), err)
	}
	for _, km := range []float64{50, 190} {
		within(t, fmt.Sprint("κ on rock at ", km), adopted.Source.LawKappaS(km, false), rockKappaS(km), 0.1)
		within(t, fmt.Sprint("κ on sediment at ", km), adopted.Source.LawKappaS(km, true), sedimentKappaS(km), 0.1)
	}

	// Exact values give the laws exactly, and a rejected record has no part in them.
	for _, e := range s.Entries {
		kappaS := rockKappaS(e.DistanceKm().V)
		if e.Station.OnSediment() {
			kappaS = sedimentKappaS(e.DistanceKm().V)
		}
		if e.Station.Code == "R50" {
			e.Decision.Verdict = seis.Rejected
			kappaS = 0.3
		}
		e.Measures.Components[0].KappaS = seis.Some(kappaS)
		e.Measures.Components[1].KappaS = seis.Some(kappaS)
	}
	rows := FitKappaLaws(s).Table()
	within(t, "κ0 on rock", cell(rows, 0, "kappa0_s").Number.V, 0.02, 1e-9)
	within(t, "the slope on rock", cell(rows, 0, "slope_skm").Number.V, 0.0001, 1e-9)
	within(t, "κ0 on sediment", cell(rows, 1, "kappa0_s").Number.V, 0.04, 1e-9)
	within(t, "the slope on sediment", cell(rows, 1, "slope_skm").Number.V, 0.0002, 1e-9)

	s.Entries = slices.DeleteFunc(s.Entries, func(e *study.Entry) bool { return !e.Station.OnSediment() })
	want := []string{"sediment_kappa0_s=0.04", "sediment_kappa_slope_skm=0.0002", "kappa=law"}
	got := FitKappaLaws(s).Settings()
	if !slices.Equal(got, want) {
		t.Errorf("sediment alone gives the settings %v", got)
	}
}

func TestEventsOfOneStressDropGiveTheirScaling(t *testing.T) {
	var records []brune.Record
	var quakes []source.Model
	for event := range 5 {
		m0Nm := source.MomentNm(4.2 + 0.3*float64(event))
		quake := source.Model{M0Nm: m0Nm, F0Hz: source.CornerHz(m0Nm, 3, 3.5), KappaS: 0.03}
		quakes = append(quakes, quake)
		for station := range 3 {
			records = append(records, brune.Record{
				Station:   fmt.Sprint("S", station),
				Event:     event,
				Sources:   []source.Model{quake},
				Km:        150,
				DurationS: 130,
				Noise:     1e-8,
				Seed:      uint64(station),
			})
		}
	}
	s := brune.Study(t, records)
	summary := Summarise(s)
	events, byRecord, fits := summary.Tables[0].Table, summary.Tables[1].Table, summary.Tables[2].Table
	if events.Len() != 5 || len(summary.Events) != 5 || byRecord.Len() != 15 || len(summary.Records) != 15 {
		t.Fatalf("%d events and %d records", events.Len(), byRecord.Len())
	}
	for i, quake := range quakes {
		within(t, "an event's Mw", cell(events, i, "mw_spectral").Number.V, source.Mw(quake.M0Nm), 0.02)
		within(t, "a record's Mw", cell(byRecord, 3*i, "mw_spectral").Number.V, source.Mw(quake.M0Nm), 0.03)
	}
	slopes := map[string]float64{}
	for row := range fits.Len() {
		if cell(fits, row, "term").Text == "slope" {
			slopes[cell(fits, row, "against").Text] = cell(fits, row, "estimate").Number.V
		}
	}
	within(t, "the slope against log f0", slopes[AgainstCorner], -3, 0.1)
	within(t, "the slope against Mw", slopes[AgainstMagnitude], 1.5, 0.1)
	within(t, "the slope against the catalogue's moment", slopes[AgainstCatalogueMoment], 1, 0.1)

	readings, err := ReadAll(t.Context(), s, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	// Each horizontal has Andrews' row, that of least squares, and one for each of two corners.
	models := StudyModelTable(readings)
	if models.Len() != 15*2*4 || cell(models, 1, "method").Text != "least squares" {
		t.Fatalf("%d rows, the second by %s", models.Len(), cell(models, 1, "method"))
	}
	stored := s.Entries[0].Measures.Components[0]
	within(t, "Andrews' M0 over the flatfile's", cell(models, 0, "m0_nm").Number.V, stored.M0Nm.V, 1e-12)
	within(t, "the fitted κ", cell(models, 1, "kappa_s").Number.V, 0.03, 0.15)
}
