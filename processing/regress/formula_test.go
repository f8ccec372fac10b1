package regress_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// The truth of crossedTable: log PGA = 2 + 0.6 min(M − 6, 0) + 0.2 max(M − 6, 0) − 1.3 log √(Rjb² + 7²)
// − 0.4 log(Vs30/800) + 0.1 [reverse], with τ = 0.15, φS2S = 0.23 and φSS = 0.2, each times noise.
const (
	trueForm = `a + b1*min(mw - mh, 0) + b2*max(mw - mh, 0) - c*log10(sqrt(rjb_km^2 + h^2))
		+ k*log10(vs30_ms/800) + f*(mechanism == "reverse")`
	trueList = "a, b1, b2, mh=5.5, c, h=4, k, f"
)

var trueValues = map[string]float64{"a": 2, "b1": 0.6, "b2": 0.2, "mh": 6, "c": 1.3, "h": 7, "k": -0.4, "f": 0.1}

func crossedTable(seed uint64, rows, events, stations int, noise float64) *table.Rows {
	random := rand.New(rand.NewPCG(seed, 16))
	type member struct{ size, term float64 }
	members := func(count int, deviation float64) []member {
		all := make([]member, count)
		for i := range all {
			all[i] = member{size: random.Float64(), term: noise * deviation * random.NormFloat64()}
		}
		return all
	}
	ofEvents, ofStations := members(events, 0.15), members(stations, 0.23)
	t := table.New("event", "station", "mw", "rjb_km", "rhyp_km", "vs30_ms", "mechanism", "pga", "psa_0.2", "psa_1")
	for range rows {
		event, station := random.IntN(events), random.IntN(stations)
		mw := 4 + 3.5*ofEvents[event].size
		vs30 := 150 * math.Pow(10, ofStations[station].size)
		rjb := max(math.Pow(200, random.Float64())-1.5, 0)
		logY := 2 + 0.6*min(mw-6, 0) + 0.2*max(mw-6, 0) - 1.3*math.Log10(math.Hypot(rjb, 7)) -
			0.4*math.Log10(vs30/800) + ofEvents[event].term + ofStations[station].term + noise*0.2*random.NormFloat64()
		mechanism := "normal"
		if event%3 == 0 {
			mechanism = "reverse"
			logY += 0.1
		}
		y := math.Pow(10, logY)
		t.Add(table.Text("E"+strconv.Itoa(event)), table.Text("S"+strconv.Itoa(station)), table.Number(mw),
			table.Number(rjb), table.Number(math.Hypot(rjb, 10)), table.Number(vs30), table.Text(mechanism),
			table.Number(y), table.Number(2*y), table.Number(y/2))
	}
	return t
}

func formulaRequest(method settings.FitMethod, formula, coefficients string) regress.Request {
	options := settings.Default().Fit
	options.Method, options.Formula, options.Coefficients = method, formula, coefficients
	return regress.Request{Model: regress.Formula, Y: "pga", Options: options}
}

