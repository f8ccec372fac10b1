package fitfig

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/figure"
)

func TestColourShowsWhatTheAxisDoesNot(t *testing.T) {
	rows := table.New("event", "station", "mw", "rhyp_km", "pga")
	for i := range 24 {
		mw, km := float64(4+i%3), float64(10+7*i)
		rows.Add(table.Text(fmt.Sprint("e", i%3)), table.Text(fmt.Sprint("S", i)), table.Number(mw), table.Number(km),
			table.Number(math.Pow(10, mw-3)/km*float64(2+i%2)))
	}
	r, err := regress.Fit(rows, regress.Request{Model: regress.Peak, Y: "pga", Options: settings.Default().Fit})
	if err != nil {
		t.Fatal(err)
	}
	panels := Fit(r, Options{}).Panels
	if panels[0].Colors.Range != (figure.Range{Min: 10, Max: 171}) || panels[1].Colors.Label != "Magnitude Mw" {
		t.Errorf("the colours are %+v and %+v", panels[0].Colors, panels[1].Colors)
	}
	if Coverage(r, Options{}).Panels[0].Colors.Label != "" {
		t.Error("the coverage repeats its axis in colour")
	}
}

func TestAScalingLawIsDrawnOverItsEventsAndNotOverTheirRecords(t *testing.T) {
	rows := table.New("event", "station", "m0_nm", "f0_hz")
	for event, f0Hz := range []float64{1, 2, 3, 4} {
		for station, factor := range []float64{0.1, 10} {
			rows.Add(table.Text(fmt.Sprint("e", event)), table.Text(fmt.Sprint("S", station)),
				table.Number(1e15/f0Hz), table.Number(f0Hz*factor))
		}
	}
	r, err := regress.Fit(rows, regress.Request{Model: regress.Scaling, Y: "m0_nm", Options: settings.Default().Fit})
	if err != nil {
		t.Fatal(err)
	}
	x := figure.Arrange(Fit(r, Options{}), 600, 400).Panels[0].X.Range
	if !(x.Min > 0.8 && x.Max < 5) {
		t.Errorf("for corners from 1 to 4 Hz the axis spans %v", x)
	}
}

func TestPointsAreReducedToACaseAmongTheData(t *testing.T) {
	rows := table.New("event", "station", "mw", "rhyp_km", "pga")
	for i := range 24 {
		mw, km := 2+0.9*float64(i%3), float64(42+7*i)
		rows.Add(table.Text(fmt.Sprint("e", i%3)), table.Text(fmt.Sprint("S", i)), table.Number(mw), table.Number(km),
			table.Number(math.Pow(10, mw-3)/km*float64(2+i%2)))
	}
	r, err := regress.Fit(rows, regress.Request{Model: regress.Peak, Y: "pga", Options: settings.Default().Fit})
	if err != nil {
		t.Fatal(err)
	}
	expect := func(o Options, distance, magnitude string) {
		panels := Fit(r, o).Panels
		if !strings.Contains(panels[0].Y.Label, distance) || !strings.Contains(panels[1].Y.Label, magnitude) {
			t.Errorf("the axes are %q and %q", panels[0].Y.Label, panels[1].Y.Label)
		}
	}
	expect(Options{}, "at 45 km", "at M 3.5")
	// That is where the other regions are known.
	expect(Options{Published: true}, "at 25 km", "at M 5")
}
