package onset

import (
	"math"

	"avacha/processing/seis"
)

const (
	// leastSMinusPS is that of a hypocentre 2 km away. An earlier rise is a part of P.
	leastSMinusPS = 0.25
	// firstPulseS is how long the first swings of P last.
	firstPulseS = 0.4
	// leastSJump is the least by which the energy grows at S.
	leastSJump = 1.8
	// peakHalf is half the window, in blocks, over which the peak of S is measured.
	peakHalf = 5
)

// S finds where the horizontals rise from the P coda toward their peak. A record that ends before S gives none.
func (p *Picker) S(pS float64, guide Guide) (Pick, bool) {
	const soonest = 0.85 // times the expected S-P
	if len(p.shear) == 0 || !(pS+soonest*guide.SMinusPS.V < seconds(p.shearEnergy.last())) {
		return Pick{}, false
	}
	from, to := p.searchForS(pS, guide)
	peak := p.shearEnergy.loudest(from, to, peakHalf)
	pick, ok := p.riseToPeak(pS, seconds(peak), guide)
	if !ok {
		pick, ok = p.riseInCoda(pS, from, to, peak)
	} else if !p.polarised && pick.TimeS-pS < firstPulseS {
		// With nothing to show that the motion turned, so early a rise may be the second swing of P.
		later, found := p.riseInCoda(pS, max(from, peak+2*peakHalf), to, peak)
		if found {
			pick = later
		}
	}
	if !ok || hidden(p.horizontal.mended, pick.TimeS) || p.mayPrecedeS(pS, pick.TimeS, guide) {
		return Pick{}, false
	}
	return pick, true
}

// searchForS returns the blocks between which the peak of S is sought.
func (p *Picker) searchForS(pS float64, guide Guide) (from, to int) {
	if !guide.SMinusPS.OK {
		return block(pS + firstPulseS), p.endOfShaking(block(pS))
	}
	const earliest, latest = 0.7, 1.7 // times the expected S-P
	const mislocationS = 0.6          // the S-P of 5 km, by which a hypocentre may be off
	const buildUpS = 1.5
	expectedS := guide.SMinusPS.V
	from = block(pS + max(firstPulseS, earliest*(expectedS-mislocationS)))
	to = block(pS + latest*expectedS + buildUpS)
	return from, to
}

// endOfShaking returns the block by which the strongest motion after P has died away, so that an
// aftershock is left out.
func (p *Picker) endOfShaking(pBlock int) int {
	const (
		longest    = 150 * oneSecond // the S-P of some 1,400 km
		window     = 4 * oneSecond
		overNoise  = 2
		faintShare = 0.003 // of the peak's energy
	)
	e := p.horizontal.white
	peak := e.loudest(pBlock, pBlock+longest, oneSecond/2)
	quiet := max(overNoise*e.mean(pBlock-noiseWindow, pBlock), faintShare*e.around(peak, oneSecond/2))
	b := peak
	for b < pBlock+longest && e.mean(b, b+window) > quiet {
		b += oneSecond / 2
	}
	return b + window
}

// riseToPeak splits the stretch from the P coda to the peak of the horizontals.
func (p *Picker) riseToPeak(pS, peakS float64, guide Guide) (Pick, bool) {
	const skipped = 0.4 // the share of the time from P to the peak in which P itself is still strong
	const longest = 1.3 // times the expected S-P
	const pastPeakS = 0.3
	fromS := pS + skipped*min(peakS-pS, longest*guide.SMinusPS.Or(math.Inf(1)))
	pick, ok := changePoint(p.shear, seis.Span{FromS: fromS, ToS: peakS + pastPeakS})
	if !ok {
		return Pick{}, false
	}
	pick = p.firstStepOfRupture(pS, fromS, pick, guide)

	// The first split may fall within an emergent onset; a closer look finds its start.
	const leastReachS, furthestPastS, closerJump = 0.5, 1, 2
	reachS := max((pick.TimeS-pS)/4, leastReachS)
	near := seis.Span{FromS: max(fromS, pick.TimeS-2*reachS), ToS: pick.TimeS + min(reachS/2, furthestPastS)}
	closer, ok := changePoint(p.shear, near)
	if ok && p.shearEnergy.jump(closer.TimeS, reachS/2) > closerJump {
		pick = closer
	}
	sMinusPS := pick.TimeS - pS
	jump := p.shearEnergy.jump(pick.TimeS, min(reachS, (1-skipped)*sMinusPS))
	return pick, sMinusPS > leastSMinusPS && jump > leastSJump
}