func mustFit(t testing.TB, rows table.Source, request regress.Request) *regress.Result {
	t.Helper()
	r, err := regress.Fit(rows, request)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestExactDataGiveTheHingeAndThePseudoDepthBack(t *testing.T) {
	rows := crossedTable(1, 300, 30, 20, 0)
	for _, list := range []string{trueList, "a,b1,b2,mh,c,h,k,f", "a,b1,b2,mh=7,c,h=40,k,f"} {
		r := mustFit(t, rows, formulaRequest(settings.OLS, trueForm, list))
		for name, want := range trueValues {
			near(t, list+": "+name, r.Term(name).Estimate, want, 1e-5)
		}
	}
}

func TestCrossedErrorsCoverTheTruth(t *testing.T) {
	const trials = 40
	within := map[string]float64{}
	var tau, phiS2S, phiSS float64
	for seed := range uint64(trials) {
		r := mustFit(t, crossedTable(seed, 900, 60, 50, 1), formulaRequest(settings.Crossed, trueForm, trueList))
		for name, want := range trueValues {
			if math.Abs(r.Term(name).Estimate-want) <= 2*r.Term(name).SE {
				within[name] += 1.0 / trials
			}
		}
		tau += r.Tau.V / trials
		phiS2S += r.PhiS2S.V / trials
		phiSS += r.PhiSS.V / trials
	}
	for name := range trueValues {
		// The likelihood is no parabola in a hinge, so errors from its curvature cover less.
		least := 0.9
		if name == "mh" || name == "a" || name == "b2" {
			least = 0.8
		}
		if !(within[name] >= least) {
			t.Errorf("%s lies within two errors in %.2f of the trials", name, within[name])
		}
	}
	near(t, "τ", tau, 0.15, 0.01)
	near(t, "φS2S", phiS2S, 0.23, 0.012)
	near(t, "φSS", phiSS, 0.2, 0.003)
}

func TestThePeakModelAndItsFormulaAgree(t *testing.T) {
	rows := crossedTable(2, 400, 20, 30, 1)
	for _, method := range []settings.FitMethod{settings.OLS, settings.Mixed, settings.Crossed} {
		request := formulaRequest(method, "a + b*(M - 5) - c*log10(rhyp_km/25)", "a,b,c")
		typed := mustFit(t, rows, request)
		request.Model = regress.Peak
		peak := mustFit(t, rows, request)
		for _, term := range peak.Terms {
			near(t, term.Name, typed.Term(term.Name).Estimate, term.Estimate, 1e-6)
			near(t, "its error", typed.Term(term.Name).SE, term.SE, 1e-6)
		}
		c := regress.Case{Magnitude: 7, DistanceKm: 12}
		near(t, "the margin", typed.Margin(c), peak.Margin(c), 1e-5)
		near(t, "a station's term", typed.Points[3].StationTerm, peak.Points[3].StationTerm, 1e-6)
		if peak.PhiS2S.OK != (method == settings.Crossed) ||
			warns(peak, "share 20 events") != (method == settings.OLS) {
			t.Errorf("%s gives φS2S %v and the warnings %q", method, peak.PhiS2S, peak.Warnings)
		}
	}
}

func TestAICOfLeastSquares(t *testing.T) {
	r := mustFit(t, crossedTable(3, 50, 10, 10, 1), formulaRequest(settings.OLS, "a + b*mw", "a,b"))
	var squares float64
	for _, p := range r.Points {
		squares += p.Residual * p.Residual
	}
	near(t, "AIC", r.AIC.V, 50*(math.Log(2*math.Pi*squares/50)+1)+2*3, 1e-8)
}

func TestWhatAFormulaCannotResolveIsNamed(t *testing.T) {
	rows := crossedTable(4, 200, 20, 20, 1)
	const form = `a + b*mw + d*(mw - 5) + f*(mechanism == "thrust") + e*max(mw - mh, 0)`
	r := mustFit(t, rows, formulaRequest(settings.Mixed, form, "a,b,d,f,e,mh=9"))
	for _, want := range []string{"resolve d,", "resolve f,", "resolve e,", "resolve mh near 9", `has "thrust"`} {
		if !warns(r, want) {
			t.Errorf("no warning has %q: %q", want, r.Warnings)
		}
	}
	if len(r.Terms) != 2 {
		t.Errorf("the terms are %v", r.Terms)
	}
}

func TestAFitThatRunsAwaySaysSo(t *testing.T) {
	// The data are a line in x, which c·exp(x/s) only nears as s grows without end.
	rows := table.New("x", "pga")
	for i := range 30 {
		rows.Add(table.Number(float64(i)), table.Number(math.Pow(10, 0.1*float64(i))))
	}
	r, err := regress.Fit(rows, formulaRequest(settings.OLS, "a + c*exp(x/s)", "a,c,s=10"))
	if !errors.Is(err, regress.ErrNotConverged) || r.Fitted() || !strings.Contains(err.Error(), "s = ") {
		t.Errorf("the terms are %v, with the error %v", r.Terms, err)
	}
}

func TestRowsThatAFormulaCannotUseAreCounted(t *testing.T) {
	rows := crossedTable(5, 200, 20, 20, 1)
	onRupture := 0
	for i, row := range rows.Cells {
		if i > 2 && row[3].Number.V == 0 {
			onRupture++
		}
	}
	rows.Cells[0][5] = table.Cell{}
	rows.Cells[1][5] = table.Number(-999)
	rows.Cells[2][6] = table.Cell{}
	const form = `a + c*log10(rjb_km) + k*vs30_ms + f*(mechanism == "reverse")`
	r := mustFit(t, rows, formulaRequest(settings.OLS, form, "a,c,k,f"))
	want := strconv.Itoa(onRupture) + " where the formula has no value, 2 without vs30_ms, 1 without mechanism"
	if r.LeftOut() != want {
		t.Errorf("left out: %s; want %s", r.LeftOut(), want)
	}
}

func TestAFormulaPredictsFromItsModelFile(t *testing.T) {
	rows := crossedTable(1, 300, 30, 20, 0)
	data, err := regress.Marshal([]*regress.Result{mustFit(t, rows, formulaRequest(settings.OLS, trueForm, trueList))})
	if err != nil || !strings.Contains(string(data), `"Version": 3`) {
		t.Fatalf("%v: %s", err, data)
	}
	fits, err := regress.Unmarshal(data)
	if err != nil {
		t.Fatal(err)
	}
	inputs := regress.Inputs{{Column: "vs30_ms", Number: 8000}, {Column: "mechanism", Text: "reverse"}}
	c := regress.Case{Magnitude: 7, DistanceKm: 24, Inputs: &inputs}
	near(t, "log PGA", fits[0].Value(c), 2+0.2-1.3*math.Log10(25)-0.4+0.1, 1e-5)
	if !strings.Contains(fits[0].Outside(c), "vs30_ms 8000 is outside") {
		t.Errorf("outside: %q", fits[0].Outside(c))
	}
	cases, err := fits[0].Cases(rows, settings.Default().Fit)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "a row's log PGA", fits[0].Value(cases[7]), math.Log10(rows.Cells[7][7].Number.V), 1e-5)

	_, err = regress.Unmarshal([]byte(strings.Replace(string(data), `"Name": "b2"`, `"Name": "b3"`, 1)))
	if err == nil {
		t.Error("a file that lacks a coefficient is taken")
	}
}

