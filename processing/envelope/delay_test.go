package envelope_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/envelope"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

func withRule(rule settings.PeakRule) settings.Envelope {
	options := settings.Default().Envelope
	options.Peak = rule
	return options
}

func within(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	if !(got >= low && got <= high) {
		t.Errorf("%s is %.3g, want %g to %g", what, got, low, high)
	}
}

func TestTheFittedPeakRecoversGammaAndTmWhateverTheShape(t *testing.T) {
	for name, shape := range pulseShapes {
		known := knownStudy{shape: shape, gamma: 0.15, events: 60, stations: 5, magnitudeSpan: 1.5, pickErrorS: 0.1}
		bands := known.draw(101)
		fitted := envelope.ScatteringOf(bands, withRule(settings.FittedPeak))
		within(t, name+": γ", fitted.Gamma.Value.V, 0.10, 0.20)
		for octave, d := range fitted.Delays {
			what := fmt.Sprint(name, ": tm over the truth in octave ", octave)
			within(t, what, d.TmS.Value.V/known.tmS(octave), 0.8, 1.15)
		}
		bare := envelope.ScatteringOf(bands, withRule(settings.BareMaximum))
		within(t, name+": the lowest bare maximum over the truth", bare.Delays[0].TmS.Value.V/known.tmS(0), 1.25, 2)
	}
}

func TestOtherGammasAreRecoveredToo(t *testing.T) {
	for _, gamma := range []float64{0, 0.4} {
		known := knownStudy{shape: pulseShapes["Kolmogorov"], gamma: gamma, events: 30, stations: 4, magnitudeSpan: 1}
		s := envelope.ScatteringOf(known.draw(102), withRule(settings.FittedPeak))
		if !s.Alpha.Value.OK {
			t.Fatal(s.Why)
		}
		within(t, "α", s.Alpha.Value.V, 4-gamma-0.05, 4-gamma+0.05)
	}
}

// The events differ more than their records do, which errors that took the records as independent would miss.
// The errors also answer for the pulse's shape and the sources' lengths, so those vary from study to study.
// With 7 events, errors that hold 95 % within two hold 75 % within one. The limits are 2.5 binomial deviations off.
func TestErrorsCoverTheTruthAsOftenAsTheyClaim(t *testing.T) {
	const studies = 60
	known := knownStudy{
		gamma: 0.3, events: 7, stations: 3,
		magnitudeSpan: 1, eventScatter: 0.2, gammaScatter: 0.12,
	}
	trueMedium := envelope.Medium{Cm: 0.0522} // at α = 3.7
	trueKm, _ := trueMedium.FreePath(envelope.Delay{TmS: known.tmS(2)}, 100, 3.5)
	misses := map[string][]float64{}
	note := func(what string, e envelope.Estimate, truth float64) {
		if e.Value.OK {
			misses[what] = append(misses[what], math.Abs(e.Value.V-truth)/e.Error.V)
		}
	}
	shapes := slices.Sorted(maps.Keys(pulseShapes))
	random := rand.New(rand.NewPCG(5, 6))
	for seed := range uint64(studies) {
		known.shape = pulseShapes[shapes[int(seed)%len(shapes)]]
		known.logSourceBias = math.Log(1.5) * random.NormFloat64()
		s := envelope.ScatteringOf(known.draw(1000+seed), withRule(settings.FittedPeak))
		note("γ", s.Gamma, known.gamma)
		note("tm", s.Delays[2].TmS, known.tmS(2))
		note("l", s.FreePathAt(s.Delays[2], 100, 3.5, seis.Opt[float64]{}).LengthKm, trueKm)
	}
	for _, what := range []string{"γ", "tm", "l"} {
		sizes := slices.Sorted(slices.Values(misses[what]))
		if len(sizes) < 0.9*studies {
			t.Fatalf("%s is resolved in %d of %d studies", what, len(sizes), studies)
		}
		t.Logf("%s: %d studies, %.2f within one error and %.2f within two", what, len(sizes),
			stat.CDF(1, stat.Empirical, sizes, nil), stat.CDF(2, stat.Empirical, sizes, nil))
		within(t, what+": the share within one error", stat.CDF(1, stat.Empirical, sizes, nil), 0.61, 0.89)
		within(t, what+": the share within two errors", stat.CDF(2, stat.Empirical, sizes, nil), 0.88, 1)
	}
}

