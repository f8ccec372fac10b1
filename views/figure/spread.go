package figure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Spread sums up curves that are too many to draw, as their median and the band from their 10th to their 90th
// percentile. Each has a value for each x, which may be NaN, or ends early. noun is their plural.
func Spread(x []float64, curves [][]float64, noun string) (band Area, median Line) {
	// Fewer curves than this make no band.
	const leastCurves = 4
	band = Area{X: x, Style: Style{Color: Muted, Label: fmt.Sprintf("10–90 %% of %d %s", len(curves), noun)}}
	median = Line{X: x, Style: Style{Color: Muted, Label: "their median"}}
	var values []float64
	percentile := func(percent float64) float64 {
		if len(values) < leastCurves {
			return math.NaN()
		}
		return stat.Quantile(percent/100, stat.Empirical, values, nil)
	}
	for i := range x {
		values = values[:0]
		for _, curve := range curves {
			if i < len(curve) && finite(curve[i]) {
				values = append(values, curve[i])
			}
		}
		slices.Sort(values)
		band.Low = append(band.Low, percentile(10))
		median.Y = append(median.Y, percentile(50))
		band.High = append(band.High, percentile(90))
	}
	return band, median
}

// FewCurves is how many can lie at one level and still be followed.
const FewCurves = 12

// Others draws the curves behind a chosen one: up to mostLines as they are, and more as their Spread.
// They share one X.
func Others(lines []Line, noun string, mostLines int) []Layer {
	var layers []Layer
	var curves [][]float64
	for _, line := range lines {
		line.Style = Style{Color: Muted, Faint: true, Label: noun}
		layers = append(layers, line)
		curves = append(curves, line.Y)
	}
	if len(lines) <= mostLines {
		return layers
	}
	band, median := Spread(lines[0].X, curves, noun)
	return []Layer{band, median}
}
