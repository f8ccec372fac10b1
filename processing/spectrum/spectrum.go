// Package spectrum computes and smooths Fourier amplitude spectra.
package spectrum

import (
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Fourier is a squared Fourier amplitude spectrum on evenly spaced lines from 0 Hz.
// For an acceleration in cm/s² the amplitude is in cm/s.
type Fourier struct {
	StepHz float64
	Power  []float64
}

// Of returns |DFT|·dt, squared, of a window that is tapered over that share at each end.
// It is padded so that even narrow smoothing windows hold many lines.
func Of(x seis.Series, taper float64) Fourier {
	const leastPaddedS = 100
	values := slices.Clone(x.Values)
	edge := int(math.Round(taper * float64(len(values))))
	dsp.Taper(values, edge, edge)
	n := dsp.FastLength(max(len(values)*3/2, int(min(leastPaddedS/x.StepS, 1<<18))))
	lines := dsp.Forward(values, n)
	power := make([]float64, len(lines))
	for k, line := range lines {
		power[k] = dsp.Power(line) * x.StepS * x.StepS
	}
	return Fourier{1 / (float64(n) * x.StepS), power}
}

// Raw returns the unsmoothed amplitudes within a band.
func (s Fourier) Raw(band seis.Band) seis.Curve {
	var c seis.Curve
	for k, power := range s.Power {
		if f := float64(k) * s.StepHz; f >= band.LowHz && f <= band.HighHz {
			c.FHz, c.Values = append(c.FHz, f), append(c.Values, math.Sqrt(power))
		}
	}
	return c
}

// meanPower averages over a range of frequencies, with the lines at its edges counted in part.
func (s Fourier) meanPower(lowHz, highHz float64) float64 {
	last := float64(len(s.Power) - 1)
	from, to := min(lowHz/s.StepHz, last), min(highHz/s.StepHz, last)
	var area float64
	for at := from; at < to; {
		next := min(math.Floor(at)+1, to)
		area += dsp.Sample(s.Power, (at+next)/2) * (next - at)
		at = next
	}
	if to <= from {
		return s.Power[len(s.Power)-1]
	}
	return area / (to - from)
}

// At interpolates a curve in log-log, and gives NaN outside it.
func At(c seis.Curve, fHz float64) float64 {
	i, exact := slices.BinarySearch(c.FHz, fHz)
	switch {
	case exact:
		return c.Values[i]
	case i == 0 || i == len(c.FHz):
		return math.NaN()
	}
	share := math.Log(fHz/c.FHz[i-1]) / math.Log(c.FHz[i]/c.FHz[i-1])
	return c.Values[i-1] * math.Pow(c.Values[i]/c.Values[i-1], share)
}

// Map returns the curve with each value replaced by what change makes of it.
func Map(c seis.Curve, change func(fHz, value float64) float64) seis.Curve {
	values := make([]float64, len(c.Values))
	for i, v := range c.Values {
		values[i] = change(c.FHz[i], v)
	}
	return seis.Curve{FHz: c.FHz, Values: values}
}

// Within returns the part of a curve inside a band. It shares memory with c.
func Within(c seis.Curve, band seis.Band) seis.Curve {
	from, _ := slices.BinarySearch(c.FHz, band.LowHz*(1-1e-9))
	to, _ := slices.BinarySearch(c.FHz, band.HighHz*(1+1e-9))
	return seis.Curve{FHz: c.FHz[from:max(from, to)], Values: c.Values[from:max(from, to)]}
}

// Ratio divides one curve by another, at the first one's frequencies.
func Ratio(over, under seis.Curve) seis.Curve {
	return Map(over, func(fHz, v float64) float64 { return v / At(under, fHz) })
}

// Integrated divides by 2πf that many times: once for velocity, twice for displacement.
func Integrated(c seis.Curve, times int) seis.Curve {
	return Map(c, func(fHz, v float64) float64 { return v / math.Pow(2*math.Pi*fHz, float64(times)) })
}

// LogMean returns the geometric mean of curves, at the first one's frequencies.
func LogMean(curves ...seis.Curve) seis.Curve {
	if len(curves) == 0 {
		return seis.Curve{}
	}
	return Map(curves[0], func(fHz, v float64) float64 {
		sum := math.Log(v)
		for _, c := range curves[1:] {
			sum += math.Log(At(c, fHz))
		}
		return math.Exp(sum / float64(len(curves)))
	})
}
