// Package spectrum computes and smooths Fourier amplitude spectra.
package spectrum

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/internal/spare"
	"avacha/processing/seis"
)

// Fourier is a squared Fourier amplitude spectrum: Power[k] is that of the bin at k·StepHz.
// For an acceleration in cm/s² the amplitude is in cm/s.
type Fourier struct {
	StepHz float64
	Power  []float64
}

// Of returns (|DFT|·dt)² of a window, after half cosines have tapered the share taper of its
// length at each end. The amplitude is not corrected for the taper.
func Of(x seis.Series, taper float64) Fourier {
	taperSamples := int(math.Round(taper * float64(len(x.Values))))
	if taperSamples > 0 {
		x.Values = spare.Samples.Copy(x.Values)
		defer spare.Samples.GiveBack(x.Values)
		dsp.Taper(x.Values, taperSamples, taperSamples)
	}
	n := paddedLength(x)
	bins := dsp.ForwardInto(spare.Bins.Borrow(n/2+1), x.Values)
	defer spare.Bins.GiveBack(bins)
	power := make([]float64, len(bins))
	for k, bin := range bins {
		power[k] = numeric.Power(bin) * x.StepS * x.StepS
	}
	return Fourier{StepHz: 1 / (float64(n) * x.StepS), Power: power}
}

// paddedLength is the number of samples that a window is padded to with zeros, so that even a
// narrow smoothing window holds many bins: half as many again, and 100 s or more where that is
// not too many samples.
func paddedLength(x seis.Series) int {
	const leastPaddedS = 100
	const mostSamples = 1 << 18
	forDuration := int(min(leastPaddedS/x.StepS, mostSamples))
	return dsp.FastLength(max(len(x.Values)*3/2, forDuration))
}

// Raw returns the unsmoothed amplitudes within a band.
func (s Fourier) Raw(band seis.Band) seis.Curve {
	var c seis.Curve
	for k, power := range s.Power {
		f := float64(k) * s.StepHz
		if f >= band.LowHz && f <= band.HighHz {
			c.FHz = append(c.FHz, f)
			c.Values = append(c.Values, math.Sqrt(power))
		}
	}
	return c
}

// meanPower averages the power, interpolated linearly between bins, over a range of frequencies.
// A range beyond the last bin gets that bin's power.
func (s Fourier) meanPower(lowHz, highHz float64) float64 {
	lastBin := float64(len(s.Power) - 1)
	from := min(lowHz/s.StepHz, lastBin)
	to := min(highHz/s.StepHz, lastBin)
	if to <= from {
		return s.Power[len(s.Power)-1]
	}
	if !(from >= 0 && to > from) {
		return math.NaN()
	}
	// Where the power is a straight line, its mean is its value in the middle.
	straight := func(from, to float64) float64 { return numeric.Sample(s.Power, (from+to)/2) * (to - from) }
	firstBin, endBin := math.Ceil(from), math.Floor(to)
	if firstBin > endBin {
		return straight(from, to) / (to - from)
	}
	area := straight(from, firstBin)
	for k := int(firstBin); k < int(endBin); k++ {
		area += (s.Power[k] + s.Power[k+1]) / 2
	}
	area += straight(endBin, to)
	return area / (to - from)
}
