package regress_test

import (
	"testing"

	"avacha/processing/regress"
)

func TestVerticalsArePairedWithTheMeanOfTheHorizontals(t *testing.T) {
	// The logarithms are 0, 1, 2 on the horizontals and 0, 2, 1 on the vertical, which correlate at 1/2.
	rows := sheet(t, "station,component,rhyp_km,trms_1_2",
		"A,N,30,0.5", "A,E,30,2", "A,Z,30,1",
		"B,N,60,10", "B,E,60,10", "B,Z,60,100",
		"C,N,90,100", "C,Z,90,10",
		"D,N,99,5", "D,Z,99,")
	results := []*regress.Result{read(t, rows, regress.Duration, "trms_1_2")}
	pairs := regress.PairTable(rows, request(t, regress.Duration, ""), results)
	if pairs.Len() != 3 {
		t.Fatalf("%d pairs", pairs.Len())
	}
	for row, want := range []struct{ horizontal, vertical float64 }{{1, 1}, {10, 100}, {100, 10}} {
		near(t, "the horizontals", number(t, pairs, row, "horizontal_s"), want.horizontal, 1e-9)
		near(t, "the vertical", number(t, pairs, row, "vertical_s"), want.vertical, 1e-9)
		near(t, "the correlation", number(t, pairs, row, "correlation"), 0.5, 1e-12)
	}
}
