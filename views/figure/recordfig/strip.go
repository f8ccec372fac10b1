package recordfig

import (
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
)

// Strip is as much of a record as a section draws.
type Strip struct {
	// Horizontal and Vertical are scaled to a peak of 1; either may be empty.
	Horizontal, Vertical seis.Series
	Choices              measure.Choices
	DistanceKm           seis.Opt[float64]
	// OriginS is the event's time in seconds after the record's start.
	OriginS seis.Opt[float64]
	View    figure.Range
}

// StripOf reduces an analysis to a Strip.
func StripOf(entry *study.Entry, a *measure.Analysis) Strip {
	const mostValues = 20000
	s := Strip{
		Choices: a.Measures.Choices, DistanceKm: a.Measures.HypocentralKm,
		OriginS: a.OriginS(), View: FirstView(a),
	}
	// Even a rough origin time serves, being the same for all. One derived from P would hide a wrong P.
	event := entry.Event
	if event != nil && seis.Dated(event.Time) && seis.Dated(entry.Start) {
		s.OriginS = seis.Some(entry.Offset(event.Time))
	}
	// Going backwards leaves the first of the horizontals in the strip.
	for i, signals := range slices.Backward(a.Signals) {
		x := signals.Acceleration.Cut(a.Measures.Segment)
		if signals.NoMotion != "" {
			x = withoutBaseline(signals.Raw)
		}
		x = minMaxDecimated(x, mostValues)
		peak, _ := dsp.Peak(x.Values)
		if peak > 0 {
			x = mapped(x, func(v float64) float64 { return v / peak })
		}
		if a.Measures.Components[i].Vertical {
			s.Vertical = x
		} else {
			s.Horizontal = x
		}
	}
	return s
}
