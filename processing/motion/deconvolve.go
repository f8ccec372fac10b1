// Package motion turns traces into ground motion and measures its peaks, energy and
// response spectra. Lengths are in centimetres and times in seconds.
package motion

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Prepare removes the least-squares line and tapers with half cosines: 5 % at the end, and
// at the start what LeadTaperS gives.
func Prepare(x seis.Series, pS seis.Opt[float64]) seis.Series {
	lead := int(math.Round(LeadTaperS(x, pS) / x.StepS))
	x.Values = dsp.Detrend(x.Values)
	dsp.Taper(x.Values, lead, int(math.Round(0.05*float64(len(x.Values)))))
	return x
}

// LeadTaperS is the shorter of 5 % of x and half the time before P, or 1 s without a P.
func LeadTaperS(x seis.Series, pS seis.Opt[float64]) float64 {
	limit := 1.0
	if pS.OK && pS.V >= x.StartS {
		limit = (pS.V - x.StartS) / 2
	}
	return min(0.05*float64(len(x.Values))*x.StepS, limit)
}

// Spectrum is the DFT of a stretch of acceleration with the zeros around it.
type Spectrum struct {
	// Lines are 0 to N/2, not normalised; those at the end may be left off if they are 0.
	Lines []complex128
	N     int
	// StartS, StepS and Count are those of the stretch without its pads.
	StartS, StepS float64
	Count         int
}

// PaddedLength is the transform length that leaves at least 2/f1 seconds of zeros on each side.
func PaddedLength(x seis.Series, f1Hz float64) int {
	return dsp.FastLength(len(x.Values) + 2*int(math.Ceil(2/f1Hz/x.StepS)))
}

// Transform returns the spectrum of an acceleration, padded to length n.
func Transform(x seis.Series, n int) Spectrum {
	return Spectrum{dsp.Forward(x.Values, n), n, x.StartS, x.StepS, len(x.Values)}
}

// StepHz is the distance between lines.
func (s Spectrum) StepHz() float64 { return 1 / (float64(s.N) * s.StepS) }

// Divide returns the spectrum over a response given on its lines, per cm/s². There is no
// water level: only lines at which the response vanishes are set to 0.
func (s Spectrum) Divide(response []complex128) Spectrum {
	lines := make([]complex128, len(s.Lines))
	for k := 1; k < len(lines); k++ {
		if h := response[k]; dsp.Power(h) > 0 && !math.IsInf(dsp.Power(h), 0) {
			lines[k] = dsp.Scale(s.Lines[k]*complex(real(h), -imag(h)), 1/dsp.Power(h))
		}
	}
	s.Lines = lines
	return s
}

// Limit weights the spectrum by 1 within the band, falling as a half cosine to 0 at f1/2
// and at the lower of 1.25 f2 and midway from f2 to the Nyquist frequency.
func (s Spectrum) Limit(band seis.Band) Spectrum {
	step := s.StepHz()
	top := min(1.25*band.HighHz, (band.HighHz+0.5/s.StepS)/2)
	lines := make([]complex128, min(len(s.Lines), int(top/step)+1))
	for k := range lines {
		switch f := float64(k) * step; {
		case f < band.LowHz:
			lines[k] = dsp.Scale(s.Lines[k], dsp.Rise(2*f/band.LowHz-1))
		case f > band.HighHz:
			lines[k] = dsp.Scale(s.Lines[k], dsp.Rise((top-f)/(top-band.HighHz)))
		default:
			lines[k] = s.Lines[k]
		}
	}
	s.Lines = lines
	return s
}

// Integral returns the spectrum divided by iω.
func (s Spectrum) Integral() Spectrum {
	lines, step := make([]complex128, len(s.Lines)), 2*math.Pi*s.StepHz()
	for k := 1; k < len(lines); k++ {
		lines[k] = dsp.Scale(complex(imag(s.Lines[k]), -real(s.Lines[k])), 1/(float64(k)*step))
	}
	s.Lines = lines
	return s
}

// Series returns the signal with half the zeros before it and half after.
func (s Spectrum) Series() seis.Series { return s.Resampled(s.N) }

// Resampled is Series at an even number m of points instead of N.
func (s Spectrum) Resampled(m int) seis.Series { return s.into(make([]float64, m)) }

func (s Spectrum) into(values []float64) seis.Series {
	return s.series(len(values), func(lead int) []float64 { return dsp.InverseInto(values, s.Lines, s.N, lead) })
}

// SquaredEnvelope is Resampled for x² + Hilbert(x)². m must be at least the number of lines.
func (s Spectrum) SquaredEnvelope(m int) seis.Series {
	return s.series(m, func(lead int) []float64 { return dsp.SquaredEnvelope(s.Lines, s.N, m, lead) })
}

// series puts the leading pad, which the transform leaves at the end, in front.
func (s Spectrum) series(m int, values func(lead int) []float64) seis.Series {
	step, lead := s.StepS*(float64(s.N)/float64(m)), 2*((s.N-s.Count)/4*m/s.N)
	return seis.Series{StartS: s.StartS - float64(lead)*step, StepS: step, Values: values(lead)}
}
