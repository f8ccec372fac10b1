package regress_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/table"
)

// Table 6 falls with distance as Att does, and does not grow with magnitude as Table 4 says.
func TestTheTableOfPredictionsBesideThePrintedOne(t *testing.T) {
	printed := regress.PublishedTable("kamchatka1999_predicted")
	got, err := regress.Kamchatka().Tabulate(regress.Grid{})
	if err != nil || got.Len() != printed.Len() || !slices.Equal(got.Header[:9], printed.Columns()) {
		t.Fatalf("the table is %v, with %v", got, err)
	}
	const magnitudes, firstRowAt100Km = 4, 8
	var widestGap, squares float64
	for row := range printed.Len() {
		km, mw := number(t, printed, row, "rhyp_km"), number(t, printed, row, "mw")
		near(t, "R", number(t, got, row, "rhyp_km"), km, 0)
		near(t, "Mw", number(t, got, row, "mw"), mw, 0)
		if (got.Cell(row, table.Index(got, "extrapolation")).Text != "") != (mw == 8) {
			t.Errorf("Mw %g at %g km is marked wrongly", mw, km)
		}
		at100Km := firstRowAt100Km + row%magnitudes
		for _, y := range printed.Columns()[2:] {
			value := number(t, printed, row, y)
			misprint := km == 25 && mw == 5 && y == "fsa_16"
			if misprint {
				continue
			}
			// The printed values have two decimals.
			reference := number(t, printed, at100Km, y)
			rounding := 0.005/value + 0.005/reference
			decay := number(t, got, row, y) / number(t, got, at100Km, y)
			near(t, fmt.Sprintf("%s of Mw %g at %g km", y, mw, km), decay*reference/value, 1, rounding+0.02)
			gap := math.Log10(number(t, got, row, y) / value)
			squares += gap * gap
			if km == 100 && (mw != 5 || y != "fsa_10") {
				widestGap = max(widestGap, math.Abs(gap))
			}
		}
	}
	t.Logf("the rms gap is %.3f", math.Sqrt(squares/111))
	near(t, "the widest gap at 100 km, but for Mw 5 at 10 Hz", widestGap, 0.14, 0.01)
	near(t, "Table 4 at Mw 7, 100 km and 1 Hz", number(t, got, 10, "fsa_1"), math.Pow(10, 0.66+0.54*0.5), 1e-9)
}

func TestATableOfPredictionsTakesItsGridOrSaysWhyNot(t *testing.T) {
	m := regress.Kamchatka()
	got, err := m.Tabulate(regress.Grid{
		Magnitudes: []float64{6.5}, DistancesKm: []float64{100}, FHz: []float64{math.Sqrt2}, Site: "PET",
	})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "log FSA", math.Log10(got.Cell(0, 2).Number.V), (0.66-0.16+0.77+0.02)/2, 1e-9)
	for want, grid := range map[string]regress.Grid{
		"magnitude": {Magnitudes: []float64{math.NaN()}},
		"distance":  {DistancesKm: []float64{0}},
		"Hz":        {FHz: []float64{30}},
		"no site":   {Site: "XYZ"},
	} {
		_, err = m.Tabulate(grid)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	m[0].DistancesKm = regress.Interval{Min: 30.2, Max: 70.9}
	if !slices.Equal(m.OctaveDistancesKm(), []float64{31, 70}) {
		t.Errorf("a narrow range gives %v", m.OctaveDistancesKm())
	}
}

func TestTwoOfKamchatkasRecordsAreNearTheirSource(t *testing.T) {
	rows := regress.PublishedTable("kamchatka1999_fsa")
	r := fit(t, rows, regress.FSA, "fsa_1")
	near(t, "Ls at Mw 7.7", r.RuptureLengthKm(7.7), 100, 1e-9)
	near(t, "the records within Ls", float64(r.NearSource(1)), 1, 0)
	near(t, "the records within 2 Ls", float64(r.NearSource(2)), 2, 0)
	r = fit(t, rows, regress.FSA, "fsa_1", "fsa_length_constant=2.85")
	near(t, "Ls by another constant", r.RuptureLengthKm(7.7), 10, 1e-9)
}
