// Package load makes a seis.Record, with its samples, responses and picks, from one value: its Inputs.
//
// A record's signature is a digest of the whole of that value, so nothing can enter a record and not its signature.
// The digest takes in the names of the fields, and renaming one has every stored record measured again.
package load

import (
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study/internal/associate"
	"avacha/processing/study/internal/grouping"
	"avacha/processing/study/internal/scan"
	"avacha/processing/study/internal/signature"
)

// Inputs are all that a loaded record depends on.
type Inputs struct {
	Study       *StudyInputs
	Info        seis.RecordInfo
	OtherEvents []seis.OtherEvent
	Components  []componentInputs
	// Trimmed says that the record is only part of its traces.
	Trimmed bool
	// SharedID says that another sensor has the same codes, and Guessed that the components may be of both.
	SharedID, Guessed bool
	// Metadata may hold the responses. Their order settles which of two is used.
	Metadata []fileInput
	// FixedTrace is nil if none is asked for.
	FixedTrace *fixedTraceInput
}

// StudyInputs are the same for all records.
type StudyInputs struct {
	MethodVersion int
	Import        settings.Import
	TravelTimes   []seis.TravelTime
}

var _ signature.Shared = (*StudyInputs)(nil)

// SharedBetweenSignatures makes the inputs of the study a signature.Shared.
func (*StudyInputs) SharedBetweenSignatures() {}

type componentInputs struct {
	Name   string
	Traces []traceInput
	// Integrals may be the agency's velocity and displacement.
	Integrals []traceInput
	Naming    naming
}

// naming is what a loaded component gets from the grouping and from the analyst, beside its name.
type naming struct {
	// The angles stand in for those that the file lacks.
	AzimuthDeg, DipDeg seis.Opt[float64]
	Assigned           grouping.Assignment
}

// traceInput is a trace within a file, with the digest of its samples.
type traceInput struct {
	File             fileInput
	Member, Position int
	Digest           uint64
}

// fileInput is a file by its content and by how it is read.
type fileInput struct {
	SHA256    string
	Overrides []string
	// location only says where the file is, which must not count, as a project moves with its data.
	// Reading it fails unless it still has that checksum.
	location *scan.Source `signature:"-"`
}

type fixedTraceInput struct {
	File fileInput
	// unreadable says why the file has no checksum, or is nil.
	unreadable error `signature:"-"`
}

// Origin is what a record's Inputs are gathered from, besides its seis.RecordInfo. A study keeps that for each
// record, as the Inputs themselves are thirty times as large.
type Origin struct {
	Study      *StudyInputs
	record     *associate.Record
	others     []seis.OtherEvent
	fixedTrace *fixedTraceInput
}

// OriginOf takes the checksum of the fixed trace of a film record, whose path that is, or "".
func OriginOf(study *StudyInputs, r *associate.Record, others []seis.OtherEvent, fixedTrace string) *Origin {
	return &Origin{study, r, others, fixedTraceOf(r.Pieces[0].File, fixedTrace)}
}

// Inputs gathers what the record is made of. info is the record's under the analyst's choice of event.
func (o *Origin) Inputs(info *seis.RecordInfo) *Inputs {
	in := new(Inputs)
	o.gather(in, info)
	return in
}

// signedInputs are used again and again, since a study that opens signs all its records.
var signedInputs = sync.Pool{New: func() any { return new(Inputs) }}

// Sign returns the digest of the Inputs.
func (o *Origin) Sign(signer *signature.Signer, info *seis.RecordInfo) string {
	in := signedInputs.Get().(*Inputs)
	defer signedInputs.Put(in)
	o.gather(in, info)
	return signer.Sign(in)
}

// gather replaces all that some Inputs hold, and keeps only the room in their slices.
func (o *Origin) gather(in *Inputs, info *seis.RecordInfo) {
	r := o.record
	former := in.Components
	*in = Inputs{
		Study:       o.Study,
		Info:        *info,
		OtherEvents: o.others,
		Components:  in.Components[:0],
		Trimmed:     r.Trimmed,
		SharedID:    slices.ContainsFunc(r.Cluster.SameCodes, r.ReachedBy),
		Guessed:     r.Cluster.Guessed,
		Metadata:    in.Metadata[:0],
		FixedTrace:  o.fixedTrace,
	}
	for i, pieces := range grouping.ComponentsOf(r.Pieces) {
		var room []traceInput
		if i < len(former) {
			room = former[i].Traces[:0]
		}
		first := pieces[0]
		in.Components = append(in.Components, componentInputs{
			Name:      first.Component,
			Traces:    appendTraceInputs(room, pieces),
			Integrals: appendTraceInputs(nil, integralsOf(pieces)),
			Naming:    naming{first.AzimuthDeg, first.DipDeg, first.Assigned()},
		})
	}
	for _, file := range r.Metadata {
		in.Metadata = append(in.Metadata, fileInputOf(file))
	}
}

func fileInputOf(file *scan.Source) fileInput { return fileInput{file.SHA256, file.Overrides, file} }

func appendTraceInputs(inputs []traceInput, pieces []grouping.Piece) []traceInput {
	for _, p := range pieces {
		inputs = append(inputs, traceInput{fileInputOf(p.File), p.Member, p.Position, p.Digest})
	}
	return inputs
}

// integralsOf returns the integrals of a component that is in one piece.
func integralsOf(component []grouping.Piece) []grouping.Piece {
	if len(component) > 1 {
		return nil
	}
	return component[0].Integrals
}

// fixedTraceOf finds a film record's fixed trace, which is read as the record's own file is.
func fixedTraceOf(own *scan.Source, path string) *fixedTraceInput {
	if path == "" {
		return nil
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(own.Path), path)
	}
	file, err := scan.Fingerprint(path)
	if err != nil {
		return &fixedTraceInput{unreadable: fmt.Errorf("%s: %w", path, scan.Cause(err))}
	}
	file.Overrides = own.Overrides
	return &fixedTraceInput{File: fileInputOf(file)}
}

// FirstFile returns the file of the record's first trace.
func (o *Origin) FirstFile() *scan.Source { return o.record.Pieces[0].File }
