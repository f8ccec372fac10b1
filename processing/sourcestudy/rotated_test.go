package sourcestudy

import (
	"math"
	"testing"

	"avacha/processing/internal/brune"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
)

func TestTheTwoCornersAreThoseOfTheTransverse(t *testing.T) {
	sources := []source.Model{{M0Nm: 1e18, F0Hz: 0.2, KappaS: 0.03}, {M0Nm: 3e16, F0Hz: 2, KappaS: 0.03}}
	s := brune.Study(t, []brune.Record{{Station: "A", Sources: sources, Km: 120, DurationS: 150, Noise: 1e-7}})
	records, err := ReadAllRotated(t.Context(), s, nil, nil)
	if err != nil || len(records) != 1 || len(records[0].Value) != 2 {
		t.Fatalf("%+v, %v", records, err)
	}
	a, err := s.Analyse(t.Context(), s.Entries[0], measure.Quick)
	if err != nil {
		t.Fatal(err)
	}
	// The station is due north of the epicentre, so T is E.
	east := a.SourceReadings(seis.Curve{})[1]
	want, err := source.FitTwoCorners(east.Spectrum, east.KappaS, east.Path, seis.Opt[seis.Band]{})
	if err != nil {
		t.Fatal(err)
	}
	for i, r := range records[0].Value {
		lowOff, highOff := r.Two.Low.F0Hz/want.Low.F0Hz-1, r.Two.High.F0Hz/want.High.F0Hz-1
		if r.Component != []string{"R", "T"}[i] || !(math.Hypot(lowOff, highOff) <= 1e-3) {
			t.Errorf("%s has %+v, want the corners of %+v", r.Component, r.Two, want)
		}
	}
}
