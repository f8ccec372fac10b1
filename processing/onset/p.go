package onset

import (
	"slices"

	"avacha/processing/seis"
)

const (
	// Over a P coda, S raises the vertical's energy by a few times and seldom by more than thirty.
	clearGain        = 20
	overwhelmingGain = 100
	// contrast is by how much S raises the horizontals more than the vertical, and P the other way round.
	contrast = 1.5
	// pBuildUp is how long the P of a small earthquake can go on growing, in blocks.
	pBuildUp = 2 * oneSecond
)

// P finds the first clear rise of energy that lasts into the strong shaking. A foreshock
// that dies away again, or that comes outside the guide, is passed over. A record that
// starts after P gives none.
func (p *Picker) P(guide Guide) (Pick, bool) {
	if len(p.vertical.filtered) == 0 {
		return Pick{}, false
	}
	from, to, horizon := p.searchForP(guide)
	peak := p.horizontal.plain.loudest(from, horizon, oneSecond/2)
	rises := withoutForerunners(p.rises(from, min(to, peak), peak), guide)
	for i, r := range rises {
		pick, ok := p.timeP(r)
		if !ok || hidden(p.vertical.mended, pick.TimeS) {
			break
		}
		later := rises[i+1:]
		if p.isForeshock(r, later, guide) {
			continue
		}
		if p.followsP(pick.TimeS, peak, len(later) > 0, guide) {
			break
		}
		return pick, true
	}
	// If nothing was seen before P, the first count is its onset.
	first := block(p.silentUntilS.V)
	if p.silentUntilS.OK && first >= from && first <= to {
		return Pick{TimeS: p.silentUntilS.V, UncertaintyS: p.vertical.filtered[0].StepS}, true
	}
	return Pick{}, false
}

// searchForP returns the blocks between which P can arrive, and the block by which its shaking has peaked.
// A later and stronger earthquake must not draw the search to itself.
func (p *Picker) searchForP(guide Guide) (from, to, horizon int) {
	from = p.start()
	to = p.end() - signalWindow/2
	horizon = p.end()
	if guide.P.OK {
		const unknownSMinusPS, spareS = 30, 5
		from = max(from, block(guide.P.V.FromS))
		to = min(to, block(guide.P.V.ToS))
		horizon = to + block(2*guide.SMinusPS.Or(unknownSMinusPS)+spareS)
	}
	if guide.LatestPS.OK {
		latest := block(guide.LatestPS.V)
		to = min(to, latest-signalWindow/2)
		horizon = min(horizon, latest+noiseWindow)
	}
	return from, to, horizon
}

// withoutForerunners drops the weak rises ahead of a far stronger one, which are more often noise than
// an earlier phase.
func withoutForerunners(rises []rise, guide Guide) []rise {
	const leastShare = 0.45 // of the greatest weight
	strongest := 0.0
	for _, r := range rises {
		strongest = max(strongest, r.weight(guide))
	}
	first := slices.IndexFunc(rises, func(r rise) bool { return r.weight(guide) >= leastShare*strongest })
	return rises[max(first, 0):]
}

// isForeshock reports whether a rise is the P of a smaller earthquake whose coda runs into the main one.
func (p *Picker) isForeshock(r rise, later []rise, guide Guide) bool {
	// An origin time has already chosen between them, and a long rupture grows in steps of its own.
	if guide.ExpectedPS.OK || guide.SMinusPS.OK && guide.RuptureS > guide.SMinusPS.V {
		return false
	}
	return slices.ContainsFunc(later, func(next rise) bool {
		return p.isSecondP(r, next, guide) || p.fitsDistanceBetter(r, next, guide)
	})
}

// isSecondP reports whether a later rise is strong, mainly vertical and followed by an S of its own.
func (p *Picker) isSecondP(first, next rise, guide Guide) bool {
	leastGain := float64(overwhelmingGain)
	if p.polarised {
		leastGain = clearGain
	}
	return p.hasVertical &&
		next.block-first.block > pBuildUp &&
		next.vertical > leastGain &&
		next.horizontal < contrast*next.vertical &&
		p.horizontalOverVertical(next.block, next.block+signalWindow) <= 1 &&
		p.clearSFollows(seconds(next.block+signalWindow/4), guide)
}

// fitsDistanceBetter reports whether S is far too late for one rise, but fits a stronger one that is not S.
func (p *Picker) fitsDistanceBetter(first, next rise, guide Guide) bool {
	const misfit = 1.5 // times the expected S-P
	if !guide.SMinusPS.OK || !p.polarised || next.ratio <= first.ratio || p.looksLikeS(next.block) {
		return false
	}
	s, ok := p.S(seconds(next.block), guide)
	return ok &&
		s.TimeS-seconds(next.block) > guide.SMinusPS.V/misfit &&
		s.TimeS-seconds(first.block) > guide.SMinusPS.V*misfit
}

// timeP looks for the very sample near a rise.
func (p *Picker) timeP(r rise) (Pick, bool) {
	const leastLeadS, leastLeadSamples = 2, 60
	const weakGain = 10 // below which the horizontals help
	traces := p.vertical.filtered
	if p.polarised && r.vertical < weakGain {
		traces = slices.Concat(traces, p.horizontal.filtered)
	}
	riseS := seconds(r.block)
	leadS := max(leastLeadS, leastLeadSamples*traces[0].StepS)
	noise := seis.Span{FromS: riseS - 1.5*leadS, ToS: riseS - leadS/4}
	signal := seis.Span{FromS: riseS, ToS: riseS + leadS/4}
	search := seis.Span{FromS: riseS - leadS, ToS: signal.ToS}
	pick, ok := modelChange(traces, search, noise, signal)
	if ok {
		return pick, true
	}
	return changePoint(traces, search) // before P there is only silence
}
