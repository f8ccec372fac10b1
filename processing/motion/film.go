package motion

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// CorrectFilm applies the corrections of Petukhin et al. (1999) for digitised film: it
// subtracts the fixed trace, which may be empty, then a moving average, and decimates.
func CorrectFilm(x seis.Series, fixed seis.Series, film seis.Film) seis.Series {
	if len(fixed.Values) > 0 {
		x.Values = slices.Clone(x.Values)
		for i := range x.Values {
			position := (x.TimeS(i) - fixed.StartS) / fixed.StepS
			x.Values[i] -= numeric.Sample(fixed.Values, position)
		}
	}
	if film.DriftWindowS > 0 {
		halfWindow := max(int(math.Round(film.DriftWindowS/x.StepS/2)), 1)
		x.Values = slices.Clone(x.Values)
		for i, drift := range dsp.MovingAverage(x.Values, halfWindow) {
			x.Values[i] -= drift
		}
	}
	if film.Decimate > 1 {
		x = decimated(x, film.Decimate)
	}
	return x
}

// decimated averages each k samples into one, whose time is the middle of theirs.
func decimated(x seis.Series, k int) seis.Series {
	means := make([]float64, len(x.Values)/k)
	for i := range means {
		means[i] = stat.Mean(x.Values[i*k:(i+1)*k], nil)
	}
	return seis.Series{StartS: x.StartS + float64(k-1)/2*x.StepS, StepS: float64(k) * x.StepS, Values: means}
}
