// Package follow finds the records that stored decisions belong to.
//
// A record's key changes when its traces are grouped or named differently. So a decision is stored with an Anchor,
// which names the traces that it was made on, and each trace goes by the latest decision that was made on it.
package follow

import (
	"slices"
	"time"

	"avacha/processing/study/internal/associate"
	"avacha/processing/study/internal/grouping"
)

// Anchor is the record that a decision was made on. Projects store it as JSON under these field names.
type Anchor struct {
	// Serial is greater for a later decision.
	Serial     int `json:",omitzero"`
	Start, End time.Time
	Traces     []AnchorTrace
}

// AnchorTrace is one of an Anchor's traces.
type AnchorTrace struct {
	// File is the start of its file's checksum, and Digest that of its samples.
	File             string
	Member, Position int `json:",omitzero"`
	Digest           uint64
	Start            time.Time `json:",omitzero"`
}

// AnchorOf returns that of a record, with no Serial. It has no traces if the record is nil.
func AnchorOf(r *associate.Record) Anchor {
	if r == nil {
		return Anchor{}
	}
	a := Anchor{Start: r.Info.Start, End: r.Info.End}
	for _, p := range r.Pieces {
		a.Traces = append(a.Traces, anchorTraceOf(p))
	}
	return a
}

func anchorTraceOf(p grouping.Piece) AnchorTrace {
	return AnchorTrace{p.FileSum(), p.Member, p.Position, p.Digest, p.Start}
}

func (t AnchorTrace) equal(other AnchorTrace) bool {
	sameStart := t.Start.Equal(other.Start)
	t.Start, other.Start = time.Time{}, time.Time{}
	return sameStart && t == other
}

// Covers reports whether the anchor has all of another's traces and time.
func (a Anchor) Covers(other Anchor) bool {
	lacks := func(t AnchorTrace) bool { return !slices.ContainsFunc(a.Traces, t.equal) }
	return !slices.ContainsFunc(other.Traces, lacks) && !a.Start.After(other.Start) && !a.End.Before(other.End)
}

// isOf reports whether the record still has just the anchor's traces and end.
func (a Anchor) isOf(r *associate.Record) bool {
	same := func(t AnchorTrace, p grouping.Piece) bool { return t.equal(anchorTraceOf(p)) }
	return r.Info.End.Equal(a.End) && slices.EqualFunc(a.Traces, r.Pieces, same)
}
