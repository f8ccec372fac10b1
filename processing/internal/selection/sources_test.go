package selection

import (
	"slices"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

var rockWithin200 = settings.SourceLimits{RockOnly: true, WithinKm: seis.Some(200.0)}

func TestWhichRowsAreBeyondTheSourceLimits(t *testing.T) {
	for _, test := range []struct {
		ground, sensor, dividedOut string
		km                         table.Cell
		want                       string
	}{
		{"rock", "HN", "", table.Number(200), ""},
		{"", "HN", "", table.Number(50), ""},
		{"rock", "HN", "", table.Number(200.1), "beyond 200 km"},
		{"rock", "HN", "", table.Cell{}, WithoutDistance},
		{"alluvium", "HN", "", table.Number(50), "on sediment"},
		{"alluvium", "HN", "path", table.Number(50), "on sediment"},
		{"alluvium", "HN", "path and site term", table.Number(50), ""},
		{"alluvium", "HN", "site term", table.Number(300), "beyond 200 km"},
		{"rock", "borehole", "", table.Number(50), "in a borehole"},
		{"rock", "borehole", "site term", table.Number(50), ""},
	} {
		flatfile := table.New("ground", "sensor", DividedOutColumn, "rhyp_km")
		flatfile.Add(table.Text(test.ground), table.Text(test.sensor), table.Text(test.dividedOut), test.km)
		rows := NewReader(flatfile)
		rows.Next()
		got := rows.WhyBeyondSourceLimits(rockWithin200)
		if got != test.want || rows.WhyBeyondSourceLimits(settings.SourceLimits{}) != "" {
			t.Errorf("%+v is left out as %q", test, got)
		}
	}
}

func TestATableOfEventsIsKeptAndWarnedOf(t *testing.T) {
	events := table.New("m0_nm")
	events.Add(table.Number(1e16))
	rows := NewReader(events)
	rows.Next()
	want := []string{
		"The table has no distances, so the sources are not limited to 200 km.",
		"Ground of unknown type counts as rock.",
	}
	got := SourceWarnings(events, rockWithin200)
	if rows.WhyBeyondSourceLimits(rockWithin200) != "" || !slices.Equal(got, want) {
		t.Errorf("the warnings are %q", got)
	}
}
