// Package padding finds the constant samples that recorders and data centres put around a recording.
package padding

import "avacha/processing/seis"

// leastS is the shortest constant stretch that counts as padding. A quiet, coarsely
// digitised trace repeats a value for a shorter time by chance.
const leastS = 0.5

// leastSamples is the same limit for slowly sampled data.
const leastSamples = 20

// Recorded returns the stretch of x that lies between its leading and trailing padding.
// A series that is constant throughout has no recording, and gives a span of no length.
func Recorded(x seis.Series) seis.Span {
	n := len(x.Values)
	first := 0
	for first < n && x.Values[first] == x.Values[0] {
		first++
	}
	if first == n {
		return seis.Span{FromS: x.StartS, ToS: x.StartS}
	}
	end := n
	for x.Values[end-1] == x.Values[n-1] {
		end--
	}
	least := max(leastSamples, int(leastS/x.StepS))
	if first < least {
		first = 0
	}
	if n-end < least {
		end = n
	}
	return seis.Span{FromS: x.TimeS(first), ToS: x.TimeS(max(end, first))}
}
