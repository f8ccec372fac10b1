package onset_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/onset"
	"avacha/processing/seis"
)

// quake is a burst of P, strongest on the vertical, and one of S, strongest on the horizontals.
// Its size is that of P over the noise.
type quake struct{ pS, sS, size float64 }

func record(seed uint64, rateHz, durationS float64, quakes ...quake) []onset.Trace {
	random := rand.New(rand.NewPCG(seed, 1))
	traces := make([]onset.Trace, 3)
	for c := range traces {
		ofP, ofS := 0.5, 4.0
		if c == 2 {
			ofP, ofS = 1, 1.5
		}
		values := make([]float64, int(durationS*rateHz))
		for i := range values {
			at, level := float64(i)/rateHz, 0.0
			for _, q := range quakes {
				burst := func(fromS float64) float64 {
					if at < fromS {
						return 0
					}
					return q.size * math.Exp(-(at-fromS)/(q.sS-q.pS))
				}
				level += ofP*burst(q.pS) + ofS*burst(q.sS)
			}
			values[i] = 5000 + math.Hypot(1, level)*random.NormFloat64()
		}
		traces[c] = onset.Trace{Series: seis.Series{StepS: 1 / rateHz, Values: values}, Vertical: c == 2}
	}
	return traces
}

func changed(traces []onset.Trace, change func(component int, timeS, v float64) float64) []onset.Trace {
	for c, x := range traces {
		for i, v := range x.Values {
			x.Values[i] = change(c, x.TimeS(i), v)
		}
	}
	return traces
}

func expect(t *testing.T, traces []onset.Trace, guide onset.Guide, want quake) {
	t.Helper()
	picker, slack := onset.NewPicker(traces), 4*traces[0].StepS
	p, ok := picker.P(guide)
	if !ok || !(math.Abs(p.TimeS-want.pS) <= 0.05+slack) || !(p.UncertaintyS > 0) {
		t.Fatalf("P is %+v (%v), want %g", p, ok, want.pS)
	}
	s, ok := picker.S(p.TimeS, guide)
	if !ok || !(math.Abs(s.TimeS-want.sS) <= 0.2+2*slack) {
		t.Fatalf("S is %+v (%v), want %g", s, ok, want.sS)
	}
}

func guideTo(q quake, offS float64) onset.Guide {
	return onset.Guide{
		P: seis.Some(seis.Span{FromS: q.pS + offS - 4, ToS: q.pS + offS + 4}), ExpectedPS: seis.Some(q.pS + offS),
		SMinusPS: seis.Some(1.15 * (q.sS - q.pS)),
	}
}

func TestOnsetsAtAnyRate(t *testing.T) {
	for _, rateHz := range []float64{20, 50, 100, 200} {
		for seed := range uint64(8) {
			q := quake{15.3, 19.3 + 2*float64(seed), 20}
			guides := map[string]onset.Guide{"blind": {}, "guided": guideTo(q, 0), "origin 2 s off": guideTo(q, 2)}
			for name, guide := range guides {
				t.Run(fmt.Sprint(name, rateHz, seed), func(t *testing.T) {
					expect(t, record(seed, rateHz, 80, q), guide, q)
				})
			}
		}
	}
}

func TestHardRecords(t *testing.T) {
	q := quake{40, 46, 20}
	plain := func() []onset.Trace { return record(1, 100, 120, q) }
	hum := func(_ int, at, v float64) float64 { return v + 30*math.Sin(2*math.Pi*16.7*at) }
	spike := func(_ int, at, v float64) float64 { return v + 200*math.Exp(-1e6*(at-20)*(at-20)) }
	clipped := func(_ int, _, v float64) float64 { return min(max(v, 4940), 5060) }
	flat := func(flat func(c int, at float64) bool) []onset.Trace {
		return changed(plain(), func(c int, at, v float64) float64 {
			if flat(c, at) {
				return 5000
			}
			return v
		})
	}
	gapped := flat(func(_ int, at float64) bool { return at > 22 && at < 34 })
	for i := range gapped {
		gapped[i].Gaps = []seis.Span{{FromS: 22, ToS: 34}}
	}
	uneven := plain()
	uneven[0].Series = uneven[0].Cut(seis.Span{FromS: 12, ToS: 70})
	uneven[2].Series = uneven[2].Cut(seis.Span{FromS: 25, ToS: 120})
	for name, traces := range map[string][]onset.Trace{
		"foreshock and aftershock": record(1, 100, 120, quake{10, 12, 15}, q, quake{90, 96, 8}),
		"hum as strong as P":       changed(plain(), hum),
		"gap in the noise":         gapped,
		"dead vertical":            flat(func(c int, _ float64) bool { return c == 2 }),
		"one dead horizontal":      flat(func(c int, _ float64) bool { return c == 0 }),
		"no vertical":              plain()[:2],
		"uneven spans":             uneven,
		"spike":                    changed(plain(), spike),
		"clipped":                  changed(plain(), clipped),
	} {
		t.Run(name, func(t *testing.T) { expect(t, traces, onset.Guide{}, q) })
	}
}

