package sourcestudy

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"avacha/processing/internal/brune"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/study"
)

// patchy has corners a factor of 11 apart and moments a factor of 33, as the 1993 Kushiro-Oki earthquake has.
var patchy = []source.Model{{M0Nm: 1e18, F0Hz: 0.2, KappaS: 0.03}, {M0Nm: 3e16, F0Hz: 2.2, KappaS: 0.03}}

func recordOf(event, station int, sources ...source.Model) brune.Record {
	return brune.Record{
		Station: fmt.Sprint("S", station), Event: event, Sources: sources,
		Km: 180 + float64(station), DurationS: 170, Noise: 1e-8, Seed: uint64(station),
	}
}

func find(t *testing.T, s *study.Snapshot) SecondCorners {
	found, err := new(CornerSearch).Find(t.Context(), s, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Log(found.Notes)
	return found
}

func TestOnlyTheEventWithAPatchHasTwoCorners(t *testing.T) {
	var records []brune.Record
	for station := range 6 {
		records = append(records, recordOf(0, station, patchy...))
		for event, mw := range []float64{4.3, 4.9, 5.5} {
			records = append(records, recordOf(1+event, station, quakeOf(mw)))
		}
	}
	s := brune.Study(t, records)
	found := find(t, s)
	for _, pair := range found.Records {
		if pair.Entries[0].Event != s.Entries[0].Event {
			t.Errorf("%s shows two corners of a simple source", pair.Entries[0].Key)
		}
	}
	if len(found.Events) != 1 {
		t.Fatalf("%d events have two corners", len(found.Events))
	}
	rows := found.Table(s.Settings.Source).Table
	within(t, "the lower corner", cell(rows, 0, "lower_f0_hz").Number.V, patchy[0].F0Hz, 0.25)
	within(t, "its moment", cell(rows, 0, "lower_m0_nm").Number.V, patchy[0].M0Nm, 0.25)
	within(t, "the upper corner", cell(rows, 0, "upper_f0_hz").Number.V, patchy[1].F0Hz, 0.25)
	within(t, "its moment", cell(rows, 0, "upper_m0_nm").Number.V, patchy[1].M0Nm, 0.25)
	if !reflect.DeepEqual(SecondCornersIn(s, readAll(t, s)), found) {
		t.Error("the command's way finds other corners than the window's")
	}

	s.Settings.Fit.Sources.WithinKm = seis.Some(100.0)
	if len(find(t, s).Pairs()) > 0 {
		t.Error("records beyond the limits count")
	}
}

func TestCornersThatAStationAlwaysShowsAreItsOwn(t *testing.T) {
	// Over a source with a corner at 0.3 Hz, this rise looks like a patch.
	rise := func(fHz float64) float64 { return 1 + 6*fHz*fHz/(fHz*fHz+2.2*2.2) }
	var records []brune.Record
	for event := range 4 {
		record := recordOf(event, 0, source.Model{M0Nm: 1e18, F0Hz: 0.3, KappaS: 0.03})
		record.Site = rise
		records = append(records, record)
	}
	found := find(t, brune.Study(t, records))
	if len(found.Pairs()) > 0 || !strings.Contains(strings.Join(found.Notes, " "), "their station shows two corners") {
		t.Errorf("%d pairs, and the notes %q", len(found.Pairs()), found.Notes)
	}
}

func TestALowerCornerMustBeThatOfARupture(t *testing.T) {
	// The shape is patchy's, but its lower corner would have a stress drop of 0.002 MPa.
	weak := []source.Model{patchy[0], patchy[1]}
	weak[0].M0Nm /= 1000
	weak[1].M0Nm /= 1000
	found := find(t, brune.Study(t, []brune.Record{recordOf(0, 0, weak...), recordOf(1, 1, patchy...)}))
	if len(found.Records) != 1 || found.Records[0].Entries[0].Station.Code != "S1" {
		t.Errorf("the records with two corners are %+v", found.Records)
	}
}

func TestDraggedCornersCount(t *testing.T) {
	s := brune.Study(t, []brune.Record{
		recordOf(0, 0, patchy...), recordOf(0, 1, quakeOf(5.9)), recordOf(0, 2, quakeOf(5.9)),
	})
	alone := find(t, s)
	if len(alone.Events) > 0 || len(alone.Records) != 1 || !strings.Contains(alone.Records[0].remarks[0], "most of") {
		t.Fatalf("one record of three gives %+v", alone)
	}
	drag := func(lowHz, highHz float64) SecondCorners {
		decision := seis.Decision{Corners: seis.Some(seis.Band{LowHz: lowHz, HighHz: highHz})}
		return find(t, s.With(map[seis.RecordKey]seis.Decision{s.Entries[0].Key: decision}))
	}
	if !slices.Contains(alone.Records[0].remarks, uncheckedSite) {
		t.Errorf("a station with one event is not marked: %q", alone.Records[0].remarks)
	}
	// Fitted corners this close would not count.
	found := drag(0.4, 1.4)
	if len(found.Events) != 1 || !found.Events[0].Dragged || found.Events[0].High.F0Hz != 1.4 {
		t.Errorf("the events are %+v", found.Events)
	}
	found = drag(1, 1.5)
	if len(found.Pairs()) > 0 || !strings.Contains(strings.Join(found.Notes, " "), "do not give two moments") {
		t.Errorf("corners within an octave give %d pairs, and the notes %q", len(found.Pairs()), found.Notes)
	}
}
