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
	"avacha/processing/source"
	"avacha/processing/table"
)

func options(t testing.TB, pairs ...string) settings.Fit {
	t.Helper()
	s := settings.Default()
	if err := s.SetAll(pairs...); err != nil {
		t.Fatal(err)
	}
	return s.Fit
}

func fit(t testing.TB, rows table.Source, model regress.Model, y string, pairs ...string) *regress.Result {
	t.Helper()
	r, err := regress.Fit(rows, regress.Request{Model: model, Y: y, Options: options(t, pairs...)})
	if err != nil {
		t.Fatal(err)
	}
	return r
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

func column(model regress.Model) string {
	return map[regress.Model]string{regress.Peak: "pga", regress.FSA: "fsa_2", regress.Duration: "trms_1_2", regress.Kappa: "kappa_s", regress.Scaling: "m0_nm"}[model]
}

func (n network) draw(seed uint64) *table.Rows {
	random, path := rand.New(rand.NewPCG(seed, 6)), settings.Default().Fit.Attenuation
	t := table.New("event", "station", "component", "mw", "rhyp_km", "pga", "fsa_2", "trms_1_2", "kappa_s", "f0_hz", "m0_nm")
	for event := range n.events {
		m, between, f0 := 4.5+3.5*random.Float64(), n.tau*random.NormFloat64(), 0.2+5*random.Float64()
		for station := range n.stations {
			km, site, noise := 10*math.Pow(30, random.Float64()), 0.0, between+n.phi*random.NormFloat64()
			if n.km != nil {
				km = n.km(station, random)
			}
			if station == 1 {
				site = 0.3
			}
			logged := func(v float64) table.Cell { return table.Number(math.Pow(10, v+noise)) }
			t.Add(table.Text(fmt.Sprint("E", event)), table.Text(fmt.Sprint("S", station)), table.Text("N"), table.Number(m), table.Number(km),
				logged(1.2+0.7*(m-5)-1.5*math.Log10(km/25)+site),
				logged(0.6+0.8*min(m-6.5, 0)+0.5*max(m-6.5, 0)+site+regress.Att(path, m, km, 2)-regress.Att(path, m, 100, 2)),
				logged(0.6+0.9*math.Log10(km/100)), table.Number(0.03+0.0002*km+noise/30), table.Number(f0), logged(17-3*math.Log10(f0)))
		}
	}
	return t
}

func TestEveryModelRecoversExactData(t *testing.T) {
	rows := network{events: 12, stations: 4}.draw(1)
	for model, terms := range truth() {
		r := fit(t, rows, model, column(model), "stations=S1")
		for name, want := range terms {
			near(t, string(model)+" "+name, r.Term(name).Estimate, want, 1e-9)
		}
		near(t, string(model)+" sigma", r.Sigma, 0, 1e-5)
		if len(r.Terms) != len(terms) {
			t.Errorf("%s has the terms %v", model, r.Terms)
		}
	}
}

func TestIntervalsCoverTheTruthIn95PercentOfDraws(t *testing.T) {
	const draws = 500
	// Three binomial standard deviations.
	tolerance := 3 * math.Sqrt(0.95*0.05/draws)
	check := func(n network, model regress.Model, method string) {
		covered, predicted := map[string]float64{}, 0.0
		for seed := range uint64(draws) {
			r := fit(t, n.draw(seed), model, column(model), "stations=S1", "method="+method)
			for name, want := range truth()[model] {
				if term := r.Term(name); math.Abs(term.Estimate-want) <= r.Quantile()*term.SE {
					covered[name] += 1.0 / draws
				}
			}
			fresh, _ := regress.Fit(network{events: 1, stations: 1, tau: n.tau, phi: n.phi}.draw(seed+draws), regress.Request{Model: model, Y: column(model), Options: options(t)})
			if p := fresh.Points[0]; math.Abs(p.Value-r.Value(p.Case)) <= r.Margin(p.Case) {
				predicted += 1.0 / draws
			}
		}
		for name := range truth()[model] {
			near(t, fmt.Sprintf("coverage of %s %s by %s", model, name, method), covered[name], 0.95, tolerance)
		}
		near(t, fmt.Sprintf("coverage of a new record by %s %s", model, method), predicted, 0.95, tolerance)
	}
	for _, model := range regress.Models()[:4] {
		check(network{events: 20, stations: 2, phi: 0.25}, model, "ols")
	}
	check(network{events: 20, stations: 1, phi: 0.25}, regress.Scaling, "ols")
	check(network{events: 40, stations: 5, tau: 0.15, phi: 0.2}, regress.Peak, "mixed")
}

// With every event at the same distances, REML has a closed form: the analysis of variance.
func TestEventTermMatchesTheAnalysisOfVariance(t *testing.T) {
	const events, stations = 15, 6
	rows := network{events, stations, 0.3, 0.15, func(s int, _ *rand.Rand) float64 { return 20 * float64(s+1) }}.draw(3)
	var between, within float64
	for event := range slices.Chunk(fit(t, rows, regress.Duration, "trms_1_2").Points, stations) {
		var mean float64
		for _, p := range event {
			mean += p.Residual / stations
		}
		for _, p := range event {
			between, within = between+mean*mean/(events-1), within+(p.Residual-mean)*(p.Residual-mean)/(events*(stations-1)-1)
		}
	}
	r := fit(t, rows, regress.Duration, "trms_1_2", "method=mixed")
	near(t, "phi", r.Phi.V, math.Sqrt(within), 1e-5)
	near(t, "tau", r.Tau.V, math.Sqrt((between-within)/stations), 1e-5)
	near(t, "sigma", r.Sigma, math.Hypot(r.Tau.V, r.Phi.V), 1e-12)
}

func TestTradeOffIsFoundOnlyWhereStationsLieApart(t *testing.T) {
	apart := func(station int, random *rand.Rand) float64 {
		return []float64{90, 25}[station] * (1 + 0.8*random.Float64())
	}
	for seed := range uint64(20) {
		rows := network{events: 20, stations: 2, phi: 0.2, km: apart}.draw(seed)
		if !warns(fit(t, rows, regress.Peak, "pga", "stations=S1"), "trade off") {
			t.Errorf("seed %d: no warning for two stations at separate distances", seed)
		}
		if warns(fit(t, rows, regress.Peak, "pga", "station_terms_pga=S1=0.3"), "trade off") {
			t.Errorf("seed %d: a warning for a fixed term", seed)
		}
		if warns(fit(t, network{events: 20, stations: 6, phi: 0.2}.draw(seed), regress.Peak, "pga", "stations=all"), "trade off") {
			t.Errorf("seed %d: a warning for a mixed network", seed)
		}
	}
}

func TestStationTermsFixedAndAgainstAReference(t *testing.T) {
	rows := network{events: 8, stations: 3}.draw(2)
	fixed := fit(t, rows, regress.Peak, "pga", "station_terms_pga=S1=0.3")
	near(t, "a", fixed.Term("a").Estimate, 1.2, 1e-9)
	near(t, "log PGA at S1", math.Log10(fixed.Predict(regress.Case{Magnitude: 5, DistanceKm: 25, Site: "S1"})), 1.5, 1e-9)
	all := fit(t, rows, regress.Peak, "pga", "stations=all", "reference_station=S1")
	near(t, "a at S1", all.Term("a").Estimate, 1.5, 1e-9)
	near(t, "S2 against S1", all.Term("S2").Estimate, -0.3, 1e-9)
}

func TestOneEventDropsB(t *testing.T) {
	r := fit(t, network{events: 1, stations: 9}.draw(4), regress.Peak, "pga", "stations=S1", "method=mixed")
	if r.Has("b") || !warns(r, "cannot resolve b") || !warns(r, "by least squares") || r.Tau.OK {
		t.Errorf("terms %v, warnings %q", r.Terms, r.Warnings)
	}
	near(t, "c", r.Term("c").Estimate, 1.5, 1e-9)
	if r.Outside(regress.Case{Magnitude: r.Magnitudes.Min + 0.5, DistanceKm: r.DistancesKm.Min}) == "" {
		t.Error("another magnitude is not called an extrapolation")
	}
}

func TestSmallTablesGiveAMessageOrFiniteNumbers(t *testing.T) {
	for seed := range uint64(30) {
		rows := network{events: int(seed % 5), stations: 1 + int(seed%3), tau: 0.1 * float64(seed%2), phi: 0.1 * float64(seed%2)}.draw(seed)
		for _, model := range regress.Models() {
			for _, pairs := range [][]string{nil, {"method=mixed"}, {"stations=all", "method=mixed"}} {
				r, err := regress.Fit(rows, regress.Request{Model: model, Y: column(model), Options: options(t, pairs...)})
				if err == nil {
					// JSON has no NaN, so that this fails on one.
					_, err = regress.Marshal([]*regress.Result{r})
				}
				if err != nil && (!errors.Is(err, regress.ErrTooFew) || r.Fitted()) {
					t.Errorf("seed %d, %s %v: %v", seed, model, pairs, err)
				}
			}
		}
	}
}

func TestOrderOfRowsDoesNotMatter(t *testing.T) {
	rows := network{events: 10, stations: 4, tau: 0.1, phi: 0.2}.draw(5)
	reversed := &table.Rows{Header: rows.Header, Cells: slices.Clone(rows.Cells)}
	slices.Reverse(reversed.Cells)
	for _, model := range regress.Models() {
		request := regress.Request{Model: model, Y: column(model), Options: options(t, "stations=S1"), LeftOut: fit(t, rows, model, column(model)).Points[2].IDs}
		a, errA := regress.Fit(rows, request)
		b, errB := regress.Fit(reversed, request)
		if err := errors.Join(errA, errB); err != nil || len(b.Excluded) == 0 {
			t.Fatalf("%s: %v; nothing is left out of the reversed table", model, err)
		}
		near(t, string(model)+" sigma", b.Sigma, a.Sigma, 1e-9)
	}
}

func TestSubtractingTheSourceLeavesThePath(t *testing.T) {
	rows := network{events: 10, stations: 3}.draw(6)
	trms, mw := table.Index(rows, "trms_1_2"), table.Index(rows, "mw")
	for _, row := range rows.Cells {
		row[trms] = table.Number(math.Hypot(row[trms].Number.V, source.TrmsS(source.DurationS(row[mw].Number.V, 0))))
	}
	if !warns(fit(t, rows, regress.Duration, "trms_1_2"), "source lengthens") {
		t.Error("large events give no warning")
	}
	near(t, "n", fit(t, rows, regress.Duration, "trms_1_2", "subtract_source=true").Term("n").Estimate, 0.9, 1e-9)
}

func TestResidualsRevealAWrongQ(t *testing.T) {
	rows := network{events: 600, stations: 1, phi: 0.02}.draw(7)
	for _, trend := range fit(t, rows, regress.FSA, "fsa_2").Trends() {
		if trend.Significant {
			t.Errorf("with the true Q there is a trend: %+v", trend)
		}
	}
	wrong := fit(t, rows, regress.FSA, "fsa_2", "q0=500")
	if trend := wrong.Trends()[0]; trend.Name != "R" || !trend.Significant {
		t.Errorf("with twice the Q the trend is %+v", trend)
	}
	near(t, "implied Q0", wrong.ImpliedQ0().V, 250, 10)
}

func BenchmarkFit10000Rows(b *testing.B) {
	rows := network{events: 500, stations: 20, tau: 0.15, phi: 0.2}.draw(1)
	for _, method := range []string{"ols", "mixed"} {
		request := regress.Request{Model: regress.Peak, Y: "pga", Options: options(b, "method="+method, "stations=all")}
		b.Run(method, func(b *testing.B) {
			for b.Loop() {
				if _, err := regress.Fit(rows, request); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
