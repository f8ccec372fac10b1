package envelope_test

import (
	"fmt"
	"math"
	"testing"

	"avacha/processing/envelope"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
	"avacha/processing/source"
)

// trmsWithSource convolves a path with the source's trapezoid, sample by sample, and measures it in a window.
func trmsWithSource(path func(timeS float64) float64, sourceS, windowS float64) float64 {
	const length = 4000
	power := seis.Series{StartS: windowS / length / 2, StepS: windowS / length, Values: make([]float64, length)}
	for i := range power.Values {
		power.Values[i] = path(power.TimeS(i))
	}
	for _, boxS := range []float64{sourceS, sourceS * source.RampShare} {
		sums := numeric.RunningSum(power.Values)
		width := max(int(boxS/power.StepS), 1)
		for i := range power.Values {
			power.Values[i] = sums[i+1] - sums[max(i+1-width, 0)]
		}
	}
	return envelope.MomentsOf(power, seis.Span{ToS: windowS}).TrmsS().V
}

func TestTakingOffTheSourceLeavesThePathsTrmsInTheSameWindow(t *testing.T) {
	const windowS = 48 // at 200 km
	for name, path := range map[string]func(float64) float64{
		"heavy tail": func(t float64) float64 { return t / ((1 + t/2.3) * (1 + t/2.3)) },
		"light tail": func(t float64) float64 { return t / math.Pow(1+t/7.5, 3.1) },
		"slow rise":  func(t float64) float64 { return t * math.Exp(-t/8) },
		"with coda":  func(t float64) float64 { return t*math.Exp(-t/3) + 0.06*math.Exp(-t/20) },
	} {
		want := trmsWithSource(path, 0, windowS)
		for _, sourceS := range []float64{0, 1, 5, 12, 16} {
			got := envelope.PathTrmsS(trmsWithSource(path, sourceS, windowS), sourceS, windowS)
			within(t, fmt.Sprint(name, " with a source of ", sourceS, " s"), got.V/want, 0.96, 1.04)
		}
	}
}

func TestInALongWindowTheVariancesOfSourceAndPathAdd(t *testing.T) {
	got := envelope.PathTrmsS(math.Hypot(2, source.TrmsS(10)), 10, 3000)
	within(t, "the path's Trms", got.V, 1.99, 2.01)
}

func TestASourceThatCannotBeTakenOffGivesNoTrms(t *testing.T) {
	for name, given := range map[string][3]float64{
		"a source over a third of the window": {8, 17, 48},
		"a record shorter than its source":    {0.9 * source.TrmsS(10), 10, 48},
		"no window":                           {8, 1, math.NaN()},
		"a negative window":                   {-8, 1, -48},
		"no source":                           {8, math.NaN(), 48},
		"no Trms":                             {math.NaN(), 1, 48},
	} {
		got := envelope.PathTrmsS(given[0], given[1], given[2])
		if got.OK {
			t.Errorf("%s gives %g s", name, got.V)
		}
	}
}
