// Package interval compares stretches of clock time.
package interval

import "time"

// Later returns the later of two times.
func Later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

// Earlier returns the earlier of two times.
func Earlier(a, b time.Time) time.Time {
	if a.Before(b) {
		return a
	}
	return b
}

// Overlap is how long two stretches run side by side. If they never do, it is minus the gap between them.
func Overlap(start, end, otherStart, otherEnd time.Time) time.Duration {
	return Earlier(end, otherEnd).Sub(Later(start, otherStart))
}
