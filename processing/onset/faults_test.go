package onset_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/internal/numeric"
	"avacha/processing/onset"
	"avacha/processing/seis"
)

// The components of a test's record, and the level about which they move.
const (
	north, vertical = 0, 2
	restLevel       = 5000
)

func cut(traces []onset.Trace, fromS, toS float64) []onset.Trace {
	for i, x := range traces {
		traces[i].Series = x.Cut(seis.Span{FromS: fromS, ToS: toS})
	}
	return traces
}

// zeroed fills a stretch of some components, or of all, with zeros.
func zeroed(traces []onset.Trace, fromS, toS float64, components ...int) []onset.Trace {
	return changed(traces, func(c int, timeS, v float64) float64 {
		chosen := len(components) == 0 || slices.Contains(components, c)
		if chosen && timeS >= fromS && timeS < toS {
			return 0
		}
		return v
	})
}

func expectNoP(t *testing.T, what string, traces []onset.Trace) {
	t.Helper()
	p, ok := onset.NewPicker(traces).P(onset.Guide{})
	if ok {
		t.Errorf("%s: P at %.2f s", what, p.TimeS)
	}
}

func TestTriggeredRecords(t *testing.T) {
	for _, leadS := range []float64{1.5, 3, 5, 7} {
		for seed := range uint64(5) {
			q := quake{leadS, leadS + 1 + float64(seed), 10}
			t.Run(fmt.Sprint(leadS, " s, seed ", seed), func(t *testing.T) {
				expect(t, record(seed, 100, 50, q), onset.Guide{}, q)
			})
		}
	}
}

// On soft ground even P is stronger on the horizontals.
func TestTriggeredRecordOnSoftGround(t *testing.T) {
	q := quake{5, 9, 20}
	traces := changed(record(1, 100, 50, q), func(c int, _, v float64) float64 {
		if c == vertical {
			return v
		}
		return 6 * v
	})
	expect(t, traces, onset.Guide{}, q)
}

func TestPaddingIsNotAnOnset(t *testing.T) {
	q := quake{30, 35, 20}
	plain := func() []onset.Trace { return record(1, 100, 100, q) }
	tapered := changed(plain(), func(_ int, timeS, v float64) float64 {
		return (v - restLevel) * numeric.Rise(timeS/5)
	})
	for name, traces := range map[string][]onset.Trace{
		"in front":               zeroed(plain(), 0, 24),
		"at both ends":           zeroed(zeroed(plain(), 0, 27), 60, 100),
		"on the vertical":        zeroed(plain(), 0, 24, vertical),
		"on one horizontal":      zeroed(plain(), 0, 27, north),
		"on both horizontals":    zeroed(plain(), 0, 27, 0, 1),
		"within the noise":       zeroed(plain(), 10, 27),
		"within the P coda":      zeroed(plain(), 32, 33),
		"within the S coda":      zeroed(plain(), 50, 60),
		"a taper and no padding": tapered,
	} {
		t.Run(name, func(t *testing.T) { expect(t, traces, onset.Guide{}, q) })
	}
	expectNoP(t, "padded noise", zeroed(record(1, 100, 100), 0, 30))
	expectNoP(t, "padding that ends after P", zeroed(plain(), 0, 31))
	expectNoP(t, "a dropout that hides P", zeroed(plain(), 28, 31))
}

// A digitiser that does not see the noise is silent until P, and that is not padding.
func TestSilenceOfACoarseDigitiser(t *testing.T) {
	q := quake{20, 26, 200}
	const count = 20
	traces := changed(record(1, 100, 60, q), func(_ int, timeS, v float64) float64 {
		return math.Round((v - restLevel) * numeric.Rise((timeS-q.pS)/0.3) / count)
	})
	expect(t, traces, onset.Guide{}, q)
}

func TestGlitchesDoNotDrawTheSearch(t *testing.T) {
	q := quake{15, 19, 20}
	const peak = 300
	for name, glitch := range map[string]func(sinceS float64) float64{
		"spike": func(sinceS float64) float64 { return 20 * peak * math.Exp(-1e6*sinceS*sinceS) },
		"step":  func(sinceS float64) float64 { return 20 * peak * numeric.Rise(1e3*sinceS) },
		"burst": func(sinceS float64) float64 {
			return 20 * peak * math.Exp(-math.Pow(sinceS/0.08, 8)) * math.Cos(2*math.Pi*22*sinceS)
		},
	} {
		for _, timeS := range []float64{8, 30, 55} {
			for _, component := range []int{north, vertical} {
				traces := changed(record(1, 100, 70, q), func(c int, at, v float64) float64 {
					if c == component {
						return v + glitch(at-timeS)
					}
					return v
				})
				t.Run(fmt.Sprint(name, timeS, component), func(t *testing.T) { expect(t, traces, onset.Guide{}, q) })
			}
		}
	}
}

