package edit

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// proposed is 100 s at 100 Hz, with P at 20 s, S at 30 s, a window to 50 s and a band of 0.2 to 25 Hz.
func proposed() Record {
	start := time.Date(2020, 3, 1, 12, 0, 0, 400, time.UTC)
	return Record{
		Info: &seis.RecordInfo{Start: start, End: seis.After(start, 100), RateHz: 100},
		Choices: measure.Choices{
			P:       seis.Some(measure.Onset{TimeS: 20, Source: seis.FromFile, UncertaintyS: seis.Some(0.05)}),
			S:       seis.Some(measure.Onset{TimeS: 30, Source: seis.FromAuto}),
			Span:    seis.Span{FromS: 19, ToS: 70},
			SWindow: seis.Some(seis.Span{FromS: 30, ToS: 50}),
			Segment: seis.Span{ToS: 100},
			Band:    seis.Some(seis.Band{LowHz: 0.2, HighHz: 25}),
		},
	}
}

func near(a seis.Opt[float64], b float64) bool { return a.OK && a.V > b-1e-5 && a.V < b+1e-5 }

func TestImpossibleEditsAreStopped(t *testing.T) {
	for _, c := range []struct {
		mark         Mark
		value, stops float64
		why          string
	}{
		{P, 35, 29.99, "before S"},
		{S, 10, 20.01, "after P"},
		{P, -1, 0, "record's start"},
		{S, 101, 100, "record's end"},
		{WindowEnd, 25, 30.16, "after it starts"},
		{SegmentStart, 100, 99.84, "before it ends"},
		{SegmentEnd, 0, 0.16, "after it starts"},
		{SpanEnd, 25, 30.16, "after S"},
		{SpanEnd, 101, 100, "record's end"},
		{F1, 30, 25 / 1.05, "below f2"},
		{F2, 0.1, 0.21, "above f1"},
		{F2, 60, 50, "Nyquist"},
		{F1, 0, 0.002, "below 0.002"},
	} {
		r := proposed()
		d, err := r.Place(c.mark, c.value)
		if err == nil || !strings.Contains(err.Error(), c.why) || !d.Equal(r.Decision) {
			t.Errorf("placing %s at %g: %+v, %v", c.mark, c.value, d, err)
		}
		r.Decision, _ = r.Drag(c.mark, c.value)
		got := r.Own(c.mark)
		if !near(got, c.stops) {
			t.Errorf("%s dragged to %g stops at %v, want %g", c.mark, c.value, got, c.stops)
		}
	}
}

func TestSPassesOnlyAProposedEnd(t *testing.T) {
	r := proposed()
	_, err := r.Place(S, 60)
	if err != nil {
		t.Error(err)
	}
	r.Decision, _ = r.Place(WindowEnd, 50)
	_, err = r.Place(S, 60)
	if err == nil {
		t.Error("S passed the analyst's end of the window")
	}
}

func TestEveryGestureLeavesAPossibleDecision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := proposed()
		for range 20 {
			m := rapid.SampledFrom(append(TimeMarks(), F1, F2)).Draw(t, "mark")
			switch rapid.IntRange(0, 3).Draw(t, "gesture") {
			case 0:
				r.Decision, _ = r.Drag(m, rapid.Float64Range(-10, 110).Draw(t, "value"))
			case 1:
				r.Decision, _ = r.Nudge(m, rapid.IntRange(-10, 10).Draw(t, "steps"))
			case 2:
				r.Decision = r.Release(m)
			case 3:
				r.Decision = r.Accept(false)
			}
			err := measure.Check(r.Info, r.Decision)
			if err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestNudgesAddUpBeforeTheAnalysisReturns(t *testing.T) {
	r := proposed()
	r.Decision, _ = r.SetUncertainty(S, seis.Some(0.2))
	r.Decision, _ = r.Nudge(S, 10)
	r.Decision, _ = r.Nudge(S, -1)
	if !near(r.Own(S), 30.09) || r.Decision.S.V.UncertaintyS != seis.Some(0.2) {
		t.Errorf("S is %+v", r.Decision.S)
	}
	d := r.Release(S)
	if !d.Equal(seis.Decision{}) {
		t.Errorf("released: %+v", d)
	}
}

func TestAcceptFixesWhatWasSeen(t *testing.T) {
	r := proposed()
	r.Decision, _ = r.Place(S, 31)
	corrected := r.Accept(true)
	r.Decision = r.Accept(false)
	r.Choices = measure.Choices{}
	if !near(r.At(P), 20) || !near(r.At(S), 31) || !near(r.At(F1), 0.2) || !near(r.At(F2), 25) || r.Decision.SEnd.OK {
		t.Errorf("accepted: %+v", r.Decision)
	}
	if r.Decision.Verdict != seis.Accepted || r.Decision.P.V.UncertaintyS != seis.Some(0.05) {
		t.Errorf("accepted: %+v", r.Decision)
	}
	if corrected.F1Hz.OK || corrected.F2Hz.OK || !corrected.P.OK {
		t.Errorf("a corrected record would be filtered again: %+v", corrected)
	}
}

func TestTypedBand(t *testing.T) {
	r := proposed()
	d, err := r.SetBand(seis.Some(30.125), seis.Some(45.0))
	if err != nil || d.F1Hz.V != 30.125 {
		t.Errorf("a band beyond the old one: %+v, %v", d, err)
	}
	_, err = r.SetBand(seis.Some(30.0), seis.Opt[float64]{})
	if err == nil {
		t.Error("f1 passed the proposed f2")
	}
}

func TestSpread(t *testing.T) {
	at := func(key, station, sensor string, rateHz float64) *study.Entry {
		info := seis.RecordInfo{
			Key: seis.RecordKey(key), Station: seis.Station{Code: station}, Sensor: sensor, RateHz: rateHz,
		}
		return &study.Entry{RecordInfo: info, Decision: seis.Decision{Note: key}}
	}
	entries := []*study.Entry{
		at("a", "PET", "HN", 100),
		at("b", "PET", "HN", 100),
		at("c", "PET", "HH", 100),
		at("d", "PET", "BH", 20),
		at("e", "KBG", "HN", 100),
	}
	band := seis.Band{LowHz: 0.1, HighHz: 30}
	d, slow := Spread(entries, entries[0], band, true)
	if len(d) != 2 || slow != 0 || d["b"].F2Hz.V != 30 || d["b"].Note != "b" {
		t.Errorf("sensor: %+v, %d", d, slow)
	}
	d, slow = Spread(entries, entries[0], band, false)
	if len(d) != 3 || slow != 1 {
		t.Errorf("station: %+v, %d", d, slow)
	}
}
