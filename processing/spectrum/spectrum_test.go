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
	fs := dsp.LogSpaced(0.3, 30.5, 20)
	squares := make([]float64, len(fs))
	for range draws {
		s := spectrum.Fourier{StepHz: stepHz, Power: make([]float64, int(50/stepHz))}
		for k := range s.Power {
			s.Power[k] = math.Pow(steep(float64(k)*stepHz), 2) * scatter()
		}
		for i, v := range s.Smooth(spectrum.Options{Method: method, HalfWidth: 0.1, Valid: seis.Band{LowHz: 0.08, HighHz: 40}}).Curve(fs).Values {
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
	exact, random := func() float64 { return 1 }, rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		draws         int
		stepHz, bound float64
		scatter       func() float64
	}{{1, 0.005, 0.02, exact}, {600, 0.025, 0.05, random.ExpFloat64}} {
		white, plain := worst(settings.Prewhitened, c.draws, c.stepHz, c.scatter), worst(settings.Plain, c.draws, c.stepHz, c.scatter)
		if t.Logf("%d draws: prewhitened %.4f, plain %.4f", c.draws, white, plain); white > c.bound || plain <= c.bound {
			t.Errorf("want prewhitened within %g, and plain beyond it", c.bound)
		}
	}
}

func TestAnImpulseHasAFlatSpectrumUnderEverySmoothing(t *testing.T) {
	x := seis.Series{StepS: 0.01, Values: make([]float64, 1000)}
	x.Values[500] = 300
	for _, method := range []settings.Smoothing{settings.Plain, settings.Prewhitened, settings.KonnoOhmachi} {
		smooth := spectrum.Of(x, 0.1).Smooth(spectrum.Options{Method: method, HalfWidth: 0.05, Bandwidth: 40, Valid: seis.Band{LowHz: 0.1, HighHz: 50}})
		for _, f := range []float64{0.1, 1, 16, 50} {
			if math.Abs(smooth(f)-3) > 1e-9 {
				t.Errorf("%s at %g Hz: %g cm/s, want 3", method, f, smooth(f))
			}
		}
	}
}

func TestPlainSmoothingCountsEdgeLinesInPart(t *testing.T) {
	// Power that grows linearly averages to its value in the window's middle.
	s := spectrum.Fourier{StepHz: 1, Power: []float64{0, 1, 2, 3, 4, 5, 6}}
	want := math.Sqrt(3.3 * (math.Pow(10, 0.1) + math.Pow(10, -0.1)) / 2)
	if got := s.Smooth(spectrum.Options{Method: settings.Plain, HalfWidth: 0.1})(3.3); math.Abs(got-want) > 1e-12 {
		t.Errorf("%g, want %g", got, want)
	}
}

func TestKonnoOhmachiHasItsFirstZeroAtPiOverB(t *testing.T) {
	s := spectrum.Fourier{StepHz: 0.001, Power: make([]float64, 20000)}
	s.Power[10000] = 1
	smooth := s.Smooth(spectrum.Options{Method: settings.KonnoOhmachi, Bandwidth: 40, Valid: seis.Band{LowHz: 1, HighHz: 19}})
	if share := smooth(10*math.Pow(10, math.Pi/40)) / smooth(10); share > 1e-6 || smooth(10.5) < 0.5*smooth(10) {
		t.Errorf("%g of the line is left there", share)
	}
}

func TestCurvesInterpolateInLogLogAndNeverExtrapolate(t *testing.T) {
	c := seis.Curve{FHz: []float64{1, 100}, Values: []float64{1, 1e4}}
	if math.Abs(spectrum.At(c, 10)-100) > 1e-9 || !math.IsNaN(spectrum.At(c, 101)) || !math.IsNaN(spectrum.At(seis.Curve{}, 1)) {
		t.Errorf("%g inside, %g outside", spectrum.At(c, 10), spectrum.At(c, 101))
	}
}
