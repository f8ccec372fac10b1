package response_test

import (
	"math"
	"testing"

	"avacha/processing/response"
	"avacha/processing/seis"
)

// At its natural frequency, an accelerograph of damping h amplifies by 1/(2h) and lags by 90°.
func TestPointAtAnAccelerographsResonance(t *testing.T) {
	in := seis.Instrument{Kind: seis.Accelerograph, Gain: 3, InputUnit: "m/s2", NaturalHz: 25, Damping: 0.1}
	r, err := response.FromInstrument(in)
	if err != nil {
		t.Fatal(err)
	}
	got := response.PointAt(r, 25)
	if got.FHz != 25 || !(math.Abs(got.Amplitude-15) <= 1e-9) || !(math.Abs(got.PhaseDeg+90) <= 1e-9) {
		t.Errorf("%+v, want an amplitude of 15 and a phase of -90°", got)
	}
}
