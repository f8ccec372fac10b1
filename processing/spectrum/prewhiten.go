package spectrum

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// prewhitened divides the power by its trend, smooths it as plain does, and multiplies the trend
// back. So the strong side of a steep slope does not leak into the weak side (Chubarova et
// al., 2010).
func (s Fourier) prewhitened(o Options) Smoother {
	grid := s.onLogGrid(o.Valid, o.HalfWidth)
	lnTrend := grid.lnTrend(o.Valid)
	white := make([]float64, len(grid.values))
	for i, power := range grid.values {
		white[i] = power * math.Exp(-lnTrend[i])
	}
	return func(fHz float64) float64 {
		centre := grid.position(fHz)
		smoothedWhite := grid.mean(white, centre, o.HalfWidth*cellsPerDecade)
		return math.Sqrt(smoothedWhite * math.Exp(numeric.Sample(lnTrend, centre)))
	}
}

// The widths of the trend's two smoothings, in cells on each side.
const (
	// powerHalfCells is for the power, so that its logarithm does not follow single troughs.
	powerHalfCells = 5
	// trendHalfCells is for each moving average of the logarithm.
	trendHalfCells = 12
)

// lnTrend is the natural logarithm of the power in each cell, smoothed so widely that it follows
// slopes and bends but not the scatter, which would bias the result. This estimate of the
// trend is ours.
func (g logGrid) lnTrend(valid seis.Band) []float64 {
	// tiny stands in for a power of 0, which has no logarithm.
	const tiny = 1e-200
	// margin is as far as the two passes of nearGaussian reach, with three averages each.
	const margin = 2 * 3 * trendHalfCells

	lastCell := len(g.values) - 1
	firstValid := min(max(int(g.position(valid.LowHz)), 0), lastCell)
	lastValid := min(max(int(g.position(valid.HighHz)), firstValid), lastCell)
	lnPower := make([]float64, margin+len(g.values)+margin)
	for cell := firstValid; cell <= lastValid; cell++ {
		// Near the grid's ends the average narrows, and so stays centred.
		halfCells := min(powerHalfCells, float64(cell)+0.5, float64(lastCell-cell)+0.5)
		power := g.mean(g.values, float64(cell), halfCells)
		lnPower[margin+cell] = math.Log(max(power, tiny))
	}
	reflectOutside(lnPower, margin+firstValid, margin+lastValid)

	// Smoothing flattens bends. Taking off what a second pass would add restores them.
	once := nearGaussian(lnPower)
	twice := nearGaussian(once)
	for i := range once {
		once[i] = 2*once[i] - twice[i]
	}
	return once[margin : margin+len(g.values)]
}

// reflectOutside continues x[first..last] over the rest of x by odd reflection through its
// end points, which keeps the slope there.
func reflectOutside(x []float64, first, last int) {
	for i := range first {
		x[i] = 2*x[first] - x[min(2*first-i, last)]
	}
	for i := last + 1; i < len(x); i++ {
		x[i] = 2*x[last] - x[max(2*last-i, first)]
	}
}

// nearGaussian smooths with three moving averages, which together are close to a Gaussian.
func nearGaussian(x []float64) []float64 {
	for range 3 {
		x = dsp.MovingAverage(x, trendHalfCells)
	}
	return x
}
