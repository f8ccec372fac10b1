package study

import (
	"cmp"
	"fmt"
	"slices"

	"avacha/processing/formats"
	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Load reads a record's samples, responses and picks. It fails if a file is missing or
// has changed.
func (x *Index) Load(e *Entry) (*seis.Record, error) {
	if e.inputs == nil || e.inputs.Study != x.inputs {
		key := e.Key
		e = x.Entry(key, e.Decision) // the entry was another index's
		if e == nil {
			return nil, fmt.Errorf("the study has no record %s", key)
		}
	}
	if e.Decision.Event.V != "" && e.Event == nil {
		return nil, errUnknownEvent(e.Decision)
	}
	if err := e.inputs.checkRoom(); err != nil {
		return nil, err
	}
	return e.inputs.load(&x.cache)
}

// load sees neither the index nor the entry, so that the signature covers all that it uses.
func (in *recordInputs) load(cache *caches) (*seis.Record, error) {
	epochs, err := in.epochs(cache)
	if err != nil {
		return nil, err
	}
	record := &seis.Record{RecordInfo: in.Info, TravelTimes: in.Study.TravelTimes, OtherEvents: in.OtherEvents}
	for _, c := range in.Components {
		traces, err := in.traces(cache, c.Traces)
		if err != nil {
			return nil, err
		}
		traces[0], err = in.withIntegrals(cache, traces[0], c.Integrals)
		if err != nil {
			return nil, err
		}
		component, broken, err := join(traces, &record.RecordInfo, in.Trimmed)
		if err != nil {
			return nil, err
		}
		component.Name = c.Name
		component.Gaps = append(component.Gaps, bridgedInFile(traces, &record.RecordInfo)...)
		raise(record, seis.FlagGap, broken)
		c.Naming.calibrate(record, &component, epochs)
		record.Components = append(record.Components, component)
	}
	raise(record, seis.FlagSharedID, in.SharedID)
	raise(record, seis.FlagGuessedPairing, in.Guessed)
	settleOrientation(record)
	// Only the metadata may know which of 1, 2 and 3 is the vertical.
	slices.SortStableFunc(record.Components, func(a, b seis.Component) int {
		rank := map[bool]int{true: 1}
		return cmp.Compare(rank[a.Vertical()], rank[b.Vertical()])
	})
	record.P, record.S = filePick(record, seis.PhaseP), filePick(record, seis.PhaseS)
	if record.P.OK && record.S.OK && !record.S.V.Time.After(record.P.V.Time) {
		record.S = seis.Opt[seis.Pick]{}
	}
	if in.FixedTrace != nil {
		record.FixedTrace, err = in.FixedTrace.read(in.Study.Import)
	}
	return record, err
}

func raise(record *seis.Record, flag seis.Flag, raised bool) {
	if raised && !slices.Contains(record.Flags, flag) {
		record.Flags = append(record.Flags, flag)
	}
}

func (in *recordInputs) traces(cache *caches, wanted []traceInput) ([]*storedTrace, error) {
	var traces []*storedTrace
	for _, t := range wanted {
		trace, err := cache.trace(t, in.Study.Import)
		if err != nil {
			return nil, err
		}
		traces = append(traces, trace)
	}
	return traces, nil
}

// withIntegrals reads all these traces whole, as they are compared from end to end.
func (in *recordInputs) withIntegrals(cache *caches, acceleration *storedTrace, wanted []traceInput) (
	*storedTrace, error,
) {
	if len(wanted) == 0 {
		return acceleration, nil
	}
	integrals, err := in.traces(cache, wanted)
	if err != nil {
		return nil, err
	}
	var whole []*seis.Trace
	for _, stored := range append([]*storedTrace{acceleration}, integrals...) {
		trace, err := stored.whole()
		if err != nil {
			return nil, err
		}
		whole = append(whole, trace)
	}
	return storedInMemory(withIntegrals(whole[0], whole[1:])), nil
}

func (in *recordInputs) epochs(cache *caches) ([]seis.Epoch, error) {
	var epochs []seis.Epoch
	for _, metadata := range in.Metadata {
		file, err := cache.file(metadata.source, in.Study.Import)
		if err != nil {
			return nil, err
		}
		epochs = append(epochs, file.epochs...)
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

func (f *fixedTraceInput) read(options settings.Import) (*seis.Trace, error) {
	if f.unreadable != nil {
		return nil, fmt.Errorf("fixed trace: %w", f.unreadable)
	}
	options, err := f.File.source.verified(options)
	if err != nil {
		return nil, fmt.Errorf("fixed trace: %w", err)
	}
	for _, content := range formats.ReadFile(f.File.source.Path, options) {
		if content.Err != nil {
			return nil, fmt.Errorf("fixed trace: %w", content.Err)
		}
		if len(content.Traces) == 1 {
			return &content.Traces[0], nil
		}
	}
	return nil, fmt.Errorf("fixed trace: %s must hold exactly one trace", f.File.source.Path)
}
