package envelope_test

import (
	"math"
	"testing"

	"avacha/processing/envelope"
	"avacha/processing/seis"
)

// Circular motion of radius exp(-t/τ) has that envelope: a centred mean only scales an exponential.
func TestRelativeRMSOfDecayingCircularMotion(t *testing.T) {
	const decayS, fHz = 5.0, 0.3
	north, east := seis.Series{StepS: 0.01}, seis.Series{StepS: 0.01}
	for i := range 2000 {
		timeS := north.TimeS(i)
		radius := 7 * math.Exp(-timeS/decayS)
		north.Values = append(north.Values, radius*math.Cos(2*math.Pi*fHz*timeS))
		east.Values = append(east.Values, radius*math.Sin(2*math.Pi*fHz*timeS))
	}
	rms := envelope.RelativeRMS([]seis.Series{north, east}, seis.Span{ToS: 20})
	if len(rms.Values) != 200 || rms.Values[0] != 1 {
		t.Fatalf("%d values, starting at %g", len(rms.Values), rms.Values[0])
	}
	const first, last = 10, 190 // clear of the ends, where the window is cut short
	for i := first; i < last; i++ {
		got := rms.Values[i] / rms.Values[first]
		want := math.Exp(-(rms.TimeS(i) - rms.TimeS(first)) / decayS)
		if !(math.Abs(got/want-1) <= 1e-9) {
			t.Fatalf("at %g s it has fallen to %g, want %g", rms.TimeS(i), got, want)
		}
	}
}

// After a step from rest, the power rises in a straight line across the window's 11 values.
func TestRelativeRMSSpreadsAStepOverASecond(t *testing.T) {
	x := seis.Series{StepS: 0.01, Values: make([]float64, 1000)}
	for i := 500; i < len(x.Values); i++ {
		x.Values[i] = -3
	}
	rms := envelope.RelativeRMS([]seis.Series{x}, seis.Span{ToS: 10})
	for i, got := range rms.Values {
		share := (rms.TimeS(i) - 4.45) / 1.1
		want := min(max(share, 0), 1)
		if !(math.Abs(got*got-want) <= 1e-9) {
			t.Errorf("at %g s the relative power is %g, want %g", rms.TimeS(i), got*got, want)
		}
	}
}
