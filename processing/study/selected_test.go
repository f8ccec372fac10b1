package study_test

import (
	"maps"
	"slices"
	"testing"

	"avacha/processing/formats"
	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// threeScales has a record at each of three stations, of events whose magnitudes fall on different
// sides of 6 on different scales.
func threeScales(t *testing.T) *study.Snapshot {
	t.Helper()
	magnitudes := [][]seis.Magnitude{
		{{Value: 6.3, Type: "mww"}, {Value: 5.8, Type: "ml"}},
		{{Value: 5, Type: "mw"}},
		{{Value: 5.5, Type: "mw"}, {Value: 14, Type: "ks"}}, // which is ML 6.25
	}
	var contents []formats.Content
	for i, station := range []string{"BOTH", "MW", "KS"} {
		startS := 86400 * float64(i)
		earthquake := event(station, startS+19, 60+10*float64(i), 0)
		earthquake.Magnitudes = magnitudes[i]
		traces := quake(station, uint64(i))
		for j := range traces {
			traces[j].Start = seis.After(t0, startS)
		}
		contents = append(contents, file(traces...), catalogue(earthquake))
	}
	s := studyOf(contents...)
	// The proposed f1 of white noise can lie above the band of Trms, which would leave the record out.
	decisions := map[seis.RecordKey]seis.Decision{}
	for _, e := range s.Entries {
		decisions[e.Key] = seis.Decision{F1Hz: seis.Some(0.2), Verdict: seis.Accepted}
	}
	s, err := s.With(decisions).MeasureAll(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestFitsAndAveragesTakeTheSameRecords(t *testing.T) {
	measured := threeScales(t)
	var envelopeCache study.EnvelopeCache
	var windowCache study.WindowCache
	check := func(s *study.Snapshot, pairs, want []string) {
		t.Helper()
		const wideBand = measure.NumBands - 1
		request := regress.Request{Model: regress.Duration, Y: "trms_0.5_16", Options: s.Settings.Fit}
		fit, err := regress.Fit(s.Flatfile(), request)
		if fit == nil {
			t.Fatal(err)
		}
		fitted := map[string]bool{}
		for _, p := range fit.Points {
			fitted[p.Station] = true
		}

		envelopes, err := s.Envelopes(t.Context(), &envelopeCache, nil)
		if err != nil {
			t.Fatal(err)
		}
		averaged := map[string]bool{}
		for _, member := range envelopes.Members[wideBand] {
			averaged[member.Entry.Station.Code] = true
		}

		trials, err := s.WindowTrials(t.Context(), &windowCache, wideBand, nil)
		if err != nil {
			t.Fatal(err)
		}
		horizontals := 0
		for _, trial := range trials {
			horizontals += trial.Count
		}

		agree := maps.Equal(fitted, averaged) && horizontals == 2*len(want)
		if !agree || !slices.Equal(slices.Sorted(maps.Keys(fitted)), want) {
			t.Errorf("%v: want %v; the fit has %v, the envelopes %v, and Trms against K %d horizontals",
				pairs, want, fitted, averaged, horizontals)
		}
	}

	for _, c := range []struct{ pairs, want []string }{
		{nil, []string{"BOTH", "KS", "MW"}},
		{[]string{"magnitude=ml"}, []string{"BOTH", "KS", "MW"}},
		{[]string{"max_magnitude=6"}, []string{"KS", "MW"}},
		{[]string{"magnitude=ml", "max_magnitude=6"}, []string{"BOTH"}},
		{[]string{"magnitude=ml", "min_magnitude=6"}, []string{"KS"}},
		{[]string{"magnitude=ks", "min_magnitude=13"}, []string{"BOTH", "KS"}},
		{[]string{"min_distance_km=65", "max_distance_km=75"}, []string{"MW"}},
		{[]string{"min_depth_km=5"}, nil},
	} {
		s := *measured
		err := s.Settings.SetAll(c.pairs...)
		if err != nil {
			t.Fatal(err)
		}
		check(&s, c.pairs, c.want)
	}

	rejected, leftOut := measured.Entries[0].Decision, measured.Entries[0].Decision
	rejected.Verdict = seis.Rejected
	leftOut.LeftOut = true
	decisions := map[seis.RecordKey]seis.Decision{}
	for _, e := range measured.Entries {
		switch e.Station.Code {
		case "BOTH":
			decisions[e.Key] = rejected
		case "KS":
			decisions[e.Key] = leftOut
		}
	}
	judged := measured.With(decisions)
	check(judged, []string{"one rejected and one left out"}, []string{"MW"})
	if len(judged.Usable()) != 1 {
		t.Errorf("%d records are usable", len(judged.Usable()))
	}
}
