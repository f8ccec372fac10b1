package study

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"avacha/processing/formats"
	"avacha/processing/response"
	"avacha/processing/seis"
)

// Load reads a record's samples, responses and picks. It fails if a file is missing or
// has changed.
func (x *Index) Load(e *Entry) (*seis.Record, error) {
	p := x.plans[e.Key]
	if p == nil {
		return nil, fmt.Errorf("the study has no record %s", e.Key)
	}
	if e.Decision.Event.V != "" && e.Event == nil {
		return nil, fmt.Errorf("its chosen event %q is in no catalogue of the study", e.Decision.Event.V)
	}
	epochs, err := x.epochs(p)
	if err != nil {
		return nil, err
	}
	record := &seis.Record{RecordInfo: e.RecordInfo, TravelTimes: x.travelTimes}
	for _, pieces := range componentsOf(p.pieces) {
		traces, err := x.traces(pieces)
		if err != nil {
			return nil, err
		}
		integrals, err := x.traces(integralsOf(pieces, p.integrals))
		if err != nil {
			return nil, err
		}
		traces[0] = withIntegrals(traces[0], integrals)
		component, broken := join(traces, &record.RecordInfo, p.trimmed)
		component.Name = pieces[0].Component
		raise(record, seis.FlagGap, broken)
		attachResponse(record, &component, epochs)
		record.Components = append(record.Components, component)
	}
	// Only the metadata may know which of 1, 2 and 3 is the vertical.
	slices.SortStableFunc(record.Components, func(a, b seis.Component) int {
		rank := map[bool]int{true: 1}
		return cmp.Compare(rank[a.Vertical()], rank[b.Vertical()])
	})
	record.P, record.S = filePick(record, seis.PhaseP), filePick(record, seis.PhaseS)
	if record.P.OK && record.S.OK && !record.S.V.Time.After(record.P.V.Time) {
		record.S = seis.Opt[seis.Pick]{}
	}
	record.OtherEvents = x.catalog.others(&record.RecordInfo)
	if path := x.fixedTracePath(p, e.Decision); path != "" {
		record.FixedTrace, err = x.fixedTrace(p, path)
	}
	return record, err
}

func raise(record *seis.Record, flag seis.Flag, raised bool) {
	if raised && !slices.Contains(record.Flags, flag) {
		record.Flags = append(record.Flags, flag)
	}
}

func (x *Index) traces(pieces []piece) ([]*seis.Trace, error) {
	var traces []*seis.Trace
	for _, p := range pieces {
		contents, err := x.cache.get(p.source, x.options)
		if err != nil {
			return nil, err
		}
		if p.Member >= len(contents) || p.Position >= len(contents[p.Member].Traces) ||
			sampleDigest(contents[p.Member].Traces[p.Position].Samples) != p.Digest {
			return nil, fmt.Errorf("%s no longer reads as it did when it was imported", p.source.Path)
		}
		traces = append(traces, &contents[p.Member].Traces[p.Position])
	}
	return traces, nil
}

func (x *Index) epochs(p *plan) ([]seis.Epoch, error) {
	var epochs []seis.Epoch
	for _, source := range p.metadata {
		contents, err := x.cache.get(source, x.options)
		if err != nil {
			return nil, err
		}
		for _, content := range contents {
			epochs = append(epochs, content.Epochs...)
		}
	}
	return epochs, nil
}

func attachResponse(record *seis.Record, c *seis.Component, epochs []seis.Epoch) {
	trace := &c.Trace
	epoch, ambiguous, ok := response.Select(epochs, trace.ID, trace.Start)
	if !ok {
		c.NoResponse = "No response file for " + trace.ID.String() + " is loaded."
		if len(epochs) > 0 {
			c.NoResponse = "The station's response files do not cover " + trace.ID.String() + " at this time."
		}
		return
	}
	trace.Header.AzimuthDeg = epoch.AzimuthDeg.Else(trace.Header.AzimuthDeg)
	trace.Header.DipDeg = epoch.DipDeg.Else(trace.Header.DipDeg)
	// A response turns counts into motion. Data that are already motion must not get it twice.
	if trace.Unit.Physical() || trace.Header.Scale != 0 || trace.Header.Calibrated || trace.Header.Corrected {
		return
	}
	c.Response, c.NoResponse = epoch.Response, epoch.Problem
	raise(record, seis.FlagAmbiguousResponse, ambiguous)
	raise(record, seis.FlagSensitivityMismatch, epoch.SensitivityMismatch)
}

// filePick prefers a header's pick, then the catalogue's, then a mere trigger. P is
// looked for on the vertical first, and S on the horizontals.
func filePick(record *seis.Record, phase seis.Phase) seis.Opt[seis.Pick] {
	var picked, trigger seis.Opt[seis.Pick]
	for i := range record.Components {
		pick := record.Components[i].Trace.Header.S
		if phase == seis.PhaseP {
			pick = record.Components[len(record.Components)-1-i].Trace.Header.P
		}
		switch {
		case !pick.OK || !record.Holds(pick.V.Time):
		case pick.V.Source == seis.FromTrigger:
			trigger = trigger.Else(pick)
		default:
			picked = picked.Else(pick)
		}
	}
	return picked.Else(arrival(&record.RecordInfo, phase)).Else(trigger)
}

func (x *Index) fixedTracePath(p *plan, d seis.Decision) string {
	name := d.Film.Or(x.film).FixedTrace
	if name == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(p.pieces[0].source.Path), name)
}

// fixedTrace reads a film record's fixed trace as the record's own file was read.
func (x *Index) fixedTrace(p *plan, path string) (*seis.Trace, error) {
	options, err := overridden(x.options, p.pieces[0].source.Overrides)
	if err != nil {
		return nil, err
	}
	for _, content := range formats.ReadFile(path, options) {
		if content.Err != nil {
			return nil, fmt.Errorf("fixed trace: %w", content.Err)
		}
		if len(content.Traces) == 1 {
			return &content.Traces[0], nil
		}
	}
	return nil, fmt.Errorf("fixed trace: %s must hold exactly one trace", path)
}
