// Package witness holds a record's results against evidence that did not produce them.
// The witnesses are ours, not the papers'; docs/methods/witnesses.md says what each tests.
//
// To add one, write a function from Evidence to doubts and list it in witnesses. If it needs
// a new flag, add that to seis.
package witness

import (
	"cmp"
	"slices"

	"avacha/processing/internal/parallel"
	"avacha/processing/seis"
)

// witnesses run on every edit of a record, so each must be cheap. They run at once, and only read the evidence.
var witnesses = []func(*Evidence) []seis.Doubt{
	// The file.
	statedProblems,
	unsureTracing,
	// The samples.
	saturation,
	spikes,
	steps,
	gaps,
	// The band.
	signalToNoise,
	signalToPCoda,
	ifClear(peaksAboveNoise),
	ifClear(peaksInWidestBand),
	statedPeaks,
	simulatedBand,
	ifClear(drift),
	ifClear(tilt),
	// The times.
	travelTimes,
	ifClear(windowShare),
	lateStart,
	earlyEnd,
	// Other earthquakes.
	ifClear(noiseWindow),
	ifClear(laterRise),
	cataloguedEvents,
	strongerOutside,
	// The gain.
	responses,
	sharedCodes,
	sensitivity,
	passband,
	notCounts,
	unknownVertical,
	siblings,
	level,
}

// Hear returns what all witnesses say of a record, the most serious first.
func Hear(e *Evidence) []seis.Doubt {
	said := make([][]seis.Doubt, len(witnesses))
	parallel.Each(len(witnesses), func(i int) { said[i] = witnesses[i](e) })
	doubts := slices.Concat(said...)
	slices.SortStableFunc(doubts, func(a, b seis.Doubt) int { return cmp.Compare(b.Severity(), a.Severity()) })
	return doubts
}