func TestTheGuideChoosesTheEarthquake(t *testing.T) {
	small := quake{20, 24, 10}
	traces := record(2, 100, 120, small, quake{70, 76, 200})
	expect(t, traces, guideTo(small, 1), small)
	p, ok := onset.NewPicker(traces).P(onset.Guide{LatestPS: seis.Some(small.sS)})
	if !ok || !(math.Abs(p.TimeS-small.pS) <= 0.1) {
		t.Errorf("before a known S, P is %+v (%v)", p, ok)
	}
}

func TestNoFalseP(t *testing.T) {
	for seed := range uint64(20) {
		late := quake{-1 - float64(seed%3), 3 + float64(seed%5)*2, 50}
		for name, traces := range map[string][]onset.Trace{
			"noise":                        record(seed, 100, 60),
			"a record that starts after P": record(seed, 100, 60, late),
		} {
			p, ok := onset.NewPicker(traces).P(onset.Guide{})
			if ok {
				t.Errorf("%s, seed %d: P at %.2f s", name, seed, p.TimeS)
			}
		}
	}
}

func TestPicksIgnoreUnitAndOffset(t *testing.T) {
	q := quake{20, 26, 8}
	want, _ := onset.NewPicker(record(3, 100, 60, q)).P(onset.Guide{})
	for _, gain := range []float64{1e-9, -1, 1e7} {
		traces := changed(record(3, 100, 60, q), func(_ int, _, v float64) float64 { return gain * (v - 3e4) })
		got, _ := onset.NewPicker(traces).P(onset.Guide{})
		if got != want {
			t.Errorf("times %g: %+v, want %+v", gain, got, want)
		}
	}
}

func TestAnyTracesGiveOrderedPicksOrNone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var traces []onset.Trace
		for range rapid.IntRange(0, 3).Draw(t, "components") {
			rateHz := rapid.SampledFrom([]float64{0.5, 1, 20, 100}).Draw(t, "rate")
			q := quake{pS: rapid.Float64Range(-5, 30).Draw(t, "P"), size: 30}
			q.sS = q.pS + 3
			x := record(1, rateHz, rapid.Float64Range(0, 40).Draw(t, "length"), q)[0]
			x.StartS, x.Vertical = rapid.Float64Range(0, 20).Draw(t, "start"), rapid.Bool().Draw(t, "vertical")
			anyTimeS := rapid.Float64Range(-5, 70)
			x.Gaps = []seis.Span{{FromS: anyTimeS.Draw(t, "from"), ToS: anyTimeS.Draw(t, "to")}}
			traces = append(traces, x)
		}
		picker := onset.NewPicker(traces)
		p, ok := picker.P(onset.Guide{})
		if ok && !(p.TimeS >= 0 && p.TimeS <= 60 && p.UncertaintyS > 0) {
			t.Fatalf("P is %+v", p)
		}
		s, ok := picker.S(p.TimeS, onset.Guide{})
		if ok && !(s.TimeS > p.TimeS && s.TimeS <= 60) {
			t.Fatalf("P is %+v and S %+v", p, s)
		}
	})
}

func TestTravel(t *testing.T) {
	constant := onset.Travel{VpKmS: 6, VsKmS: 3}
	tabled := onset.Travel{Table: []seis.TravelTime{
		{HypocentralKm: 10, PS: 2, SS: 4},
		{HypocentralKm: 110, PS: 18, SS: 32},
		{HypocentralKm: 210, PS: 30, SS: 54},
	}}
	for _, c := range []struct {
		travel     onset.Travel
		km, pS, sS float64
	}{{constant, 120, 20, 40}, {tabled, 60, 10, 18}, {tabled, 310, 42, 76}} {
		p, s := c.travel.Times(c.km)
		km := c.travel.DistanceKm(s - p)
		if !(math.Abs(p-c.pS)+math.Abs(s-c.sS)+math.Abs(km-c.km) <= 1e-9) {
			t.Errorf("%g km: P %g, S %g and back %g km", c.km, p, s, km)
		}
	}
}

func BenchmarkPicker(b *testing.B) {
	traces := record(1, 100, 390, quake{35, 40, 100})
	for b.Loop() {
		picker := onset.NewPicker(traces)
		p, _ := picker.P(onset.Guide{})
		picker.S(p.TimeS, onset.Guide{})
	}
}

func ExamplePicker() {
	picker := onset.NewPicker(record(1, 100, 60, quake{pS: 12, sS: 17, size: 30}))
	p, _ := picker.P(onset.Guide{})
	s, _ := picker.S(p.TimeS, onset.Guide{})
	fmt.Printf("P at %.1f s, S at %.1f s\n", p.TimeS, s.TimeS)
	// Output: P at 12.0 s, S at 17.0 s
}
