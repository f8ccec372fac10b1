package measure_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"avacha/processing/dsp"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

const rateHz = 100

var began = time.Date(2021, 3, 4, 5, 0, 0, 0, time.UTC)

func options(pairs ...string) measure.Options {
	s := settings.Default()
	err := s.SetAll(pairs...)
	if err != nil {
		panic(err)
	}
	return measure.OptionsOf(s)
}

// recordOf samples three components of acceleration from an Mw 5 event at 66 km, with P at 20 s and S at 28 s.
func recordOf(lengthS float64, at func(component int, t float64) float64) *seis.Record {
	pick := func(atS float64) seis.Opt[seis.Pick] {
		return seis.Some(seis.Pick{Time: seis.After(began, atS), Source: seis.FromFile})
	}
	r := &seis.Record{P: pick(20), S: pick(28), RecordInfo: seis.RecordInfo{
		Start: began, End: seis.After(began, lengthS-1.0/rateHz), RateHz: rateHz, HypocentralKm: seis.Some(66.0),
		Event: &seis.Event{Time: seis.After(began, 9.2), Magnitudes: []seis.Magnitude{{Value: 5, Type: "mw"}}},
	}}
	for c, name := range []string{"N", "E", "Z"} {
		samples := make([]float64, int(lengthS*rateHz))
		for i := range samples {
			samples[i] = at(c, float64(i)/rateHz)
		}
		trace := seis.Trace{Start: began, RateHz: rateHz, Samples: samples, Unit: seis.Acceleration}
		r.Components = append(r.Components, seis.Component{Name: name, Trace: trace})
	}
	return r
}

// quake is white noise under a P and an S envelope, over a background of that rms.
func quake(lengthS, background float64) *seis.Record {
	random := rand.New(rand.NewPCG(1, 1))
	return recordOf(lengthS, func(_ int, t float64) float64 {
		level := background
		for _, phase := range [][2]float64{{20, 1}, {28, 8}} {
			if t >= phase[0] {
				level += phase[1] * math.Exp(-(t-phase[0])/4)
			}
		}
		return level * random.NormFloat64()
	})
}

// wavelet is a sine of that frequency whose squared envelope is a Gaussian at 36 s, with a deviation of 1.5 s.
func wavelet(fHz, t float64) float64 {
	return math.Exp(-(t-36)*(t-36)/9) * math.Cos(2*math.Pi*fHz*(t-36))
}

// through returns x as an instrument would record it.
func through(x []float64, r seis.Response) []float64 {
	n := dsp.FastLength(4 * len(x))
	bins := dsp.Forward(x, n)
	for k, h := range r.Grid(rateHz/float64(n), len(bins)) {
		bins[k] *= h / 100
	}
	return dsp.Inverse(bins, n, n)[:len(x)]
}

func analysed(t testing.TB, r *seis.Record, d seis.Decision, pairs ...string) *measure.Analysis {
	t.Helper()
	a, err := measure.NewChain(r).Analyse(context.Background(), d, options(pairs...), measure.Full)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func at(timeS float64) seis.Opt[time.Time] { return seis.Some(seis.After(began, timeS)) }

func near(t *testing.T, what string, got seis.Opt[float64], want, tolerance float64) {
	t.Helper()
	if !got.OK || !(math.Abs(got.V/want-1) <= tolerance) {
		t.Errorf("%s: %v, want %g", what, got, want)
	}
}
