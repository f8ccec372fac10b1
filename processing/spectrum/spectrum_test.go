package spectrum_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

func steep(f float64) float64 { return f * f * math.Exp(-0.06*math.Pi*f) }

// worst is the largest relative error, from 0.3 to 30 Hz, of the rms of smoothed draws of steep.
func worst(method settings.Smoothing, draws int, stepHz float64, scatter func() float64) float64 {
	options := spectrum.Options{Method: method, HalfWidth: 0.1, Valid: seis.Band{LowHz: 0.08, HighHz: 40}}
	fs := dsp.LogSpaced(0.3, 30.5, 20)
	squares := make([]float64, len(fs))
	for range draws {
		s := spectrum.Fourier{StepHz: stepHz, Power: make([]float64, int(50/stepHz))}
		for k := range s.Power {
			s.Power[k] = math.Pow(steep(float64(k)*stepHz), 2) * scatter()
		}
		for i, v := range s.Smooth(options).Curve(fs).Values {
			squares[i] += v * v / float64(draws)
		}
	}
	largest := 0.0
	for i, f := range fs {
		largest = max(largest, math.Abs(math.Sqrt(squares[i])/steep(f)-1))
	}
	return largest
}

func TestPrewhiteningKeepsASteepSlopeWherePlainSmoothingLeaks(t *testing.T) {
	exact := func() float64 { return 1 }
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		draws         int
		stepHz, bound float64
		scatter       func() float64
	}{
		{draws: 1, stepHz: 0.005, bound: 0.02, scatter: exact},
		{draws: 600, stepHz: 0.025, bound: 0.05, scatter: random.ExpFloat64},
	} {
		white := worst(settings.Prewhitened, c.draws, c.stepHz, c.scatter)
		plain := worst(settings.Plain, c.draws, c.stepHz, c.scatter)
		t.Logf("%d draws: prewhitened %.4f, plain %.4f", c.draws, white, plain)
		if !(white <= c.bound && plain > c.bound) {
			t.Errorf("want prewhitened within %g, and plain beyond it", c.bound)
		}
	}
}

func TestAnImpulseHasAFlatSpectrumUnderEverySmoothing(t *testing.T) {
	x := seis.Series{StepS: 0.01, Values: make([]float64, 1000)}
	x.Values[500] = 300
	options := spectrum.Options{HalfWidth: 0.05, Bandwidth: 40, Valid: seis.Band{LowHz: 0.1, HighHz: 50}}
	for _, method := range []settings.Smoothing{settings.Plain, settings.Prewhitened, settings.KonnoOhmachi} {
		options.Method = method
		smooth := spectrum.Of(x, 0.1).Smooth(options)
		for _, f := range []float64{0.1, 1, 16, 50} {
			if !(math.Abs(smooth(f)-3) <= 1e-9) {
				t.Errorf("%s at %g Hz: %g cm/s, want 3", method, f, smooth(f))
			}
		}
	}
}

func TestPlainSmoothingCountsEdgeBinsInPart(t *testing.T) {
	// Power that grows linearly averages to its value in the window's middle.
	s := spectrum.Fourier{StepHz: 1, Power: []float64{0, 1, 2, 3, 4, 5, 6}}
	want := math.Sqrt(3.3 * (math.Pow(10, 0.1) + math.Pow(10, -0.1)) / 2)
	got := s.Smooth(spectrum.Options{Method: settings.Plain, HalfWidth: 0.1})(3.3)
	if !(math.Abs(got-want) <= 1e-12) {
		t.Errorf("%g, want %g", got, want)
	}
}

func TestKonnoOhmachiHasItsFirstZeroAtPiOverB(t *testing.T) {
	s := spectrum.Fourier{StepHz: 0.001, Power: make([]float64, 20000)}
	s.Power[10000] = 1
	valid := seis.Band{LowHz: 1, HighHz: 19}
	smooth := s.Smooth(spectrum.Options{Method: settings.KonnoOhmachi, Bandwidth: 40, Valid: valid})
	atZero := smooth(10*math.Pow(10, math.Pi/40)) / smooth(10)
	nearPeak := smooth(10.5) / smooth(10)
	if !(atZero <= 1e-6 && nearPeak >= 0.5) {
		t.Errorf("%g of the peak is left there, and %g at 10.5 Hz", atZero, nearPeak)
	}
}

func TestCurvesInterpolateInLogLogAndNeverExtrapolate(t *testing.T) {
	c := seis.Curve{FHz: []float64{1, 100}, Values: []float64{1, 1e4}}
	inside := spectrum.At(c, 10)
	outside := spectrum.At(c, 101)
	empty := spectrum.At(seis.Curve{}, 1)
	if !(math.Abs(inside-100) <= 1e-9) || !math.IsNaN(outside) || !math.IsNaN(empty) {
		t.Errorf("%g inside, %g outside, %g on an empty curve", inside, outside, empty)
	}
}
