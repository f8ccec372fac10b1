package glitch

import "math"

// rangeOf is the highest sample less the lowest. x must not be empty.
func rangeOf(x []float64) float64 {
	top, bottom := extremesOf(x)
	return top - bottom
}

// extremesOf returns the highest and the lowest sample. x must not be empty.
func extremesOf(x []float64) (top, bottom float64) {
	top, bottom = x[0], x[0]
	for _, v := range x {
		if v > top {
			top = v
		}
		if v < bottom {
			bottom = v
		}
	}
	return top, bottom
}

// quantum is the smallest change between two samples: one count, whatever the unit.
func quantum(x []float64) float64 {
	least := math.Inf(1)
	for i := 1; i < len(x); i++ {
		change := math.Abs(x[i] - x[i-1])
		if change > 0 && change < least {
			least = change
		}
	}
	return least
}
