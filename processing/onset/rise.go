package onset

import "math"

// The windows of the energy ratio (STA/LTA), in blocks.
const (
	signalWindow = 12
	noiseWindow  = 4 * oneSecond
	// leastLead is the least that must have been recorded before a rise.
	leastLead = 16
)

// rise is a place where the energy goes up, and a candidate for P.
type rise struct {
	block int
	// ratio is the gain of the whole motion; vertical and horizontal are those of its parts.
	ratio, vertical, horizontal float64
}

// gain is the energy of a range over that before a block. Each direction is held against its own
// noise, so that a noisy or weak component cannot drown the other. P is clearest on the vertical.
func (p *Picker) gain(b, from, to int) float64 {
	const horizontalWeight = 0.3
	vertical := p.vertical.white.gain(b, from, to)
	if b < p.horizontal.white.first+leastLead/2 || b >= p.horizontal.white.last() {
		return vertical
	}
	return (1-horizontalWeight)*vertical + horizontalWeight*p.horizontal.white.gain(b, from, to)
}

// rises lists the local maxima of the energy ratio in a range that last until the peak of the shaking.
func (p *Picker) rises(from, to, peak int) []rise {
	const leastRatio = 3.5
	var found []rise
	for b := max(from, p.start()+leastLead); b <= to; b++ {
		ratio := p.gain(b, b, b+signalWindow)
		if ratio >= leastRatio && p.isMaximum(b, ratio) && p.lasts(b, peak) && !p.inTaper(b, ratio) {
			found = append(found, rise{
				block:      b,
				ratio:      ratio,
				vertical:   p.vertical.white.gain(b, b, b+signalWindow),
				horizontal: p.horizontal.white.gain(b, b, b+signalWindow),
			})
		}
	}
	return found
}

// isMaximum reports whether no block nearby has a greater ratio.
func (p *Picker) isMaximum(b int, ratio float64) bool {
	for other := max(b-signalWindow, p.start()+leastLead/2); other <= b+signalWindow; other++ {
		if p.gain(other, other, other+signalWindow) > ratio {
			return false
		}
	}
	return true
}

// lasts reports whether the energy stays above its level before a block until the peak.
// That of a foreshock or a passing lorry does not.
func (p *Picker) lasts(b, peak int) bool {
	const window, leastGain = 2 * oneSecond, 1.5
	for at := b; at < max(peak-window/2, b+1); at += window / 4 {
		if p.gain(b, at, at+window) < leastGain {
			return false
		}
	}
	return true
}

// inTaper reports whether a rise is only the taper with which a processed record begins. Under a half
// cosine the energy grows as the fourth power of time, so about 30 times with each doubling of it.
func (p *Picker) inTaper(b int, ratio float64) bool {
	const leastGrowth = 6      // with each doubling, which leaves room for the noise's own changes
	const greatestRatio = 1000 // more than a taper can give
	const longestShare = 10    // a taper covers at most a tenth of the record
	start, lead := p.start(), b-p.start()
	if ratio > greatestRatio || lead > max(2*noiseWindow, (p.end()-start)/longestShare) {
		return false
	}
	e := p.vertical.plain
	quarter, half := start+lead/4, start+lead/2
	return e.mean(quarter, half) > leastGrowth*e.mean(start, quarter) &&
		e.mean(half, b) > leastGrowth*e.mean(start, half)
}

// weight is the logarithm of a rise's ratio, discounted by its distance from the expected time.
func (r rise) weight(guide Guide) float64 {
	if !guide.ExpectedPS.OK {
		return math.Log(r.ratio)
	}
	// The error of a predicted time grows with the distance.
	const leastErrorS, errorOverSMinusP = 0.5, 0.12
	errorS := leastErrorS + errorOverSMinusP*guide.SMinusPS.V
	lateS := seconds(r.block) - guide.ExpectedPS.V
	if lateS > 0 {
		// Sediments, and origin times cut to the second, make P late more often than early.
		errorS *= 2
	}
	return math.Log(r.ratio) / (1 + lateS*lateS/(errorS*errorS))
}
