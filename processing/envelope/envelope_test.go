package envelope_test

import (
	"fmt"
	"math"
	"testing"

	"avacha/processing/dsp"
	"avacha/processing/envelope"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/table"
)

var always = seis.Span{ToS: math.Inf(1)}

// near compares relatively, and fails on NaN.
func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s: %g, want %g", what, got, want)
	}
}

func TestWilliamsonsPulse(t *testing.T) {
	pulse := envelope.Williamson()
	_, at := dsp.Peak(pulse.Values)
	before, top, after := pulse.Values[at-1], pulse.Values[at], pulse.Values[at+1]
	vertex := (after - before) / (2 * (2*top - before - after)) // of the parabola through the three, in steps
	near(t, "peak", pulse.TimeS(at)+pulse.StepS*vertex, 0.0918, 1e-3)
	near(t, "area", envelope.MomentsOf(pulse, always)[0], 1, 1e-6)
	near(t, "mean delay", envelope.MomentsOf(pulse, always)[1], 1.0/6, 1e-6)
}

func TestTheRaySolverReturnsWilliamsonInTheGaussianLimit(t *testing.T) {
	want := envelope.Williamson()
	peak, _ := dsp.Peak(want.Values)
	// The second case goes through the Lévy flight's own generator.
	for _, alpha := range []float64{4, 3.999} {
		got := envelope.Pulse(alpha, 60_000)
		if len(got.Values) != len(want.Values) {
			t.Fatalf("α = %g: %d values, want %d", alpha, len(got.Values), len(want.Values))
		}
		for i, v := range got.Values {
			if !(math.Abs(v-want.Values[i]) <= 0.03*peak) {
				t.Fatalf("α = %g at %g: %g, want %g", alpha, got.TimeS(i), v, want.Values[i])
			}
		}
	}
}

func TestTheKolmogorovPulseHasAPowerLawTail(t *testing.T) {
	// One wide turn dominates a long delay, so the tail falls as t^(-α/2).
	pulse := envelope.Pulse(envelope.KolmogorovAlpha, 60_000)
	beyond := func(from float64) float64 { return 1 - envelope.MomentsOf(pulse, seis.Span{ToS: from})[0] }
	near(t, "exponent", 1+math.Log(beyond(2)/beyond(3.9))/math.Log(3.9/2), envelope.KolmogorovAlpha/2, 0.1)
	plain, damped := envelope.Scaled(pulse, 0), envelope.Scaled(pulse, 0.3)
	near(t, "the scaled pulse at unit delay", plain.Values[plain.Index(1)], 1, 0)
	near(t, "the damped pulse at unit delay", damped.Values[damped.Index(1)], 1, 0)
	if !(damped.Values[damped.Index(6)] < plain.Values[plain.Index(6)]) {
		t.Error("loss does not steepen the tail")
	}
}

func TestThePublishedDelaysGiveThePublishedMedium(t *testing.T) {
	published := regress.PublishedTable("kamchatka2003_scattering")
	value := func(row int, column string) float64 {
		return published.Cell(row, table.Index(published, column)).Number.V
	}
	var delays []envelope.Delay
	for row := range published.Len() {
		band := seis.Band{LowHz: value(row, "f_low_hz"), HighHz: value(row, "f_high_hz")}
		delays = append(delays, envelope.Delay{Band: band, TmS: value(row, "tm_200km_s")})
	}
	medium, err := envelope.MediumOf(delays)
	if err != nil || !(math.Abs(medium.Gamma-0.15) <= 0.005) {
		t.Fatalf("%+v, %v", medium, err)
	}
	for row, d := range delays {
		for _, km := range []float64{50, 100, 200} {
			want := value(row, fmt.Sprintf("l_%gkm", km))
			if want == 103 {
				want = 53 // a misprint
			}
			got, _ := medium.FreePath(d, km, 3.5)
			near(t, fmt.Sprint(d.Band, " at ", km), got, want, 0.02)
		}
	}
}

func TestStretchingMakesEnvelopesAtAllDistancesAlike(t *testing.T) {
	var stretched []seis.Series
	for _, km := range []float64{50, 120, 300} {
		power := seis.Series{StartS: -3, StepS: 0.02, Values: make([]float64, 12000)}
		for i := range power.Values {
			at := (power.TimeS(i) - 40) * 200 / km
			// It sinks into the noise 60 s after S; a later event must not be taken with it.
			switch {
			case at > 0 && at < 60:
				power.Values[i] = km * at * math.Exp(-at/4)
			case at > 80:
				power.Values[i] = km / 10
			default:
				power.Values[i] = -1e-9
			}
		}
		stretched = append(stretched, envelope.Stretch(power, seis.Span{FromS: 40, ToS: 40 + km/4}, km, 2))
	}
	a := envelope.AverageOf(stretched, 2)
	at := a.Mean.Index(8)
	near(t, "tm", envelope.DelayS(a.Mean).V, 4, 0.06)
	near(t, "level", a.Mean.Values[at], 8*math.Exp(-2)/16, 0.01)
	if a.Count[at] != 3 || !(a.Deviation[at] <= 0.01*a.Mean.Values[at]) || !(a.Mean.TimeS(len(a.Count)) <= 62) {
		t.Errorf("count %g, deviation %g, %d points", a.Count[at], a.Deviation[at], len(a.Count))
	}
}
