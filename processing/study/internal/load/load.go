package load

import (
	"fmt"
	"slices"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study/internal/scan"
	"avacha/processing/study/internal/store"
)

// Load reads the record's samples, responses and picks. It fails if a file is missing or has changed,
// or if the program has no room to measure the record.
func (in *Inputs) Load(cache *store.Cache) (*seis.Record, error) {
	err := in.checkMemory()
	if err != nil {
		return nil, err
	}
	epochs, err := in.epochs(cache)
	if err != nil {
		return nil, err
	}
	record := &seis.Record{RecordInfo: in.Info, TravelTimes: in.Study.TravelTimes, OtherEvents: in.OtherEvents}
	for _, c := range in.Components {
		component, broken, err := in.component(cache, c)
		if err != nil {
			return nil, err
		}
		flagIf(broken, record, seis.FlagGap)
		c.Naming.calibrate(record, &component, epochs)
		record.Components = append(record.Components, component)
	}
	flagIf(in.SharedID, record, seis.FlagSharedID)
	flagIf(in.Guessed, record, seis.FlagGuessedPairing)
	settleOrientation(record)
	// Only the metadata may know which of 1, 2 and 3 is the vertical.
	slices.SortStableFunc(record.Components, horizontalsFirst)
	setFilePicks(record)
	if in.FixedTrace != nil {
		record.FixedTrace, err = in.FixedTrace.read(in.Study.Import)
	}
	return record, err
}

// component reads and joins one component's traces. broken is as in join.
func (in *Inputs) component(cache *store.Cache, c componentInputs) (joined seis.Component, broken bool, err error) {
	traces, err := in.traces(cache, c.Traces)
	if err != nil {
		return joined, false, err
	}
	traces[0], err = in.withIntegrals(cache, traces[0], c.Integrals)
	if err != nil {
		return joined, false, err
	}
	joined, broken, err = join(traces, &in.Info, in.Trimmed)
	if err != nil {
		return joined, false, err
	}
	joined.Name = c.Name
	joined.Gaps = append(joined.Gaps, bridgedInFile(traces, &in.Info)...)
	return joined, broken, nil
}

func flagIf(raised bool, record *seis.Record, flag seis.Flag) {
	if raised && !slices.Contains(record.Flags, flag) {
		record.Flags = append(record.Flags, flag)
	}
}

func horizontalsFirst(a, b seis.Component) int {
	switch {
	case a.Vertical() == b.Vertical():
		return 0
	case b.Vertical():
		return -1
	}
	return 1
}

func (in *Inputs) traces(cache *store.Cache, wanted []traceInput) ([]*store.Trace, error) {
	var traces []*store.Trace
	for _, t := range wanted {
		place := scan.TracePlace{Member: t.Member, Position: t.Position}
		trace, err := cache.Trace(t.File.location, place, t.Digest, in.Study.Import)
		if err != nil {
			return nil, err
		}
		traces = append(traces, trace)
	}
	return traces, nil
}

// withIntegrals reads all these traces whole, as they are compared from end to end.
func (in *Inputs) withIntegrals(cache *store.Cache, acceleration *store.Trace, wanted []traceInput) (
	*store.Trace, error,
) {
	if len(wanted) == 0 {
		return acceleration, nil
	}
	integrals, err := in.traces(cache, wanted)
	if err != nil {
		return nil, err
	}
	var whole []*seis.Trace
	for _, stored := range append([]*store.Trace{acceleration}, integrals...) {
		trace, err := stored.Whole()
		if err != nil {
			return nil, err
		}
		whole = append(whole, trace)
	}
	return store.InMemory(withIntegrals(whole[0], whole[1:])), nil
}

func (in *Inputs) epochs(cache *store.Cache) ([]seis.Epoch, error) {
	var epochs []seis.Epoch
	for _, metadata := range in.Metadata {
		own, err := cache.Epochs(metadata.location, in.Study.Import)
		if err != nil {
			return nil, err
		}
		epochs = append(epochs, own...)
	}
	return epochs, nil
}

func (f *fixedTraceInput) read(options settings.Import) (*seis.Trace, error) {
	if f.unreadable != nil {
		return nil, fmt.Errorf("fixed trace: %w", f.unreadable)
	}
	options, err := scan.VerifiedOptions(f.File.location, options)
	if err != nil {
		return nil, fmt.Errorf("fixed trace: %w", err)
	}
	for _, content := range formats.ReadFile(f.File.location.Path, options) {
		if content.Err != nil {
			return nil, fmt.Errorf("fixed trace: %w", content.Err)
		}
		if len(content.Traces) == 1 {
			return &content.Traces[0], nil
		}
	}
	return nil, fmt.Errorf("fixed trace: %s must hold exactly one trace", f.File.location.Path)
}
