package motion_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

func sampled(lengthS, rateHz float64, at func(t float64) float64) seis.Series {
	x := seis.Series{StepS: 1 / rateHz, Values: make([]float64, int(lengthS*rateHz))}
	for i := range x.Values {
		x.Values[i] = at(x.TimeS(i))
	}
	return x
}

// sine has unit amplitude, and fades in and out so slowly that oscillators stay in their steady state.
func sine(fHz float64) seis.Series {
	return sampled(400, 100, func(t float64) float64 {
		return numeric.Rise(min(t, 400-t)/150) * math.Sin(2*math.Pi*fHz*t+0.3)
	})
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s: %g, want %g", what, got, want)
	}
}

func TestAnOscillatorAnswersASineAsTheClosedFormSays(t *testing.T) {
	for _, f := range []float64{0.5, 10, 25} {
		x := sine(f)
		drive := motion.Excite(motion.Transform(x, motion.PaddedLength(x, 0.1)), motion.ExcitationRateHz(40))
		for _, period := range []float64{0.01, 0.03, 0.04, 0.1, 2} {
			for _, damping := range []float64{0.05, 0.2} {
				r := f * period
				got := motion.Crest(drive.Respond(period, damping, nil).Values)
				want := 1 / math.Hypot(1-r*r, 2*damping*r)
				near(t, fmt.Sprint(f, " Hz, ", period, " s, damping ", damping), got, want, 0.003)
			}
		}
	}
}

func burst(seed uint64, rateHz float64, band seis.Band) motion.Spectrum {
	random := rand.New(rand.NewPCG(seed, 1))
	x := sampled(40, rateHz, func(t float64) float64 { return t * math.Exp(-t/3) * random.NormFloat64() })
	return motion.Transform(x, motion.PaddedLength(x, band.LowHz)).Limit(band)
}

func TestResponseSpectraDoNotDependOnTheResampling(t *testing.T) {
	for rate, band := range map[float64]seis.Band{100: {LowHz: 0.1, HighHz: 40}, 20: {LowHz: 2, HighHz: 6.5}} {
		s := burst(1, rate, band)
		usual, fine := motion.Excite(s, motion.ExcitationRateHz(band.HighHz)), motion.Excite(s, 32*rate)
		for _, period := range []float64{0.01, 0.03, 0.05, 0.1, 0.2, 1, 5} {
			want, _ := dsp.Peak(fine.Respond(period, 0.05, nil).Values)
			got := motion.Crest(usual.Respond(period, 0.05, nil).Values)
			near(t, fmt.Sprint(rate, " Hz at ", period, " s"), got, want, 0.01)
		}
	}
}

func TestRotD50IsTheMedianOfAllRotatedPeaks(t *testing.T) {
	for seed := range uint64(12) {
		band := seis.Band{LowHz: 0.5, HighHz: 3 + float64(seed)}
		x, y := burst(seed, 100, band).Series().Values, burst(seed+100, 100, band).Series().Values
		floats.Scale(float64(seed%4)/2, y)
		var sampledPeaks, crests []float64
		for degrees := range 180 {
			sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
			rotated := floats.ScaleTo(make([]float64, len(x)), cos, x)
			floats.AddScaled(rotated, sin, y)
			peak, _ := dsp.Peak(rotated)
			sampledPeaks = append(sampledPeaks, peak)
			crests = append(crests, motion.Crest(rotated))
		}
		near(t, "at the samples", motion.RotD50(x, y, false), dsp.Median(sampledPeaks), 1e-12)
		near(t, "between them", motion.RotD50(x, y, true), dsp.Median(crests), 1e-9)
	}
}

func TestTheBandsWeightsAndTheIntegrals(t *testing.T) {
	// The weight is a half midway down each ramp: at 0.75 f1, and between f2 and 45 Hz.
	for f, weight := range map[float64]float64{0.75: 0.5, 1.3: 1, 42.5: 0.5} {
		x := sine(f)
		s := motion.Transform(x, motion.PaddedLength(x, 1)).Limit(seis.Band{LowHz: 1, HighHz: 40})
		for times := range 3 {
			series := s.Series()
			i := series.Index(200.01)
			omega := 2 * math.Pi * f
			want := weight * math.Sin(omega*200.01+0.3-float64(times)*math.Pi/2) / math.Pow(omega, float64(times))
			near(t, fmt.Sprint(f, " Hz, integral ", times), series.Values[i], want, 0.002)
			s = s.Integral()
		}
	}
}

func TestEnergyOfASteadySine(t *testing.T) {
	e := motion.EnergyOf(sampled(20, 500, func(t float64) float64 { return 100 * math.Sin(10*math.Pi*t) }))
	near(t, "Arias intensity", e.AriasCmS, math.Pi/(2*seis.StandardGravityCmS2)*5000*20, 1e-9)
	near(t, "CAV", e.CAVCmS, 200/math.Pi*20, 1e-3)
	near(t, "D5-95", e.Between(0.05, 0.95).LengthS(), 18, 1e-3)
	near(t, "half-peak time", e.HalfPeakS, 20-2.0/60, 1e-3)
}

func TestTheLeadingTaperSparesTheOnset(t *testing.T) {
	x := sampled(100, 10, math.Sin)
	for p, want := range map[seis.Opt[float64]]float64{seis.Some(4.0): 2, seis.Some(30.0): 5, {}: 1} {
		near(t, fmt.Sprint("P ", p), motion.LeadTaperS(x, p), want, 1e-12)
	}
}

func TestFilmCorrections(t *testing.T) {
	signal := func(t float64) float64 { return math.Sin(4 * math.Pi * t) }
	wobble := math.Sin
	x := sampled(60, 400, func(t float64) float64 { return signal(t) + wobble(t) + 0.1*t })
	got := motion.CorrectFilm(x, sampled(61, 50, wobble), seis.Film{DriftWindowS: 10, Decimate: 4})
	for i := got.Index(6); i < got.Index(54); i++ {
		if !(math.Abs(got.Values[i]-signal(got.TimeS(i))) <= 2e-3) || got.StepS != 0.01 {
			t.Fatalf("at %g s: %g, want %g", got.TimeS(i), got.Values[i], signal(got.TimeS(i)))
		}
	}
}
