package numeric

// Select returns the value that would have place k if x were sorted, by Hoare's FIND. It reorders x so that no value
// before that place is greater, and none after it smaller. x must hold no NaN.
func Select(x []float64, k int) float64 {
	for first, last := 0, len(x)-1; first < last; {
		pivot := x[k]
		low, high := first, last
		for low <= high {
			for x[low] < pivot {
				low++
			}
			for pivot < x[high] {
				high--
			}
			if low <= high {
				x[low], x[high] = x[high], x[low]
				low++
				high--
			}
		}
		if high < k {
			first = low
		}
		if k < low {
			last = high
		}
	}
	return x[k]
}
