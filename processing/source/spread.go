package source

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/seis"
)

// Spread is the mean and the sample standard deviation of some values. Deviation needs two of them.
type Spread struct {
	Mean      float64
	Deviation seis.Opt[float64]
	Count     int
}

// SpreadOf summarises values. The mean of none is NaN.
func SpreadOf(values []float64) Spread {
	if len(values) == 0 {
		return Spread{Mean: math.NaN()}
	}
	mean, deviation := stat.MeanStdDev(values, nil)
	return Spread{Mean: mean, Deviation: seis.Finite(deviation), Count: len(values)}
}
