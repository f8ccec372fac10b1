package session

import (
	"context"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/study"
)

// live is the work on the current record.
type live struct {
	// signature is that of the entry that was last taken up.
	signature string
	// analysis is the latest, or nil if the last attempt failed.
	analysis *measure.Analysis
	// cancel stops a full analysis that is under way.
	cancel context.CancelFunc
	// leave stops any analysis, for when another record is selected.
	leave context.CancelFunc
	// unsaved says that the record has measures from a preview that are not yet stored.
	unsaved bool

	// Only the live worker touches these.
	loaded loadKey
	chain  *measure.Chain
}

// loadKey tells whether the loaded record still serves. A new index reads the files again, so
// that one which has gone is noticed.
type loadKey struct {
	index           *study.Index
	recordSignature string
}

// followCurrent takes one step toward a full analysis of the current record, and reports
// whether there was one to take. The quick analysis always runs to its end, so that a drag
// gets pictures however fast it moves; the full one gives way to the next edit.
func (s *Session) followCurrent(ctx context.Context) bool {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.mu.Lock()
	entry, index, options := s.view.Current, s.index, measure.OptionsOf(s.state.Settings)
	fresh := entry != nil && entry.Signature != s.live.signature
	complete := !fresh && (s.live.analysis == nil || s.live.analysis.Depth == measure.Full)
	if entry == nil || complete && !entry.Pending() {
		unsaved := s.live.unsaved && entry != nil && s.preview == nil
		s.live.unsaved = false
		s.mu.Unlock()
		if unsaved {
			s.save(entry)
		}
		return false
	}
	depth := measure.Full
	s.live.leave = cancel
	if s.live.cancel = cancel; fresh {
		depth, s.live.cancel = measure.Quick, nil
	}
	s.mu.Unlock()

	analysis, err := s.analyse(ctx, index, entry, options, depth)
	if ctx.Err() != nil {
		return true
	}
	var finished []*study.Entry
	s.update(func() {
		s.live.signature, s.live.analysis, s.live.cancel = entry.Signature, analysis, nil
		if s.preview != nil && s.preview.Key == entry.Key {
			s.preview = measured(s.preview, entry.Signature, analysis, err)
		} else if now := s.study.Find(entry.Key); now != nil {
			next := measured(now, entry.Signature, analysis, err)
			if next != now {
				s.study = replaced(s.study, next)
			}
			if now.Pending() && !next.Pending() && err == nil {
				finished = append(finished, next)
			}
		}
	})
	s.save(finished...)
	return true
}

func (s *Session) analyse(ctx context.Context, index *study.Index, entry *study.Entry, options measure.Options, depth measure.Depth) (analysis *measure.Analysis, err error) {
	err = study.Contain(func() error {
		key := loadKey{index, entry.RecordSignature}
		if key != s.live.loaded {
			record, err := index.Load(entry)
			if err != nil {
				return err
			}
			s.live.loaded, s.live.chain = key, measure.NewChain(record)
		}
		analysis, err = s.live.chain.Analyse(ctx, entry.MeasuredDecision(), options, depth)
		return err
	})
	if err != nil {
		s.live.loaded = loadKey{}
		return nil, err
	}
	return analysis, nil
}

// measured returns an entry with the outcome of an analysis that was made for that signature.
func measured(entry *study.Entry, signature string, analysis *measure.Analysis, err error) *study.Entry {
	switch {
	case err != nil && signature == entry.Signature:
		return failed(entry, err)
	case err != nil, entry.Problem == "" && !entry.Pending():
		return entry
	}
	next := *entry
	next.Problem = "" // a missing file may have come back
	switch {
	case entry.Measures != nil && !entry.Stale:
		return &next
	case analysis.Depth == measure.Full:
		return next.Inherit(analysis.Measures, signature)
	}
	return next.Inherit(interim(analysis.Measures, entry.Measures), "")
}

// interim fills in quick measures with the slow ones from before the edit, so that no
// point vanishes from a plot during a drag. They are shown as stale and never stored.
func interim(quick, before *measure.Measures) *measure.Measures {
	if before == nil || len(before.Components) != len(quick.Components) {
		return quick
	}
	mixed := *quick
	mixed.Components, mixed.RotD50 = slices.Clone(quick.Components), before.RotD50
	mixed.ShortestPeriodS = quick.ShortestPeriodS.Else(before.ShortestPeriodS)
	for i := range mixed.Components {
		mixed.Components[i].PSA, mixed.Components[i].TrmsS = before.Components[i].PSA, before.Components[i].TrmsS
	}
	return &mixed
}
