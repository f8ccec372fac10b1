package spectrum

import (
	"math"
	"slices"

	"avacha/processing/seis"
)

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

// AtOrEnd is At, but gives the value at the nearer end outside a curve, which must not be empty.
func AtOrEnd(c seis.Curve, fHz float64) float64 {
	return At(c, min(max(fHz, c.FHz[0]), c.FHz[len(c.FHz)-1]))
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
	// A point on the band's edge stays in, whichever way it was rounded.
	const rounding = 1e-9
	from, _ := slices.BinarySearch(c.FHz, band.LowHz*(1-rounding))
	to, _ := slices.BinarySearch(c.FHz, band.HighHz*(1+rounding))
	to = max(from, to)
	return seis.Curve{FHz: c.FHz[from:to], Values: c.Values[from:to]}
}

// Ratio divides one curve by another, at the first one's frequencies. It is NaN where the
// second does not reach.
func Ratio(over, under seis.Curve) seis.Curve {
	return Map(over, func(fHz, v float64) float64 { return v / At(under, fHz) })
}

// Integrated divides by 2πf that many times: once for velocity, twice for displacement.
func Integrated(c seis.Curve, times int) seis.Curve {
	return Map(c, func(fHz, v float64) float64 { return v / math.Pow(2*math.Pi*fHz, float64(times)) })
}

// LogMean returns the geometric mean of curves, at the first one's frequencies. It is NaN where
// any of them does not reach.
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
