package regress_test

import (
	"math"
	"os"
	"strings"
	"testing"

	"avacha/processing/regress"
)

func TestModelFilesKeepPredictionsAndIntervals(t *testing.T) {
	rows := network{events: 12, stations: 4, tau: 0.1, phi: 0.2}.draw(8)
	c := regress.Case{Magnitude: 6, DistanceKm: 70, Site: "S1", X: 0.2}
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
		_, err = regress.Unmarshal(data[:len(data)/2])
		if err == nil {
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
	fsa, peak := fits[0], fits[1]
	atPET := regress.Case{Magnitude: 7, DistanceKm: 100, Site: "PET"}
	near(t, "log FSA", math.Log10(fsa.Predict(atPET)), 0.6+0.5*1-0.2, 1e-12)
	near(t, "margin", fsa.Margin(regress.Case{Magnitude: 6}), fsa.Quantile()*math.Sqrt(0.3*0.3+0.01), 1e-12)
	atTLC := regress.Case{Magnitude: 6, DistanceKm: 250, Site: "TLC"}
	near(t, "log PGA", math.Log10(peak.Predict(atTLC)), 1+0.8-1.5+0.29, 1e-12)
	tooFar := regress.Case{Magnitude: 5, DistanceKm: 250}
	if peak.Tau.V != 0.15 || peak.Scale != "ml" || fsa.Attenuation.Q0 != 300 || peak.Outside(tooFar) == "" {
		t.Errorf("read %+v and %+v", fsa, peak)
	}
	for want, text := range map[string]string{
		"newer":       strings.Replace(string(data), `"Version": 1`, `"Version": 99`, 1),
		"not a model": "{}",
		"incomplete":  strings.Replace(string(data), `"Q0": 300`, `"Q0": 0`, 1),
	} {
		_, err := regress.Unmarshal([]byte(text))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
