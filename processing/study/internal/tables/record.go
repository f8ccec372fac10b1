// Package tables defines the columns of a study's tables of records, of measures and of decisions.
// Package exchange reads such tables back.
package tables

import (
	"time"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

// Record is a study.Entry as the tables see it. What it points to is never modified.
type Record struct {
	*seis.RecordInfo
	Decision *seis.Decision
	// Measures is nil until the record has been measured.
	Measures *measure.Measures
	// Problem says why the record cannot be loaded or measured, or is "".
	Problem string
	// Label names the record in messages.
	Label string
	// DistanceKm is the hypocentral distance that the measures used.
	DistanceKm seis.Opt[float64]
	Flags      []seis.Flag
	Doubts     []seis.Doubt
	// Usable says that the record is fit for averages and regressions, even if the analyst has left it out.
	Usable bool
}

// Choices are the onsets, windows and band that the measures used. Without measures there are none.
func (r *Record) Choices() measure.Choices {
	if r.Measures == nil {
		return measure.Choices{}
	}
	return r.Measures.Choices
}

// EventOrEmpty returns the record's event, or one of which nothing is known.
func (r *Record) EventOrEmpty() *seis.Event {
	if r.Event == nil {
		return &seis.Event{}
	}
	return r.Event
}

func numberIf(known bool, v float64) seis.Opt[float64] {
	if !known {
		return seis.Opt[float64]{}
	}
	return seis.Some(v)
}

// offsetS turns a time into seconds after the record's start.
func (r *Record) offsetS(at seis.Opt[time.Time]) seis.Opt[float64] {
	return numberIf(at.OK, r.Offset(at.V))
}

// The methods below give the value in use, or the analyst's if the record has no measures,
// so that a table of records never drops a decision. Times are in seconds after the start.

func (r *Record) pS() seis.Opt[float64] { return r.onsetS(r.Decision.P, r.Choices().P) }

func (r *Record) sS() seis.Opt[float64] { return r.onsetS(r.Decision.S, r.Choices().S) }

func (r *Record) onsetS(chosen seis.Opt[seis.Pick], used seis.Opt[measure.Onset]) seis.Opt[float64] {
	if chosen.OK {
		return seis.Some(r.Offset(chosen.V.Time))
	}
	return numberIf(used.OK, used.V.TimeS)
}

func (r *Record) sEndS() seis.Opt[float64] {
	window := r.Choices().SWindow
	return numberIf(window.OK, window.V.ToS).Else(r.offsetS(r.Decision.SEnd))
}

// spanEndS is the analyst's end of the span, also where the segment cuts it short, else the proposal.
func (r *Record) spanEndS() seis.Opt[float64] {
	span := r.Choices().Span
	return r.offsetS(r.Decision.SpanEnd).Else(numberIf(span.LengthS() > 0, span.ToS))
}

func (r *Record) f1Hz() seis.Opt[float64] {
	band := r.Choices().Band
	return numberIf(band.OK, band.V.LowHz).Else(r.Decision.F1Hz)
}

func (r *Record) f2Hz() seis.Opt[float64] {
	band := r.Choices().Band
	return numberIf(band.OK, band.V.HighHz).Else(r.Decision.F2Hz)
}
