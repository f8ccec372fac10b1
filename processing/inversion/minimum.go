package inversion

import "math"

// minimum finds where a function is least between low and high. Even steps find the deepest
// valley, and a golden-section search narrows it to a thousandth of a step.
func minimum(low, high float64, steps int, f func(x float64) float64) float64 {
	step := (high - low) / float64(steps)
	best := low
	least := math.Inf(1)
	for i := range steps + 1 {
		x := low + float64(i)*step
		value := f(x)
		if value < least {
			best = x
			least = value
		}
	}

	const narrowings = 16
	a := max(best-step, low)
	b := min(best+step, high)
	left := b - (b-a)/math.Phi
	right := a + (b-a)/math.Phi
	atLeft := f(left)
	atRight := f(right)
	for range narrowings {
		if atLeft < atRight {
			b = right
			right, atRight = left, atLeft
			left = b - (b-a)/math.Phi
			atLeft = f(left)
		} else {
			a = left
			left, atLeft = right, atRight
			right = a + (b-a)/math.Phi
			atRight = f(right)
		}
	}
	return (a + b) / 2
}
