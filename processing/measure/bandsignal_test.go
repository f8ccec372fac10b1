package measure

import (
	"math"
	"testing"

	"avacha/processing/envelope"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

// A sine in the middle of a band has its amplitude for an envelope, whatever was taken off as noise.
func TestBandEnvelopeOfASineIsItsAmplitude(t *testing.T) {
	const amplitude, fHz, noisePower = 3.0, 2.8, 20.0
	x := seis.Series{StepS: 0.01, Values: make([]float64, 4000)}
	for i := range x.Values {
		x.Values[i] = amplitude * math.Sin(2*math.Pi*fHz*x.TimeS(i))
	}
	power := envelope.Power(motion.Transform(x, 8000), seis.Band{LowHz: 2, HighHz: 4})
	for i := range power.Values {
		power.Values[i] -= noisePower
	}
	band := BandSignal{Power: power, NoisePower: noisePower}
	middle := band.Envelope().Cut(seis.Span{FromS: 10, ToS: 30})
	if len(middle.Values) == 0 {
		t.Fatal("the envelope is empty")
	}
	for i, got := range middle.Values {
		if !(math.Abs(got-amplitude) <= 1e-3) {
			t.Fatalf("at %g s the envelope is %g, want %g", middle.TimeS(i), got, amplitude)
		}
	}
}
