package formats

import (
	"slices"
	"testing"
)

func TestCountsAndOtherNumbersMayShareALine(t *testing.T) {
	for text, want := range map[string][]float64{
		"  12   -7 0\n":                 {12, -7, 0},
		"12 3.5 -4\n5\n":                {12, 3.5, -4, 5},
		"12-34 5\n":                     {12, -34, 5},
		"1\t2 +3 4D1 \x00\n":            {1, 2, 3, 40},
		"1 12345678901234567890123 2\n": {1, 12345678901234567890123, 2},
		"1.25\n7\n8":                    {1.25, 7, 8},
	} {
		got, err := (&lines{rest: text}).numbers(len(want), blankSeparated)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"1 2x 3\n", "1 - 3\n"} {
		got, err := (&lines{rest: text}).numbers(3, blankSeparated)
		if err == nil || !slices.Equal(got, []float64{1}) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}
