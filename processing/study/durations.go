package study

import (
	"context"
	"math"
	"slices"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/seis"
)

// WindowTrial is how the mean Trms of Count horizontals, in an octave of distance, grows with
// K, the window's length in S-P times (Petukhin and Gusev, 2003, Figure 3).
type WindowTrial struct {
	FromKm, ToKm float64
	Count        int
	K, TrmsS     []float64
}

// WindowCache remembers, between calls of Snapshot.WindowTrials, each record's Trms by band, horizontal and K.
type WindowCache = Digests[[measure.NumBands][][]float64]

func trialKs() []float64 { return []float64{0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4} }

// WindowTrials measures one of measure.Bands with windows of several lengths, on the usable records
// that pass the regressions' filters. It fails only if ctx is cancelled.
func (s *Snapshot) WindowTrials(ctx context.Context, cache *WindowCache, band int, progress Progress) ([]WindowTrial, error) {
	digests, err := cache.Gather(ctx, s, Job[[measure.NumBands][][]float64]{Entries: s.filtered(), Depth: measure.Enveloped, Reduce: tryWindows, Progress: progress})
	if err != nil {
		return nil, err
	}
	var trials []WindowTrial
	for _, digest := range digests {
		from := 100 * math.Exp2(math.Floor(math.Log2(digest.Entry.DistanceKm().V/100)))
		for _, trms := range digest.Value[band] {
			at, found := slices.BinarySearchFunc(trials, from, func(t WindowTrial, km float64) int { return int(math.Round(math.Log2(t.FromKm / km))) })
			if !found {
				trials = slices.Insert(trials, at, WindowTrial{FromKm: from, ToKm: 2 * from, K: trialKs(), TrmsS: make([]float64, len(trms))})
			}
			t := &trials[at]
			t.Count++
			for i, v := range trms {
				t.TrmsS[i] += (v - t.TrmsS[i]) / float64(t.Count)
			}
		}
	}
	return trials, nil
}

// tryWindows keeps a horizontal only if it has a Trms at every K, so that all means are of the same ones.
func tryWindows(_ *Entry, a *measure.Analysis) (bands [measure.NumBands][][]float64) {
	p, s := a.Measures.P.V.TimeS, a.Measures.S.V.TimeS
	for i, v := range a.Measures.Components {
		for band := range bands {
			if v.Vertical || !v.TrmsS[band].OK {
				continue
			}
			var values []float64
			for _, k := range trialKs() {
				window := seis.Span{FromS: s, ToS: min(s+k*(s-p), a.Measures.Segment.ToS)}
				if trms := envelope.MomentsOf(a.Signals[i].Bands[band].Power, window).TrmsS(); trms.OK {
					values = append(values, trms.V)
				}
			}
			if len(values) == len(trialKs()) {
				bands[band] = append(bands[band], values)
			}
		}
	}
	return bands
}
