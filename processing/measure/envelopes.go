package measure

import (
	"context"

	"avacha/processing/envelope"
	"avacha/processing/seis"
)

// leastPowerRatio is how far a band's mean power in the window must stand above the noise's.
const leastPowerRatio = 4

func (r run) measureEnvelopes(ctx context.Context) {
	m := r.Measures
	window, timed := r.SPWindow()
	if timed && window.ToS > m.Segment.ToS && m.SWindow.OK && m.Band.OK {
		r.note("The segment ends within the sp window, which shortens Trms.")
	}
	r.eachMoving(func(ch *channel, s *Signals, v *Values) {
		own := ch.span(window)
		for i, band := range Bands() {
			b := &s.Bands[i]
			if band.LowHz < m.Band.V.LowHz || band.HighHz > m.Band.V.HighHz || band.HighHz >= r.NyquistHz || ctx.Err() != nil {
				b.Missing = "outside f1-f2"
				continue
			}
			b.Power = envelope.Power(s.limited, band)
			if m.Noise.OK {
				b.NoisePower = envelope.MomentsOf(b.Power, m.Noise.V)[0] / m.Noise.V.LengthS()
			}
			for j := range b.Power.Values {
				b.Power.Values[j] -= b.NoisePower
			}
			switch moments := envelope.MomentsOf(b.Power, own); {
			case !timed:
				b.Missing = "needs P and S"
			case own.LengthS() <= 0:
				b.Missing = "outside the segment"
			case moments[0]/own.LengthS() < (leastPowerRatio-1)*b.NoisePower || !moments.TrmsS().OK:
				b.Missing = "lost in noise"
			default:
				v.TrmsS[i] = moments.TrmsS()
			}
		}
	})
}

// Filtered returns a component's acceleration in one of Bands, or nothing if the band has no envelope.
func (a *Analysis) Filtered(component, band int) seis.Series {
	if s := &a.Signals[component]; len(s.Bands[band].Power.Values) > 0 {
		return envelope.Filtered(s.limited, Bands()[band])
	}
	return seis.Series{}
}
