package regress_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/table"
)

func number(t *testing.T, rows table.Source, row int, name string) float64 {
	t.Helper()
	v, err := table.NumberAt(rows, row, table.Index(rows, name))
	if err != nil || !v.OK {
		t.Fatalf("row %d has no %s: %v", row, name, err)
	}
	return v.V
}

// The paper rounds some predictions and cuts others short, so they hold to one in the last digit.
func TestOlyutorskyPredictionsAreThePrintedOnes(t *testing.T) {
	printed, relations := regress.PublishedTable("olyutorsky2010_coefficients"), regress.Olyutorsky()
	if len(relations) != 10 {
		t.Fatalf("%d relations", len(relations))
	}
	for row, r := range relations {
		r.Fixed = map[string]float64{"TLC": map[string]float64{"pga": 0.29, "pgv": 0.38}[r.Y]}
		for name, c := range map[string]regress.Case{
			"y_m5_r25_kam": {Magnitude: 5, DistanceKm: 25}, "y_m5_r100_kam": {Magnitude: 5, DistanceKm: 100}, "y_m5_r25_tlc": {Magnitude: 5, DistanceKm: 25, Site: "TLC"},
		} {
			_, decimals, _ := strings.Cut(printed.Cell(row, table.Index(printed, name)).Text, ".")
			near(t, fmt.Sprint(r.Scale, " ", r.Y, " ", r.Component, " ", name), r.Predict(c), number(t, printed, row, name), math.Pow10(-len(decimals)))
		}
	}
}

// Att is the energy of point sources summed over a ring from 1 km to the source's radius.
func TestAttIsTheMeanOverTheDisc(t *testing.T) {
	lossless := settings.Attenuation{Q0: 1e15, SpeedKmS: 3.5}
	for _, mw := range []float64{3, 4.4959, 6, 8} {
		for _, km := range []float64{5, 100} {
			radius := 0.4 * math.Pow(10, 0.5*mw-1.85)
			energy := quad.Fixed(func(r float64) float64 { return 2 * r / (km*km + r*r) }, min(radius, 1), max(radius, 1), 200, nil, 0) / math.Abs(radius*radius-1)
			near(t, fmt.Sprintf("Att(%g, %g)", mw, km), regress.Att(lossless, mw, km, 1), 0.5*math.Log10(energy), 1e-8)
		}
	}
	for f, q := range map[float64]float64{0.5: 250, 4: 250 * math.Pow(4, 0.8)} {
		loss := regress.Att(settings.Default().Fit.Attenuation, 6, 100, f) - regress.Att(lossless, 6, 100, f)
		near(t, "the loss to Q", math.Pow(10, loss), math.Exp(-math.Pi*f*100/(q*3.5)), 1e-9)
	}
}

func TestRefittingKamchatkaReturnsAllButKBGAndKRI(t *testing.T) {
	rows, within, apart := regress.PublishedTable("kamchatka1999_fsa"), 0, 0.0
	for _, published := range regress.Kamchatka() {
		r := fit(t, rows, regress.FSA, published.Y, "stations=KBG,PET,KRI")
		for _, term := range published.Terms {
			if gap := r.Term(term.Name).Estimate - term.Estimate; term.Name == "KBG" || term.Name == "KRI" {
				apart += gap * gap / 14
			} else if math.Abs(gap) <= term.SE {
				within++
			}
		}
	}
	near(t, "the terms within one published error", float64(within), 25, 0)
	near(t, "the rms gap of KBG and KRI", math.Sqrt(apart), 0.4, 0.05)
}

func TestRefittingHokkaido(t *testing.T) {
	rows := regress.PublishedTable("hokkaido1996_source")
	for against, want := range map[string][4]float64{"f0_hz": {24.26, -2.88, 24.3, -2.95}, "mjma": {16.88, 1.30, 16.7, 1.34}} {
		both := regress.Comparison([]*regress.Result{fit(t, rows, regress.Scaling, "m0_nm", "against="+against)})
		for i, name := range []string{"estimate", "published"} {
			near(t, name+" intercept in dyne cm", number(t, both, 0, name)+7, want[2*i], 0.005)
			near(t, name+" slope", number(t, both, 1, name), want[2*i+1], 0.005)
		}
	}
}

func TestFmaxOfThePublishedModel(t *testing.T) {
	for mw, want := range map[float64]float64{5: 0, 6: 7.2, 7: 4.2, 8: 3.1} {
		_, fmax := regress.Kamchatka().SourceSpectrum(mw, 2700)
		near(t, fmt.Sprintf("fmax of Mw %g", mw), fmax.Or(0), want, 0.05)
	}
}

