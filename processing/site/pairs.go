package site

import (
	"context"
	"sync"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// ratio is a record's ratio or, if that is empty, why.
type ratio struct {
	curve    seis.Curve
	whyEmpty string
}

// pairing is a method that compares each record with another.
type pairing struct {
	entries []*study.Entry
	// partner may return nil; alone is then the reason for no ratio.
	partner func(*study.Entry) *study.Entry
	alone   string
	compare func(own, partner *measure.Analysis, options settings.Site) ratio
}

// pair is all that a ratio depends on, besides its record's key.
type pair struct {
	partner                     seis.RecordKey
	signature, partnerSignature string
	options                     settings.Site
}

type keptRatio struct {
	of pair
	ratio
}

// pairMemory keeps each record's latest ratio by one method.
type pairMemory struct {
	mu   sync.Mutex
	kept map[seis.RecordKey]keptRatio
}

func (m *pairMemory) gather(ctx context.Context, s *study.Snapshot, p pairing, g *gathering, progress study.Progress) error {
	ratios := make([]ratio, len(p.entries))
	err := study.EachEntry(ctx, p.entries, progress, func(i int) error {
		ratios[i] = m.ratio(ctx, s, p, p.entries[i])
		return ctx.Err()
	})
	for i, e := range p.entries {
		g.add(e, ratios[i].curve, ratios[i].whyEmpty)
	}
	return err
}

func (m *pairMemory) ratio(ctx context.Context, s *study.Snapshot, p pairing, e *study.Entry) ratio {
	partner := p.partner(e)
	if partner == nil {
		return ratio{whyEmpty: p.alone}
	}
	key := pair{partner.Key, e.Signature, partner.Signature, s.Settings.Site}
	m.mu.Lock()
	kept := m.kept[e.Key]
	m.mu.Unlock()
	if kept.of == key {
		return kept.ratio
	}
	a, err := s.Analyse(ctx, e, measure.Quick)
	b, partnerErr := s.Analyse(ctx, partner, measure.Quick)
	if err != nil || partnerErr != nil {
		return ratio{whyEmpty: "the record or the one that it is compared with cannot be loaded"}
	}
	kept = keptRatio{key, p.compare(a, b, s.Settings.Site)}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.kept == nil {
		m.kept = map[seis.RecordKey]keptRatio{}
	}
	m.kept[e.Key] = kept
	return kept.ratio
}
