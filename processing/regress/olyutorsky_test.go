package regress_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// olyutorskyCell is a cell in the row of one relation's prediction.
func olyutorskyCell(t *testing.T, scale string, c regress.Case, y, component, column string) table.Cell {
	t.Helper()
	p, err := regress.PredictOlyutorsky(scale, c)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range p.Rows.Cells {
		if row[0].Text == y && row[1].Text == component {
			return row[table.Index(p.Rows, column)]
		}
	}
	t.Fatalf("no relation for %s, %s on %s", y, component, scale)
	return table.Cell{}
}

func TestOlyutorskyPredictsAllOfTable3(t *testing.T) {
	printed := regress.PublishedTable("olyutorsky2010_coefficients")
	cases := map[string]regress.Case{
		"y_m5_r25_kam":  {Magnitude: 5, DistanceKm: 25, Site: "KAM"},
		"y_m5_r100_kam": {Magnitude: 5, DistanceKm: 100, Site: regress.Rock},
		"y_m5_r25_tlc":  {Magnitude: 5, DistanceKm: 25, Site: "TLC"},
	}
	checked := 0
	for row := range printed.Len() {
		cell := func(column string) table.Cell { return printed.Cell(row, table.Index(printed, column)) }
		for column, c := range cases {
			predicted := func(column string) table.Cell {
				scale := cell("magnitude").Text
				return olyutorskyCell(t, scale, c, cell("measure").Text, cell("component").Text, column)
			}
			want := cell(column).Number.V
			// The paper cuts digits off as often as it rounds, so it is good to one in the last.
			_, decimals, _ := strings.Cut(strconv.FormatFloat(want, 'f', -1, 64), ".")
			lastDigit := min(math.Pow(10, -float64(len(decimals))), 0.06*want)
			median := predicted("median").Number.V
			if !(math.Abs(median-want) <= lastDigit) || predicted("sigma").Number != cell("sigma").Number {
				t.Errorf("row %d, %s: %g, printed %g", row+1, column, median, want)
			}
			sigmas := math.Log10(predicted("high_95").Number.V/median) / cell("sigma").Number.V
			if !(sigmas > 1.98 && sigmas < 2.02) {
				t.Errorf("row %d: the interval reaches %g σ", row+1, sigmas)
			}
			checked++
		}
	}
	if checked != 30 {
		t.Errorf("%d values were checked", checked)
	}
}

func TestOlyutorskyAwayFromTheTable(t *testing.T) {
	// 10^(0.965 + 0.789 · 0.75 − 1.825 log(39/25) + 0.29), for the record of the paper's Figure 4.
	c := regress.Case{Magnitude: 5.75, DistanceKm: 39, Site: "TLC"}
	cell := func(y, column string) table.Cell { return olyutorskyCell(t, "ml", c, y, "larger", column) }
	pga := cell("pga", "median").Number.V
	units := cell("pga", "unit").Text + " " + cell("pgv", "unit").Text
	if !(math.Abs(pga-31.21) < 0.01) || units != "cm/s2 cm/s" || cell("pga", "extrapolated").Text != "false" {
		t.Errorf("PGA is %g, in %s", pga, units)
	}
}

func TestOlyutorskyWarnsAndRefuses(t *testing.T) {
	for phrase, c := range map[string]regress.Case{
		"magnitude 7.1 is outside the data's 4 to 6.4": {Magnitude: 7.1, DistanceKm: 175},
		"25 km is outside the data's 34 to 237 km":     {Magnitude: 5, DistanceKm: 25},
		"few records between 60 and 130 km":            {Magnitude: 5, DistanceKm: 100},
		"doubts its decay of PGA":                      {Magnitude: 5, DistanceKm: 200},
		"larger horizontal is below":                   {Magnitude: 5, DistanceKm: 40},
	} {
		p, err := regress.PredictOlyutorsky("ml", c)
		if err != nil || !strings.Contains(strings.Join(p.Warnings, " "), phrase) {
			t.Errorf("%+v: %v, %q", c, err, p.Warnings)
		}
	}
	for _, c := range []regress.Case{
		{Magnitude: math.NaN(), DistanceKm: 50},
		{Magnitude: 5, DistanceKm: 0},
		{Magnitude: 5, DistanceKm: 50, Site: "PET"},
	} {
		_, err := regress.PredictOlyutorsky("mb", c)
		if err == nil {
			t.Errorf("%+v is predicted", c)
		}
	}
	_, err := regress.PredictOlyutorsky("mw", regress.RegionsCase())
	if err == nil {
		t.Error("Mw is taken")
	}
}

func TestTheRangeOfMbIsThatOfTheEvents(t *testing.T) {
	events := regress.PublishedTable("olyutorsky2010_events")
	want := regress.Interval{Min: math.Inf(1)}
	for row := range events.Len() {
		number := func(column string) float64 { return events.Cell(row, table.Index(events, column)).Number.V }
		if number("ml") <= 6.4 {
			want = regress.Interval{Min: min(want.Min, number("mb")), Max: max(want.Max, number("mb"))}
		}
	}
	for _, r := range regress.Olyutorsky() {
		if r.Scale == "mb" && r.Magnitudes != want {
			t.Errorf("%v, want %v", r.Magnitudes, want)
		}
	}
}

func TestKoryakiaAmongTheRegionsFollowsFromTheRelations(t *testing.T) {
	c := regress.RegionsCase()
	c.Site = "TLC"
	median := func(y, component string) float64 { return olyutorskyCell(t, "ml", c, y, component, "median").Number.V }
	own := map[string]float64{
		"pga": median("pga", "larger"),
		"pgv": (median("pgv", "larger") + median("pgv", "both")) / 2,
	}
	peaks := regress.RegionalPeaks()
	for _, p := range peaks {
		over := p.Value / own[p.Y]
		// The paper finds all other regions above its own.
		right := over > 1.1 && over < 4
		if p.Region == "Koryakia" {
			right = math.Abs(over-1) < 0.04
		}
		if !right || p.Source == "" {
			t.Errorf("%+v is %g times the paper's own", p, over)
		}
	}
	if len(peaks) != 10 {
		t.Errorf("%d values", len(peaks))
	}
}

func TestRegionsBesideAFit(t *testing.T) {
	// log PGA = 1 + (M - 5) - 2 log(R/25).
	const rows = "event,mw,rhyp_km,pga\n1,6,25,100\n2,6,250,1\n3,7,250,10\n4,7,25,1000\n5,8,250,100\n"
	sheet, err := table.Read("peaks.csv", []byte(rows), settings.Tables{})
	if err != nil {
		t.Fatal(err)
	}
	fit, err := regress.Fit(sheet, regress.Request{Model: regress.Peak, Y: "pga", Options: settings.Default().Fit})
	if err != nil {
		t.Fatal(err)
	}
	regions := regress.Regions([]*regress.Result{fit})
	first := func(column string) table.Cell { return regions.Cell(0, table.Index(regions, column)) }
	warned := strings.Contains(first("remark").Text, "magnitude 5 is outside")
	if regions.Len() != 11 || !(math.Abs(first("value").Number.V-10) < 1e-6) || !warned {
		t.Errorf("%d rows, the first %v", regions.Len(), regions.Cells[0])
	}
	fit.Component = settings.Vertical
	if regress.Regions([]*regress.Result{fit}).Len() != 10 {
		t.Error("a vertical is set beside horizontals")
	}
}
