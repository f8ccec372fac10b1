package session_test

import (
	"maps"
	"os"
	"slices"
	"testing"
	"time"

	"avacha/app/internal/fixture"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/simulate"
	"avacha/processing/table"
)

// The files of testdata/version1 are as version 1 wrote them. Neither they nor what is expected of them may change.

func version1(t *testing.T) (dir string) {
	dir = t.TempDir()
	check(os.CopyFS(dir, os.DirFS("../../testdata/version1")))
	return dir
}

func version1Decisions() map[string]seis.Decision {
	at := func(s float64) seis.Opt[time.Time] { return seis.Some(seis.After(fixture.Start, s)) }
	p := fixture.Pick(12.04)
	p.V.UncertaintyS = seis.Some(0.05)
	return map[string]seis.Decision{
		"ST1": {
			P:            p,
			S:            fixture.Pick(17.1),
			SEnd:         at(30),
			F1Hz:         seis.Some(0.3),
			F2Hz:         seis.Some(18.0),
			SegmentStart: at(1),
			SegmentEnd:   at(38),
			Verdict:      seis.Accepted,
			Note:         "чистая запись",
			KappaBand:    seis.Some(seis.Band{LowHz: 6, HighHz: 16}),
			Corners:      seis.Some(seis.Band{LowHz: 0.8, HighHz: 4}),
			Instrument: &seis.Instrument{
				Kind: seis.PolesZeros, Gain: 2, InputUnit: "cm/s2",
				A0: 1e5, Poles: []seis.Root{{Re: -220, Im: 220}, {Re: -220, Im: -220}},
			},
		},
		"ST2": {
			Verdict: seis.Rejected,
			LeftOut: true,
			Event:   seis.Some("second"),
			Film:    seis.Some(seis.Film{DriftWindowS: 20, Decimate: 2}),
			Instrument: &seis.Instrument{
				Kind: seis.Galvanometer, Gain: 300, InputUnit: "cm",
				NaturalHz: 0.5, Damping: 0.6, GalvanometerHz: 10, GalvanometerDamping: 5, Coupling: 0.1,
			},
		},
		"FILM": {},
	}
}

func TestAVersion1ProjectOpensWhole(t *testing.T) {
	s := reopened(t, version1(t))
	defer func() { check(s.Close()) }()
	study := measuredStudy(s)
	want := version1Decisions()
	if len(study.Entries) != len(want) || s.View().Lost > 0 {
		t.Fatalf("%d records, %d files lost", len(study.Entries), s.View().Lost)
	}
	for _, e := range study.Entries {
		d, known := want[e.Station.Code]
		if !known || !e.Decision.Equal(d) || e.Measures == nil || !e.Measures.Band.OK {
			t.Errorf("%s: %+v; %s", e.Label(), e.Decision, e.Problem)
		}
	}
	chosen := study.Settings
	if chosen.Processing.Smoothing != settings.KonnoOhmachi || chosen.Source.VsKmS != 3.8 ||
		chosen.Fit.Stations != "ST2" {
		t.Errorf("the settings that differ from the defaults are %v", chosen.Changed())
	}
	names := slices.Sorted(maps.Keys(study.Documents))
	if !slices.Equal(names, []string{"envelopes", "fit/kamchatka1999", "model/fsa"}) {
		t.Errorf("the documents are %v", names)
	}
	scenario := must(simulate.Load([]byte(study.Documents["model/fsa"]), []byte(study.Documents["envelopes"])))
	if !slices.Equal(scenario.Model.Sites(), []string{regress.Rock, "KBG", "KRI", "PET"}) {
		t.Errorf("the stored model has the sites %v", scenario.Model.Sites())
	}
}

func TestAVersion1HistoryIsUndoneAndRedone(t *testing.T) {
	s := reopened(t, version1(t))
	defer func() { check(s.Close()) }()
	label := must(s.Redo())
	if label != "Reject FILM" {
		t.Errorf("redid %q", label)
	}
	whole := flatfile(measuredStudy(s))
	var undone []string
	for label := must(s.Undo()); label != ""; label = must(s.Undo()) {
		undone = append(undone, label)
	}
	want := []string{
		"Reject FILM", "Choices", "Envelopes", "Model", "Settings", "Review", "Import 1 file", "Import 7 files",
	}
	if !slices.Equal(undone, want) || len(measuredStudy(s).Entries) > 0 {
		t.Errorf("undid %q", undone)
	}
	for range undone {
		must(s.Redo())
	}
	if flatfile(measuredStudy(s)) != whole {
		t.Error("redoing every edit gave another study")
	}
}

func TestAVersion1SettingsFileIsRead(t *testing.T) {
	chosen := settings.Default()
	err := table.ReadSettings("../../testdata/version1/settings.toml", &chosen)
	if err != nil || chosen.Source.VsKmS != 3.8 {
		t.Errorf("%v; it changed %v", err, chosen.Changed())
	}
}
