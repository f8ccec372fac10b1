package measure

import (
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// channel is one component with the results that may serve again. Each is kept with a key that holds
// all that it depends on.
type channel struct {
	component *seis.Component
	raw       seis.Series
	// segment is the present analysis's stretch of the calibrated samples.
	segment seis.Series

	calibrated memo[calibrationKey, *calibration]
	baseline   memo[baselineKey, *baseline]

	// grid is the instrument's response at the bins of the transform.
	grid memo[gridKey, []complex128]
	// whole is the spectrum of the segment's ground acceleration, before any band is applied, and
	// long the same smoothed, for its long periods.
	whole memo[wholeKey, *motion.Spectrum]
	long  memo[*motion.Spectrum, spectrum.Smoother]

	// wide is Signals.Wide, and signal and noise are the spectra of its windows.
	wide          memo[bandKey, *seis.Series]
	signal, noise memo[spectrumKey, smoothed]

	// limited holds the three motions in the chosen band.
	limited memo[bandKey, *Signals]
	// acceleration and velocity are those in the band that was tried last, and widest is that
	// acceleration with f2 at the instrument's limit.
	acceleration, velocity, widest memo[bandKey, seis.Series]
}

type gridKey struct {
	calibration *calibration
	// n is the length of the transform.
	n int
}

type wholeKey struct {
	gridKey
	segment seis.Span
	taperS  float64
	asIs    bool
}

type bandKey struct {
	whole *motion.Spectrum
	band  seis.Band
}

// span cuts a stretch down to what the component has of the segment.
func (ch *channel) span(s seis.Span) seis.Span {
	endS := ch.segment.TimeS(len(ch.segment.Values))
	return seis.Span{FromS: max(s.FromS, ch.segment.StartS), ToS: min(s.ToS, endS)}
}

func rawSeries(record *seis.Record, i int) seis.Series {
	trace := &record.Components[i].Trace
	return seis.Series{StartS: record.Offset(trace.Start), StepS: 1 / trace.RateHz, Values: trace.Samples}
}
