package regress_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"avacha/processing/envelope"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/simulate"
	"avacha/processing/table"
)

// durationsAt has the Trms of the simulator's envelopes at 2-4 Hz, whose path has n = 1, from 50 to 400 km.
func durationsAt(t *testing.T, mw float64) *table.Rows {
	t.Helper()
	rows := table.New("event", "mw", "rhyp_km", "trms_2_4", "sp_window_s")
	scenario, err := simulate.Load(nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	for step := range 13 {
		km := 50 * math.Exp2(float64(step)/4)
		scenario.Case = regress.Case{Magnitude: mw, DistanceKm: km, Site: regress.Rock}
		sim, err := simulate.New(scenario)
		if err != nil {
			t.Fatal(err)
		}
		window := seis.Span{FromS: sim.SS, ToS: sim.SS + 2*(sim.SS-sim.PS)}
		trmsS := envelope.MomentsOf(sim.Envelopes[2], window).TrmsS()
		rows.Add(table.Text(fmt.Sprint(step)), table.Number(mw), table.Number(km),
			table.Optional(trmsS), table.Number(window.LengthS()))
	}
	return rows
}

func TestSubtractingTheSourceLeavesThePath(t *testing.T) {
	if !warns(fit(t, durationsAt(t, 6), regress.Duration, "trms_2_4"), "source lengthens") {
		t.Error("large events give no warning")
	}
	for mw, leftOut := range map[float64]int{4: 0, 5: 0, 6: 0, 6.5: 4, 7: 7} {
		path := fit(t, durationsAt(t, mw), regress.Duration, "trms_2_4", "subtract_source=true")
		near(t, fmt.Sprint("n at Mw ", mw), path.Term("n").Estimate, 1, 0.03)
		near(t, fmt.Sprint("log T100 at Mw ", mw), path.Term("log_t100").Estimate, math.Log10(4.27), 0.02)
		if len(path.Excluded) != leftOut || leftOut > 0 && !strings.Contains(path.LeftOut(), "a third of the window") {
			t.Errorf("at Mw %g it leaves out %q", mw, path.LeftOut())
		}
	}
}

func TestSubtractingTheSourceSaysWhatItLacks(t *testing.T) {
	_, err := regress.Fit(sheet(t, "mw,rhyp_km,trms_2_4", "5,100,4"),
		request(t, regress.Duration, "trms_2_4", "subtract_source=true"))
	if err == nil || !strings.Contains(err.Error(), "no column sp_window_s") {
		t.Errorf("without the column: %v", err)
	}
	rows := sheet(t, "event,ml,rhyp_km,trms_2_4,sp_window_s,sp_window_cut_s",
		"a,5,50,2,12,0", "b,5,100,4,23,1", "c,5,200,6,30,18", "d,5,100,4,,", "e,6,100,1,24,0")
	r := fit(t, rows, regress.Duration, "trms_2_4", "subtract_source=true")
	if len(r.Excluded) != 2 || r.Excluded[0].Why != "without sp_window_s" ||
		r.Excluded[1].Why != "shorter than the source alone" {
		t.Errorf("it leaves out %q", r.LeftOut())
	}
	if !warns(r, "taken as Mw") || !warns(r, "1 of the 3 records lacks over 10 % of the window") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}
