package source

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/optimize"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// TwoCorners is the sum of two ω² sources, as a large rupture with a strong patch gives.
// Mahdavian and Sasatani (1996) read two corners, each with a moment, from the 1993
// Kushiro-Oki earthquake by eye; fitting them is ours.
type TwoCorners struct {
	// Low has the lower corner.
	Low, High Model
}

// Acceleration is the model's Fourier amplitude in cm/s.
func (t TwoCorners) Acceleration(fHz float64, path Path) float64 {
	return t.Low.Acceleration(fHz, path) + t.High.Acceleration(fHz, path)
}

// Doubts says, for each of the two sources, why a spectrum over that band does not support it, or "".
func (t TwoCorners) Doubts(band seis.Band) (low, high string) {
	if t.High.F0Hz < 2*t.Low.F0Hz {
		const tooClose = "the corners are within an octave of each other, so their moments trade off"
		return tooClose, tooClose
	}
	// Each source stands out most from the other at its own end of the band.
	return doubtOfOne(t.Low, t.High, band.LowHz, band), doubtOfOne(t.High, t.Low, band.HighHz, band)
}

// doubtOfOne doubts a source that is under half the other even at clearestHz, or whose corner is NearEdge.
func doubtOfOne(own, other Model, clearestHz float64, band seis.Band) string {
	// The path cancels in the comparison.
	path := Path{HypocentralKm: 1, Medium: settings.Source{DensityKgM3: 1, VsKmS: 1, Radiation: 1}}
	if own.Acceleration(clearestHz, path) < other.Acceleration(clearestHz, path)/2 {
		return "this source hardly shows, so one corner serves as well"
	}
	if NearEdge(own.F0Hz, band) {
		return EdgeDoubt
	}
	return ""
}

// FitTwoCorners finds a moment for each corner, and the corners too unless they are given.
// The misfit is that of Fit, with equal weights and a given κ.
func FitTwoCorners(fsa seis.Curve, kappaS float64, path Path, corners seis.Opt[seis.Band]) (TwoCorners, error) {
	single, err := Andrews(fsa, kappaS, path)
	if err != nil {
		return TwoCorners{}, err
	}
	band := bandOf(fsa)
	intoBand := func(fHz float64) float64 { return min(max(fHz, band.LowHz), band.HighHz) }
	// The search runs over the logarithms of the two moments and, if they are free, of the two corners.
	modelAt := func(x []float64) TwoCorners {
		low := Model{M0Nm: math.Exp(x[0]), F0Hz: corners.V.LowHz, KappaS: kappaS}
		high := Model{M0Nm: math.Exp(x[1]), F0Hz: corners.V.HighHz, KappaS: kappaS}
		if !corners.OK {
			low.F0Hz = intoBand(math.Exp(x[2]))
			high.F0Hz = intoBand(math.Exp(x[3]))
		}
		return TwoCorners{Low: low, High: high}
	}
	misfitAt := func(x []float64) float64 { return misfit(fsa, path, nil, modelAt(x).Acceleration) }

	// The misfit has several minima, so the search starts three times from the single source.
	// The second source starts with a corner so many times higher, and the same level above it.
	var best *optimize.Result
	for _, times := range []float64{1.5, 4, 10} {
		start := []float64{math.Log(single.M0Nm), math.Log(single.M0Nm / times / times)}
		if !corners.OK {
			lowHz := single.F0Hz / 1.5
			highHz := min(single.F0Hz*times, band.HighHz/1.5)
			start = append(start, math.Log(lowHz), math.Log(highHz))
		}
		result, err := minimise(misfitAt, start)
		if err == nil && (best == nil || result.F < best.F) {
			best = result
		}
	}
	if best == nil {
		return TwoCorners{}, errors.New("no two-corner model fits the spectrum")
	}
	model := modelAt(best.X)
	if model.Low.F0Hz > model.High.F0Hz {
		model.Low, model.High = model.High, model.Low
	}
	return model, nil
}
