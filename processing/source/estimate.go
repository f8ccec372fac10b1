package source

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

// KappaBand is the band in which κ is measured unless the analyst sets one: the settings',
// cut at f2, and starting an octave below f2 where the sampling is slow.
func KappaBand(usable seis.Band, s settings.Source) seis.Band {
	high := min(s.KappaHighHz, usable.HighHz)
	return seis.Band{LowHz: max(min(s.KappaLowHz, high/2), usable.LowHz), HighHz: high}
}

// Decay is the line ln FSA = Intercept - πκf.
type Decay struct {
	KappaS, Intercept float64
	// ErrorS is κ's standard error.
	ErrorS float64
}

// Acceleration is the line's Fourier amplitude.
func (d Decay) Acceleration(fHz float64) float64 { return math.Exp(d.Intercept - math.Pi*d.KappaS*fHz) }

// Kappa fits the decay within a band, weighting evenly in frequency (Anderson and Hough, 1984).
// Its error takes the spectrum to be smoothed over 0.05 decades each way.
func Kappa(fsa seis.Curve, band seis.Band) (Decay, error) {
	return Resolution{HalfWidth: 0.05, WindowS: math.Inf(1)}.Kappa(fsa, band)
}

// Kappa is the package's Kappa for a spectrum of that resolution.
func (r Resolution) Kappa(fsa seis.Curve, band seis.Band) (Decay, error) {
	const leastWidthHz = 3
	part := spectrum.Within(fsa, band)
	if band.HighHz-band.LowHz < leastWidthHz || len(part.FHz) < 4 {
		return Decay{}, fmt.Errorf("the κ band is narrower than %d Hz", leastWidthHz)
	}
	fHz := part.FHz
	logs := spectrum.Map(part, func(_, v float64) float64 { return math.Log(v) }).Values
	// The points are even in log f, so a weight of f makes them count evenly in f.
	intercept, slope := stat.LinearRegression(fHz, logs, fHz, false)
	if !(slope < 0) {
		return Decay{}, errors.New("the spectrum does not fall within the κ band")
	}

	// The slope's usual standard error, for as many points as are independent after smoothing.
	residuals := make([]float64, len(fHz))
	for i, f := range fHz {
		residuals[i] = logs[i] - intercept - slope*f
	}
	independent := floats.Sum(r.weights(fHz))
	freedom := max(independent-2, 1)
	slopeError := math.Sqrt(stat.PopVariance(residuals, fHz) / stat.PopVariance(fHz, fHz) / freedom)
	return Decay{KappaS: -slope / math.Pi, Intercept: intercept, ErrorS: slopeError / math.Pi}, nil
}

var errNarrow = errors.New("the band is too narrow to show a source spectrum")

func usable(fsa seis.Curve) error {
	if n := len(fsa.FHz); n < 8 || fsa.FHz[n-1] < 4*fsa.FHz[0] {
		return errNarrow
	}
	if slices.ContainsFunc(fsa.Values, func(v float64) bool { return !(v > 0) }) {
		return errors.New("the spectrum is empty")
	}
	return nil
}

// EdgeDoubt words what NearEdge finds.
const EdgeDoubt = "the corner is within an octave of the band's edge"

// NearEdge reports whether a corner lies within an octave of a band's edge, where the band
// and not the source may have set it.
func NearEdge(f0Hz float64, band seis.Band) bool { return f0Hz < 2*band.LowHz || f0Hz > band.HighHz/2 }

// Spread is the mean and standard deviation of some values. Deviation needs two of them.
type Spread struct {
	Mean      float64
	Deviation seis.Opt[float64]
	Count     int
}

// SpreadOf summarises values.
func SpreadOf(values []float64) Spread {
	if len(values) == 0 {
		return Spread{Mean: math.NaN()}
	}
	mean, deviation := stat.MeanStdDev(values, nil)
	return Spread{mean, seis.Finite(deviation), len(values)}
}
