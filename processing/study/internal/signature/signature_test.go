package signature

import (
	"math"
	"testing"
	"time"

	"avacha/processing/seis"
)

func TestSignaturesTellUnequalValuesApart(t *testing.T) {
	var s Signer
	for _, pair := range [][2]any{
		{[]string{"ab", "c"}, []string{"a", "bc"}},
		{[]string{"a", "b"}, []string{"b", "a"}},
		{seis.Some(0.0), seis.Opt[float64]{}},
		{seis.Some(math.NaN()), seis.Some(0.0)},
		{seis.Band{LowHz: 1}, seis.Band{HighHz: 1}},
		{map[string]int{"a": 1, "b": 2}, map[string]int{"a": 2, "b": 1}},
		{&seis.Event{ID: "a"}, &seis.Event{ID: "b"}},
	} {
		if s.Sign(pair[0]) == s.Sign(pair[1]) {
			t.Errorf("%v and %v are signed alike", pair[0], pair[1])
		}
	}
	at := time.Unix(1e9, 5)
	for _, pair := range [][2]any{
		{at.UTC(), at.In(time.FixedZone("JST", 9*3600))},
		{&seis.Event{Magnitudes: []seis.Magnitude{}}, &seis.Event{}},
	} {
		if s.Sign(pair[0]) != s.Sign(pair[1]) {
			t.Errorf("%v and %v are signed differently", pair[0], pair[1])
		}
	}
}
