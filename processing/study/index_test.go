package study_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

func TestComponentsInSeparateFilesJoin(t *testing.T) {
	z, e, n := ramp("HNZ", 0, 60), ramp("HNE", 2, 50), ramp("HNN", 1, 70)
	record := only(t, studyOf(file(z), file(e), file(n), file(z)))
	var names []string
	for _, c := range record.Components {
		names = append(names, c.Name)
	}
	if !slices.Equal(names, []string{"N", "E", "Z"}) || len(record.Flags) > 0 ||
		record.Key != "XX.PET.HN@2021-03-04T05:00:00.000000Z" {
		t.Errorf("components %v, flags %v, key %s", names, record.Flags, record.Key)
	}
}

func TestRecordsAreKeptApart(t *testing.T) {
	borehole := func(t *seis.Trace) { t.Header.Sensor = "borehole" }
	corrected := func(t *seis.Trace) { t.Header.Corrected = true }
	first, second := event("", 0, 50, 4), event("", 20, 90, 5)
	for name, traces := range map[string][2]seis.Trace{
		"two instruments":      {ramp("HNZ", 0, 60), ramp("BHZ", 0, 60)},
		"two earthquakes":      {ramp("HNZ", 0, 60), ramp("HNZ", 3600, 3660)},
		"overlapping cuts":     {ramp("HNZ", 0, 100), ramp("HNZ", 50, 150)},
		"surface and borehole": {ramp("NS", 0, 60), changed(ramp("EW", 0, 60), borehole)},
		"raw and corrected":    {ramp("HNZ", 0, 60), changed(ramp("HNZ", 0, 60), corrected)},
		"two header events": {
			changed(ramp("HNN", 0, 60), func(t *seis.Trace) { t.Header.Event = &first }),
			changed(ramp("HNE", 5, 60), func(t *seis.Trace) { t.Header.Event = &second }),
		},
		"undated twice": {
			changed(ramp("HNZ", 0, 60), undated),
			changed(ramp("HNZ", 1, 61), undated),
		},
	} {
		s := studyOf(file(traces[0]), file(traces[1]))
		if len(s.Entries) != 2 || s.Entries[0].Key == s.Entries[1].Key {
			t.Errorf("%s: %d records, want 2", name, len(s.Entries))
		}
	}
}

func TestAnAgencysVelocityDoesNotCountAgain(t *testing.T) {
	acceleration, velocity := ramp("HNN", 0, 60), ramp("HNN", 0, 60)
	acceleration.Unit, velocity.Unit = seis.Acceleration, seis.Velocity
	index := indexOf(file(velocity), file(acceleration))
	record := only(t, index.Snapshot(nil, settings.Default()))
	if record.Components[0].Trace.Unit != seis.Acceleration || len(index.Notices) != 1 {
		t.Errorf("kept %s, with the notices %v", record.Components[0].Trace.Unit, index.Notices)
	}
}

func TestJoiningNeverShiftsASample(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		var traces []seis.Trace
		at, gaps := 0.0, 0
		for range rapid.IntRange(1, 5).Draw(rt, "pieces") {
			length := float64(rapid.IntRange(200, 500).Draw(rt, "length")) / rateHz
			if len(traces) > 0 {
				seam := rapid.IntRange(-100, 100).Draw(rt, "seam")
				at += float64(seam) / rateHz
				if seam > 0 {
					gaps++
				}
			}
			traces = append(traces, ramp("HNZ", at, at+length))
			at += length
		}
		record := only(t, studyOf(file(rapid.Permutation(traces).Draw(rt, "order")...)))
		c := record.Components[0]
		for i, v := range c.Trace.Samples {
			if !near(v, float64(i), 1e-9) {
				rt.Fatalf("sample %d is %g", i, v)
			}
		}
		if len(c.Trace.Samples) != int(math.Round(at*rateHz)) || len(c.Gaps) != gaps ||
			slices.Contains(record.Flags, seis.FlagGap) != (gaps > 0) {
			rt.Fatalf("%d samples, gaps %v, flags %v; want %d gaps", len(c.Trace.Samples), c.Gaps, record.Flags, gaps)
		}
	})
}

func TestAnOverlapThatDisagreesIsFlagged(t *testing.T) {
	second := ramp("HNZ", 28, 60)
	second.Samples[3]++
	record := only(t, studyOf(file(ramp("HNZ", 0, 30), second)))
	if !slices.Contains(record.Flags, seis.FlagGap) {
		t.Errorf("flags %v", record.Flags)
	}
}

func TestTheStrongestEventThatArrivesInTimeIsChosen(t *testing.T) {
	record := only(t, studyOf(file(ramp("HNZ", 0, 200)), catalogue(
		event("over before", -900, 20, 7.5), event("foreshock", 5, 10, 4), event("main", 30, 40, 7),
		event("too late", 190, 300, 8), event("aftershock", 100, 5, 5))))
	if record.Event.ID != "main" || !near(record.HypocentralKm.V, 40, 0.1) {
		t.Errorf("tied to %q at %g km", record.Event.ID, record.HypocentralKm.V)
	}
}

func TestTheHeaderServesWhereTheCatalogueIsSilent(t *testing.T) {
	header := event("", 3, 70, 5)
	a, b := ramp("HNZ", 0, 60), ramp("HNZ", 4, 60)
	a.Header.Event, b.Header.Event = &header, &header
	b.ID.Station = "KBG"
	s := studyOf(file(a), file(b), catalogue(event("another day", 1e6, 10, 6)))
	if s.Entries[0].Event != s.Entries[1].Event || s.Entries[0].Event.ID != "20210304T050003" {
		t.Errorf("events %+v and %+v", s.Entries[0].Event, s.Entries[1].Event)
	}
}

