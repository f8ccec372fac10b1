package motion

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// CorrectFilm applies the corrections of Petukhin et al. (1999) for digitised film: it
// subtracts the fixed trace, which may be empty, then a moving average, and decimates.
func CorrectFilm(x seis.Series, fixed seis.Series, film seis.Film) seis.Series {
	if len(fixed.Values) > 0 || film.DriftWindowS > 0 {
		x.Values = slices.Clone(x.Values)
	}
	if len(fixed.Values) > 0 {
		for i := range x.Values {
			x.Values[i] -= dsp.Sample(fixed.Values, (x.TimeS(i)-fixed.StartS)/fixed.StepS)
		}
	}
	if film.DriftWindowS > 0 {
		for i, drift := range dsp.MovingAverage(x.Values, max(int(math.Round(film.DriftWindowS/x.StepS/2)), 1)) {
			x.Values[i] -= drift
		}
	}
	if k := film.Decimate; k > 1 {
		means := make([]float64, len(x.Values)/k)
		for i := range means {
			means[i] = stat.Mean(x.Values[i*k:(i+1)*k], nil)
		}
		// A mean belongs to the middle of the samples that made it.
		x = seis.Series{StartS: x.StartS + float64(k-1)/2*x.StepS, StepS: float64(k) * x.StepS, Values: means}
	}
	return x
}
