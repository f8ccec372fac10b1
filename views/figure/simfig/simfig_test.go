package simfig

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/simulate"
	"avacha/views/figure"
	"avacha/views/viewtest/quakes"
)

// known returns a real simulator, and an ensemble of three with made-up values.
func known(t *testing.T) (*simulate.Simulator, *simulate.Ensemble) {
	t.Helper()
	scenario, err := simulate.Load(nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	scenario.Case = regress.Case{Magnitude: 6, DistanceKm: 100, Site: regress.Rock}
	simulator, err := simulate.New(scenario)
	if err != nil {
		t.Fatal(err)
	}
	spread := func(x []float64, mean float64) simulate.Spread {
		both := func(v float64) []float64 { return []float64{v, v} }
		return simulate.Spread{X: x, First: both(3 * mean), Mean: both(mean), Low: both(mean / 2), High: both(2 * mean)}
	}
	return simulator, &simulate.Ensemble{
		First:    seis.Series{StepS: 30, Values: []float64{0, 0, -0.25, 0.125}},
		Fourier:  spread([]float64{1, 5}, 10),
		Response: spread([]float64{0.1, 1}, 100),
		PGA:      make([]float64, 3),
	}
}

func lineLabelled(t *testing.T, panel figure.Panel, label string) figure.Line {
	t.Helper()
	for _, layer := range panel.Layers {
		line, ok := layer.(figure.Line)
		if ok && line.Style.Label == label {
			return line
		}
	}
	t.Fatalf("%s has no line %q", panel.Y.Label, label)
	return figure.Line{}
}

// same fails on NaN.
func same(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, 1e-9) {
		t.Errorf("%s: %v, want %v", what, got, want)
	}
}

func TestTheAccelerogramAndItsEnvelopesAreDrawnInTimeAfterS(t *testing.T) {
	simulator, ensemble := known(t)
	f := Traces(simulator, ensemble, nil)
	if len(f.Panels) != 2 || f.Title != "Simulated Mw 6 at 100 km on rock, 0.5–16 Hz" {
		t.Fatalf("%d panels under %q", len(f.Panels), f.Title)
	}
	trace := f.Panels[0].Layers[0].(figure.Trace).Series
	same(t, "samples", trace.Values, 0, 0, -0.25, 0.125)
	// P comes 20 s after the first sample.
	same(t, "start", []float64{trace.StartS}, -20-(100/3.5-100/6.1))
	note := f.Panels[0].Layers[1].(figure.Note).Text
	if note != "simulated, 0.5–16 Hz, PGA 0.25 cm/s²" {
		t.Errorf("the note is %q", note)
	}
	var labels []string
	for _, layer := range f.Panels[1].Layers {
		power := layer.(figure.Trace)
		labels = append(labels, power.Style.Label)
		onsetS := power.Series.TimeS(slices.IndexFunc(power.Series.Values, func(v float64) bool { return v > 0 }))
		if !(math.Abs(onsetS) <= power.Series.StepS) {
			t.Errorf("the envelope of %s begins at %g s", power.Style.Label, onsetS)
		}
	}
	if !slices.Equal(labels, []string{"0.5-1 Hz", "1-2 Hz", "2-4 Hz", "4-8 Hz", "8-16 Hz"}) {
		t.Errorf("the envelopes are %q", labels)
	}
}

func TestSpectraShowTheEnsembleAndThePublishedModel(t *testing.T) {
	simulator, ensemble := known(t)
	f := Spectra(t.Context(), simulator, ensemble, nil)
	for i, mean := range []float64{10, 100} {
		panel := f.Panels[i]
		same(t, "mean", lineLabelled(t, panel, "mean of 3").Y, mean, mean)
		same(t, "first member", lineLabelled(t, panel, "this one").Y, 3*mean, 3*mean)
		sigma := panel.Layers[0].(figure.Area)
		same(t, "σ", []float64{sigma.Low[0], sigma.High[0]}, mean/2, 2*mean)
	}
	same(t, "periods", lineLabelled(t, f.Panels[1], "mean of 3").X, 0.1, 1)
	var want []float64
	for _, fit := range regress.Kamchatka() {
		if slices.Contains(ensemble.Fourier.X, fit.FrequencyHz()) {
			want = append(want, fit.Predict(simulator.Case))
		}
	}
	same(t, "target", lineLabelled(t, f.Panels[0], "target").Y, want...)
}

func TestARecordsHorizontalsAreAlignedOnSAndShareTheScale(t *testing.T) {
	simulator, ensemble := known(t)
	_, observed := quakes.Analyse(t, quakes.Small(t), 0, measure.Full)
	panels := Traces(simulator, ensemble, observed).Panels
	if len(panels) != 4 {
		t.Fatalf("%d panels for two horizontals, the simulation and its envelopes", len(panels))
	}
	largest := 0.25
	for i, panel := range panels[:2] {
		drawn := panel.Layers[0].(figure.Trace).Series
		recorded := observed.Signals[i].Acceleration
		same(t, "shift", []float64{recorded.StartS - drawn.StartS}, observed.Measures.S.V.TimeS)
		largest = max(largest, floats.Norm(recorded.Values, math.Inf(1)))
	}
	for _, panel := range panels[:3] {
		same(t, "range", []float64{panel.Y.Range.Min, panel.Y.Range.Max}, -1.1*largest, 1.1*largest)
	}

	ensemble.Response.X = []float64{0.1, 0.2} // which this record's band carries
	response := Spectra(t.Context(), simulator, ensemble, observed).Panels[1]
	want := observed.ResponseSpectra(t.Context(), ensemble.Response.X, 0.05)
	for i, component := range observed.Measures.Components[:2] {
		same(t, "PSA", lineLabelled(t, response, "observed "+component.Component).Y, want.Components[i]...)
	}
}