func TestLongDataAreCutAroundEachEvent(t *testing.T) {
	s := studyOf(file(ramp("HNZ", 0, 3600)),
		catalogue(event("a", 600, 50, 5), event("in the coda of a", 640, 50, 3), event("b", 2400, 100, 4)))
	if len(s.Entries) != 2 {
		t.Fatalf("%d records, want 2", len(s.Entries))
	}
	for _, entry := range s.Entries {
		record, err := s.Load(entry)
		if err != nil {
			t.Fatal(err)
		}
		trace := record.Components[0].Trace
		lead := record.Offset(record.Event.Time)
		if lead < 30 || record.DurationS() < lead+180 || record.DurationS() > 1200 {
			t.Errorf("%s: %g s long, with the origin at %g s", record.Event.ID, record.DurationS(), lead)
		}
		want := trace.Start.Sub(t0).Seconds() * rateHz
		if !near(trace.Samples[0], want, 1e-3) || !near(trace.DurationS(), record.DurationS(), 2.0/rateHz) {
			t.Errorf("%s starts with sample %g, want %g, and lasts %g s", record.Event.ID, trace.Samples[0], want,
				trace.DurationS())
		}
	}
}

func TestCataloguePicksMatchOnTheStation(t *testing.T) {
	e := event("e", 0, 60, 4)
	arrival := func(station string, phase seis.Phase, atS float64) seis.Arrival {
		id := seis.ID{Station: station, Channel: "EHZ"}
		return seis.Arrival{ID: id, Phase: phase, Pick: seis.Pick{Time: seis.After(t0, atS)}}
	}
	e.Arrivals = []seis.Arrival{
		arrival("KBG", seis.PhaseP, 5),
		arrival("PET", seis.PhaseP, 10),
		arrival("PET", seis.PhaseS, 500),
	}
	trace := ramp("HNZ", 0, 60)
	trace.Header.P = seis.Some(seis.Pick{Time: seis.After(t0, 15), Source: seis.FromTrigger})
	record := only(t, studyOf(file(trace), catalogue(e)))
	if record.Offset(record.P.V.Time) != 10 || record.S.OK {
		t.Errorf("P %+v, S %+v", record.P, record.S)
	}
}

func TestOneEarthquakeInTwoCataloguesIsOneEvent(t *testing.T) {
	other := event("theirs", -1, 52, 5.2)
	other.Magnitudes[0].Type = "mb"
	s := studyOf(catalogue(event("ours", 0, 50, 5)), catalogue(other, event("ours", 9000, 50, 4)))
	if len(s.Events) != 2 || s.Events[0].ID != "ours" || len(s.Events[0].Magnitudes) != 2 ||
		s.Events[1].ID != "ours-2" {
		t.Errorf("%d events, the first %+v", len(s.Events), s.Events[0])
	}
}

func TestOneIDDoesNotMergeDistantEarthquakes(t *testing.T) {
	s := studyOf(catalogue(event("1", 0, 50, 5)), catalogue(event("1", 20, 3000, 5)), catalogue(event("1", 10, 60, 5)))
	if len(s.Events) != 2 {
		t.Errorf("%d events, want 2", len(s.Events))
	}
}

func TestADecisionFollowsARecordThatGrows(t *testing.T) {
	before := studyOf(file(ramp("HNZ", 5, 60))).Entries[0]
	decided := seis.Decision{Verdict: seis.Accepted}
	after := indexOf(file(ramp("HNZ", 5, 60)), file(ramp("HNN", 0, 60)), file(ramp("HNZ", 900, 960))).
		Snapshot(map[seis.RecordKey]seis.Decision{before.Key: decided}, settings.Default()).Entries
	if after[0].Key == before.Key || !after[0].Decision.Equal(decided) || !after[1].Decision.Equal(seis.Decision{}) {
		t.Errorf("%s has %+v, and %s has %+v", after[0].Key, after[0].Decision, after[1].Key, after[1].Decision)
	}
}

func TestTheSignatureFollowsWhatMeasuresDependOn(t *testing.T) {
	contents := []formats.Content{file(ramp("HNZ", 0, 60)), catalogue(event("e", 0, 60, 4))}
	index := indexOf(contents...)
	plain := index.Snapshot(nil, settings.Default()).Entries[0]
	judged := seis.Decision{Verdict: seis.Rejected, Note: "noisy", LeftOut: true}
	if index.Entry(plain.Key, judged).Signature != plain.Signature {
		t.Error("a verdict would have the record measured again")
	}
	for name, signature := range map[string]string{
		"a band":         index.Entry(plain.Key, seis.Decision{F1Hz: seis.Some(0.2)}).Signature,
		"no event":       index.Entry(plain.Key, seis.Decision{Event: seis.Some("")}).Signature,
		"a new location": studyOf(contents[0], catalogue(event("e", 0, 61, 4))).Entries[0].Signature,
		"a component":    studyOf(contents[0], contents[1], file(ramp("HNN", 0, 60))).Entries[0].Signature,
	} {
		if signature == plain.Signature {
			t.Errorf("%s would leave the old measures in place", name)
		}
	}
}

func TestARecordingGivenRawAndCorrectedIsPointedOut(t *testing.T) {
	raw, corrected := ramp("HNE", 0, 60), ramp("HNE", 0, 60)
	corrected.Unit, corrected.Header.Corrected = seis.Acceleration, true
	index := indexOf(file(raw, corrected))
	if len(index.Notices) != 1 || !strings.Contains(index.Notices[0].Text, "counts twice") {
		t.Errorf("the notices are %v", index.Notices)
	}
}