func TestRecordsThatStartLateHaveNoP(t *testing.T) {
	q := quake{10, 20, 50}
	for seed := range uint64(5) {
		for _, startS := range []float64{10.5, 14, 18, 20.5, 35} {
			what := fmt.Sprintf("seed %d, from %g s", seed, startS)
			expectNoP(t, what, cut(record(seed, 100, 90, q), startS, 90))
			expectNoP(t, what+", ending in the coda", cut(record(seed, 100, 90, q), startS, 40))
			expectNoP(t, what+", one horizontal", cut(record(seed, 100, 90, q), startS, 90)[:1])
			expectNoP(t, what+", the vertical", cut(record(seed, 100, 90, q), startS, 90)[vertical:])
		}
	}
}

func TestRecordsThatEndEarlyHaveNoS(t *testing.T) {
	q := quake{15, 23, 50}
	for seed := range uint64(5) {
		// The P coda swells, as that of a real earthquake does.
		traces := changed(record(seed, 100, 21, q), func(_ int, timeS, v float64) float64 {
			return (v - restLevel) * (1 + 2*numeric.Rise((timeS-17.5)/0.2))
		})
		for _, guide := range []onset.Guide{{}, guideTo(q, 0)} {
			picker := onset.NewPicker(traces)
			p, ok := picker.P(guide)
			if !ok || !(math.Abs(p.TimeS-q.pS) < 0.1) {
				t.Errorf("seed %d: P is %+v (%v)", seed, p, ok)
			}
			s, ok := picker.S(q.pS, guide)
			if ok {
				t.Errorf("seed %d: S at %.2f s", seed, s.TimeS)
			}
		}
	}
}

func TestForeshockWhoseCodaRunsIntoTheMainShock(t *testing.T) {
	main := quake{25, 28, 600}
	expect(t, record(1, 100, 80, quake{17, 20, 20}, main), onset.Guide{}, main)

	// One that comes just before is told by the S-P time.
	main = quake{25, 26.5, 100}
	expect(t, record(1, 100, 80, quake{23.7, 25.2, 7}, main), onset.Guide{SMinusPS: seis.Some(1.5)}, main)
}

func TestSWeakerThanPOnALoneVertical(t *testing.T) {
	q := quake{15, 21, 30}
	traces := changed(record(1, 100, 60, q), func(_ int, timeS, v float64) float64 {
		if timeS < q.pS {
			return v - restLevel
		}
		return (v - restLevel) * (1 + 4*math.Exp(-(timeS-q.pS)))
	})
	expect(t, traces[vertical:], onset.Guide{}, q)
}

func TestPUnderANoisyVertical(t *testing.T) {
	q := quake{20, 24, 12}
	traces, noise := record(1, 100, 60, q), record(2, 100, 60)[vertical]
	for i, v := range noise.Values {
		traces[vertical].Values[i] += 12 * v
	}
	expect(t, traces, onset.Guide{}, q)
}

func TestNearerThanTheCatalogueSays(t *testing.T) {
	q := quake{20, 20.7, 100}
	expect(t, record(1, 100, 60, q), onset.Guide{SMinusPS: seis.Some(1.4)}, q)
}

func TestSpoiledSamplesGiveFinitePicksOrNoneAndAreNotChanged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		traces := record(1, 50, 30, quake{10, 13, 30})
		for range rapid.IntRange(1, 4).Draw(t, "faults") {
			values := traces[rapid.IntRange(0, 2).Draw(t, "component")].Values
			from := rapid.IntRange(0, len(values)-1).Draw(t, "from")
			to := rapid.IntRange(from+1, len(values)).Draw(t, "to")
			fill := rapid.SampledFrom([]float64{0, restLevel, 1e300, math.Inf(1), math.NaN()}).Draw(t, "fill")
			for i := from; i < to; i++ {
				values[i] = fill
			}
		}
		given := slices.Clone(traces[north].Values)
		picker := onset.NewPicker(traces)
		p, ok := picker.P(onset.Guide{})
		if ok && !(p.TimeS >= 0 && p.TimeS <= 30 && p.UncertaintyS > 0) {
			t.Fatalf("P is %+v", p)
		}
		s, ok := picker.S(p.TimeS, onset.Guide{})
		if ok && !(s.TimeS > p.TimeS && s.TimeS <= 30) {
			t.Fatalf("P is %+v and S %+v", p, s)
		}
		same := func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }
		if !slices.EqualFunc(given, traces[north].Values, same) {
			t.Fatal("the picker changed the samples")
		}
	})
}
