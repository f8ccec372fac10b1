package regress_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/regress"
)

// values returns the points' Y, to six decimals.
func values(points []regress.Point) []float64 {
	var all []float64
	for _, p := range points {
		all = append(all, math.Round(1e6*math.Pow(10, p.Value))/1e6)
	}
	return all
}

func TestComponentRules(t *testing.T) {
	rows := sheet(t, "event,station,component,mw,rhyp_km,pga,trms_1_2",
		"1,A,NS,5,30,4,4", "1,A,EW,5,30,9,9", "1,A,UD,5,30,2,2", "1,A,rotd50,5,30,7,")
	for rule, want := range map[string][]float64{"larger": {9}, "both": {4, 9}, "vertical": {2}, "rotd50": {7}} {
		got := values(read(t, rows, regress.Peak, "pga", "component="+rule).Points)
		if !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", rule, got, want)
		}
	}
	mean := values(read(t, rows, regress.Duration, "trms_1_2").Points)
	if !slices.Equal(mean, []float64{6}) {
		t.Errorf("the horizontals' mean is %v, want 6", mean)
	}
	pairs := regress.Paired(rows, request(t, regress.Duration, "trms_1_2"))
	if len(pairs) != 1 {
		t.Fatalf("%d pairs", len(pairs))
	}
	near(t, "the vertical of the pair", pairs[0].X, math.Log10(2), 1e-12)
}

