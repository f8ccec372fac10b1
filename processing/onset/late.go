package onset

// This file tells P from a later arrival. A recorder that P set off begins in the P coda, which can
// pass for noise, and S is then the first rise of its record.

const (
	// strongShare is the share of the peak's energy above which a lead could well be a P coda.
	strongShare = 0.01
	// firstSwings is a window, in blocks, that ends before the S of a near earthquake.
	firstSwings = 8
)

// followsP reports whether an onset comes after P, which was not recorded or is lost in the noise.
// peak is the block of the strongest shaking, and moreRises says that another rise comes before it.
func (p *Picker) followsP(onsetS float64, peak int, moreRises bool, guide Guide) bool {
	b := block(onsetS)
	verticalGain, horizontalGain := p.firstGains(b)
	likeS := p.looksLikeS(b)
	likeP := moreRises
	if p.polarised {
		likeP = verticalGain > contrast*horizontalGain
	}
	tooStrongForS := p.hasVertical && !likeS && verticalGain > overwhelmingGain
	plainlyP := tooStrongForS || likeP && verticalGain > clearGain
	// Whitening magnifies a change of spectrum, which S brings too, so the plain energy must agree.
	lead := p.leadBefore(b)
	if plainlyP && lead.shareOfPeak < strongShare {
		return false
	}

	// The origin time can show that the record began in good time.
	recordedBeforeP := guide.ExpectedPS.OK && guide.P.OK && block(guide.P.V.FromS) > p.start()
	if !recordedBeforeP && p.isShaking(lead, peak) {
		return true
	}
	const faintestPCoda = 0.001 // of the peak's energy
	return likeS && !moreRises && lead.shareOfPeak > faintestPCoda && !p.clearSFollows(onsetS, guide)
}

// firstGains are the gains of the two directions over the first swings after a block.
func (p *Picker) firstGains(b int) (vertical, horizontal float64) {
	return p.vertical.white.gain(b, b, b+firstSwings), p.horizontal.white.gain(b, b, b+firstSwings)
}

// looksLikeS reports whether the motion that begins at a block is horizontal, and more so than before.
func (p *Picker) looksLikeS(b int) bool {
	vertical, horizontal := p.firstGains(b)
	return p.polarised && horizontal > contrast*vertical && p.horizontalOverVertical(b, b+firstSwings) > contrast
}

// lead is the quietest second of the vertical before an onset.
type lead struct {
	level, shareOfPeak float64
}

func (p *Picker) leadBefore(b int) lead {
	const shortest = 4
	e := p.vertical.plain
	_, level := e.lowest(p.start(), b, max(shortest, min(oneSecond, b-p.start())))
	peak := e.loudest(b, p.end(), oneSecond/2)
	return lead{level: level, shareOfPeak: level / e.around(peak, oneSecond/2)}
}

// isShaking reports whether a lead is not noise. Either the record later becomes far quieter, or the
// lead is strong and the record does not stay at its level for long enough to show that it is steady.
func (p *Picker) isShaking(l lead, peak int) bool {
	const (
		noiseRange   = 4 // how much the energy of noise changes from second to second
		quieter      = 3 // times, for the quietest 2 s after the peak
		leastSteadyS = 10
		taperShare   = 20 // the last twentieth of a record may have been tapered
	)
	e := p.vertical.plain
	_, tail := e.lowest(peak, p.end()-(p.end()-p.start())/taperShare, 2*oneSecond)
	if l.level > quieter*tail {
		return true
	}
	steadyS := 0
	for b := p.start(); b+oneSecond <= p.end(); b += oneSecond {
		if e.mean(b, b+oneSecond) < noiseRange*l.level {
			steadyS++
		}
	}
	return l.shareOfPeak > strongShare && steadyS < leastSteadyS
}

// clearSFollows reports whether an onset has an S of its own.
func (p *Picker) clearSFollows(onsetS float64, guide Guide) bool {
	const windowS, leastJump = 0.5, 5
	s, ok := p.S(onsetS, guide)
	return ok && p.shearEnergy.jump(s.TimeS, min(windowS, s.TimeS-onsetS)) >= leastJump
}

// horizontalOverVertical is the ratio of the energy of one horizontal to the vertical's.
func (p *Picker) horizontalOverVertical(from, to int) float64 {
	return p.horizontal.plain.mean(from, to) / p.vertical.plain.mean(from, to)
}
