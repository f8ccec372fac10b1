package average_test

import (
	"math"
	"slices"
	"testing"

	"avacha/processing/internal/average"
	"avacha/processing/seis"
)

const pS, sS = 12.0, 20.0

func powerOf(at func(afterS float64) float64) seis.Series {
	power := seis.Series{StepS: 0.005, Values: make([]float64, 16000)}
	for i := range power.Values {
		power.Values[i] = at(power.TimeS(i) - sS)
	}
	return power
}

// In a window of length T, a constant power has Trms = T/√12, and one that decays
// as exp(-t/τ) has Trms² = τ² - (T/2)² / sinh²(T/2τ).
func TestTrmsAgainstKHasItsClosedForms(t *testing.T) {
	const tauS = 5
	constant := func(float64) float64 { return 3 }
	ofConstant := func(lengthS float64) float64 { return lengthS / math.Sqrt(12) }
	decaying := func(afterS float64) float64 { return math.Exp(-afterS / tauS) }
	ofDecaying := func(lengthS float64) float64 {
		return math.Sqrt(tauS*tauS - math.Pow(lengthS/2/math.Sinh(lengthS/2/tauS), 2))
	}
	for _, c := range []struct {
		name        string
		power, trms func(float64) float64
		endS        float64
		count       int
	}{
		{"constant", constant, ofConstant, 80, 11},
		{"decaying", decaying, ofDecaying, 80, 11},
		{"decaying, in a segment that ends at K = 1.6", decaying, ofDecaying, sS + 1.6*(sS-pS), 5},
	} {
		got := average.TrmsAgainstK(powerOf(c.power), pS, sS, c.endS)
		if len(got) != c.count {
			t.Fatalf("%s: %v", c.name, got)
		}
		for i, k := range average.TrialKs()[:c.count] {
			want := c.trms(k * (sS - pS))
			if !(math.Abs(got[i]/want-1) <= 1e-5) {
				t.Errorf("%s, K = %g: Trms is %.7g s, want %.7g", c.name, k, got[i], want)
			}
		}
	}
}

func TestAHorizontalWithoutTrmsInOneWindowGivesNoCurve(t *testing.T) {
	late := powerOf(func(afterS float64) float64 { return max(afterS-5, 0) })
	got := average.TrmsAgainstK(late, pS, sS, 80)
	if got != nil {
		t.Errorf("the shortest window holds no energy, and yet the curve is %v", got)
	}
}

func TestABinGoesAsFarAsHalfOfItsCurvesAndLeavesOutShorterOnes(t *testing.T) {
	bin := average.BinByDistance([]average.WindowCurve{
		{DistanceKm: 410, TrmsS: []float64{50}},
		{DistanceKm: 420, TrmsS: []float64{1, 2, 3, 4}},
		{DistanceKm: 430, TrmsS: []float64{3, 4}},
	})[0]
	if bin.Count != 2 || bin.Short != 1 || len(bin.K) != 2 || !slices.Equal(bin.TrmsS, []float64{2, 3}) {
		t.Errorf("the bin is %+v", bin)
	}
}

func TestCurvesAreAveragedInOctavesOfDistance(t *testing.T) {
	bins := average.BinByDistance([]average.WindowCurve{
		{DistanceKm: 100, TrmsS: []float64{1, 2}},
		{DistanceKm: 30, TrmsS: []float64{7, 8}},
		{DistanceKm: 199, TrmsS: []float64{3, 6}},
		{DistanceKm: 200, TrmsS: []float64{9, 9}},
	})
	want := []average.DistanceBin{
		{FromKm: 25, ToKm: 50, Count: 1, TrmsS: []float64{7, 8}},
		{FromKm: 100, ToKm: 200, Count: 2, TrmsS: []float64{2, 4}},
		{FromKm: 200, ToKm: 400, Count: 1, TrmsS: []float64{9, 9}},
	}
	same := func(a, b average.DistanceBin) bool {
		return a.FromKm == b.FromKm && a.ToKm == b.ToKm && a.Count == b.Count && slices.Equal(a.TrmsS, b.TrmsS)
	}
	if !slices.EqualFunc(bins, want, same) {
		t.Errorf("the bins are %+v", bins)
	}
}