// firstStepOfRupture allows for a long rupture, which grows in steps whose greatest need not be the first.
// A step that comes well after the expected time gives way to a clear one that is nearer to it.
func (p *Picker) firstStepOfRupture(pS, fromS float64, pick Pick, guide Guide) Pick {
	const wellAfter = 0.3 // times the expected S-P
	const clearJump = 3
	expectedS := guide.SMinusPS.V
	lateS := pick.TimeS - pS - expectedS
	if !guide.SMinusPS.OK || guide.RuptureS <= expectedS || lateS <= wellAfter*expectedS {
		return pick
	}
	earlier, ok := changePoint(p.shear, seis.Span{FromS: fromS, ToS: pick.TimeS})
	if !ok || math.Abs(earlier.TimeS-pS-expectedS) >= lateS/2 {
		return pick
	}
	windowS := expectedS / 4
	verticalJump := p.vertical.white.jump(earlier.TimeS, windowS)
	if p.shearEnergy.jump(earlier.TimeS, windowS) > max(clearJump, verticalJump) {
		return earlier
	}
	return pick
}

// riseInCoda finds an S that is weaker than P, as it often is on a lone vertical: the greatest
// interruption of the coda's decay.
func (p *Picker) riseInCoda(pS float64, from, to, peak int) (Pick, bool) {
	const (
		shortest   = 6    // blocks
		faintShare = 0.02 // of the peak's energy
		// A jump counts in proportion to this power of its energy, since the faint end of a coda is ragged.
		energyPower = 0.3
	)
	e := p.shearEnergy
	// An arrival spreads out in proportion to its travel time.
	window := func(b int) int { return max(shortest, (b-block(pS))/4) }
	peakLevel := e.around(peak, peakHalf)
	best, bestScore := 0, 0.0
	for b := max(from, e.first+shortest); b < min(to, e.last()-shortest); b++ {
		before, after := e.mean(b-window(b), b), e.mean(b, b+window(b))
		if after < faintShare*peakLevel {
			continue
		}
		score := after / before * math.Pow(after/peakLevel, energyPower)
		if score > bestScore {
			best, bestScore = b, score
		}
	}
	if bestScore == 0 {
		return Pick{}, false
	}
	pick, ok := changePoint(p.shear, seis.Span{FromS: seconds(best - window(best)), ToS: seconds(best + window(best))})
	return pick, ok && pick.TimeS-pS > leastSMinusPS && e.jump(pick.TimeS, seconds(window(best))) > leastSJump
}

// mayPrecedeS reports whether a rise could be a swell of the P coda in a record that ends before S.
func (p *Picker) mayPrecedeS(pS, riseS float64, guide Guide) bool {
	const latest = 1.3 // times the expected S-P
	if guide.SMinusPS.OK && pS+latest*guide.SMinusPS.V < seconds(p.shearEnergy.last()) {
		return false
	}
	pBlock, rise := block(pS), block(riseS)
	return !p.diesAway(pBlock, rise) && !p.turnsSideways(pBlock, rise)
}

// diesAway reports whether the record goes on until the shaking after a rise has decayed.
func (p *Picker) diesAway(pBlock, rise int) bool {
	const (
		fullDecay    = 30 // times, in energy
		overNoise    = 3
		partialDecay = 8 // is enough if the record goes on for longer than S-P, and than longRest
		longRest     = 10 * oneSecond
	)
	e := p.shearEnergy
	peak := e.loudest(rise, rise+max(oneSecond, rise-pBlock), peakHalf)
	_, tail := e.lowest(peak, e.last(), oneSecond)
	_, noise := e.lowest(e.first, pBlock, leastLead)
	decay := e.around(peak, peakHalf) / tail
	backInNoise := !math.IsInf(noise, 1) && tail < overNoise*noise
	goesOn := e.last()-rise > max(longRest, rise-pBlock)
	return decay > fullDecay || backInNoise || goesOn && decay > partialDecay
}

// turnsSideways reports whether the motion grows and becomes horizontal at a rise, as only S makes it.
func (p *Picker) turnsSideways(pBlock, rise int) bool {
	const sideways, leastGain = 1.5, 4
	if rise-pBlock < pBuildUp {
		return false
	}
	end := rise + (rise-pBlock)/4
	before, after := p.horizontalOverVertical(pBlock, rise), p.horizontalOverVertical(rise, end)
	grows := p.shearEnergy.mean(rise, end) > leastGain*p.shearEnergy.mean(pBlock, rise)
	return grows && after > sideways*max(1, before)
}
