package regress_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/table"
)

// The paper rounds some predictions and cuts others short, so they hold to one in the last digit.
func TestOlyutorskyPredictionsAreThePrintedOnes(t *testing.T) {
	printed := regress.PublishedTable("olyutorsky2010_coefficients")
	relations := regress.Olyutorsky()
	tlcTerms := map[string]float64{"pga": 0.29, "pgv": 0.38}
	if len(relations) != 10 {
		t.Fatalf("%d relations", len(relations))
	}
	for row, r := range relations {
		r.Fixed = map[string]float64{"TLC": tlcTerms[r.Y]}
		for name, c := range map[string]regress.Case{
			"y_m5_r25_kam":  {Magnitude: 5, DistanceKm: 25},
			"y_m5_r100_kam": {Magnitude: 5, DistanceKm: 100},
			"y_m5_r25_tlc":  {Magnitude: 5, DistanceKm: 25, Site: "TLC"},
		} {
			_, decimals, _ := strings.Cut(printed.Cell(row, table.Index(printed, name)).Text, ".")
			what := fmt.Sprint(r.Scale, " ", r.Y, " ", r.Component, " ", name)
			near(t, what, r.Predict(c), number(t, printed, row, name), math.Pow10(-len(decimals)))
		}
	}
}

// Att is the energy of point sources summed over a ring from 1 km to the source's radius.
func TestAttIsTheMeanOverTheDisc(t *testing.T) {
	lossless := settings.Attenuation{Q0: 1e15, SpeedKmS: 3.5}
	for _, mw := range []float64{3, 4.4959, 6, 8} {
		for _, km := range []float64{5, 100} {
			radius := 0.4 * math.Pow(10, 0.5*mw-1.85)
			ofRing := func(r float64) float64 { return 2 * r / (km*km + r*r) }
			energy := quad.Fixed(ofRing, min(radius, 1), max(radius, 1), 200, nil, 0) / math.Abs(radius*radius-1)
			near(t, fmt.Sprintf("Att(%g, %g)", mw, km), regress.Att(lossless, mw, km, 1), 0.5*math.Log10(energy), 1e-8)
		}
	}
	for f, q := range map[float64]float64{0.5: 250, 4: 250 * math.Pow(4, 0.8)} {
		loss := regress.Att(settings.Default().Fit.Attenuation, 6, 100, f) - regress.Att(lossless, 6, 100, f)
		near(t, "the loss to Q", math.Pow(10, loss), math.Exp(-math.Pi*f*100/(q*3.5)), 1e-9)
	}
}

func TestRefittingKamchatkaReturnsAllButKBGAndKRI(t *testing.T) {
	rows := regress.PublishedTable("kamchatka1999_fsa")
	var within int
	var apart float64
	for _, published := range regress.Kamchatka() {
		r := fit(t, rows, regress.FSA, published.Y, "stations=KBG,PET,KRI")
		for _, term := range published.Terms {
			gap := r.Term(term.Name).Estimate - term.Estimate
			if term.Name == "KBG" || term.Name == "KRI" {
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
	for _, want := range []struct {
		against, column  string
		intercept, slope float64
	}{
		{"f0_hz", "estimate", 24.26, -2.88},
		{"f0_hz", "published", 24.3, -2.95},
		{"mjma", "estimate", 16.88, 1.30},
		{"mjma", "published", 16.7, 1.34},
	} {
		r := fit(t, rows, regress.Scaling, "m0_nm", "against="+want.against)
		both := regress.Comparison([]*regress.Result{r})
		near(t, want.column+" intercept in dyne cm", number(t, both, 0, want.column)+7, want.intercept, 0.005)
		near(t, want.column+" slope", number(t, both, 1, want.column), want.slope, 0.005)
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
	m := regress.Kamchatka()
	medium := settings.Default().Source
	const mw, km, f = 4.0, 100.0, 1.0
	m0 := source.MomentNm(mw)
	omegaSquared := source.Model{M0Nm: m0, F0Hz: source.CornerHz(m0, 4, 3.5), KappaS: km / (250 * 3.5)}
	want := omegaSquared.Acceleration(f, source.Path{HypocentralKm: km, Medium: medium})
	theoretical := m.Theoretical(regress.Case{Magnitude: mw, DistanceKm: km}, medium, []float64{f})
	near(t, "theoretical over ω²", theoretical.Values[0]/want, 1, 1e-3)
	// A model that predicts that spectrum gives its source back, but for the radiation factor.
	m[1].Terms = []regress.Term{{Name: "c0", Estimate: math.Log10(want)}}
	curve, _ := m.SourceSpectrum(mw, medium.DensityKgM3)
	near(t, "source over Brune's", curve.Values[1]/m.Brune(mw, f), medium.Radiation, 1e-3)
}

func TestPredictionsBetweenFrequencies(t *testing.T) {
	m := regress.Kamchatka()
	c := regress.Case{Magnitude: 7, DistanceKm: 80, Site: "PET"}
	rows, err := m.PredictionsAt(c, []float64{0.5, math.Sqrt2})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "FSA at 0.5 Hz", number(t, rows, 0, "fsa"), m[0].Predict(c), 1e-9)
	near(t, "FSA at √2 Hz", number(t, rows, 1, "fsa"), math.Sqrt(m[1].Predict(c)*m[2].Predict(c)), 1e-9)
	_, err = m.PredictionsAt(c, []float64{20})
	if err == nil {
		t.Error("20 Hz is extrapolated")
	}
}

func ExampleFit() {
	events := regress.PublishedTable("hokkaido1996_source")
	r, err := regress.Fit(events, regress.Request{Model: regress.Scaling, Y: "m0_nm", Options: settings.Default().Fit})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("M0 goes as f0^%.2f\n", r.Term("slope").Estimate)
	// Output: M0 goes as f0^-2.88
}
