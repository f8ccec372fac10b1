package witness

import (
	"fmt"

	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// unsureTracing tells of the stretches of a film at which the tracer may have lost a trace, and points
// at the one with the largest motion.
func unsureTracing(e *Evidence) []seis.Doubt {
	var doubts []seis.Doubt
	for _, c := range e.Components {
		var worst seis.Opt[seis.Span]
		var lengthS, largest float64
		for _, stretch := range c.UnsureIn(e.Record, e.Segment) {
			lengthS += stretch.LengthS()
			size := numeric.Largest(c.Recorded.Cut(stretch).Values)
			if !worst.OK || size > largest {
				worst, largest = seis.Some(stretch), size
			}
		}
		peak := numeric.Largest(c.Recorded.Values)
		if !worst.OK || peak == 0 {
			continue
		}
		sentence := fmt.Sprintf(
			"The tracer is unsure of %.2f s of %s, where the motion reaches %.0f %% of its peak; check it on the film.",
			lengthS, c.Name, 100*largest/peak)
		doubts = append(doubts,
			seis.Doubt{Flag: seis.FlagUnsureTracing, Component: c.Name, Time: worst, Sentence: sentence})
	}
	return doubts
}
