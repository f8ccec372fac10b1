package measure_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/measure"
	"avacha/processing/seis"
)

// The onsets of the records that recordOf makes.
const pS, sS = 20, 28

// shaped returns noise under an envelope, with the spectrum of an ω² source and a κ of 0.03 s.
func shaped(random *rand.Rand, count int, envelope func(timeS float64) float64) []float64 {
	const cornerHz, kappaS = 1.0, 0.03
	x := make([]float64, count)
	for i := range x {
		x[i] = envelope(float64(i)/rateHz) * random.NormFloat64()
	}
	n := dsp.FastLength(2 * count)
	bins := dsp.Forward(x, n)
	for k := range bins {
		f := float64(k) * rateHz / float64(n)
		// This form of the source is causal, so nothing comes ahead of an onset.
		rising := complex(0, f) / complex(cornerHz, f)
		bins[k] *= rising * rising * complex(math.Exp(-math.Pi*kappaS*f), 0)
	}
	return dsp.Inverse(bins, n, n)[:count]
}

// field is a sound record of 100 s, as a network gives it: a P and an S wave with their codas, and
// noise. Its PGA is about 10 cm/s². It has the event but no picks.
func field(seed uint64) *seis.Record {
	const lengthS, noiseCmS2 = 100, 0.003
	random := rand.New(rand.NewPCG(seed, 11))
	r := recordOf(lengthS, func(int, float64) float64 { return 0 })
	r.P, r.S = seis.Opt[seis.Pick]{}, seis.Opt[seis.Pick]{}
	wave := func(t, onsetS float64) float64 {
		if t < onsetS {
			return 0
		}
		return math.Exp(-(t - onsetS) / 5)
	}
	for c := range r.Components {
		ofP, ofS := 1.5, 10.0
		if r.Components[c].Vertical() {
			ofP, ofS = 4, 5
		}
		x := shaped(random, lengthS*rateHz, func(t float64) float64 { return ofP*wave(t, pS) + ofS*wave(t, sS) })
		for i := range x {
			x[i] += noiseCmS2 * random.NormFloat64()
		}
		r.Components[c].Trace.Samples = x
	}
	return r
}

// A spoiler changes a record in place.
type spoiler func(*seis.Record)

// samples applies a change to each sample of the components whose names are given.
func samples(names string, change func(timeS, v, peak float64) float64) spoiler {
	return func(r *seis.Record) {
		for _, c := range r.Components {
			if !slices.Contains([]rune(names), rune(c.Name[0])) {
				continue
			}
			peak, _ := dsp.Peak(c.Trace.Samples)
			for i, v := range c.Trace.Samples {
				c.Trace.Samples[i] = change(float64(i)/rateHz, v, peak)
			}
		}
	}
}

// added adds a share of the peak from one time up to another.
func added(names string, fromS, toS, share float64) spoiler {
	return samples(names, func(t, v, peak float64) float64 {
		if t > fromS-0.5/rateHz && t < toS-0.5/rateHz {
			return v + share*peak
		}
		return v
	})
}

func scaled(names string, factor float64) spoiler {
	return samples(names, func(_, v, _ float64) float64 { return factor * v })
}

// cut keeps the samples from one time up to another.
func cut(fromS, toS float64) spoiler {
	return func(r *seis.Record) {
		r.Start, r.End = seis.After(began, fromS), seis.After(began, toS-1.0/rateHz)
		for i := range r.Components {
			trace := &r.Components[i].Trace
			trace.Start, trace.Samples = r.Start, trace.Samples[int(fromS*rateHz):int(toS*rateHz)]
		}
	}
}

// echoed adds the record to itself, later by a delay that may be negative.
func echoed(delayS, share float64) spoiler {
	return func(r *seis.Record) {
		for _, c := range r.Components {
			own := slices.Clone(c.Trace.Samples)
			for i := range own {
				j := i - int(delayS*rateHz)
				if j >= 0 && j < len(own) {
					c.Trace.Samples[i] += share * own[j]
				}
			}
		}
	}
}

func all(spoilers ...spoiler) spoiler {
	return func(r *seis.Record) {
		for _, spoil := range spoilers {
			spoil(r)
		}
	}
}

func spoiled(seed uint64, spoil spoiler) *seis.Record {
	r := field(seed)
	spoil(r)
	return r
}

func usable(m *measure.Measures) bool { return !slices.ContainsFunc(m.Flags, seis.Flag.Disqualifies) }

// doubtOf returns the first doubt with that flag, and ends the test if there is none.
func doubtOf(t *testing.T, m *measure.Measures, flag seis.Flag) seis.Doubt {
	t.Helper()
	i := slices.IndexFunc(m.Doubts, func(d seis.Doubt) bool { return d.Flag == flag })
	if i < 0 {
		t.Fatalf("no doubt is %q: %+v", flag, m.Doubts)
	}
	return m.Doubts[i]
}

// sameMotion holds the horizontals' measures against those of the record before it was spoiled.
func sameMotion(t *testing.T, got, want *measure.Measures) {
	t.Helper()
	for c := range 2 {
		g, w := got.Components[c], want.Components[c]
		near(t, g.Component+" PGA", g.PGA, w.PGA.V, 0.05)
		near(t, g.Component+" PGV", g.PGV, w.PGV.V, 0.1)
		near(t, g.Component+" D5-95", g.D595S, w.D595S.V, 0.1)
		near(t, g.Component+" PSA at 0.3 s", g.PSA[9], w.PSA[9].V, 0.05)
	}
}
