package regress_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/table"
)

// renamed returns a network's table with other codes for some stations.
func renamed(rows *table.Rows, codes map[string]string) *table.Rows {
	station := table.Index(rows, "station")
	out := table.New(rows.Header...)
	for _, row := range rows.Cells {
		row = slices.Clone(row)
		code, found := codes[row[station].Text]
		if found {
			row[station] = table.Text(code)
		}
		out.Add(row...)
	}
	return out
}

func savedAndRead(t *testing.T, r *regress.Result) *regress.Result {
	t.Helper()
	data, err := regress.Marshal([]*regress.Result{r})
	if err != nil {
		t.Fatal(err)
	}
	back, err := regress.Unmarshal(data)
	if err != nil {
		t.Fatal(err)
	}
	return back[0]
}

func TestAStationsCodeChangesNoNumber(t *testing.T) {
	rows := network{events: 12, stations: 4, tau: 0.1, phi: 0.2}.draw(9)
	always := []string{"sigma", "tau", "phi", "count", "rock", "station_sigma"}
	// The names of other models' terms are no clash.
	never := []string{"KBG", "B", "n", "slope", "intercept", "t100", "station_7"}
	for _, c := range []struct {
		model    regress.Model
		setting  string
		clashing []string
	}{
		{regress.Peak, "stations=%s", []string{"a", "b", "c", "reference"}},
		{regress.Peak, "station_terms_pga=%s=0.3", []string{"a", "b", "c"}},
		{regress.FSA, "stations=%s", []string{"c0", "beta1", "beta2"}},
	} {
		want := fit(t, rows, c.model, column(c.model), fmt.Sprintf(c.setting, "S1"), "method=mixed")
		for _, code := range slices.Concat(c.clashing, always, never) {
			name := code
			if !slices.Contains(never, code) {
				name = "station_" + code
			}
			setting := fmt.Sprintf(c.setting, code)
			withCode := renamed(rows, map[string]string{"S1": code})
			got := fit(t, withCode, c.model, column(c.model), setting, "method=mixed")
			if !slices.Equal(got.Sites(), []string{name}) || warns(got, "is called "+name) != (name != code) {
				t.Errorf("%s: the sites are %q, and the warnings %q", setting, got.Sites(), got.Warnings)
			}
			sameTables(t, setting, got, want, name)
			for _, r := range []*regress.Result{got, savedAndRead(t, got)} {
				samePrediction(t, r, name, want, "S1")
				samePrediction(t, r, regress.Rock, want, regress.Rock)
				// A code that is itself a site's name, or looks like one, cannot stand for the station.
				if code != regress.Rock && code != "station_sigma" {
					samePrediction(t, r, code, want, "S1")
				}
			}
		}
	}
}

// sameTables compares the coefficients of a fit that has a station's term under name with those of one that has S1's.
func sameTables(t *testing.T, what string, got, want *regress.Result, name string) {
	t.Helper()
	spelled := func(r *regress.Result) string {
		var csv strings.Builder
		err := table.WriteCSV(&csv, regress.Coefficients([]*regress.Result{r}))
		if err != nil {
			t.Fatal(err)
		}
		return csv.String()
	}
	if spelled(got) != strings.Replace(spelled(want), "S1", name, 1) {
		t.Errorf("%s gives\n%swhere S1 gives\n%s", what, spelled(got), spelled(want))
	}
}

func samePrediction(t *testing.T, got *regress.Result, gotSite string, want *regress.Result, wantSite string) {
	t.Helper()
	gotCase := regress.Case{Magnitude: 6, DistanceKm: 70, Site: gotSite}
	wantCase := regress.Case{Magnitude: 6, DistanceKm: 70, Site: wantSite}
	err := got.Check(gotCase)
	if err != nil {
		t.Error(err)
	}
	near(t, "the median at "+gotSite, got.Predict(gotCase), want.Predict(wantCase), 0)
	near(t, "the margin at "+gotSite, got.Margin(gotCase), want.Margin(wantCase), 0)
}

func TestAllStationsGetTermsOfTheirOwn(t *testing.T) {
	rows := renamed(network{events: 8, stations: 4}.draw(2), map[string]string{"S1": "b", "S2": "station_b"})
	r := fit(t, rows, regress.Peak, "pga", "stations=all", "reference_station=S0")
	for name, want := range map[string]float64{"b": 0.7, "c": 1.5, "station_b": 0.3, "station_station_b": 0, "S3": 0} {
		if !r.Has(name) {
			t.Errorf("there is no term %s among %v", name, r.Terms)
		}
		near(t, name, r.Term(name).Estimate, want, 1e-9)
	}
}

func TestAModelFileWithBareClashingCodesIsRead(t *testing.T) {
	data, err := os.ReadFile("testdata/model_v1.json")
	if err != nil {
		t.Fatal(err)
	}
	text := strings.NewReplacer(`"PET"`, `"sigma"`, `"TLC"`, `"b"`).Replace(string(data))
	fits, err := regress.Unmarshal([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	fsa, peak := fits[0], fits[1]
	atSigma := regress.Case{Magnitude: 7, DistanceKm: 100, Site: "sigma"}
	near(t, "log FSA", math.Log10(fsa.Predict(atSigma)), 0.6+0.5*1-0.2, 1e-12)
	atB := regress.Case{Magnitude: 7, DistanceKm: 250, Site: "b"}
	near(t, "log PGA", math.Log10(peak.Predict(atB)), 1+0.8*2-1.5+0.29, 1e-12)
	if fsa.Sites()[0] != "station_sigma" || peak.Sites()[0] != "station_b" {
		t.Errorf("the sites are %q and %q", fsa.Sites(), peak.Sites())
	}
}
