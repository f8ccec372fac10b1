package regress_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
	"avacha/processing/table"
)

// sensor is one of a made-up network's, with its true amplification at 1 and 4 Hz.
type sensor struct {
	station, kind, ground string
	at1Hz, at4Hz          float64
}

// recorded has eight events without scatter. On the reference, log FSA at 100 km is 0.6 + 0.8 (Mw − 6.5).
func recorded(t *testing.T, sensors ...sensor) table.Source {
	rows := table.New("event", "station", "sensor", "ground", "component", "mw", "rhyp_km", "fsa_1", "fsa_4")
	path := attenuation(t)
	for event := range 8 {
		mw := 4 + 0.3*float64(event)
		for i, s := range sensors {
			km := 30 + 17*float64((3*event+5*i)%11)
			onRock := func(fHz float64) float64 {
				return math.Pow(10, 0.6+0.8*(mw-6.5)+regress.Att(path, mw, km, fHz)-regress.Att(path, mw, 100, fHz))
			}
			add := func(component string, at1Hz, at4Hz float64) {
				rows.Add(table.Text(fmt.Sprint("E", event)), table.Text(s.station), table.Text(s.kind),
					table.Text(s.ground), table.Text(component), table.Number(mw), table.Number(km),
					table.Number(at1Hz*onRock(1)), table.Number(at4Hz*onRock(4)))
			}
			add("N", s.at1Hz, s.at4Hz)
			add("Z", 1, 1)
		}
	}
	return rows
}

func fitWithSites(t *testing.T, rows table.Source, terms settings.SiteTerms, pairs ...string) regress.SpectralModel {
	t.Helper()
	asked := request(t, regress.FSA, "", pairs...)
	asked.SiteTerms = terms
	fits, errs := regress.FitEach(rows, asked, regress.FSA.DefaultY(rows))
	m, err := regress.NewSpectralModel(fits)
	if err != nil || len(errs) > 0 {
		t.Fatal(err, errs)
	}
	return m
}

// resonant has a peak of 8 at 2 Hz, which the fitted frequencies miss.
const resonant = "SD1=1:2 2:8 4:1"

var onSediment = sensor{"SD1", "HN", "sediment", 2, 1}

func TestSiteTermsSetTheReferenceWithoutAStationOnIt(t *testing.T) {
	rows := recorded(t, onSediment, sensor{"SD1", "borehole", "sediment", 0.5, 0.25}, sensor{"rock", "HN", "", 3, 3})
	fitted := fitWithSites(t, rows, resonant+", SD1 borehole=1:0.5 4:0.25, rock=1:3 4:3, FAR=1:5 4:5")
	_, back := throughFile(t, fitted...)
	m := regress.SpectralModel(back)
	if !slices.Equal(m.Sites(), []string{"rock", "FAR", "SD1", "SD1 borehole", "station_rock"}) {
		t.Errorf("the sites are %q", m.Sites())
	}
	for _, r := range m {
		near(t, "c0", r.Term("c0").Estimate, 0.6, 1e-9)
		near(t, "σ", r.Sigma, 0, 1e-6)
	}
	onRock := math.Pow(10, 0.6+0.8*(6-6.5))
	for site, ratio := range map[string]float64{
		"rock": 1, "SD1": 8, "SD1 borehole": math.Sqrt(0.5 * 0.25), "station_rock": 3, "FAR": 5,
	} {
		c := regress.Case{Magnitude: 6, DistanceKm: 100, Site: site}
		near(t, site+" at 2 Hz", spectrum.At(m.Spectrum(c), 2), ratio*onRock, 1e-9)
		predicted, err := m.PredictionsAt(c, []float64{2})
		if err != nil {
			t.Fatal(err)
		}
		near(t, site+" predicted at 2 Hz", number(t, predicted, 0, "fsa"), ratio*onRock, 1e-9)
		near(t, site+" low_95 at 2 Hz", number(t, predicted, 0, "low_95"), ratio*onRock, 1e-4)
	}
}

