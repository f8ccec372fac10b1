package scan

import (
	"encoding/json"
	"reflect"
	"testing"

	"avacha/processing/seis"
)

func TestDecodedSummariesAreWholeAndShareTheirEvents(t *testing.T) {
	event := func(id string) *seis.Event { return &seis.Event{ID: id, DepthKm: seis.Some(7.5)} }
	want := Summary{
		ReadWith: "readers",
		Events:   []seis.Event{*event("listed")},
		Traces: []TraceSummary{
			{Recording: &Recording{Station: "A", Event: event("first")}, Marks: []byte{1, 2}},
			{Recording: &Recording{Station: "B"}, DipDeg: seis.Some(-90.0)},
			{Recording: &Recording{Station: "A", Event: event("second")}},
			{Recording: &Recording{Station: "D", Event: event("first")}},
			{Recording: &Recording{Station: "A", Event: event("first")}, Component: "E"},
		},
	}
	data, err := json.Marshal(want)
	if err != nil {
		t.Fatal(err)
	}
	var decoder SummaryDecoder
	got, err := decoder.Decode(data)
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("%+v, %v", got, err)
	}
	if got.Traces[0].Event != got.Traces[3].Event || got.Traces[0].Recording != got.Traces[4].Recording {
		t.Error("one event or recording is kept twice")
	}
	got, err = decoder.Decode([]byte(`{"ReadWith": "readers", "Traces": [{"Station": "A", "Event": 5}]}`))
	if err == nil || got.ReadWith != "" {
		t.Errorf("a damaged summary gave %+v, %v", got, err)
	}
}
