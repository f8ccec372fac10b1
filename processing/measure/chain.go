package measure

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"avacha/processing/internal/witness"
	"avacha/processing/onset"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Options are the settings that a measurement depends on.
type Options struct {
	// Unit is for data with neither unit nor response, or "".
	Unit       string
	Onsets     settings.Onsets
	Processing settings.Processing
	Source     settings.Source
}

// OptionsOf takes the Options out of a study's settings.
func OptionsOf(s settings.Settings) Options {
	return Options{Unit: s.Import.Unit, Onsets: s.Onsets, Processing: s.Processing, Source: s.Source}
}

// Chain analyses one record again and again, redoing only what an edit touches.
// Its results are those of a fresh Chain. It is safe for concurrent use.
type Chain struct {
	mu       sync.Mutex
	record   *seis.Record
	picker   func() *onset.Picker
	glitches func() []glitches
	channels []*channel
}

// NewChain returns a Chain for a record.
func NewChain(record *seis.Record) *Chain {
	c := &Chain{record: record, picker: sync.OnceValue(func() *onset.Picker { return newPicker(record) })}
	for i := range record.Components {
		c.channels = append(c.channels, &channel{component: &record.Components[i], raw: rawSeries(record, i)})
	}
	c.glitches = sync.OnceValue(func() []glitches { return findGlitches(c.channels) })
	return c
}

// Record returns the Measures of a Full analysis.
func Record(ctx context.Context, record *seis.Record, decision seis.Decision, options Options) (*Measures, error) {
	analysis, err := NewChain(record).Analyse(ctx, decision, options, Full)
	if err != nil {
		return nil, err
	}
	return analysis.Measures, nil
}

// run is one analysis in the making.
type run struct {
	*Analysis
	chain *Chain
	// evidence gathers what the steps find, for the witnesses.
	evidence *witness.Evidence
}

// Analyse measures the record to that depth. A record that cannot be measured gives an
// Analysis that says why; the error is for an impossible decision or a cancelled ctx.
func (c *Chain) Analyse(ctx context.Context, decision seis.Decision, options Options, depth Depth) (*Analysis, error) {
	if err := Check(&c.record.RecordInfo, decision); err != nil {
		return nil, err
	}
	if len(c.channels) == 0 {
		return nil, errors.New("the record has no components")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	count := len(c.channels)
	r := run{
		Analysis: &Analysis{
			Record: c.record, Depth: depth, Decision: decision, Options: options,
			Measures: &Measures{Components: make([]Values, count)}, Signals: make([]Signals, count),
		},
		chain:    c,
		evidence: &witness.Evidence{Record: c.record, Decision: decision, Components: make([]witness.Component, count)},
	}
	recipe := []func(context.Context){
		r.noteExpectations,
		r.chooseOnsets,
		r.calibrate,
		r.deconvolveWide,
		r.dropFalseP,
		r.chooseNoise,
		r.chooseWindow,
		r.takeSpectra,
		r.chooseBand,
		r.deconvolveInBand,
		r.chooseSpan,
		r.measureMotion,
		r.sampleSpectra,
		r.findShortestPeriod,
		r.estimateSource,
		r.hearWitnesses,
	}
	if depth >= Enveloped {
		recipe = append(recipe, r.measureEnvelopes)
	}
	if depth >= Full {
		recipe = append(recipe, r.driveOscillators)
	}
	for _, step := range recipe {
		if step(ctx); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return r.Analysis, nil
}

// eachMoving works on the components that have ground motion, all at once.
func (r run) eachMoving(work func(*channel, *Signals, *Values)) {
	parallel(len(r.Signals), func(i int) {
		if r.Signals[i].NoMotion == "" {
			work(r.chain.channels[i], &r.Signals[i], &r.Measures.Components[i])
		}
	})
}

// parallel hands a panic on to its caller, who could not otherwise recover from it.
func parallel(n int, work func(i int)) {
	var group sync.WaitGroup
	faults := make([]any, n)
	for i := range n {
		group.Go(func() {
			defer func() { faults[i] = recover() }()
			work(i)
		})
	}
	group.Wait()
	for _, fault := range faults {
		if fault != nil {
			panic(fault)
		}
	}
}

func (r run) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(r.Measures.Notes, text) {
		r.Measures.Notes = append(r.Measures.Notes, text)
	}
}

// memo keeps the last result of a step, with all that it depended on.
type memo[K comparable, V any] struct {
	key   K
	value V
	set   bool
}

func (m *memo[K, V]) get(key K, compute func() V) V {
	if !m.set || m.key != key {
		m.value, m.key, m.set = compute(), key, true
	}
	return m.value
}
