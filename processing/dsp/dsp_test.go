package dsp_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

func sampled(n int, at func(i float64) float64) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = at(float64(i))
	}
	return x
}

func noise(n int) []float64 {
	random := rand.New(rand.NewPCG(uint64(n), 1))
	return sampled(n, func(float64) float64 { return random.NormFloat64() })
}

func TestForwardAgreesWithGonumAndInverseUndoesIt(t *testing.T) {
	for _, n := range []int{2, 4, 6, 8, 10, 14, 30, 64, 96, 154, 250, 1280, 1920, 5760} {
		x := append(noise(n-1), 0)
		bins := dsp.Forward(x[:n-1], n)
		for k, want := range fourier.NewFFT(n).Coefficients(nil, x) {
			if !(cmplx.Abs(bins[k]-want) <= 1e-10) {
				t.Fatalf("length %d, bin %d: %v, want %v", n, k, bins[k], want)
			}
		}
		if !floats.EqualApprox(dsp.Inverse(bins, n, n), x, 1e-12) {
			t.Errorf("length %d does not come back", n)
		}
		const lead = 2
		shifted := slices.Concat(x[n-lead:], x[:n-lead])
		if !floats.EqualApprox(dsp.InverseInto(make([]float64, n), bins, n, lead), shifted, 1e-12) {
			t.Errorf("length %d does not come back with a lead", n)
		}
	}
}

func TestInverseInterpolatesAndDecimates(t *testing.T) {
	wave := func(n int) []float64 {
		return sampled(n, func(i float64) float64 { return 1 + math.Sin(14*math.Pi*i/float64(n)+1) })
	}
	for _, m := range []int{20, 192} {
		if !floats.EqualApprox(dsp.Inverse(dsp.Forward(wave(64), 64), 64, m), wave(m), 1e-12) {
			t.Errorf("at %d points it is another wave", m)
		}
	}
}

func TestTheEnvelopeOfAModulatedCarrierIsItsModulation(t *testing.T) {
	level := func(share float64) float64 { return 2 + math.Cos(2*math.Pi*share) }
	x := sampled(256, func(i float64) float64 { return level(i/256) * math.Sin(40*math.Pi*i/256) })
	want := sampled(48, func(i float64) float64 { return math.Pow(level((i-5)/48), 2) })
	got := dsp.SquaredEnvelope(dsp.Forward(x, 256), 256, 48, 5)
	if !floats.EqualApprox(got, want, 1e-10) {
		t.Errorf("got %v", got)
	}
}

func TestFastLengthIsEvenAndWastesLittle(t *testing.T) {
	for n := 16; n < 1e6; n += 1 + n/50 {
		m := dsp.FastLength(n)
		if m < n || 4*m > 5*n+4 || m%2 != 0 {
			t.Fatalf("%d for %d", m, n)
		}
	}
}

func TestDetrendRemovesALineAndNothingElse(t *testing.T) {
	x := dsp.Detrend(noise(101))
	tilted := sampled(101, func(i float64) float64 { return x[int(i)] + 1e6 - 37*i })
	if !floats.EqualApprox(dsp.Detrend(tilted), x, 1e-8) {
		t.Error("the line is still there")
	}
}

func TestButterworthGainIsAHalfAtTheEdgesWhenRunBothWays(t *testing.T) {
	const stepHz = 1e-4
	flat := slices.Repeat([]complex128{1}, 500_000)
	bins := dsp.ZeroPhase(flat, stepHz, seis.Band{LowHz: 8, HighHz: 16}, 3, 100)
	gain := func(fHz float64) float64 { return real(bins[int(math.Round(fHz/stepHz))]) }
	got := []float64{gain(8), gain(16), gain(11.4), gain(1), gain(0)}
	if !floats.EqualApprox(got, []float64{0.5, 0.5, 1, 0, 0}, 1e-6) {
		t.Errorf("got %v", got)
	}
}

func TestCausalShowsNothingBeforeAnOnset(t *testing.T) {
	x := sampled(4000, func(i float64) float64 { return 500 + math.Sin(2*math.Pi*2*max(i-1000, 0)/100) })
	y := dsp.Causal(x, seis.Band{LowHz: 2}, 100)
	before, _ := dsp.Peak(y[:1001])
	corner, _ := dsp.Peak(y[3000:])
	if before != 0 || !(math.Abs(corner-math.Sqrt(0.5)) <= 2e-3) {
		t.Errorf("%g before the onset, and %g at the corner", before, corner)
	}
}

func TestCausalPassesHalfThePowerAtItsUpperCorner(t *testing.T) {
	x := sampled(4000, func(i float64) float64 { return math.Sin(2 * math.Pi * 10 * i / 100) })
	settled := dsp.Causal(x, seis.Band{HighHz: 10}, 100)[3000:]
	gain := floats.Dot(settled, settled) / floats.Dot(x[3000:], x[3000:])
	if !(math.Abs(gain-0.5) <= 1e-9) {
		t.Errorf("it passes %g of the power", gain)
	}
}

func BenchmarkForward(b *testing.B) {
	for _, n := range []int{16384, 49152} {
		x := noise(n)
		theirs := fourier.NewFFT(n)
		b.Run(fmt.Sprint("ours/", n), func(b *testing.B) {
			for b.Loop() {
				dsp.Forward(x, n)
			}
		})
		b.Run(fmt.Sprint("gonum/", n), func(b *testing.B) {
			for b.Loop() {
				theirs.Coefficients(nil, x)
			}
		})
	}
}
