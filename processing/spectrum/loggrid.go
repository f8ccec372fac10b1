package spectrum

import (
	"math"

	"avacha/processing/seis"
)

// cellsPerDecade is fine enough that no slope of an earthquake's spectrum shows within a cell.
const cellsPerDecade = 100

// logGrid is a spectrum averaged in narrow cells that are even in log f. A smoothing window then
// holds the same few cells at every frequency, instead of thousands of bins at the high ones.
type logGrid struct {
	// first is log10 f, times cellsPerDecade, at the first cell's centre.
	first float64
	// values are the cells' means, and widthHz their widths.
	values, widthHz []float64
}

// onLogGrid averages Power in cells that cover a band and a margin on each side, as far as the
// spectrum reaches. There is always at least one cell.
func (s Fourier) onLogGrid(band seis.Band, marginDecades float64) logGrid {
	grid := logGrid{first: math.Floor((math.Log10(band.LowHz)-marginDecades)*cellsPerDecade) - 1}
	cellRatio := math.Pow(10, 1.0/cellsPerDecade)
	lastBinHz := s.StepHz * float64(len(s.Power)-1)
	topHz := min(band.HighHz*math.Pow(10, marginDecades)*cellRatio, lastBinHz)
	lowHz := math.Pow(10, (grid.first-0.5)/cellsPerDecade)
	for lowHz < topHz || len(grid.values) == 0 {
		grid.values = append(grid.values, s.meanPower(lowHz, lowHz*cellRatio))
		grid.widthHz = append(grid.widthHz, lowHz*(cellRatio-1))
		lowHz *= cellRatio
	}
	return grid
}

// position is where a frequency lies on the grid: i at the centre of cell i.
func (g logGrid) position(fHz float64) float64 { return math.Log10(fHz)*cellsPerDecade - g.first }

// mean averages values, one to a cell, evenly in f, over halfCells on each side of a position.
// The cells at the ends count in part.
func (g logGrid) mean(values []float64, centre, halfCells float64) float64 {
	from := centre - halfCells
	to := centre + halfCells
	first := max(int(math.Round(from)), 0)
	last := min(int(math.Round(to)), len(values)-1)
	var sum, weights float64
	for i := first; i <= last; i++ {
		covered := min(float64(i)+0.5, to) - max(float64(i)-0.5, from)
		weight := g.widthHz[i] * covered
		sum += weight * values[i]
		weights += weight
	}
	return sum / weights
}