// Far from a small source and well below fmax, the theoretical spectrum is the source package's ω² model.
func TestTheoreticalSpectrumAndItsSource(t *testing.T) {
	m, medium := regress.Kamchatka(), settings.Default().Source
	const mw, km, f = 4.0, 100.0, 1.0
	m0 := source.MomentNm(mw)
	want := source.Model{M0Nm: m0, F0Hz: source.CornerHz(m0, 4, 3.5), KappaS: km / (250 * 3.5)}.Acceleration(f, source.Path{HypocentralKm: km, Medium: medium})
	near(t, "theoretical over ω²", m.Theoretical(regress.Case{Magnitude: mw, DistanceKm: km}, medium, []float64{f}).Values[0]/want, 1, 1e-3)
	// A model that predicts that spectrum gives its source back, but for the radiation factor.
	m[1].Terms = []regress.Term{{Name: "c0", Estimate: math.Log10(want)}}
	curve, _ := m.SourceSpectrum(mw, medium.DensityKgM3)
	near(t, "source over Brune's", curve.Values[1]/m.Brune(mw, f), medium.Radiation, 1e-3)
}

func TestPredictionsBetweenFrequencies(t *testing.T) {
	m, c := regress.Kamchatka(), regress.Case{Magnitude: 7, DistanceKm: 80, Site: "PET"}
	rows, err := m.PredictionsAt(c, []float64{0.5, math.Sqrt2})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "FSA at 0.5 Hz", number(t, rows, 0, "fsa"), m[0].Predict(c), 1e-9)
	near(t, "FSA at √2 Hz", number(t, rows, 1, "fsa"), math.Sqrt(m[1].Predict(c)*m[2].Predict(c)), 1e-9)
	if _, err := m.PredictionsAt(c, []float64{20}); err == nil {
		t.Error("20 Hz is extrapolated")
	}
}

func TestModelFilesKeepPredictionsAndIntervals(t *testing.T) {
	rows, c := network{events: 12, stations: 4, tau: 0.1, phi: 0.2}.draw(8), regress.Case{Magnitude: 6, DistanceKm: 70, Site: "S1", X: 0.2}
	for _, model := range regress.Models() {
		r := fit(t, rows, model, column(model), "stations=S1", "method=mixed", "hinge_mw=5.8", "q0=300")
		data, err := regress.Marshal([]*regress.Result{r})
		if err != nil {
			t.Fatal(err)
		}
		back, err := regress.Unmarshal(data)
		if err != nil {
			t.Fatal(err)
		}
		near(t, string(model)+" median", back[0].Predict(c), r.Predict(c), 0)
		near(t, string(model)+" margin", back[0].Margin(c), r.Margin(c), 0)
		if _, err := regress.Unmarshal(data[:len(data)/2]); err == nil {
			t.Error("half a file is read")
		}
	}
}

// The fixture must never change: it stands for files that users have saved.
func TestVersion1ModelFileIsRead(t *testing.T) {
	data, err := os.ReadFile("testdata/model_v1.json")
	if err != nil {
		t.Fatal(err)
	}
	fits, err := regress.Unmarshal(data)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "log FSA", math.Log10(fits[0].Predict(regress.Case{Magnitude: 7, DistanceKm: 100, Site: "PET"})), 0.6+0.5*1-0.2, 1e-12)
	near(t, "margin", fits[0].Margin(regress.Case{Magnitude: 6}), fits[0].Quantile()*math.Sqrt(0.3*0.3+0.01), 1e-12)
	near(t, "log PGA", math.Log10(fits[1].Predict(regress.Case{Magnitude: 6, DistanceKm: 250, Site: "TLC"})), 1+0.8-1.5+0.29, 1e-12)
	if r := fits[1]; r.Tau.V != 0.15 || r.Scale != "ml" || fits[0].Attenuation.Q0 != 300 || r.Outside(regress.Case{Magnitude: 5, DistanceKm: 250}) == "" {
		t.Errorf("read %+v", r)
	}
	for want, text := range map[string]string{
		"newer": strings.Replace(string(data), `"Version": 1`, `"Version": 99`, 1), "not a model": "{}",
		"incomplete": strings.Replace(string(data), `"Q0": 300`, `"Q0": 0`, 1),
	} {
		if _, err := regress.Unmarshal([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleFit() {
	r, err := regress.Fit(regress.PublishedTable("hokkaido1996_source"), regress.Request{Model: regress.Scaling, Y: "m0_nm", Options: settings.Default().Fit})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("M0 goes as f0^%.2f\n", r.Term("slope").Estimate)
	// Output: M0 goes as f0^-2.88
}
