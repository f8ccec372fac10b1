package seis

import "math"

// Span is a stretch of time in seconds after a record's start.
type Span struct {
	FromS, ToS float64
}

// LengthS is the span's length.
func (s Span) LengthS() float64 { return s.ToS - s.FromS }

// Band is a range of frequencies.
type Band struct {
	LowHz, HighHz float64
}

// Series is an evenly sampled signal within a record.
type Series struct {
	// StartS is the first sample's time in seconds after the record's start.
	// It is negative where a series begins with a pad.
	StartS float64
	StepS  float64
	Values []float64
}

// TimeS is the time of sample i.
func (s Series) TimeS(i int) float64 { return s.StartS + float64(i)*s.StepS }

// Index is the sample nearest to a time, held within 0 to len(Values).
func (s Series) Index(timeS float64) int {
	if len(s.Values) == 0 {
		return 0
	}
	return int(min(max(math.Round((timeS-s.StartS)/s.StepS), 0), float64(len(s.Values))))
}

// Cut returns the samples from the span's start up to, but not including, its end.
// The result shares memory with s.
func (s Series) Cut(span Span) Series {
	from := s.Index(span.FromS)
	to := max(from, s.Index(span.ToS))
	return Series{StartS: s.TimeS(from), StepS: s.StepS, Values: s.Values[from:to]}
}

// Curve is a function of frequency. A NaN in Values marks a point without a value.
type Curve struct {
	FHz, Values []float64
}
