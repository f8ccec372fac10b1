package onset

import (
	"math"

	"avacha/processing/seis"
)

// The windows of the energy ratio, in blocks.
const (
	shortWindow = 12
	longWindow  = 80
	leastLead   = 16
)

// P finds the first clear rise of energy that lasts into the strong shaking. A foreshock
// that dies away again, or that comes outside the guide, is passed over.
func (p *Picker) P(guide Guide) (Pick, bool) {
	if len(p.sharp) == 0 {
		return Pick{}, false
	}
	from, to, horizon := p.vertical.first+leastLead, p.vertical.last()-shortWindow/2, p.vertical.last()
	if !guide.P.OK {
		from += longWindow / 2 // the taper of a processed record looks like an onset
	} else {
		from, to = max(from, block(guide.P.V.FromS)), min(to, block(guide.P.V.ToS))
		horizon = to + block(2*guide.SMinusPS.Or(30)+5)
	}
	if latest := block(guide.LatestPS.V); guide.LatestPS.OK {
		// A later and stronger earthquake must not draw the search to itself.
		to, horizon = min(to, latest-shortWindow/2), min(horizon, latest+longWindow)
	}
	peak := p.horizontal.loudest(from, horizon, 10)
	rises := p.rises(from, min(to, peak), peak)
	strongest := 0.0
	for _, r := range rises {
		strongest = max(strongest, r.weight(guide))
	}
	for _, r := range rises {
		// A weak forerunner of a far stronger rise is more often noise than an earlier phase.
		if r.weight(guide) < 0.45*strongest {
			continue
		}
		if p.startedLate(r.block) {
			break
		}
		return p.timeP(float64(r.block) * blockS)
	}
	return Pick{}, false
}

// timeP looks for the very sample near a rise.
func (p *Picker) timeP(riseS float64) (Pick, bool) {
	lead := max(2, 60*p.sharp[0].StepS)
	noise, signal := seis.Span{FromS: riseS - 1.5*lead, ToS: riseS - lead/4}, seis.Span{FromS: riseS, ToS: riseS + lead/4}
	search := seis.Span{FromS: riseS - lead, ToS: riseS + lead/6}
	if pick, ok := modelChange(p.sharp, search, noise, signal); ok {
		return pick, true
	}
	return changePoint(p.sharp, search) // before P there is only silence
}

type rise struct {
	block    int
	logRatio float64
}

// weight discounts a rise by its distance from the expected time. Sediments and origin
// times cut to the second make P late more often than early.
func (r rise) weight(guide Guide) float64 {
	if !guide.ExpectedPS.OK {
		return r.logRatio
	}
	late, reach := float64(r.block)*blockS-guide.ExpectedPS.V, 0.5+0.12*guide.SMinusPS.V
	if late > 0 {
		reach *= 2
	}
	return r.logRatio / (1 + late*late/(reach*reach))
}

// level weights the vertical, on which P is clearest.
func (p *Picker) level(from, to int) float64 {
	return p.vertical.mean(from, to) + 0.1*p.horizontal.mean(from, to)
}

// rises lists the local maxima of the ratio of the energy after a block to that before it.
func (p *Picker) rises(from, to, peak int) []rise {
	const leastRatio = 3.5
	floor := 1e-12 * p.level(peak-10, peak+10)
	ratio := func(b int) float64 { return p.level(b, b+shortWindow) / (p.level(b-longWindow, b) + floor) }
	var found []rise
	for b := from; b <= to; b++ {
		r := ratio(b)
		top := r >= leastRatio
		for other := b - shortWindow; top && other <= b+shortWindow; other++ {
			top = other < p.vertical.first+leastLead || !(ratio(other) > r)
		}
		if top && p.lasts(b, peak) {
			found = append(found, rise{b, math.Log(r)})
		}
	}
	return found
}

// lasts reports whether the energy stays above its level before a block until the peak.
func (p *Picker) lasts(b, peak int) bool {
	const window = 40
	before := p.level(b-longWindow, b)
	for at := b; at < max(peak-window/2, b+1); at += window / 4 {
		if p.level(at, at+window) < 2*before {
			return false
		}
	}
	return true
}

// startedLate reports whether a rise looks like the S of a record that begins after P, as one
// does when P set the recorder off. The sooner it comes, the less evidence is asked for.
func (p *Picker) startedLate(b int) bool {
	const soon, window = 160, 40
	peak := p.vertical.loudest(b, p.vertical.last(), 20)
	shaking := p.vertical.mean(p.vertical.first, b) > 0.01*p.vertical.mean(peak-20, peak+20)
	sideways := p.horizontal.mean(b, b+window) > 3*p.vertical.mean(b, b+window)
	if b < p.vertical.first+soon {
		return shaking || sideways
	}
	at := float64(b) * blockS
	return shaking && sideways && p.horizontal.jump(at, window*blockS) > 2*p.vertical.jump(at, window*blockS)
}

// S finds where the horizontals rise from the P coda toward their peak.
func (p *Picker) S(pS float64, guide Guide) (Pick, bool) {
	if len(p.shear) == 0 {
		return Pick{}, false
	}
	earliest, latest := pS+0.4, pS+150
	sp := guide.SMinusPS
	if sp.OK {
		earliest, latest = pS+max(0.3, 0.7*sp.V), pS+1.7*sp.V+1.5
	}
	peakS := float64(p.shearEnergy.loudest(block(earliest), block(latest), 5)) * blockS
	from := pS + 0.4*min(peakS-pS, 1.3*sp.Or(math.Inf(1)))
	pick, ok := changePoint(p.shear, seis.Span{FromS: from, ToS: peakS + 0.3})
	if !ok {
		return Pick{}, false
	}
	// A long rupture grows in steps, and the greatest need not be the first. One that comes
	// well after the expected time gives way to a clear one that is nearer to it.
	if late := pick.TimeS - pS - sp.V; sp.OK && guide.RuptureS > sp.V && late > 0.3*sp.V {
		earlier, ok := changePoint(p.shear, seis.Span{FromS: from, ToS: pick.TimeS})
		if ok && math.Abs(earlier.TimeS-pS-sp.V) < late/2 && p.shearEnergy.jump(earlier.TimeS, sp.V/4) > max(3, p.vertical.jump(earlier.TimeS, sp.V/4)) {
			pick = earlier
		}
	}
	// The first split may fall within an emergent onset; a closer look finds its start.
	reach := max(0.25*(pick.TimeS-pS), 0.5)
	if closer, ok := changePoint(p.shear, seis.Span{FromS: max(from, pick.TimeS-2*reach), ToS: pick.TimeS + min(reach/2, 1)}); ok && p.shearEnergy.jump(closer.TimeS, reach/2) > 2 {
		pick = closer
	}
	return pick, pick.TimeS > pS && p.shearEnergy.jump(pick.TimeS, reach) > 1.8
}
