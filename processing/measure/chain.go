package measure

import (
	"context"
	"errors"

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
type Chain struct{}

// NewChain returns a Chain for a record.
func NewChain(record *seis.Record) *Chain { return &Chain{} }

// Analyse measures the record to that depth. A record that cannot be measured gives an
// Analysis that says why; the error is for an impossible decision or a cancelled ctx.
func (c *Chain) Analyse(ctx context.Context, decision seis.Decision, options Options, depth Depth) (*Analysis, error) {
	return nil, errors.ErrUnsupported
}

// Record returns the same Measures as a Full analysis, keeping no signals.
func Record(ctx context.Context, record *seis.Record, decision seis.Decision, options Options) (*Measures, error) {
	return nil, errors.ErrUnsupported
}
