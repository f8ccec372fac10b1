package measure

import (
	"math"

	"avacha/processing/seis"
)

// Envelope returns the envelope of the band's acceleration x, in cm/s², with the noise left in:
//
//	√( x² + Hilbert(x)² ) = √( Power + NoisePower )
func (b BandSignal) Envelope() seis.Series {
	out := b.Power
	out.Values = make([]float64, len(b.Power.Values))
	for i, power := range b.Power.Values {
		out.Values[i] = math.Sqrt(max(power+b.NoisePower, 0))
	}
	return out
}
