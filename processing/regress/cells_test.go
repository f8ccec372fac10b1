package regress

import (
	"math"
	"strings"
	"testing"

	"avacha/processing/settings"
	"avacha/processing/table"
)

func TestMarksAndImpossibleValuesDoNotEnterAFit(t *testing.T) {
	// log PGA = 1 + (M - 5) - 2 log(R / 25), exactly.
	const sound = "mw,ml,rhyp_km,pga\n5,,25,10\n6,,25,100\n5,,250,0.1\n7,,250,10\n7,,25,1000\n"
	for row, want := range map[string]struct {
		told  string
		count int
	}{
		"-999,,25,10":  {"In mw, -999 marks a missing value (row 6 below the headings)", 5},
		"-9.9,5,25,10": {"In mw, -9.9 marks", 6},
		"0,,25,10":     {"In mw, 0 is taken to mark", 5},
		"65,,25,10":    {"In mw, 65 is not within", 5},
		"5,,9999,10":   {"In rhyp_km, 9999 marks", 5},
		"5,,25,999.9":  {"In pga, 999.9 marks", 5},
	} {
		sheet, err := table.Read("t.csv", []byte(sound+row+"\n"), settings.Tables{})
		if err != nil {
			t.Fatal(err)
		}
		r, err := Fit(sheet, Request{Model: Peak, Y: "pga", Options: settings.Default().Fit})
		if err != nil {
			t.Fatal(err)
		}
		told := strings.Contains(strings.Join(r.Warnings, " "), want.told)
		exact := math.Abs(r.Term("b").Estimate-1) <= 1e-9 && r.Sigma <= 1e-6
		if !exact || r.Count != want.count || !told {
			t.Errorf("%s: %v, %d points, %q", row, r.Terms, r.Count, r.Warnings)
		}
	}
}