func TestRecordsAreNeitherMergedNorCountedTwice(t *testing.T) {
	const header = "record,event,station,component,mw,rhyp_km,pga"
	for name, c := range map[string]struct {
		lines []string
		want  []float64
	}{
		"larger beside its horizontals": {
			[]string{",1,A,N,5,30,4", ",1,A,E,5,30,9", ",1,A,larger,5,30,9"}, []float64{9},
		},
		"two sensors that are not named": {
			[]string{",1,A,N,5,30,4", ",1,A,E,5,30,9", ",1,A,N,5,30,5", ",1,A,E,5,30,3"}, []float64{9, 5},
		},
		"records numbered in each event": {[]string{"1,1,A,N,5,30,4", "1,2,A,E,6,40,9"}, []float64{4, 9}},
		"unnamed stations at a distance": {[]string{",1,,larger,5,30,4", ",1,,larger,5,30,9"}, []float64{4, 9}},
		"a table of nothing but RotD50":  {[]string{",1,A,RotD50,5,30,4", ",1,B,RotD50,5,40,9"}, []float64{4, 9}},
		"a horizontal that has no value": {[]string{",1,A,N,5,30,", ",1,A,E,5,30,9"}, []float64{9}},
	} {
		rows := sheet(t, append([]string{header}, c.lines...)...)
		got := values(read(t, rows, regress.Peak, "pga").Points)
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}

func TestEveryRowLeftOutHasItsReason(t *testing.T) {
	lines := []string{
		"station,mw,rhyp_km,depth_km,f1_hz,psa_4,verdict,flags,left_out",
		"in,5,30,10,0.2,1,unreviewed,gap,",
		"accepted,5,30,10,0.1,1,accepted,clipped,",
	}
	var reasons []string
	for _, row := range []struct{ line, why string }{
		{"a,5,30,10,0.1,1,rejected,,", "rejected"},
		{"b,5,30,10,0.1,1,unreviewed,clipped,", "unreviewed and flagged clipped"},
		{"c,5,30,10,0.1,1,accepted,,true", "taken out by hand"},
		{"d,5,30,10,0.3,1,,,", "with the period beyond 0.8/f1"},
		{"e,5,30,10,0.1,,,,", "without psa_4"},
		{"f,5,30,10,0.1,0,,,", "with psa_4 not above 0"},
		{"g,,30,10,0.1,1,,,", "without a magnitude"},
		{"h,5,,10,0.1,1,,,", "without a distance"},
		{"i,5,30,90,0.1,1,,,", "outside the filters"},
	} {
		lines = append(lines, row.line)
		reasons = append(reasons, "1 "+row.why)
	}
	r := read(t, sheet(t, lines...), regress.Peak, "psa_4", "max_depth_km=50")
	if r.LeftOut() != strings.Join(reasons, ", ") || r.Count != 2 {
		t.Errorf("%d points; left out: %s", r.Count, r.LeftOut())
	}
}

func TestTheMagnitudeIsStated(t *testing.T) {
	rows := sheet(t, "station,magnitude,magnitude_type,mw,ks,rhyp_km,pga", "A,5.5,Mww,5.5,12,30,1", "B,4.1,ML,,,40,1")
	r := read(t, rows, regress.Peak, "pga")
	if r.Points[0].Magnitude != 5.5 || r.Count != 2 || !warns(r, "several scales (1 ml, 1 mw)") {
		t.Errorf("auto gives %v with the warnings %q", r.Points, r.Warnings)
	}
	r = read(t, rows, regress.Peak, "pga", "magnitude=mw")
	if r.Scale != "mw" || r.LeftOut() != "1 without a magnitude" {
		t.Errorf("mw gives the scale %q, and leaves out %q", r.Scale, r.LeftOut())
	}
	r = read(t, rows, regress.Peak, "pga", "magnitude=ml")
	a, b := r.Points[0], r.Points[1]
	if a.Magnitude != 5.25 || a.Scale != "ml from ks" || b.Magnitude != 4.1 || b.Scale != "ml" {
		t.Errorf("ml gives %+v and %+v", a, b)
	}
}

func TestBadTablesNameTheCause(t *testing.T) {
	for want, lines := range map[string][]string{
		"no column rhyp_km":         {"mw,pga", "5,1"},
		"no column pga":             {"mw,rhyp_km", "5,1"},
		"no column mw or magnitude": {"rhyp_km,pga", "5,1"},
		"given.csv":                 {"mw,rhyp_km,pga", "5,20,1", "5,30,large"},
	} {
		_, err := regress.Fit(sheet(t, lines...), request(t, regress.Peak, "pga"))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRowsThatDisagreeWithTheirRecordAreReported(t *testing.T) {
	rows := sheet(t, "record,station,component,mw,rhyp_km,pga",
		"1,A,N,5,30,4", "1,Aa,E,5,30,9", "2,B,N,,50,8", "2,B,E,6,50,3", "3,C,N,7,90,5", "4,D,N,4,20,1")
	r := fit(t, rows, regress.Peak, "pga")
	if !warns(r, "taken as other records: there are 1") || !warns(r, "rest on the other: there are 1") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestBoreholesAndSecondSensorsArePointedOut(t *testing.T) {
	lines := []string{
		"event,station,sensor,mw,rhyp_km,pga", "1,A,HN,5,30,9", "1,B,surface,5,50,5", "1,C,HN,5,70,4", "1,D,HN,5,90,2",
	}
	for extra, want := range map[string]string{
		"1,B,borehole,5,50,1": "Borehole",
		"1,A,BH,5,30,8":       "more than once",
		"2,A,BH,5,30,8":       "",
	} {
		said := strings.Join(read(t, sheet(t, append(lines, extra)...), regress.Peak, "pga").Warnings, " ")
		for _, warning := range []string{"Borehole", "more than once"} {
			if strings.Contains(said, warning) != (warning == want) {
				t.Errorf("with %s it says %q", extra, said)
			}
		}
	}
}

func TestPeriodsThatTheBandCannotCarryAreLeftOut(t *testing.T) {
	rows := sheet(t, "event,station,mw,rhyp_km,shortest_period_s,pga,psa_0.05,psa_0.2",
		"1,A,5,10,0.2,9,9,9", "1,B,5,20,,5,5,5", "1,C,5,40,0.03,3,3,3", "1,D,5,80,,1,1,1")
	for y, want := range map[string]int{"psa_0.05": 3, "psa_0.2": 4, "pga": 4} {
		r := read(t, rows, regress.Peak, y)
		warned := strings.Contains(strings.Join(r.Warnings, " "), "The band of 2 of the 4 records")
		if r.Count != want || warned != (y == "pga") {
			t.Errorf("%s: %d records, want %d; %v", y, r.Count, want, r.Warnings)
		}
	}
}

func TestARowThatSaysItIsUnusableIsLeftOut(t *testing.T) {
	rows := sheet(t, "event,station,mw,rhyp_km,verdict,usable,pga",
		"1,A,5,10,unreviewed,FALSE,9", "1,B,5,20,accepted,false,5", "1,C,5,40,,true,3", "1,D,5,80,,,1")
	r := read(t, rows, regress.Peak, "pga")
	if r.Count != 3 || !strings.Contains(r.LeftOut(), "marked unusable") {
		t.Errorf("%d records; left out: %s", r.Count, r.LeftOut())
	}
}
