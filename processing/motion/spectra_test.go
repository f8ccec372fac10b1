package motion

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/seis"
)

// bursts is weak noise with two bursts of any strength, place and length, so that peaks fall anywhere.
func bursts(t *rapid.T, startS float64) Spectrum {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	x := seis.Series{StartS: startS, StepS: 0.01, Values: make([]float64, 600+random.IntN(1500))}
	for range 2 {
		centre, width := random.Float64()*float64(len(x.Values)), 2+200*random.Float64()
		size := math.Pow(10, 2*random.Float64())
		for i := range x.Values {
			burst := size * math.Exp(-math.Pow((float64(i)-centre)/width, 2))
			x.Values[i] += (0.1 + burst) * random.NormFloat64()
		}
	}
	band := seis.Band{LowHz: 0.3, HighHz: 40}
	return Transform(x, PaddedLength(x, band.LowHz)).Limit(band)
}

func anySpan(t *rapid.T) seis.Span {
	fromS := rapid.OneOf(rapid.Just(math.Inf(-1)), rapid.Float64Range(-10, 10)).Draw(t, "from")
	toS := rapid.OneOf(rapid.Just(math.Inf(1)), rapid.Float64Range(0, 40)).Draw(t, "to")
	return seis.Span{FromS: fromS, ToS: toS}
}

// everyRotation is RotD50 by its definition.
func everyRotation(x, y []float64) float64 {
	n := min(len(x), len(y))
	if n < 3 {
		return 0
	}
	var r rotation
	rotated := make([]float64, n)
	for azimuth, d := range directions() {
		for i := range rotated {
			rotated[i] = d.cos*x[i] + d.sin*y[i]
		}
		r.peaks[azimuth] = max(Crest(rotated), math.Abs(rotated[0]), math.Abs(rotated[n-1]))
	}
	lower, upper := r.middlePeaks()
	return (lower + upper) / 2
}

func TestPeaksAreThoseOfTheWholeResponses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		components := []Spectrum{bursts(t, 0), bursts(t, rapid.Float64Range(-3, 3).Draw(t, "start"))}
		o := Oscillators{
			PeriodsS: []float64{0.01, 0.03, 0.1, 0.02, 0.5, 3, 10},
			Damping:  rapid.SampledFrom([]float64{0, 0.05, 0.3}).Draw(t, "damping"),
			RateHz:   ExcitationRateHz(40),
			Span:     anySpan(t),
		}
		shared := anySpan(t)
		o.SharedSpan = seis.Span{FromS: max(shared.FromS, o.Span.FromS), ToS: min(shared.ToS, o.Span.ToS)}
		psa, rotD50 := o.Peaks(t.Context(), components...)

		excitations := []Excitation{Excite(components[0], o.RateHz), Excite(components[1], o.RateHz)}
		for p, periodS := range o.PeriodsS {
			var responses [2]seis.Series
			for i, excitation := range excitations {
				responses[i] = excitation.Respond(periodS, o.Damping, nil)
				want := Crest(responses[i].Cut(o.Span).Values)
				if !(math.Abs(psa[i][p]-want) <= 1e-12*want) {
					t.Fatalf("component %d at %g s has %g, not %g", i, periodS, psa[i][p], want)
				}
			}
			both := o.SharedSpan
			both.FromS = max(both.FromS, responses[0].StartS, responses[1].StartS)
			x := responses[0].Cut(both)
			both.FromS = x.StartS
			y := responses[1].Cut(both)
			want := RotD50(x.Values, y.Values, true)
			if p == rapid.IntRange(0, 20).Draw(t, "place of the period that is rotated whole") {
				want = everyRotation(x.Values, y.Values)
			}
			if !(math.Abs(rotD50[p]-want) <= 1e-12*want) {
				t.Fatalf("RotD50 at %g s is %g, not %g", periodS, rotD50[p], want)
			}
		}
	})
}

func TestABankGivesTheBitsOfItsOscillatorsInTurn(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var b bank
	for lane, periodS := range []float64{0.03, 0.2, 1, 20} {
		b.set(lane, recursionOf(periodS, 0.05, 0.005))
	}
	var together, inTurn bankState
	for _, count := range []int{surveySamples, 2, surveySamples, 30} {
		x := make([]float64, count)
		for i := range x {
			x[i] = random.NormFloat64()
		}
		got, want := b.advance(x, &together), b.advanceInTurn(x, &inTurn)
		if got != want || together != inTurn || !(want[0] > 0) {
			t.Fatalf("after %d samples the peaks are %v, not %v; the state %v, not %v", count, got, want, together, inTurn)
		}
	}
}
