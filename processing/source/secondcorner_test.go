package source

import (
	"math"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

func TestTheChanceOfOneCornerIsThatOfTheFTest(t *testing.T) {
	path := Path{HypocentralKm: 100, Medium: settings.Default().Source}
	truth := Model{M0Nm: 1e16, F0Hz: 1}
	// Points 0.1 decades apart are independent at this resolution, and there are 21 of them.
	resolution := Resolution{HalfWidth: 0.01, WindowS: math.Inf(1)}
	fsa := seis.Curve{FHz: dsp.LogSpaced(0.099, 10.1, 10)}
	for _, fHz := range fsa.FHz {
		fsa.Values = append(fsa.Values, truth.Acceleration(fHz, path))
	}
	// A model that is too low by a factor q has the misfit (q² - 1)/2 - ln q at every point.
	lowBy := func(q float64) Model { return Model{M0Nm: truth.M0Nm / q, F0Hz: truth.F0Hz} }
	halves := TwoCorners{Low: lowBy(2 * 1.1), High: lowBy(2 * 1.1)}
	want := math.Pow((0.105-math.Log(1.1))/(0.22-math.Log(1.2)), (21-5)/2.0)

	var better, worse, empty CornerTest
	better.Add(fsa, path, resolution, halves, lowBy(3), lowBy(1.2))
	worse.Add(fsa, path, resolution, halves, lowBy(1.05))
	if !(math.Abs(better.Chance()/want-1) < 1e-9) || worse.Chance() != 1 || empty.Chance() != 1 {
		t.Errorf("the chances are %g, %g and %g, want %g, 1 and 1",
			better.Chance(), worse.Chance(), empty.Chance(), want)
	}
}