func TestFormsAreComparedOnTheSameRecords(t *testing.T) {
	rows := crossedTable(6, 600, 40, 30, 1)
	rows.Cells[0][5] = table.Cell{}
	forms := append(regress.ReadyForms(rows), regress.Form{Name: "true", Formula: trueForm, Coefficients: trueList},
		regress.Form{Name: "wrong", Formula: "a +", Coefficients: "a"})
	compared, err := regress.CompareForms(context.Background(), rows, formulaRequest(settings.Crossed, "", ""), forms)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range compared[:len(forms)-1] {
		if c.Err != nil || c.Result.Count != 599 {
			t.Fatalf("%s: %v", c.Form.Name, c.Err)
		}
	}
	ranked, err := regress.ReadForms(regress.FormsTable(compared))
	if err != nil || ranked[0].Name != "true" || ranked[len(ranked)-1].Name != "wrong" {
		t.Errorf("the order is %v (%v)", ranked, err)
	}
}

func TestSpectraNearAScenario(t *testing.T) {
	rows := crossedTable(7, 600, 40, 30, 1)
	fits, errs := regress.FitEach(rows, formulaRequest(settings.Mixed, trueForm, trueList),
		[]string{"psa_1", "pga", "psa_0.2"})
	if errs != nil {
		t.Fatal(errs)
	}
	inputs := regress.Inputs{{Column: "vs30_ms", Number: 400}}
	spectra := regress.SpectraNear(fits, regress.Case{Magnitude: 6, DistanceKm: 3, Inputs: &inputs})
	want := 0
	for _, row := range rows.Cells {
		mw, rjb, vs30 := row[2].Number.V, row[3].Number.V, row[5].Number.V
		if mw >= 5.7 && mw <= 6.3 && rjb <= 8 && vs30 >= 400/1.3 && vs30 <= 520 {
			want++
		}
	}
	if len(spectra) != want || want == 0 || !slices.Equal(spectra[0].PeriodsS, []float64{0.2, 1}) {
		t.Fatalf("%d spectra, want %d: %v", len(spectra), want, spectra)
	}
	near(t, "PSA at 1 s", spectra[0].PSA[1], rows.Cells[spectra[0].Point.Row][9].Number.V, 1e-9)
}

// BenchmarkITA18 fits the table that FLATFILE names, or else a made-up one of the same size.
func BenchmarkITA18(b *testing.B) {
	var rows table.Source = crossedTable(1, 4784, 137, 923, 1)
	if os.Getenv("FLATFILE") != "" {
		var err error
		rows, _, err = table.ReadFileAs(os.Getenv("FLATFILE"), settings.TableFlatfile, settings.Default().Import.Tables)
		if err != nil {
			b.Fatal(err)
		}
	}
	forms := regress.ReadyForms(rows)
	free := forms[len(forms)-1]
	fixed := regress.Form{
		Formula:      strings.ReplaceAll(free.Formula, "h^2", "6.924^2"),
		Coefficients: strings.Replace(free.Coefficients, "h=6.924,", "", 1),
	}
	for name, form := range map[string]regress.Form{"fixed": fixed, "free": free} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				mustFit(b, rows, formulaRequest(settings.Crossed, form.Formula, form.Coefficients))
			}
		})
	}
}

func BenchmarkHundredThousandRows(b *testing.B) {
	rows := crossedTable(1, 100_000, 2000, 1000, 1)
	fixed := strings.NewReplacer("mh", "6", "h^2", "49").Replace(trueForm)
	linear := formulaRequest(settings.Crossed, fixed, "a,b1,b2,c,k,f")
	peak := linear
	peak.Model = regress.Peak
	all := peak
	all.Options.Method, all.Options.Stations = settings.Mixed, "all"
	for name, request := range map[string]regress.Request{"formula": linear, "peak": peak, "all stations": all} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				mustFit(b, rows, request)
			}
		})
	}
}

func TestTooFewRowsForTheVariancesAreBlamedAndNotTheCoefficient(t *testing.T) {
	request := formulaRequest(settings.Crossed, "a + b*(mw - 5) - c*log10(sqrt(rjb_km^2 + h^2))", "a,b,c,h=6")
	blamed := 0
	for seed := range uint64(20) {
		_, err := regress.Fit(crossedTable(seed, 5, 3, 4, 1), request)
		if !errors.Is(err, regress.ErrNotConverged) {
			continue
		}
		if !strings.Contains(err.Error(), "for pga") || strings.Contains(err.Error(), "100 steps, at h = 6.") {
			t.Errorf("seed %d: %v", seed, err)
		}
		if strings.Contains(err.Error(), "5 rows do not settle the variances") {
			blamed++
		}
	}
	if blamed == 0 {
		t.Error("every fit settled its variances")
	}
}
