package seis

import (
	"math"
	"time"
)

// RecordKey identifies a record within a study, and stays the same when files move.
type RecordKey string

// RecordInfo is what is known of a record without its samples.
type RecordInfo struct {
	Key     RecordKey
	Station Station
	Sensor  string
	// LocationName says where the sensor stands within its station, or is "".
	LocationName string `json:",omitzero"`
	// Start and End span all components. If the start is unknown, Start is the zero
	// time and every other time of the record counts from it.
	Start, End time.Time
	// RateHz is the lowest rate among the components.
	RateHz float64
	// Event is nil if no event is known.
	Event *Event `json:",omitzero"`
	// EpicentralKm and HypocentralKm come from coordinates or from the header.
	EpicentralKm  Opt[float64] `json:",omitzero"`
	HypocentralKm Opt[float64] `json:",omitzero"`
}

// DurationS is the record's length.
func (r *RecordInfo) DurationS() float64 { return r.Offset(r.End) }

// Offset turns a time into seconds after the record's start.
func (r *RecordInfo) Offset(t time.Time) float64 { return t.Sub(r.Start).Seconds() }

// At turns seconds after the record's start into a time, to the microsecond that
// tables carry, so that a time read back from a table is the same time.
func (r *RecordInfo) At(offsetS float64) time.Time {
	return After(r.Start, offsetS).Round(time.Microsecond)
}

// Holds reports whether t lies within the record.
func (r *RecordInfo) Holds(t time.Time) bool { return !t.Before(r.Start) && !t.After(r.End) }

// Record is one sensor's one to three components over one stretch of time.
// It is not modified once it has been loaded.
type Record struct {
	RecordInfo
	// Components has the horizontals first. They may differ in start, length and rate.
	Components []Component
	// P and S are the onsets that came with the data, if they lie within the record.
	P, S Opt[Pick]
	// Flags are those found on loading, such as gap and ambiguous_response.
	Flags []Flag
	// Notes say in sentences what was assumed on loading.
	Notes []string
	// TravelTimes is the analyst's table, by rising distance, or nil.
	TravelTimes []TravelTime
	// FixedTrace is a film record's digitised fixed trace, or nil.
	FixedTrace *Trace
	// OtherEvents are the catalogue's other earthquakes whose waves reach the station during
	// the record, the one expected to shake it most first.
	OtherEvents []OtherEvent
}

// OtherEvent is an earthquake that shares a record with the record's own.
type OtherEvent struct {
	ID string
	// OriginS is its origin time in seconds after the record's start.
	OriginS       float64
	Magnitude     Opt[float64]
	HypocentralKm Opt[float64]
}

// Component is one direction of a record.
type Component struct {
	// Name is N, E, Z, 1, 2 and so on.
	Name string
	// Trace is as it was read, with any gaps bridged by straight lines.
	Trace Trace
	// Gaps are the bridged stretches, in seconds after the record's start.
	Gaps []Span
	// Response is from the station metadata, or nil; NoResponse then says why.
	Response   Response
	NoResponse string
}

// Vertical reports whether the component points up or down.
func (c *Component) Vertical() bool {
	if dip := c.Trace.Header.DipDeg; dip.OK && c.Name != "Z" && c.Name != "N" && c.Name != "E" {
		return math.Abs(dip.V) > 60
	}
	return c.Name == "Z"
}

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
	return Series{StartS: s.TimeS(from), StepS: s.StepS, Values: s.Values[from:max(from, s.Index(span.ToS))]}
}

// Curve is a function of frequency. A NaN in Values marks a point without a value.
type Curve struct {
	FHz, Values []float64
}
