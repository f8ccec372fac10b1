package measure

import (
	"context"
	"errors"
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
	Path       settings.Path
	SiteTerms  settings.SiteTerms
}

// OptionsOf takes the Options out of a study's settings.
func OptionsOf(s settings.Settings) Options {
	return Options{
		Unit:       s.Import.Unit,
		Onsets:     s.Onsets,
		Processing: s.Processing,
		Source:     s.Source,
		Path:       s.Path,
		SiteTerms:  s.SiteTerms,
	}
}

// Chain analyses one record again and again, redoing only what an edit touches.
// Its results are those of a fresh Chain. It is safe for concurrent use.
type Chain struct {
	mu       sync.Mutex
	record   *seis.Record
	picker   func() *onset.Picker
	glitches func() []glitches
	channels []*channel
	rotator  *rotator
}

// NewChain returns a Chain for a record.
func NewChain(record *seis.Record) *Chain {
	c := &Chain{record: record, picker: sync.OnceValue(func() *onset.Picker { return newPicker(record) })}
	c.rotator = new(rotator)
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

// Analyse measures the record to that depth. A record that cannot be measured gives an
// Analysis that says why; the error is for an impossible decision or a cancelled ctx.
func (c *Chain) Analyse(ctx context.Context, decision seis.Decision, options Options, depth Depth) (*Analysis, error) {
	err := Check(&c.record.RecordInfo, decision)
	if err != nil {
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
			Record:   c.record,
			Depth:    depth,
			Decision: decision,
			Options:  options,
			Measures: &Measures{Components: make([]Values, count)},
			Signals:  make([]Signals, count),
			rotator:  c.rotator,
		},
		chain:    c,
		evidence: &witness.Evidence{Record: c.record, Decision: decision, Components: make([]witness.Component, count)},
	}
	for _, step := range r.recipe() {
		step(ctx)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return r.Analysis, nil
}

// memo keeps the last result of a step, with all that it depended on.
type memo[K comparable, V any] struct {
	key   K
	value V
	set   bool
}

func (m *memo[K, V]) get(key K, compute func() V) V {
	if !m.set || m.key != key {
		m.value = compute()
		m.key = key
		m.set = true
	}
	return m.value
}