func TestTheBareMaximumIsThatOfTheAverageAndItsErrorItsScatter(t *testing.T) {
	known := knownStudy{shape: pulseShapes["Williamson"], gamma: 0.15, events: 8, stations: 1, eventScatter: 0.15}
	var delaysS, errorsS []float64
	for seed := range uint64(40) {
		band := known.draw(2000 + seed)[3]
		var powers []seis.Series
		for _, m := range band.Members {
			powers = append(powers, m.Power)
		}
		tm := envelope.ScatteringOf([]envelope.BandMembers{band}, withRule(settings.BareMaximum)).Delays[0].TmS
		near(t, "tm", tm.Value.V, envelope.DelayS(envelope.AverageOf(powers, smoothingS).Mean).V, 1e-9)
		delaysS = append(delaysS, tm.Value.V)
		errorsS = append(errorsS, tm.Error.V)
	}
	within(t, "the error over the scatter", stat.Mean(errorsS, nil)/stat.StdDev(delaysS, nil), 0.75, 1.35)
}

func TestRepeatingRecordsMakesNoErrorSmaller(t *testing.T) {
	bands := knownStudy{shape: pulseShapes["Williamson"], gamma: 0.15, events: 8, stations: 3}.draw(3)
	repeated := slices.Clone(bands)
	for i := range repeated {
		repeated[i].Members = slices.Repeat(bands[i].Members, 4)
	}
	for _, rule := range []settings.PeakRule{settings.FittedPeak, settings.BareMaximum} {
		once := envelope.ScatteringOf(bands, withRule(rule))
		again := envelope.ScatteringOf(repeated, withRule(rule))
		within(t, "the error of γ over that before", again.Gamma.Error.V/once.Gamma.Error.V, 0.999, 1.001)
	}
}

func TestWhatIsNotResolvedHasNoNumberAndAReason(t *testing.T) {
	usual := knownStudy{shape: pulseShapes["Williamson"], gamma: 0.15, events: 8, stations: 3}
	changed := func(change func(*envelope.Member)) []envelope.BandMembers {
		bands := usual.draw(4)
		for _, band := range bands {
			for i := range band.Members {
				change(&band.Members[i])
			}
		}
		return bands
	}
	unscattered := usual
	unscattered.shape = func(x float64, _ int) float64 { return x * math.Exp(-20*x) }
	for want, bands := range map[string][]envelope.BandMembers{
		"events and has 1":  changed(func(m *envelope.Member) { m.Event = "one" }),
		"too long a source": changed(func(m *envelope.Member) { m.SourceS = 4 }),
		"48 too near":       changed(func(m *envelope.Member) { m.DistanceKm, m.SourceS = 2, 0 }),
		"too close to S":    unscattered.draw(4),
		"end at S":          changed(func(m *envelope.Member) { m.Power.Values = m.Power.Values[:30] }),
		"no single peak":    changed(func(m *envelope.Member) { m.Power.Values[60] = math.NaN() }),
		"no record has an":  {{Band: octaveBand(0)}},
	} {
		s := envelope.ScatteringOf(bands, withRule(settings.FittedPeak))
		for _, d := range s.Delays {
			path := s.FreePathAt(d, 100, 3.5, seis.Some(300.0))
			if d.TmS != (envelope.Estimate{}) || path != (envelope.FreePath{}) || !strings.Contains(d.Why, want) {
				t.Errorf("%g Hz has %v and says %q, want %q", d.CentreHz(), d.TmS, d.Why, want)
			}
		}
		if s.Gamma.Value.OK || s.Alpha.Value.OK || s.Why != "γ needs tm in 3 octaves and has 0" {
			t.Errorf("%s: γ is %v, and it says %q", want, s.Gamma, s.Why)
		}
	}

	usual.gamma = -0.4
	s := envelope.ScatteringOf(usual.draw(5), withRule(settings.FittedPeak))
	within(t, "a falling γ", s.Gamma.Value.V, -0.5, -0.3)
	if s.Alpha.Value.OK || s.Cm.Value.OK || !strings.Contains(s.Why, "outside 0 to 1") {
		t.Errorf("α is %v, and it says %q", s.Alpha, s.Why)
	}
}
