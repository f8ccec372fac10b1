package measure

import (
	"context"

	"avacha/processing/envelope"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

// leastPowerRatio is how far a band's mean power in the window must stand above the noise's. It is ours.
const leastPowerRatio = 4

// measureEnvelopes gives the rms durations of Petukhin and Gusev (2003). In each band, A² is the squared
// envelope less its mean over the noise window. With ej = ∫ t^j A² dt over the sp window,
// Trms² = e2/e0 − (e1/e0)².
func (r run) measureEnvelopes(ctx context.Context) {
	m := r.Measures
	window, hasOnsets := r.SPWindow()
	if hasOnsets && window.ToS > m.Segment.ToS && m.SWindow.OK && m.Band.OK {
		r.note("The segment ends within the sp window, which shortens Trms.")
	}
	r.eachMoving(func(ch *channel, s *Signals, v *Values) {
		own := ch.span(window)
		for i, band := range Bands() {
			outside := band.LowHz < m.Band.V.LowHz || band.HighHz > m.Band.V.HighHz || band.HighHz >= r.NyquistHz
			if outside || ctx.Err() != nil {
				s.Bands[i].Missing = "outside f1-f2"
				continue
			}
			b := powerLessNoise(s.limited, band, m.Noise)
			moments := envelope.MomentsOf(b.Power, own)
			// The noise has been taken off once already.
			inNoise := moments[0]/own.LengthS() < (leastPowerRatio-1)*b.NoisePower
			switch {
			case !hasOnsets:
				b.Missing = "needs P and S"
			case own.LengthS() <= 0:
				b.Missing = "outside the segment"
			case inNoise || !moments.TrmsS().OK:
				b.Missing = "lost in noise"
			default:
				v.TrmsS[i] = moments.TrmsS()
			}
			s.Bands[i] = b
		}
	})
}

// powerLessNoise returns an acceleration's squared envelope in a band, less its mean over the noise window.
func powerLessNoise(acceleration motion.Spectrum, band seis.Band, noise seis.Opt[seis.Span]) BandSignal {
	b := BandSignal{Power: envelope.Power(acceleration, band)}
	if noise.OK {
		b.NoisePower = envelope.MomentsOf(b.Power, noise.V)[0] / noise.V.LengthS()
	}
	for i := range b.Power.Values {
		b.Power.Values[i] -= b.NoisePower
	}
	return b
}

// Filtered returns a component's acceleration in one of Bands, or nothing if the band has no envelope.
func (a *Analysis) Filtered(component, band int) seis.Series {
	s := &a.Signals[component]
	if len(s.Bands[band].Power.Values) == 0 {
		return seis.Series{}
	}
	return envelope.Filtered(s.limited, Bands()[band])
}
