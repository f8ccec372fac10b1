// Package envelope measures band envelopes and rms durations, averages envelopes over
// records, and reads scattering from their shape, after Petukhin and Gusev (2003).
// Equations are numbered as in that paper.
package envelope

import (
	"avacha/processing/dsp"
	"avacha/processing/internal/spare"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

// bandPassed filters a spectrum as a third-order Butterworth band-pass run both ways would.
// It leaves off the bins above the band that the filter takes below a ten-thousandth.
// The result's bins are borrowed from spare.Bins.
func bandPassed(s motion.Spectrum, band seis.Band) motion.Spectrum {
	const (
		order      = 3
		widthsKept = 4
	)
	stepHz := s.StepHz()
	topHz := band.HighHz + widthsKept*(band.HighHz-band.LowHz)
	binCount := min(len(s.Lines), s.N/2, int(topHz/stepHz))
	s.Lines = spare.Bins.Copy(s.Lines[:binCount])
	dsp.ZeroPhaseInPlace(s.Lines, stepHz, band, order, 1/s.StepS)
	return s
}

// Filtered returns the acceleration in a band, sampled finely enough to be drawn.
func Filtered(s motion.Spectrum, band seis.Band) seis.Series {
	const samplesPerCycle = 16
	filtered := bandPassed(s, band)
	defer spare.Bins.GiveBack(filtered.Lines)
	length := dsp.FastLength(int(samplesPerCycle * band.HighHz / s.StepHz()))
	return filtered.Resampled(min(s.N, length))
}

// Power returns the squared envelope A² = x² + Hilbert(x)² of the acceleration x in a band (eq. 4).
// It is sampled at the band's own rate, which loses nothing and is far quicker than the record's.
func Power(s motion.Spectrum, band seis.Band) seis.Series {
	const leastRateHz = 10
	filtered := bandPassed(s, band)
	defer spare.Bins.GiveBack(filtered.Lines)
	length := max(len(filtered.Lines), int(leastRateHz/s.StepHz()))
	return filtered.SquaredEnvelope(dsp.FastLength(length))
}
