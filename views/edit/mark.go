// Package edit turns what the analyst does to a record into its next decision, and stops
// what is impossible.
package edit

import (
	"time"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// Mark is something that the analyst places: a time in seconds after the record's start,
// or an edge of the band in Hz. Its value is its name in messages.
type Mark string

// The marks.
const (
	P            Mark = "P"
	S            Mark = "S"
	WindowEnd    Mark = "the S window's end"
	SpanEnd      Mark = "the span's end"
	SegmentStart Mark = "the segment's start"
	SegmentEnd   Mark = "the segment's end"
	F1           Mark = "f1"
	F2           Mark = "f2"
)

// TimeMarks lists the marks on the traces. Of two that coincide, a drag takes the earlier in this list.
func TimeMarks() []Mark { return []Mark{P, S, SegmentStart, SegmentEnd, WindowEnd, SpanEnd} }

// Frequency reports whether the mark is an edge of the band.
func (m Mark) Frequency() bool { return m == F1 || m == F2 }

// Record is a record as the analyst sees it.
type Record struct {
	Info     *seis.RecordInfo
	Decision seis.Decision
	// Choices are what the latest analysis used, proposals included. They may lag behind Decision.
	Choices measure.Choices
}

// Seen returns an entry as an analysis shows it, or the zero Record if either is nil.
func Seen(entry *study.Entry, a *measure.Analysis) Record {
	if entry == nil || a == nil {
		return Record{}
	}
	return Record{Info: &entry.RecordInfo, Decision: entry.Decision, Choices: a.Measures.Choices}
}

// Own returns where the analyst has put a mark.
func (r Record) Own(m Mark) seis.Opt[float64] {
	offset := func(t time.Time, ok bool) seis.Opt[float64] {
		if !ok {
			return seis.Opt[float64]{}
		}
		return seis.Some(r.Info.Offset(t))
	}
	d := r.Decision
	switch m {
	case P:
		return offset(d.P.V.Time, d.P.OK)
	case S:
		return offset(d.S.V.Time, d.S.OK)
	case WindowEnd:
		return offset(d.SEnd.V, d.SEnd.OK)
	case SpanEnd:
		return offset(d.SpanEnd.V, d.SpanEnd.OK)
	case SegmentStart:
		return offset(d.SegmentStart.V, d.SegmentStart.OK)
	case SegmentEnd:
		return offset(d.SegmentEnd.V, d.SegmentEnd.OK)
	case F1:
		return d.F1Hz
	}
	return d.F2Hz
}

// At returns where a mark stands: the analyst's choice, else the proposal.
func (r Record) At(m Mark) seis.Opt[float64] { return r.Own(m).Else(r.proposed(m)) }

func (r Record) proposed(m Mark) seis.Opt[float64] {
	c := r.Choices
	switch m {
	case P:
		return seis.Opt[float64]{V: c.P.V.TimeS, OK: c.P.OK}
	case S:
		return seis.Opt[float64]{V: c.S.V.TimeS, OK: c.S.OK}
	case WindowEnd:
		return seis.Opt[float64]{V: c.SWindow.V.ToS, OK: c.SWindow.OK}
	case SpanEnd:
		// A span that takes in the last sample ends a step after the record, where no marker is seen.
		return seis.Opt[float64]{V: min(c.Span.ToS, r.Info.DurationS()), OK: c.Span.LengthS() > 0}
	case SegmentStart:
		return seis.Some(c.Segment.FromS)
	case SegmentEnd:
		return seis.Some(c.Segment.ToS)
	case F1:
		return seis.Opt[float64]{V: c.Band.V.LowHz, OK: c.Band.OK}
	}
	return seis.Opt[float64]{V: c.Band.V.HighHz, OK: c.Band.OK}
}

// with returns the decision with a mark set to a value or, if that is missing, left to the proposal.
func (r Record) with(m Mark, value seis.Opt[float64]) seis.Decision {
	var at seis.Opt[time.Time]
	if value.OK && !m.Frequency() {
		// Rounding to the microsecond must not step outside a record that starts between two.
		at = seis.Some(r.Info.At(value.V))
		if at.V.Before(r.Info.Start) {
			at.V = r.Info.Start
		} else if at.V.After(r.Info.End) {
			at.V = r.Info.End
		}
	}
	pick := func(old seis.Opt[seis.Pick]) seis.Opt[seis.Pick] {
		if !at.OK {
			return seis.Opt[seis.Pick]{}
		}
		return seis.Some(seis.Pick{Time: at.V, Source: seis.FromAnalyst, UncertaintyS: old.V.UncertaintyS})
	}
	d := r.Decision
	switch m {
	case P:
		d.P = pick(d.P)
	case S:
		d.S = pick(d.S)
	case WindowEnd:
		d.SEnd = at
	case SpanEnd:
		d.SpanEnd = at
	case SegmentStart:
		d.SegmentStart = at
	case SegmentEnd:
		d.SegmentEnd = at
	case F1:
		d.F1Hz = value
	case F2:
		d.F2Hz = value
	}
	return d
}
