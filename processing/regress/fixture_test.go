package regress_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// request has the default settings, changed by pairs such as "method=mixed".
func request(t testing.TB, model regress.Model, y string, pairs ...string) regress.Request {
	t.Helper()
	s := settings.Default()
	err := s.SetAll(pairs...)
	if err != nil {
		t.Fatal(err)
	}
	return regress.Request{Model: model, Y: y, Options: s.Fit}
}

func fit(t testing.TB, rows table.Source, model regress.Model, y string, pairs ...string) *regress.Result {
	t.Helper()
	r, err := regress.Fit(rows, request(t, model, y, pairs...))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// read returns the points of a table that may be too small to fit.
func read(t *testing.T, rows table.Source, model regress.Model, y string, pairs ...string) *regress.Result {
	t.Helper()
	r, err := regress.Fit(rows, request(t, model, y, pairs...))
	if err != nil && !errors.Is(err, regress.ErrTooFew) {
		t.Fatal(err)
	}
	return r
}

func sheet(t *testing.T, lines ...string) table.Source {
	t.Helper()
	s, err := table.Read("given.csv", []byte(strings.Join(lines, "\n")+"\n"), settings.Tables{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func number(t *testing.T, rows table.Source, row int, name string) float64 {
	t.Helper()
	v, err := table.NumberAt(rows, row, table.Index(rows, name))
	if err != nil || !v.OK {
		t.Fatalf("row %d has no %s: %v", row, name, err)
	}
	return v.V
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g within %g", what, got, want, tolerance)
	}
}

func warns(r *regress.Result, words string) bool {
	return slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, words) })
}

// network draws a table in which every model holds, with scatter tau between events and phi within them.
type network struct {
	events, stations int
	tau, phi         float64
	// km gives a station's distance; by default all lie from 10 to 300 km.
	km func(station int, random *rand.Rand) float64
}

// truth has the terms of a network's table; only the station S1 has a term, and only for pga and fsa_2.
func truth() map[regress.Model]map[string]float64 {
	return map[regress.Model]map[string]float64{
		regress.Peak:     {"a": 1.2, "b": 0.7, "c": 1.5, "S1": 0.3},
		regress.FSA:      {"c0": 0.6, "beta1": 0.8, "beta2": 0.5, "S1": 0.3},
		regress.Duration: {"log_t100": 0.6, "n": 0.9},
		regress.Kappa:    {"kappa0": 0.03, "slope": 0.0002},
		regress.Scaling:  {"intercept": 17, "slope": -3},
	}
}

// column is a model's first default column in a network's table.
func column(model regress.Model) string { return model.DefaultY(network{}.draw(0))[0] }

func (n network) draw(seed uint64) *table.Rows {
	random := rand.New(rand.NewPCG(seed, 6))
	path := settings.Default().Fit.Attenuation
	t := table.New("event", "station", "component", "mw", "rhyp_km",
		"pga", "fsa_2", "trms_1_2", "kappa_s", "f0_hz", "m0_nm")
	for event := range n.events {
		mw := 4.5 + 3.5*random.Float64()
		eventTerm := n.tau * random.NormFloat64()
		f0 := 0.2 + 5*random.Float64()
		for station := range n.stations {
			km := 10 * math.Pow(30, random.Float64())
			noise := eventTerm + n.phi*random.NormFloat64()
			if n.km != nil {
				km = n.km(station, random)
			}
			site := 0.0
			if station == 1 {
				site = 0.3
			}
			logPGA := 1.2 + 0.7*(mw-5) - 1.5*math.Log10(km/25) + site
			logFSA := 0.6 + 0.8*min(mw-6.5, 0) + 0.5*max(mw-6.5, 0) + site
			logFSA += regress.Att(path, mw, km, 2) - regress.Att(path, mw, 100, 2)
			logTrms := 0.6 + 0.9*math.Log10(km/100)
			kappa := 0.03 + 0.0002*km + noise/30
			logM0 := 17 - 3*math.Log10(f0)
			noisy := func(log float64) table.Cell { return table.Number(math.Pow(10, log+noise)) }
			t.Add(table.Text(fmt.Sprint("E", event)), table.Text(fmt.Sprint("S", station)), table.Text("N"),
				table.Number(mw), table.Number(km),
				noisy(logPGA), noisy(logFSA), noisy(logTrms), table.Number(kappa), table.Number(f0), noisy(logM0))
		}
	}
	return t
}
