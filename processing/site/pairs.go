package site

import (
	"context"
	"sync"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// pairing describes a method that divides each record by a partner: the reference station's
// record, or the borehole's.
type pairing struct {
	entries []*study.Entry
	// partnerOf returns nil for a record without one; whyNoPartner is then the reason for no ratio.
	partnerOf    func(*study.Entry) *study.Entry
	whyNoPartner string
	divide       func(own, partner *measure.Analysis, options settings.Site) ratio
}

// pairInputs is all that a ratio depends on, besides its record's key.
type pairInputs struct {
	partner                     seis.RecordKey
	signature, partnerSignature string
	codaDelayS, codaLengthS     float64
}

type cachedRatio struct {
	inputs pairInputs
	ratio  ratio
}

// pairCache keeps each record's latest ratio by one method.
type pairCache struct {
	mu     sync.Mutex
	cached map[seis.RecordKey]cachedRatio
}

// ratios returns a ratio for each of the pairing's records. It fails only if ctx is cancelled.
func (c *pairCache) ratios(
	ctx context.Context, s *study.Snapshot, p pairing, progress study.Progress,
) ([]recordRatio, error) {
	ratios := make([]recordRatio, len(p.entries))
	err := study.EachEntry(ctx, p.entries, progress, func(i int) error {
		ratios[i] = recordRatio{entry: p.entries[i], ratio: c.ratio(ctx, s, p, p.entries[i])}
		return ctx.Err()
	})
	return ratios, err
}

func (c *pairCache) ratio(ctx context.Context, s *study.Snapshot, p pairing, e *study.Entry) ratio {
	partner := p.partnerOf(e)
	if partner == nil {
		return ratio{whyEmpty: p.whyNoPartner}
	}
	inputs := pairInputs{
		partner:          partner.Key,
		signature:        e.Signature,
		partnerSignature: partner.Signature,
		codaDelayS:       s.Settings.Site.CodaDelayS,
		codaLengthS:      s.Settings.Site.CodaLengthS,
	}
	cached := c.get(e.Key)
	if cached.inputs == inputs {
		return cached.ratio
	}
	own, ownErr := s.Analyse(ctx, e, measure.Quick)
	partners, partnerErr := s.Analyse(ctx, partner, measure.Quick)
	if ownErr != nil || partnerErr != nil {
		return ratio{whyEmpty: "the record or the one that it is compared with cannot be loaded"}
	}
	fresh := p.divide(own, partners, s.Settings.Site)
	c.put(e.Key, cachedRatio{inputs: inputs, ratio: fresh})
	return fresh
}

func (c *pairCache) get(key seis.RecordKey) cachedRatio {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.cached[key]
}

func (c *pairCache) put(key seis.RecordKey, r cachedRatio) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.cached == nil {
		c.cached = map[seis.RecordKey]cachedRatio{}
	}
	c.cached[key] = r
}
