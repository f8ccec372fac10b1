// Package envelope measures band envelopes and rms durations, averages envelopes over
// records, and reads scattering from their shape, after Petukhin and Gusev (2003).
package envelope

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

// bandLines filters a spectrum as a third-order Butterworth band-pass run both ways would.
// It leaves off the lines that the filter takes below a ten-thousandth.
func bandLines(s motion.Spectrum, band seis.Band) []complex128 {
	step, top := s.StepHz(), band.HighHz+4*(band.HighHz-band.LowHz)
	return dsp.ZeroPhase(s.Lines[:min(len(s.Lines), s.N/2, int(top/step))], step, band, 3, 1/s.StepS)
}

// Filtered returns the acceleration in a band, sampled finely enough to be drawn.
func Filtered(s motion.Spectrum, band seis.Band) seis.Series {
	s.Lines = bandLines(s, band)
	return s.Resampled(min(s.N, dsp.FastLength(int(16*band.HighHz/s.StepHz()))))
}

// Power returns the squared envelope x² + Hilbert(x)² of the acceleration in a band. It is
// sampled at the band's own rate, which loses nothing and is far quicker than the record's.
func Power(s motion.Spectrum, band seis.Band) seis.Series {
	const leastRateHz = 10
	s.Lines = bandLines(s, band)
	return s.SquaredEnvelope(dsp.FastLength(max(len(s.Lines), int(leastRateHz/s.StepHz()))))
}

// Moments are the integrals of t^j times a squared envelope over a window, t counting from
// the window's start.
type Moments [3]float64

// MomentsOf integrates over a span, counting the samples at its edges in part.
func MomentsOf(power seis.Series, span seis.Span) Moments {
	var e Moments
	for i := max(power.Index(span.FromS)-1, 0); i < min(power.Index(span.ToS)+2, len(power.Values)); i++ {
		from, to := max(power.TimeS(i)-power.StepS/2, span.FromS), min(power.TimeS(i)+power.StepS/2, span.ToS)
		if to > from {
			t, energy := (from+to)/2-span.FromS, power.Values[i]*(to-from)
			e = Moments{e[0] + energy, e[1] + t*energy, e[2] + t*t*energy}
		}
	}
	return e
}

// TrmsS is the rms duration. It is missing where noise has left no positive variance.
func (e Moments) TrmsS() seis.Opt[float64] {
	if variance := e[2]/e[0] - e[1]*e[1]/(e[0]*e[0]); e[0] > 0 && variance > 0 {
		return seis.Some(math.Sqrt(variance))
	}
	return seis.Opt[float64]{}
}
