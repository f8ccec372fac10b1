package study

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study/internal/associate"
	"avacha/processing/study/internal/follow"
	"avacha/processing/study/internal/grouping"
	"avacha/processing/study/internal/load"
	"avacha/processing/study/internal/notice"
	"avacha/processing/study/internal/scan"
	"avacha/processing/study/internal/signature"
	"avacha/processing/study/internal/store"
)

// Index is the records that a set of files makes. It is safe for concurrent use.
type Index struct {
	// Notices say which data were passed over.
	Notices []Notice

	files     []*Source
	synthetic bool
	grouped   *grouping.Grouping
	records   *associate.Records
	follower  *follow.Follower
	// amended has the records too, with what the edits add to them.
	amended     *associate.Amended
	assignments Assignments
	edits       Edits

	film   seis.Film
	inputs *load.StudyInputs
	// optionsDigest stands for the measure.Options.
	optionsDigest string
	signer        signature.Signer

	cache store.Cache
	// oneLongRecord is held while a long record is analysed.
	oneLongRecord sync.Mutex
}

// measureInputs are all that a record's measures depend on. An Entry's Signature is their digest, which takes in
// the names of the fields.
type measureInputs struct {
	// Record and Options are digests: of the load.Inputs, and of the measure.Options.
	Record, Options string
	Decision        seis.Decision
}

// NewIndex joins the files' traces into records and ties them to events and stations.
// It reads no file.
func NewIndex(files []*Source, s settings.Settings) *Index {
	return NewAssignedIndex(files, s, nil)
}

// NewAssignedIndex is NewIndex with what the analyst says of the traces.
func NewAssignedIndex(files []*Source, s settings.Settings, assignments Assignments) *Index {
	return NewAmendedIndex(files, s, assignments, nil)
}

// NewAmendedIndex is NewAssignedIndex with what the analyst says of the events and stations.
func NewAmendedIndex(files []*Source, s settings.Settings, assignments Assignments, edits Edits) *Index {
	return newIndex(files, s, grouping.Group(files, assignments), assignments, edits)
}

// Next is NewAmendedIndex for a later state of the same study. It is quicker if the files and the assignments are
// the index's own.
func (x *Index) Next(files []*Source, s settings.Settings, assignments Assignments, edits Edits) *Index {
	if !slices.Equal(files, x.files) || !maps.Equal(assignments, x.assignments) {
		return NewAmendedIndex(files, s, assignments, edits)
	}
	return newIndex(files, s, x.grouped.AsGrouped(), assignments, edits)
}

func newIndex(
	files []*Source, s settings.Settings, grouped *grouping.Grouping, assignments Assignments, edits Edits,
) *Index {
	travelTimes, replaced := lastTravelTimes(files)
	amended := associate.NewAmended(files, grouped, edits)
	records := amended.Records
	x := &Index{
		Notices:   slices.Concat(replaced, records.Notices, records.RuptureNotices(files)),
		files:     files,
		synthetic: slices.ContainsFunc(files, scan.Simulated),
		grouped:   grouped,
		records:   records,
		follower:  follow.New(records),
		film:      s.Processing.Film,
		inputs:    &load.StudyInputs{MethodVersion: measure.MethodVersion, Import: s.Import, TravelTimes: travelTimes},

		amended:     amended,
		assignments: assignments,
		edits:       edits,
	}
	x.optionsDigest = x.signer.Sign(measure.OptionsOf(s))
	return x
}

// lastTravelTimes returns the table of travel times that was loaded last, and tells of each that replaced another.
func lastTravelTimes(files []*Source) (travelTimes []seis.TravelTime, notices []Notice) {
	for _, file := range files {
		if len(file.Summary.TravelTimes) == 0 {
			continue
		}
		if travelTimes != nil {
			replaces := notice.Notef("%s: replaces the travel times that were loaded before it", file.Path)
			notices = append(notices, replaces)
		}
		travelTimes = file.Summary.TravelTimes
	}
	return travelTimes, notices
}

// Entry returns a record as that decision makes it, not yet measured, or nil if there is
// no such record.
func (x *Index) Entry(key seis.RecordKey, d seis.Decision) *Entry {
	record := x.records.Find(key)
	if record == nil {
		return nil
	}
	event := record.Info.Event
	if d.Event.OK {
		event = x.records.Event(d.Event.V)
	}
	e := &Entry{RecordInfo: x.amended.InfoOf(record, event, d), Files: record.Paths(), Decision: d}
	err := e.checkChosenEvent()
	if err != nil {
		e.Problem = err.Error()
	}
	otherEvents := x.records.OtherEvents(&e.RecordInfo)
	fixedTrace := d.Film.Or(x.film).FixedTrace
	e.origin = load.OriginOf(x.inputs, record, otherEvents, fixedTrace)
	e.RecordSignature = e.origin.Sign(&x.signer, &e.RecordInfo)
	e.Signature = x.signMeasureInputs(e)
	return e
}

