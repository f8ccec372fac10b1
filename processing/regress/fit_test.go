package regress_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/table"
)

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
		covered := map[string]float64{}
		predicted := 0.0
		oneRecord := network{events: 1, stations: 1, tau: n.tau, phi: n.phi}
		for seed := range uint64(draws) {
			r := fit(t, n.draw(seed), model, column(model), "stations=S1", "method="+method)
			for name, want := range truth()[model] {
				term := r.Term(name)
				if math.Abs(term.Estimate-want) <= r.Quantile()*term.SE {
					covered[name] += 1.0 / draws
				}
			}
			fresh := read(t, oneRecord.draw(seed+draws), model, column(model)).Points[0]
			if math.Abs(fresh.Value-r.Value(fresh.Case)) <= r.Margin(fresh.Case) {
				predicted += 1.0 / draws
			}
		}
		for name := range truth()[model] {
			near(t, fmt.Sprintf("coverage of %s %s by %s", model, name, method), covered[name], 0.95, tolerance)
		}
		near(t, fmt.Sprintf("coverage of a new record by %s %s", model, method), predicted, 0.95, tolerance)
	}
	for _, model := range []regress.Model{regress.Peak, regress.FSA, regress.Duration, regress.Kappa} {
		check(network{events: 20, stations: 2, phi: 0.25}, model, "ols")
	}
	check(network{events: 20, stations: 1, phi: 0.25}, regress.Scaling, "ols")
	check(network{events: 40, stations: 5, tau: 0.15, phi: 0.2}, regress.Peak, "mixed")
}

// With every event at the same distances, REML has a closed form: the analysis of variance.
func TestEventTermMatchesTheAnalysisOfVariance(t *testing.T) {
	const events, stations = 15, 6
	every20Km := func(station int, _ *rand.Rand) float64 { return 20 * float64(station+1) }
	rows := network{events: events, stations: stations, tau: 0.3, phi: 0.15, km: every20Km}.draw(3)
	var between, within float64
	for event := range slices.Chunk(fit(t, rows, regress.Duration, "trms_1_2").Points, stations) {
		var mean float64
		for _, p := range event {
			mean += p.Residual / stations
		}
		for _, p := range event {
			between += mean * mean / (events - 1)
			within += (p.Residual - mean) * (p.Residual - mean) / (events*(stations-1) - 1)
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
		mixed := network{events: 20, stations: 6, phi: 0.2}.draw(seed)
		if warns(fit(t, mixed, regress.Peak, "pga", "stations=all"), "trade off") {
			t.Errorf("seed %d: a warning for a mixed network", seed)
		}
	}
}

func TestStationTermsFixedAndAgainstAReference(t *testing.T) {
	rows := network{events: 8, stations: 3}.draw(2)
	fixed := fit(t, rows, regress.Peak, "pga", "station_terms_pga=S1=0.3")
	near(t, "a", fixed.Term("a").Estimate, 1.2, 1e-9)
	atS1 := regress.Case{Magnitude: 5, DistanceKm: 25, Site: "S1"}
	near(t, "log PGA at S1", math.Log10(fixed.Predict(atS1)), 1.5, 1e-9)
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
		scatter := 0.1 * float64(seed%2)
		rows := network{events: int(seed % 5), stations: 1 + int(seed%3), tau: scatter, phi: scatter}.draw(seed)
		for _, model := range regress.Models() {
			for _, pairs := range [][]string{nil, {"method=mixed"}, {"stations=all", "method=mixed"}} {
				r, err := regress.Fit(rows, request(t, model, column(model), pairs...))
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
		lessOne := request(t, model, column(model), "stations=S1")
		lessOne.LeftOut = fit(t, rows, model, column(model)).Points[2].IDs
		a, errA := regress.Fit(rows, lessOne)
		b, errB := regress.Fit(reversed, lessOne)
		err := errors.Join(errA, errB)
		if err != nil || len(b.Excluded) == 0 {
			t.Fatalf("%s: %v; nothing is left out of the reversed table", model, err)
		}
		near(t, string(model)+" sigma", b.Sigma, a.Sigma, 1e-9)
	}
}

func TestResidualsRevealAWrongQ(t *testing.T) {
	rows := network{events: 600, stations: 1, phi: 0.02}.draw(7)
	for _, trend := range fit(t, rows, regress.FSA, "fsa_2").Trends() {
		if trend.Significant {
			t.Errorf("with the true Q there is a trend: %+v", trend)
		}
	}
	wrong := fit(t, rows, regress.FSA, "fsa_2", "q0=500")
	trend := wrong.Trends()[0]
	if trend.Name != "R" || !trend.Significant {
		t.Errorf("with twice the Q the trend is %+v", trend)
	}
	near(t, "implied Q0", wrong.ImpliedQ0().V, 250, 10)
}

func BenchmarkFit10000Rows(b *testing.B) {
	rows := network{events: 500, stations: 20, tau: 0.15, phi: 0.2}.draw(1)
	for _, method := range []string{"ols", "mixed"} {
		allStations := request(b, regress.Peak, "pga", "method="+method, "stations=all")
		b.Run(method, func(b *testing.B) {
			for b.Loop() {
				_, err := regress.Fit(rows, allStations)
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAScalingLawHoldsOverItsEventsAndNotTheirRecords(t *testing.T) {
	// Each event's two records lie a factor 3 to either side of its corner.
	rows := table.New("event", "station", "f0_hz", "m0_nm")
	for i, cornerHz := range []float64{1, 1.5, 2, 3, 4} {
		for station, factor := range map[string]float64{"A": 3, "B": 1.0 / 3} {
			momentNm := 1e16 * float64(10+i%2) / (cornerHz * cornerHz * cornerHz)
			rows.Add(table.Text(strconv.Itoa(i)), table.Text(station), table.Number(factor*cornerHz), table.Number(momentNm))
		}
	}
	r := fit(t, rows, regress.Scaling, "m0_nm")
	within, beyond := r.Outside(regress.Case{X: math.Log10(3)}), r.Outside(regress.Case{X: math.Log10(8)})
	if within != "" || beyond == "" {
		t.Errorf("the range is %v: at 3 Hz %q, and at 8 Hz %q", r.Xs, within, beyond)
	}
}
