package dsp

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPairsOfButterfliesGiveTheSameBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	compared := 0
	for _, n := range []int{4, 8, 12, 16, 20, 28, 32, 60, 64, 480, 1024, 15360} {
		x := make([]complex128, n)
		for i := range x {
			x[i] = complex(random.NormFloat64(), random.NormFloat64())
		}
		for _, step := range newPlan(n).passes {
			// The last number lies beyond the pass, and must stay 0.
			got, want := make([]complex128, n+1), make([]complex128, n+1)
			if !step.takesPairs() {
				continue
			}
			step.radix4InPairs(x, got)
			step.radix4(x, want)
			compared++
			if !slices.Equal(got, want) {
				t.Errorf("length %d, stride %d: the two differ", n, step.stride)
			}
			if step.stride > 1 {
				continue
			}
			step.firstRadix4(x, got)
			if !slices.Equal(got, want) {
				t.Errorf("length %d: firstRadix4 differs", n)
			}
		}
	}
	if compared == 0 {
		t.Skip("this processor takes no pairs")
	}
}