func TestStationsWithoutASiteTerm(t *testing.T) {
	rows := recorded(t, onSediment, sensor{"SD1", "borehole", "sediment", 0.5, 0.5},
		sensor{"SD2", "HN", "sediment", 4, 4}, sensor{"NEW", "HN", "", 1, 1})
	r := fitWithSites(t, rows, resonant)[0]
	near(t, "c0", r.Term("c0").Estimate, 0.6, 1e-9)
	const leftOut = "8 in a borehole and without a site term, 8 on sediment and without a station term"
	if r.LeftOut() != leftOut || !warns(r, "unless their term is fitted: NEW.") || !warns(r, "mixed method") {
		t.Errorf("left out: %s; warnings: %q", r.LeftOut(), r.Warnings)
	}

	for _, stations := range []string{"SD1,SD2", "all"} {
		r = fitWithSites(t, rows, resonant, "stations="+stations)[0]
		near(t, "c0 with "+stations, r.Term("c0").Estimate, 0.6, 1e-9)
		near(t, "SD2 with "+stations, r.Term("SD2").Estimate, math.Log10(4), 1e-9)
		if r.Has("SD1") || warns(r, "not fitted again: SD1.") != (stations != "all") {
			t.Errorf("with %s the terms are %v, and the warnings %q", stations, r.Terms, r.Warnings)
		}
	}
}

func TestSiteTermsThatDoNotApplyAreSaidNotTo(t *testing.T) {
	rows := recorded(t, sensor{"SD1", "HN", "", 1, 1}, sensor{"RK1", "HN", "rock", 1, 1})
	for want, m := range map[string]regress.SpectralModel{
		"vertical is fitted without": fitWithSites(t, rows, resonant, "component=vertical"),
		"None of the stations":       fitWithSites(t, rows, "ELSE=1:2 4:2"),
	} {
		near(t, "c0", m[0].Term("c0").Estimate, 0.6, 1e-9)
		if !warns(m[0], want) || len(m.Sites()) != 1 {
			t.Errorf("the sites are %q and the warnings %q, want %q", m.Sites(), m[0].Warnings, want)
		}
	}
}

func TestASiteTermIsHeldBeyondItsBandAndMarked(t *testing.T) {
	m := fitWithSites(t, recorded(t, sensor{"SD1", "HN", "", 2, 3}), "SD1=0.5:1 1:2 2:3")
	near(t, "c0 at 4 Hz", m[1].Term("c0").Estimate, 0.6, 1e-9)
	outside := m.Outside(regress.Case{Magnitude: 5, DistanceKm: 100, Site: "SD1"})
	onlyAt4Hz := !warns(m[0], "held") && warns(m[1], "held at their last value: SD1")
	if !onlyAt4Hz || !strings.Contains(outside, "0.5 to 2 Hz") {
		t.Errorf("the warnings are %q and %q, and outside is %q", m[0].Warnings, m[1].Warnings, outside)
	}
}

// The fixture must never change: it stands for files that users have saved.
func TestVersion2ModelFileIsRead(t *testing.T) {
	data, err := os.ReadFile("testdata/model_v2.json")
	if err != nil {
		t.Fatal(err)
	}
	fits, err := regress.Unmarshal(data)
	if err != nil {
		t.Fatal(err)
	}
	got := regress.SpectralModel(fits).Spectrum(regress.Case{Magnitude: 5, DistanceKm: 400, Site: "SD1"})
	want := 8 * math.Pow(10, 0.5) * math.Pow(4, -0.5) * math.Exp(-math.Pi*300/(200*3.5))
	near(t, "FSA at 2 Hz", spectrum.At(got, 2), want, 1e-7)
	for whole, damaged := range map[string]string{
		`"CoherenceKm": 0.002`: `"CoherenceKm": -1`,
		`"HingeKm": 100`:       `"HingeKm": 0`,
		"2:8 4:1":              "2:8 4:-1",
	} {
		_, err = regress.Unmarshal([]byte(strings.Replace(string(data), whole, damaged, 1)))
		if err == nil {
			t.Errorf("a file with %s is read", damaged)
		}
	}
}
