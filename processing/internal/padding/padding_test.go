package padding_test

import (
	"math"
	"slices"
	"testing"

	"avacha/processing/internal/padding"
	"avacha/processing/seis"
)

func TestRecorded(t *testing.T) {
	wave := make([]float64, 300)
	for i := range wave {
		wave[i] = math.Cos(float64(i))
	}
	constant := func(n int) []float64 { return slices.Repeat([]float64{7}, n) }
	cases := map[string]struct {
		values []float64
		want   seis.Span
	}{
		"no padding":         {wave, seis.Span{FromS: 1, ToS: 4}},
		"in front":           {slices.Concat(constant(200), wave), seis.Span{FromS: 3, ToS: 6}},
		"on both sides":      {slices.Concat(constant(100), wave, constant(100)), seis.Span{FromS: 2, ToS: 5}},
		"a chance repeat":    {slices.Concat(constant(10), wave), seis.Span{FromS: 1, ToS: 4.1}},
		"constant all along": {constant(300), seis.Span{FromS: 1, ToS: 1}},
		"no samples":         {nil, seis.Span{FromS: 1, ToS: 1}},
	}
	for name, c := range cases {
		got := padding.Recorded(seis.Series{StartS: 1, StepS: 0.01, Values: c.values})
		if !(math.Abs(got.FromS-c.want.FromS)+math.Abs(got.ToS-c.want.ToS) < 1e-9) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}
