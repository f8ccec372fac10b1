package response_test

import (
	"testing"

	"avacha/processing/response"
	"avacha/processing/seis"
)

func TestCheckConjugatesWantsComplexRootsInPairs(t *testing.T) {
	upper, lower := seis.Root{Re: -4.443, Im: 4.443}, seis.Root{Re: -4.443, Im: -4.443}
	for _, c := range []struct {
		name   string
		roots  []seis.Root
		paired bool
	}{
		{"real roots", []seis.Root{{}, {}, {Re: -100}}, true},
		{"a pair", []seis.Root{upper, lower}, true},
		{"a pair that is rounded differently", []seis.Root{upper, {Re: -4.44, Im: -4.44}}, true},
		{"half a pair", []seis.Root{lower}, false},
		{"a double root with one conjugate", []seis.Root{upper, upper, lower}, false},
	} {
		for _, in := range []seis.Instrument{{Poles: c.roots}, {Zeros: c.roots}} {
			err := response.CheckConjugates(in)
			if (err == nil) != c.paired {
				t.Errorf("%s: %v", c.name, err)
			}
		}
	}
}
