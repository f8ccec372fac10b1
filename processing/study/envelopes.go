package study

import (
	"context"
	"fmt"

	"avacha/processing/envelope"
	"avacha/processing/internal/average"
	"avacha/processing/internal/selection"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// Stretched is one horizontal's squared envelope, stretched to 200 km.
type Stretched struct {
	Entry     *Entry
	Component string
	Power     seis.Series
}

// Envelopes are a study's stretched envelopes and their averages, by measure.Bands.
type Envelopes struct {
	Members  [measure.NumBands][]Stretched
	Averages [measure.NumBands]envelope.Average
}

// EnvelopeCache remembers stretched envelopes between calls of Snapshot.Envelopes.
type EnvelopeCache = Digests[[measure.NumBands][]Stretched]

// Envelopes averages the horizontals of the usable records that pass the regressions'
// filters. It fails only if ctx is cancelled.
func (s *Snapshot) Envelopes(ctx context.Context, cache *EnvelopeCache, progress Progress) (*Envelopes, error) {
	smoothingS := s.Settings.Envelope.SmoothingS
	stretch := func(_ *Entry, a *measure.Analysis) (bands [measure.NumBands][]Stretched) {
		for band := range bands {
			for _, h := range average.Stretch(a, band, smoothingS) {
				bands[band] = append(bands[band], Stretched{Component: h.Component, Power: h.Power})
			}
		}
		return bands
	}
	digests, err := cache.Gather(ctx, s, Job[[measure.NumBands][]Stretched]{
		Entries:  s.selected(),
		Depth:    measure.Enveloped,
		Variant:  fmt.Sprint(smoothingS),
		Reduce:   stretch,
		Progress: progress,
	})
	e := &Envelopes{}
	for band := range e.Members {
		var powers []seis.Series
		for _, digest := range digests {
			for _, member := range digest.Value[band] {
				// The cache outlives entries, which an edit replaces.
				member.Entry = digest.Entry
				e.Members[band] = append(e.Members[band], member)
				powers = append(powers, member.Power)
			}
		}
		e.Averages[band] = envelope.AverageOf(powers, smoothingS)
	}
	return e, err
}

// Delays returns tm for the bands whose average has a peak.
func (e *Envelopes) Delays() []envelope.Delay { return average.Envelopes(e.Averages).Delays() }

// Table returns the averages, a row per band and time.
func (e *Envelopes) Table() *table.Rows { return average.Envelopes(e.Averages).Table() }

// Scattering returns tm by band with, where the medium can be fitted, γ, α, Cm, and the
// mean free path and Qs at 50, 100 and 200 km.
func (e *Envelopes) Scattering(vsKmS float64) *table.Rows {
	return average.Envelopes(e.Averages).Scattering(vsKmS)
}

// Caution says, if that is so, that some of the events are too large for their envelopes to be the path's alone.
func (e *Envelopes) Caution() string {
	for _, members := range e.Members {
		for _, member := range members {
			if member.Entry.Event.Magnitude().V.Value > selection.LargestPointSource {
				return fmt.Sprintf("Events above magnitude %g are included, whose sources lengthen the envelopes. "+
					"The magnitude limit (max_magnitude) leaves them out.", selection.LargestPointSource)
			}
		}
	}
	return ""
}
