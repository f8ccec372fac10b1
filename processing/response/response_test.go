package response_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
	"time"

	"avacha/processing/response"
	"avacha/processing/seis"
)

func made(t *testing.T, d response.Description) (seis.Response, bool) {
	t.Helper()
	r, mismatch, err := response.New(d)
	if err != nil {
		t.Fatal(err)
	}
	return r, mismatch
}

// ofStage returns the response of an accelerometer that has only this stage.
func ofStage(t *testing.T, stage response.Stage) seis.Response {
	t.Helper()
	r, _ := made(t, response.Description{InputUnit: "m/s2", Stages: []response.Stage{stage}})
	return r
}

// near compares relatively, and fails on NaN.
func near(t *testing.T, what string, got, want complex128, tolerance float64) {
	t.Helper()
	if !(cmplx.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s: %v, want %v", what, got, want)
	}
}

func TestDigitalStagesFollowEvalresp(t *testing.T) {
	const f = 10
	delay := cmplx.Rect(1, -2*math.Pi*f/100)
	for name, c := range map[string]struct {
		stage response.Stage
		want  complex128
	}{
		"a symmetric FIR has no phase, whatever its correction": {
			response.Stage{Numerators: []float64{1, 1}, CorrectionS: 3},
			complex(math.Cos(math.Pi*f/100), 0),
		},
		"an asymmetric one is moved by its correction": {
			response.Stage{Numerators: []float64{0.75, 0.25}, CorrectionS: 0.01},
			(0.75 + 0.25*delay) / delay,
		},
		"an IIR filter keeps its phase": {
			response.Stage{Numerators: []float64{0.5}, Denominators: []float64{1, -0.5}, CorrectionS: 3},
			0.5 / (1 - 0.5*delay),
		},
	} {
		c.stage.Gain = 1
		c.stage.Domain = response.Digital
		c.stage.InputRateHz = 100
		near(t, name, ofStage(t, c.stage).At(f), c.want, 1e-12)
	}
}

func TestRootsAreNormalisedAtTheGainsFrequencyIfThatIsNotA0s(t *testing.T) {
	for a0Hz, want := range map[float64]float64{1: 7 * 3 / math.Sqrt2, 5: 7} {
		r := ofStage(t, response.Stage{
			Gain: 7, GainHz: 1, Domain: response.Hertz, Poles: []complex128{-1}, A0: 3, A0Hz: a0Hz,
		})
		near(t, "amplitude", complex(cmplx.Abs(r.At(1)), 0), complex(want, 0), 1e-12)
	}
}

func TestOnlyAProductFarOffTheSensitivityIsScaled(t *testing.T) {
	for gain, want := range map[float64]float64{1.09: 1.09, 0.91: 0.91, 1.2: 1, 4e5: 1} {
		r, mismatch := made(t, response.Description{
			InputUnit: "nm/s**2", Stages: []response.Stage{{Gain: gain * 1e-4}},
			Sensitivity: 1e5, SensitivityHz: 1, SensitivityUnit: "M/S**2",
		})
		near(t, "gain", r.At(3), complex(1e5*want, 0), 1e-12)
		if mismatch != (want != gain) {
			t.Errorf("%g times the sensitivity: mismatch is %v", gain, mismatch)
		}
	}
	_, _, err := response.New(response.Description{InputUnit: "PA", Sensitivity: 1})
	if err == nil {
		t.Error("a barometer passed")
	}
}

func TestGridIsAt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	taps := make([]float64, 101)
	for i := range taps {
		taps[i] = random.Float64()
	}
	r := ofStage(t, response.Stage{
		Gain: 1, Domain: response.Digital, InputRateHz: 200, Numerators: taps, CorrectionS: 0.2,
	})
	for k, got := range r.Grid(0.002, 25000)[1:] {
		want := r.At(0.002 * float64(k+1))
		if !(cmplx.Abs(got-want) <= 1e-5) {
			t.Fatalf("bin %d: %v, want %v", k+1, got, want)
		}
	}
}

func TestInstrumentsAtResonance(t *testing.T) {
	const w = 2 * math.Pi * 2
	for name, c := range map[string]struct {
		seis.Instrument
		want complex128
	}{
		"sensitivity": {
			seis.Instrument{Kind: seis.Sensitivity, Gain: 3, InputUnit: "mm/s"},
			3000 / complex(0, w),
		},
		"accelerograph": {
			seis.Instrument{Kind: seis.Accelerograph, Gain: 1, InputUnit: "cm/s2", NaturalHz: 2, Damping: 0.6},
			100 / complex(0, 1.2),
		},
		// With both at resonance the denominator is -4·h1·h2·ω⁴·(1 - σ²).
		"galvanometer": {
			seis.Instrument{
				Kind: seis.Galvanometer, Gain: 5, InputUnit: "m", NaturalHz: 2, Damping: 0.5,
				GalvanometerHz: 2, GalvanometerDamping: 2, Coupling: 0.2,
			},
			complex(0, -5/(4*0.8*w*w*w)),
		},
	} {
		r, err := response.FromInstrument(c.Instrument)
		if err != nil {
			t.Fatal(err)
		}
		near(t, name, r.At(2), c.want, 1e-12)
	}
	ofVelocity := seis.Instrument{Kind: seis.Accelerograph, Gain: 1, InputUnit: "m/s", NaturalHz: 2, Damping: 0.6}
	_, err := response.FromInstrument(ofVelocity)
	if err == nil {
		t.Error("an accelerograph of velocity passed")
	}
}

func TestOverlappingEpochsAreFlaggedOnlyIfTheyDiffer(t *testing.T) {
	id := seis.ID{Station: "A", Channel: "HNZ"}
	year := func(y int) time.Time { return time.Date(y, 1, 1, 0, 0, 0, 0, time.UTC) }
	epoch := func(from, to int, gain float64) seis.Epoch {
		r, _ := made(t, response.Description{InputUnit: "m/s2", Sensitivity: gain})
		return seis.Epoch{ID: id, Start: year(from), End: year(to), Response: r}
	}
	epochs := []seis.Epoch{epoch(2000, 2010, 1), epoch(2002, 2004, 1), epoch(2006, 2008, 2), epoch(2010, 2020, 3)}
	for at, want := range map[int]complex128{2003: 1, 2007: 2, 2010: 3} {
		got, ambiguous, _ := response.Select(epochs, id, year(at))
		if got.Response.At(1) != want || ambiguous != (at == 2007) {
			t.Errorf("%d: gain %v, ambiguous %v", at, got.Response.At(1), ambiguous)
		}
	}
	_, _, ok := response.Select(epochs, id, year(2021))
	if ok {
		t.Error("an epoch was used after its end")
	}
}
