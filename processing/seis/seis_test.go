package seis_test

import (
	"encoding/json"
	"math"
	"testing"
	"time"

	"avacha/processing/seis"
)

func TestDistanceMatchesKnownGeodesics(t *testing.T) {
	for name, c := range map[string]struct {
		a, b   seis.Place
		wantKm float64
	}{
		"a degree of the equator":  {seis.Place{}, seis.Place{LonDeg: 1}, 111.319},
		"the meridian's quadrant":  {seis.Place{}, seis.Place{LatDeg: 90}, 10001.966},
		"across the date line":     {seis.Place{LonDeg: 179.5}, seis.Place{LonDeg: -179.5}, 111.319},
		"a place from itself":      {seis.Place{LatDeg: 53, LonDeg: 158}, seis.Place{LatDeg: 53, LonDeg: 158}, 0},
		"the first degree of arc ": {seis.Place{}, seis.Place{LatDeg: 1}, 110.574},
	} {
		got := c.a.DistanceKm(c.b)
		if !(math.Abs(got-c.wantKm) <= 1e-5*c.wantKm) {
			t.Errorf("%s: %g km, want %g", name, got, c.wantKm)
		}
	}
}

func TestParseUnit(t *testing.T) {
	for text, want := range map[string]struct {
		unit  seis.Unit
		scale float64
	}{
		"M/S**2": {seis.Acceleration, 100}, "nm/s": {seis.Velocity, 1e-7}, "cm/sec/sec": {seis.Acceleration, 1},
		"g": {seis.Acceleration, 980.665}, "µm": {seis.Displacement, 1e-4}, "mm/s²": {seis.Acceleration, 0.1},
		"Counts": {seis.Counts, 1}, "volts": {}, "m/s3": {}, "": {},
	} {
		unit, scale, ok := seis.ParseUnit(text)
		if unit != want.unit || scale != want.scale || ok != (want.scale != 0) {
			t.Errorf("%q: %g %s, want %g %s", text, scale, unit, want.scale, want.unit)
		}
	}
}

func TestMagnitudesAreConvertedAndSaySo(t *testing.T) {
	event := &seis.Event{Magnitudes: []seis.Magnitude{{Value: 12, Type: "ks"}}}
	m := event.Magnitude().V
	if m.Value != 5.25 || m.Label() != "ml from ks" {
		t.Errorf("Ks 12 is given as %g %s", m.Value, m.Label())
	}
	for scale, want := range map[string]float64{"mb": 4.95, "mpva": 5.13, "ks": 12} {
		got := event.MagnitudeOf(scale).V.Value
		if !(math.Abs(got-want) <= 1e-12) {
			t.Errorf("%s = %g, want %g", scale, got, want)
		}
	}
	large := &seis.Event{Magnitudes: []seis.Magnitude{{Value: 7, Type: "ml"}}}
	if large.MagnitudeOf("mb").OK || large.MagnitudeOf("mw").OK {
		t.Error("a magnitude was made up where no rule holds")
	}
}

func TestDecisionSurvivesJSON(t *testing.T) {
	at := time.Date(2020, 1, 2, 3, 4, 5, 678901000, time.UTC)
	want := seis.Decision{
		P: seis.Some(seis.Pick{Time: at, Source: seis.FromAnalyst, UncertaintyS: seis.Some(0.0)}),
		// An undated record's first sample, and no event at all, are values and not absences.
		SegmentStart: seis.Some(time.Time{}), Event: seis.Some(""),
		F1Hz: seis.Some(1.0 / 3), Note: "Петропавловск",
	}
	text, err := json.Marshal(want)
	if err != nil {
		t.Fatal(err)
	}
	var got seis.Decision
	err = json.Unmarshal(text, &got)
	if err != nil || !got.Equal(want) {
		t.Errorf("%s came back as %+v, %v", text, got, err)
	}
}
