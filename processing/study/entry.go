package study

import (
	"cmp"
	"math"
	"slices"

	"avacha/processing/internal/selection"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study/internal/load"
)

// Entry is a record with its decision and measures. It is never modified: an edit makes
// a new one.
type Entry struct {
	seis.RecordInfo
	// Files are where its samples are, for display.
	Files    []string
	Decision seis.Decision
	// Measures is nil until the record has been measured.
	Measures *measure.Measures
	// Stale says that Measures are from before the latest edit and will be replaced.
	Stale bool
	// Problem says why the record cannot be loaded or measured, or is "".
	Problem string
	// Signature changes whenever the record's signals would.
	Signature string
	// RecordSignature changes whenever Load would give another record.
	RecordSignature string
	// StudyDoubts are what the study's other records say against this one. Snapshot.CrossChecked sets them.
	StudyDoubts []seis.Doubt
	// DecisionDoubts say that the Decision was made on another grouping. They end with the next one.
	DecisionDoubts []seis.Doubt

	// origin is nil unless the entry is from an Index.
	origin *load.Origin
}

// Label names the record for people: "CI.CCC HN".
func (e *Entry) Label() string {
	label := e.Station.Code
	if e.Station.Network != "" {
		label = e.Station.Network + "." + label
	}
	if e.Sensor != "" {
		label += " " + e.Sensor
	}
	return label
}

// Flags returns the flags of the latest measures, and those of the StudyDoubts and DecisionDoubts.
func (e *Entry) Flags() []seis.Flag {
	if e.Measures == nil {
		return nil
	}
	if len(e.StudyDoubts)+len(e.DecisionDoubts) == 0 {
		return e.Measures.Flags
	}
	return seis.FlagsOf(e.Doubts())
}

// Doubts returns the doubts of the latest measures, the study and the decision, the most serious first.
func (e *Entry) Doubts() []seis.Doubt {
	if e.Measures == nil {
		return nil
	}
	if len(e.StudyDoubts)+len(e.DecisionDoubts) == 0 {
		return e.Measures.Doubts
	}
	doubts := slices.Concat(e.Measures.Doubts, e.StudyDoubts, e.DecisionDoubts)
	slices.SortStableFunc(doubts, func(a, b seis.Doubt) int { return cmp.Compare(b.Severity(), a.Severity()) })
	return doubts
}

// Doubted reports whether a witness has more than a remark against the record.
func (e *Entry) Doubted() bool {
	return slices.ContainsFunc(e.Flags(), func(flag seis.Flag) bool { return flag.Severity() > seis.Remark })
}

// DistanceKm is the hypocentral distance that the measures used.
func (e *Entry) DistanceKm() seis.Opt[float64] {
	if e.Measures == nil {
		return e.HypocentralKm
	}
	return e.Measures.HypocentralKm
}

// Usable reports whether the record takes part in averages and regressions: it is
// measured, not rejected or left out, and accepted or free of disqualifying flags.
func (e *Entry) Usable() bool { return e.sound() && !e.Decision.LeftOut }

// sound is Usable whether or not the analyst has left the record out. It is the tables' usable.
func (e *Entry) sound() bool {
	return e.Measures != nil && selection.WhyUnusable(e.Decision.Verdict, e.Flags()) == ""
}

// Pending reports whether the record still waits to be measured.
func (e *Entry) Pending() bool { return e.Problem == "" && (e.Measures == nil || e.Stale) }

// MeasuredDecision is the entry's decision without the analyst's judgement, which no measure may depend on.
func (e *Entry) MeasuredDecision() seis.Decision {
	d := e.Decision
	d.Verdict = seis.Unreviewed
	d.Note = ""
	d.LeftOut = false
	return d
}

// MeasuredAs is the signature that the entry's measures belong to, or "" if they are stale.
func (e *Entry) MeasuredAs() string {
	if e.Stale {
		return ""
	}
	return e.Signature
}

// Inherit returns the entry with measures that were made for that signature. If it is not
// the entry's own, they are marked Stale.
func (e *Entry) Inherit(measures *measure.Measures, signature string) *Entry {
	next := *e
	next.inherit(measures, signature)
	return &next
}

// inherit is Inherit for an entry that is still being made.
func (e *Entry) inherit(measures *measure.Measures, signature string) {
	if e.Problem == "" {
		e.Measures = measures
		e.Stale = measures != nil && signature != e.Signature
	}
}

// event returns the record's, or one of which nothing is known.
func (e *Entry) event() *seis.Event {
	if e.Event == nil {
		return &seis.Event{}
	}
	return e.Event
}

// CompareEntries orders records by event, then by distance; those without an event come last.
//
// Deprecated: a Snapshot's Entries are in this order already.
func CompareEntries(a, b *Entry) int { return compareEntries(a, b) }

func compareEntries(a, b *Entry) int {
	switch {
	case a.Event == b.Event:
		far := math.Inf(1)
		return cmp.Or(cmp.Compare(a.HypocentralKm.Or(far), b.HypocentralKm.Or(far)), cmp.Compare(a.Key, b.Key))
	case a.Event == nil:
		return 1
	case b.Event == nil:
		return -1
	}
	return cmp.Or(a.Event.Time.Compare(b.Event.Time), cmp.Compare(a.Event.ID, b.Event.ID))
}