// signedMeasureInputs are used again and again, since a study that opens signs all its records.
var signedMeasureInputs = sync.Pool{New: func() any { return new(measureInputs) }}

func (x *Index) signMeasureInputs(e *Entry) string {
	in := signedMeasureInputs.Get().(*measureInputs)
	defer signedMeasureInputs.Put(in)
	*in = measureInputs{e.RecordSignature, x.optionsDigest, e.MeasuredDecision()}
	return x.signer.SignTarget(in)
}

// Register returns the events and the stations.
func (x *Index) Register() *Register { return x.amended.Register() }

// checkChosenEvent fails if the analyst chose an event that the study no longer has.
func (e *Entry) checkChosenEvent() error {
	chosen := e.Decision.Event
	if chosen.OK && chosen.V != "" && e.Event == nil {
		return fmt.Errorf("its chosen event %q is in no catalogue of the study", chosen.V)
	}
	return nil
}

// Load reads a record's samples, responses and picks. It fails if a file is missing or
// has changed.
func (x *Index) Load(e *Entry) (*seis.Record, error) {
	if e.origin == nil || e.origin.Study != x.inputs {
		key := e.Key
		e = x.Entry(key, e.Decision) // the entry was another index's
		if e == nil {
			return nil, fmt.Errorf("the study has no record %s", key)
		}
	}
	err := e.checkChosenEvent()
	if err != nil {
		return nil, err
	}
	return e.origin.Inputs(&e.RecordInfo).Load(&x.cache)
}

// Snapshot lists the records with those decisions, not yet measured. Of the settings,
// those that enter measures must be the index's own.
func (x *Index) Snapshot(decisions map[seis.RecordKey]seis.Decision, s settings.Settings) *Snapshot {
	return x.SnapshotOf(x.Follow(decisions, nil), s)
}

// SnapshotOf is Snapshot for decisions that have been followed to their records.
func (x *Index) SnapshotOf(followed map[seis.RecordKey]Followed, s settings.Settings) *Snapshot {
	return x.SnapshotBy(func(key seis.RecordKey) Followed { return followed[key] }, s)
}

// SnapshotBy is SnapshotOf, which asks for each record's decision in turn, on all cores.
func (x *Index) SnapshotBy(followed func(seis.RecordKey) Followed, s settings.Settings) *Snapshot {
	snapshot := &Snapshot{Events: x.records.Events, Settings: s, Synthetic: x.synthetic, Load: x.Load, index: x}
	snapshot.Entries = slices.Grow(snapshot.Entries, len(x.records.All))[:len(x.records.All)]
	// Nothing can cancel this or fail.
	_ = Each(context.Background(), len(x.records.All), nil, func(i int) error {
		key := x.records.All[i].Info.Key
		own := followed(key)
		entry := x.Entry(key, own.Decision)
		entry.DecisionDoubts = own.Doubts
		snapshot.Entries[i] = entry
		return nil
	})
	slices.SortFunc(snapshot.Entries, compareEntries)
	return snapshot
}

// Anchor is the record that a decision was made on: its Start, End and Traces, with a Serial that is greater for a
// later decision. Its method Covers reports whether it has all of another's traces and time. It marshals to JSON.
type Anchor = follow.Anchor

// AnchorTrace is one of an Anchor's traces.
type AnchorTrace = follow.AnchorTrace

// Followed is a record's Decision, as the stored ones make it. Its Doubts say that it was made on another grouping,
// and From has the keys of all stored decisions that were made on the record's traces.
type Followed = follow.Followed

// Anchor returns that of a record, with no Serial. It has no traces if there is no such record.
func (x *Index) Anchor(key seis.RecordKey) Anchor { return follow.AnchorOf(x.records.Find(key)) }

// IsAnchorOf reports whether the record with that key still has just the anchor's traces and end. A decision that is
// stored with both then serves that record and no other.
func (x *Index) IsAnchorOf(anchor Anchor, key seis.RecordKey) bool {
	return x.follower.IsAnchorOf(anchor, key)
}

// Follow gives each record the decisions that were made on its traces. Records that were split all get
// theirs, and those of records that were joined are merged. A decision without an anchor, or whose
// files are gone, goes by its key, as in Owners.
func (x *Index) Follow(
	decisions map[seis.RecordKey]seis.Decision, anchors map[seis.RecordKey]Anchor,
) map[seis.RecordKey]Followed {
	return x.follower.Follow(decisions, anchors)
}

// Owners says under which key each record's decision is filed, going by the keys alone. That is the record's
// own, unless the record has since grown by an earlier component or been cut around an event.
func (x *Index) Owners(decisions map[seis.RecordKey]seis.Decision) map[seis.RecordKey]seis.RecordKey {
	return x.follower.Owners(decisions)
}
