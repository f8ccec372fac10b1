package regress_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
)

func sheet(t *testing.T, lines ...string) table.Source {
	t.Helper()
	s, err := table.Read("given.csv", []byte(strings.Join(lines, "\n")+"\n"), settings.Tables{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// read returns the points of a table that may be too small to fit.
func read(t *testing.T, rows table.Source, model regress.Model, y string, pairs ...string) *regress.Result {
	t.Helper()
	r, err := regress.Fit(rows, regress.Request{Model: model, Y: y, Options: options(t, pairs...)})
	if err != nil && !errors.Is(err, regress.ErrTooFew) {
		t.Fatal(err)
	}
	return r
}

func values(points []regress.Point) []float64 {
	var all []float64
	for _, p := range points {
		all = append(all, math.Round(1e6*math.Pow(10, p.Value))/1e6)
	}
	return all
}

func TestComponentRules(t *testing.T) {
	rows := sheet(t, "event,station,component,mw,rhyp_km,pga,trms_1_2", "1,A,NS,5,30,4,4", "1,A,EW,5,30,9,9", "1,A,UD,5,30,2,2", "1,A,rotd50,5,30,7,")
	for rule, want := range map[string][]float64{"larger": {9}, "both": {4, 9}, "vertical": {2}, "rotd50": {7}} {
		if got := values(read(t, rows, regress.Peak, "pga", "component="+rule).Points); !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", rule, got, want)
		}
	}
	if got := values(read(t, rows, regress.Duration, "trms_1_2").Points); !slices.Equal(got, []float64{6}) {
		t.Errorf("the horizontals' mean is %v, want 6", got)
	}
	pairs := regress.Paired(rows, regress.Request{Y: "trms_1_2", Options: options(t)})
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
		"larger beside its horizontals":  {[]string{",1,A,N,5,30,4", ",1,A,E,5,30,9", ",1,A,larger,5,30,9"}, []float64{9}},
		"two sensors that are not named": {[]string{",1,A,N,5,30,4", ",1,A,E,5,30,9", ",1,A,N,5,30,5", ",1,A,E,5,30,3"}, []float64{9, 5}},
		"records numbered in each event": {[]string{"1,1,A,N,5,30,4", "1,2,A,E,6,40,9"}, []float64{4, 9}},
		"unnamed stations at a distance": {[]string{",1,,larger,5,30,4", ",1,,larger,5,30,9"}, []float64{4, 9}},
		"a table of nothing but RotD50":  {[]string{",1,A,RotD50,5,30,4", ",1,B,RotD50,5,40,9"}, []float64{4, 9}},
		"a horizontal that has no value": {[]string{",1,A,N,5,30,", ",1,A,E,5,30,9"}, []float64{9}},
	} {
		if got := values(read(t, sheet(t, append([]string{header}, c.lines...)...), regress.Peak, "pga").Points); !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}

func TestEveryRowLeftOutHasItsReason(t *testing.T) {
	r := read(t, sheet(t, "station,mw,rhyp_km,depth_km,f1_hz,psa_4,verdict,flags,left_out",
		"in,5,30,10,0.2,1,unreviewed,gap,", "accepted,5,30,10,0.1,1,accepted,clipped,",
		"a,5,30,10,0.1,1,rejected,,", "b,5,30,10,0.1,1,unreviewed,clipped,", "c,5,30,10,0.1,1,accepted,,true", "d,5,30,10,0.3,1,,,",
		"e,5,30,10,0.1,,,,", "f,5,30,10,0.1,0,,,", "g,,30,10,0.1,1,,,", "h,5,,10,0.1,1,,,", "i,5,30,90,0.1,1,,,"), regress.Peak, "psa_4", "max_depth_km=50")
	want := "1 rejected, 1 unreviewed and flagged clipped, 1 taken out by hand, 1 with the period beyond 0.8/f1, 1 without psa_4, " +
		"1 with psa_4 not above 0, 1 without a magnitude, 1 without a distance, 1 outside the filters"
	if got := r.LeftOut(); got != want || r.Count != 2 {
		t.Errorf("%d points; left out: %s", r.Count, got)
	}
}

func TestTheMagnitudeIsStated(t *testing.T) {
	rows := sheet(t, "station,magnitude,magnitude_type,mw,ks,rhyp_km,pga", "A,5.5,Mww,5.5,12,30,1", "B,4.1,ML,,,40,1")
	if r := read(t, rows, regress.Peak, "pga"); r.Points[0].Magnitude != 5.5 || r.Count != 2 || !warns(r, "several scales (1 ml, 1 mw)") {
		t.Errorf("auto gives %v with the warnings %q", r.Points, r.Warnings)
	}
	if r := read(t, rows, regress.Peak, "pga", "magnitude=mw"); r.Scale != "mw" || r.LeftOut() != "1 without a magnitude" {
		t.Errorf("mw gives the scale %q, and leaves out %q", r.Scale, r.LeftOut())
	}
	r := read(t, rows, regress.Peak, "pga", "magnitude=ml")
	if a, b := r.Points[0], r.Points[1]; a.Magnitude != 5.25 || a.Scale != "ml from ks" || b.Magnitude != 4.1 || b.Scale != "ml" {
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
		if _, err := regress.Fit(sheet(t, lines...), regress.Request{Model: regress.Peak, Y: "pga", Options: options(t)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRowsThatDisagreeWithTheirRecordAreReported(t *testing.T) {
	r := fit(t, sheet(t, "record,station,component,mw,rhyp_km,pga",
		"1,A,N,5,30,4", "1,Aa,E,5,30,9", "2,B,N,,50,8", "2,B,E,6,50,3", "3,C,N,7,90,5", "4,D,N,4,20,1"), regress.Peak, "pga")
	if !warns(r, "taken as other records: there are 1") || !warns(r, "rest on the other: there are 1") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestBoreholesAndSecondSensorsArePointedOut(t *testing.T) {
	lines := []string{"event,station,sensor,mw,rhyp_km,pga", "1,A,HN,5,30,9", "1,B,surface,5,50,5", "1,C,HN,5,70,4", "1,D,HN,5,90,2"}
	for extra, want := range map[string]string{"1,B,borehole,5,50,1": "Borehole", "1,A,BH,5,30,8": "more than once", "2,A,BH,5,30,8": ""} {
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
	if r := read(t, rows, regress.Peak, "pga"); r.Count != 3 || !strings.Contains(r.LeftOut(), "marked unusable") {
		t.Errorf("%d records; left out: %s", r.Count, r.LeftOut())
	}
}
