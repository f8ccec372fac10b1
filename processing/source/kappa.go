package source

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

// KappaBand is the band in which κ is measured unless the analyst sets one. It is the settings'
// band, cut to the record's usable one. Where slow sampling leaves it less than an octave, it
// starts an octave below its top.
func KappaBand(usable seis.Band, s settings.Source) seis.Band {
	highHz := min(s.KappaHighHz, usable.HighHz)
	lowHz := min(s.KappaLowHz, highHz/2)
	return seis.Band{LowHz: max(lowHz, usable.LowHz), HighHz: highHz}
}

// Decay is the line ln FSA = Intercept - πκf, FSA being the Fourier amplitude of acceleration
// in cm/s, f the frequency in Hz and κ in s.
type Decay struct {
	KappaS, Intercept float64
	// ErrorS is κ's standard error.
	ErrorS float64
}

// Acceleration is the line's Fourier amplitude, in cm/s.
func (d Decay) Acceleration(fHz float64) float64 {
	return math.Exp(d.Intercept - math.Pi*d.KappaS*fHz)
}

// Kappa fits the decay within a band, weighting evenly in frequency. The method is Anderson and
// Hough's (1984), as Mahdavian and Sasatani (1996) use it. The points of fsa must be even in
// log f, and the error takes them to be smoothed over 0.05 decades each way.
func Kappa(fsa seis.Curve, band seis.Band) (Decay, error) {
	return Resolution{HalfWidth: 0.05, WindowS: math.Inf(1)}.Kappa(fsa, band)
}

// Kappa is the package's Kappa for a spectrum of that resolution.
func (r Resolution) Kappa(fsa seis.Curve, band seis.Band) (Decay, error) {
	const leastWidthHz = 3
	const leastPoints = 4
	inBand := spectrum.Within(fsa, band)
	if band.HighHz-band.LowHz < leastWidthHz || len(inBand.FHz) < leastPoints {
		return Decay{}, fmt.Errorf("the κ band is narrower than %d Hz", leastWidthHz)
	}
	fHz := inBand.FHz
	lnFSA := spectrum.Map(inBand, func(_, v float64) float64 { return math.Log(v) }).Values
	// The points are even in log f, so a weight of f makes them count evenly in f.
	weights := fHz
	intercept, slope := stat.LinearRegression(fHz, lnFSA, weights, false)
	if !(slope < 0) {
		return Decay{}, errors.New("the spectrum does not fall within the κ band")
	}

	// The slope's usual standard error, √(var(residuals) / var(f) / (n - 2)), for as many
	// points n as are independent after smoothing.
	residuals := make([]float64, len(fHz))
	for i, f := range fHz {
		residuals[i] = lnFSA[i] - intercept - slope*f
	}
	independent := floats.Sum(r.weights(fHz))
	degreesOfFreedom := max(independent-2, 1)
	slopeError := math.Sqrt(stat.PopVariance(residuals, weights) / stat.PopVariance(fHz, weights) / degreesOfFreedom)
	return Decay{KappaS: -slope / math.Pi, Intercept: intercept, ErrorS: slopeError / math.Pi}, nil
}
