package numeric_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/internal/numeric"
)

func TestSelectFindsWhatSortingWould(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Few values, so that many are equal.
		value := rapid.Map(rapid.IntRange(-9, 9), func(n int) float64 { return float64(n) })
		x := rapid.SliceOfN(value, 1, 60).Draw(t, "x")
		k := rapid.IntRange(0, len(x)-1).Draw(t, "k")
		sorted := slices.Sorted(slices.Values(x))
		got := numeric.Select(x, k)
		if got != sorted[k] || slices.Max(x[:k+1]) != got || slices.Min(x[k:]) != got {
			t.Fatalf("place %d of %v has %g, and left %v", k, sorted, got, x)
		}
	})
}
