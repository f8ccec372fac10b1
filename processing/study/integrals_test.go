package study_test

import (
	"math"
	"slices"
	"testing"

	"avacha/processing/seis"
)

// sine returns a corrected acceleration of that frequency with its exact velocity and displacement,
// which do not start from rest.
func sine(fHz, lengthS float64) (acceleration, velocity, displacement seis.Trace) {
	w := 2 * math.Pi * fHz
	trace := func(unit seis.Unit, value func(atS float64) float64) seis.Trace {
		t := ramp("HNE", 0, lengthS)
		t.Unit, t.Header.Corrected = unit, true
		for i := range t.Samples {
			t.Samples[i] = value(float64(i) / rateHz)
		}
		return t
	}
	return trace(seis.Acceleration, func(atS float64) float64 { return -w * w * math.Sin(w*atS) }),
		trace(seis.Velocity, func(atS float64) float64 { return w * math.Cos(w*atS) }),
		trace(seis.Displacement, func(atS float64) float64 { return math.Sin(w * atS) })
}

func statedOf(t *testing.T, traces ...seis.Trace) seis.Stated {
	t.Helper()
	stated := only(t, studyOf(file(traces...))).Components[0].Trace.Header.Stated
	if stated != nil {
		return *stated
	}
	return seis.Stated{}
}

func TestSiblingFilesGiveTheAgencysIntegrals(t *testing.T) {
	acceleration, velocity, displacement := sine(2, 20)
	acceleration.Header.Stated = &seis.Stated{PGACmS2: seis.Some(158.0)}
	velocity.Header.Stated = &seis.Stated{PGVCmS: seis.Some(12.6)}
	got := statedOf(t, displacement, acceleration, velocity)
	if !slices.Equal(got.Velocity.Values, velocity.Samples) ||
		!slices.Equal(got.Displacement.Values, displacement.Samples) ||
		got.Velocity.StepS != 1.0/rateHz || got.PGACmS2.V != 158 || got.PGVCmS.V != 12.6 {
		t.Errorf("%+v", got)
	}
	if len(acceleration.Header.Stated.Velocity.Values) > 0 {
		t.Error("the file's own trace was changed")
	}
	got = statedOf(t, acceleration, displacement)
	if !slices.Equal(got.Displacement.Values, displacement.Samples) {
		t.Error("a displacement without its velocity was not taken")
	}
	alone, together := studyOf(file(acceleration)).Entries[0], studyOf(file(acceleration), file(velocity)).Entries[0]
	if alone.Key != together.Key || alone.Signature == together.Signature {
		t.Errorf("the velocity must keep the key and change the signature: %+v and %+v", alone, together)
	}
}

func TestAStrangersVelocityIsNotTaken(t *testing.T) {
	acceleration, own, _ := sine(2, 20)
	_, otherMotion, _ := sine(3, 20)
	_, shorter, _ := sine(2, 15)
	late, otherUnit := own, own
	late.Start = seis.After(own.Start, 1)
	otherUnit.Samples = slices.Clone(own.Samples)
	for i := range otherUnit.Samples {
		otherUnit.Samples[i] *= 10
	}
	for name, velocity := range map[string]seis.Trace{
		"another motion": otherMotion, "shorter": shorter, "late": late, "in another unit": otherUnit,
	} {
		got := statedOf(t, acceleration, velocity)
		if len(got.Velocity.Values) > 0 {
			t.Errorf("%s: it was taken", name)
		}
	}
}

func TestStatementsFollowARecordThatIsCut(t *testing.T) {
	acceleration, velocity, _ := sine(0.37, 1500)
	acceleration.Header.Stated = &seis.Stated{PGACmS2: seis.Some(5.4), InitialVelocityCmS: seis.Some(2.3)}
	trace := only(t, studyOf(file(acceleration, velocity), catalogue(event("a", 600, 30, 5)))).Components[0].Trace
	got, first := trace.Header.Stated, int(math.Round(trace.Start.Sub(t0).Seconds()*rateHz))
	if first == 0 || got.PGACmS2.OK || got.InitialVelocityCmS.OK || !(math.Abs(got.Velocity.StartS) < 1e-9) ||
		!slices.Equal(got.Velocity.Values, velocity.Samples[first:first+len(trace.Samples)]) {
		t.Errorf("from sample %d: %v, %v, %v", first, got.PGACmS2, got.InitialVelocityCmS, got.Velocity.StartS)
	}
}
