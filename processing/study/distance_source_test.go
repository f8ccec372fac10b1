package study_test

import (
	"slices"
	"testing"

	"avacha/processing/formats"
	"avacha/processing/seis"
)

func TestTheTablesSayWhereADistanceCameFrom(t *testing.T) {
	stated := quake("PET", 1)
	for i := range stated {
		stated[i].Header = seis.Header{HypocentralKm: seis.Some(41.0)}
	}
	catalogue := formats.Content{Events: []seis.Event{event("one", 20, 30, 6.5)}}
	for want, contents := range map[string][]formats.Content{
		"header":      {file(stated...)},
		"coordinates": {file(quake("PET", 1)...), catalogue},
	} {
		records := studyOf(contents...).Records()
		got := records.Cell(0, slices.Index(records.Columns(), "distance_source")).Text
		if got != want {
			t.Errorf("the source is %q, not %q", got, want)
		}
	}
}
