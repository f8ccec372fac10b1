package study

import (
	"fmt"
	"path/filepath"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// A record is loaded from its recordInputs alone, and measured from its measureInputs alone. Its
// signatures are digests of the whole of those values, so nothing can enter a measure and not its signature.

// measureInputs are all that a record's measures depend on.
type measureInputs struct {
	// Record and Options are digests: of the recordInputs, and of the measure.Options.
	Record, Options string
	Decision        seis.Decision
}

// recordInputs are all that a loaded record depends on.
type recordInputs struct {
	Study       *studyInputs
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

// studyInputs are the same for all records.
type studyInputs struct {
	MethodVersion int
	Import        settings.Import
	TravelTimes   []seis.TravelTime
}

type componentInputs struct {
	Name   string
	Traces []traceInput
	// Integrals may be the agency's velocity and displacement.
	Integrals []traceInput
	Naming    naming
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
	// source only says where the file is, which must not count, as a project moves with its data.
	// Reading it fails unless it still has that checksum.
	source *Source `signature:"-"`
}

type fixedTraceInput struct {
	File fileInput
	// unreadable says why the file has no checksum, or is nil.
	unreadable error `signature:"-"`
}

func fileInputOf(source *Source) fileInput { return fileInput{source.SHA256, source.Overrides, source} }

func traceInputsOf(pieces []piece) []traceInput {
	inputs := make([]traceInput, len(pieces))
	for i, p := range pieces {
		inputs[i] = traceInput{fileInputOf(p.source), p.Member, p.Position, p.Digest}
	}
	return inputs
}

// inputsOf gathers what the entry's record is made of.
func (x *Index) inputsOf(p *plan, e *Entry) *recordInputs {
	in := &recordInputs{
		Study:       x.inputs,
		Info:        e.RecordInfo,
		OtherEvents: x.catalog.others(&e.RecordInfo),
		Trimmed:     p.trimmed,
		SharedID:    slices.ContainsFunc(p.cluster.rivals, func(rival piece) bool { return rival.reaches(p.cut) }),
		Guessed:     p.cluster.guessed,
		FixedTrace:  fixedTraceOf(p, e.Decision.Film.Or(x.film).FixedTrace),
	}
	for _, pieces := range componentsOf(p.pieces) {
		in.Components = append(in.Components, componentInputs{
			Name:      pieces[0].Component,
			Traces:    traceInputsOf(pieces),
			Integrals: traceInputsOf(integralsOf(pieces)),
			Naming:    pieces[0].naming(),
		})
	}
	for _, source := range p.metadata {
		in.Metadata = append(in.Metadata, fileInputOf(source))
	}
	return in
}

// fixedTraceOf finds a film record's fixed trace, which is read as the record's own file is.
func fixedTraceOf(p *plan, path string) *fixedTraceInput {
	if path == "" {
		return nil
	}
	own := p.pieces[0].source
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(own.Path), path)
	}
	source, err := Fingerprint(path)
	if err != nil {
		return &fixedTraceInput{unreadable: fmt.Errorf("%s: %w", path, cause(err))}
	}
	source.Overrides = own.Overrides
	return &fixedTraceInput{File: fileInputOf(source)}
}

// sign gives an entry its inputs and their signatures.
func (x *Index) sign(p *plan, e *Entry) {
	e.inputs = x.inputsOf(p, e)
	e.RecordSignature = x.signer.sign(e.inputs)
	e.Signature = x.signer.sign(measureInputs{e.RecordSignature, x.optionsDigest, e.MeasuredDecision()})
}

// MeasuredDecision is the entry's decision without the analyst's judgement, which no measure may depend on.
func (e *Entry) MeasuredDecision() seis.Decision {
	d := e.Decision
	d.Verdict, d.Note, d.LeftOut = seis.Unreviewed, "", false
	return d
}
