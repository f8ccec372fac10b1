// Package motion turns traces into ground motion and measures its peaks, energy and
// response spectra. Lengths are in centimetres and times in seconds.
package motion

import (
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/internal/spare"
	"avacha/processing/seis"
)

// Spectrum is the DFT of a stretch of acceleration with the zeros around it.
type Spectrum struct {
	// Lines are the frequency bins 0 to N/2, not normalised. Those at the end may be left off if they are 0.
	Lines []complex128
	// N is the length of the transform.
	N int
	// StartS, StepS and Count are those of the stretch without its pads.
	StartS, StepS float64
	Count         int
}

// PaddedLength is the transform length that leaves at least 2/f1 seconds of zeros on each side.
// The pads take the filter's ringing, which would otherwise wrap around into the record.
func PaddedLength(x seis.Series, f1Hz float64) int {
	const padCycles = 2
	pad := int(math.Ceil(padCycles / f1Hz / x.StepS))
	return dsp.FastLength(len(x.Values) + 2*pad)
}

// Transform returns the spectrum of an acceleration, padded to length n.
func Transform(x seis.Series, n int) Spectrum {
	return Spectrum{Lines: dsp.Forward(x.Values, n), N: n, StartS: x.StartS, StepS: x.StepS, Count: len(x.Values)}
}

// StepHz is the distance between bins.
func (s Spectrum) StepHz() float64 { return 1 / (float64(s.N) * s.StepS) }

// Divide returns the spectrum over a response that is given at its bins, per cm/s². There is no water
// level: only the bin at 0 Hz, and those at which the response is 0 or not finite, are set to 0.
func (s Spectrum) Divide(response []complex128) Spectrum {
	bins := make([]complex128, len(s.Lines))
	for k := 1; k < len(bins); k++ {
		power := numeric.Power(response[k])
		if power > 0 && !math.IsInf(power, 0) {
			bins[k] = quotient(s.Lines[k], response[k])
		}
	}
	s.Lines = bins
	return s
}

// quotient is a/b, as a·conj(b)/|b|². Go's own division guards against overflow, and is far slower.
func quotient(a, b complex128) complex128 {
	return numeric.Scale(a*complex(real(b), -imag(b)), 1/numeric.Power(b))
}

// Limit weights the spectrum by 1 within the band f1 to f2, falling as a half cosine to 0 at f1/2
// and at the lower of 1.25 f2 and midway from f2 to the Nyquist frequency.
func (s Spectrum) Limit(band seis.Band) Spectrum {
	s.Lines = slices.Clone(s.binsWithin(band))
	s.limit(band)
	return s
}

// topHz is where the upper flank of a band ends.
func (s Spectrum) topHz(f2Hz float64) float64 {
	nyquistHz := 0.5 / s.StepS
	return min(1.25*f2Hz, (f2Hz+nyquistHz)/2)
}

// binsWithin returns the bins up to the end of a band's upper flank.
func (s Spectrum) binsWithin(band seis.Band) []complex128 {
	return s.Lines[:min(len(s.Lines), int(s.topHz(band.HighHz)/s.StepHz())+1)]
}

// limit weights the flanks of Limit, in place.
func (s Spectrum) limit(band seis.Band) {
	f1Hz, f2Hz := band.LowHz, band.HighHz
	stepHz, topHz := s.StepHz(), s.topHz(f2Hz)
	fHz := func(k int) float64 { return float64(k) * stepHz }
	bins := s.Lines
	low := 0
	for ; low < len(bins) && fHz(low) < f1Hz; low++ {
		bins[low] = numeric.Scale(bins[low], numeric.Rise(2*fHz(low)/f1Hz-1))
	}
	for high := len(bins) - 1; high >= low && fHz(high) > f2Hz; high-- {
		bins[high] = numeric.Scale(bins[high], numeric.Rise((topHz-fHz(high))/(topHz-f2Hz)))
	}
}

// Integral returns the spectrum divided by iω, with 0 at 0 Hz.
func (s Spectrum) Integral() Spectrum {
	s.Lines = slices.Clone(s.Lines)
	s.integrate()
	return s
}

// integrate is Integral in place.
func (s Spectrum) integrate() {
	omegaPerBin := 2 * math.Pi * s.StepHz()
	for k, bin := range s.Lines {
		overI := complex(imag(bin), -real(bin))
		s.Lines[k] = numeric.Scale(overI, 1/(float64(k)*omegaPerBin))
	}
	if len(s.Lines) > 0 {
		s.Lines[0] = 0
	}
}

// InBand returns the acceleration, velocity or displacement within a band, at an even number m of points.
// It is Limit, then Integral as often as the unit needs, then Resampled, in less memory.
func (s Spectrum) InBand(band seis.Band, unit seis.Unit, m int) seis.Series {
	s.Lines = spare.Bins.Copy(s.binsWithin(band))
	defer spare.Bins.GiveBack(s.Lines)
	s.limit(band)
	switch unit {
	case seis.Velocity:
		s.integrate()
	case seis.Displacement:
		s.integrate()
		s.integrate()
	}
	return s.Resampled(m)
}

// Series returns the signal with half the zeros before it and half after.
func (s Spectrum) Series() seis.Series { return s.Resampled(s.N) }

// Resampled is Series at an even number m of points instead of N.
func (s Spectrum) Resampled(m int) seis.Series { return s.into(make([]float64, m)) }

// into is Resampled in the memory of values.
func (s Spectrum) into(values []float64) seis.Series {
	x, lead := s.timeAxis(len(values))
	x.Values = dsp.InverseInto(values, s.Lines, s.N, lead)
	return x
}

// SquaredEnvelope is Resampled for x² + Hilbert(x)². m must be at least the number of bins.
func (s Spectrum) SquaredEnvelope(m int) seis.Series {
	x, lead := s.timeAxis(m)
	x.Values = dsp.SquaredEnvelope(s.Lines, s.N, m, lead)
	return x
}

// timeAxis returns the start and the step of the signal at m points, with the number of points in its
// leading pad. The transform has all its zeros at the end, and the inverse moves that many to the front.
func (s Spectrum) timeAxis(m int) (axis seis.Series, lead int) {
	stepS := s.StepS * (float64(s.N) / float64(m))
	zeros := s.N - s.Count
	lead = 2 * (zeros / 4 * m / s.N) // half of them, made even
	return seis.Series{StartS: s.StartS - float64(lead)*stepS, StepS: stepS}, lead
}
