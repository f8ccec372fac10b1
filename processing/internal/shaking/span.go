package shaking

import (
	"avacha/processing/seis"
)

// Quake is what is known of an earthquake before its end is sought.
type Quake struct {
	// Strong is the stretch that holds its strongest shaking for certain.
	Strong seis.Span
	// ScaleS is the time over which its envelope is smooth: longer for a far or large one.
	ScaleS float64
	// NoisePower is the envelope's level without it, or 0 if that is unknown.
	NoisePower float64
	// CataloguedS are the times at which other listed earthquakes should arrive.
	CataloguedS []float64
}

// Rise is a later growth of the envelope, which a coda does not have.
type Rise struct {
	// Time runs from the last moment of the coda to the rise's peak.
	Time seis.Span
	// TroughPower is the coda's before it, and OwnPower the earthquake's own peak.
	TroughPower, PeakPower, OwnPower float64
	Catalogued                       bool
}

const (
	// risePower is how far above the coda's lowest level another earthquake must rise.
	// A listed one needs less, as its time is evidence too.
	risePower           = 10
	cataloguedRisePower = 4
	// leastRiseEnergy is the share of the earthquake's energy below which a rise changes no
	// measure. Such a one does not end the span, which might lose late long-period waves.
	leastRiseEnergy = 0.01
	// noisePower is the level, over the noise's, at which the coda is as strong as the noise.
	noisePower = 2
)

// NextRise finds the first rise after the earthquake's peak that would change its measures.
func (e Envelope) NextRise(q Quake) (Rise, bool) {
	ownPower, peakS := e.Peak(q.Strong, q.ScaleS)
	troughS := 2 * q.ScaleS
	troughPower := ownPower
	whole := e.Whole()
	for b := e.block(peakS + troughS); b < e.count(); b++ {
		nowS := e.timeS(b)
		troughPower = min(troughPower, max(e.Before(nowS, troughS), q.NoisePower))
		power := e.After(nowS, q.ScaleS)
		catalogued := q.isCatalogued(nowS)
		needed := float64(risePower)
		if catalogued {
			needed = cataloguedRisePower
		}
		if nowS < q.Strong.ToS || !(power > needed*troughPower) {
			continue
		}
		// The rise may be a P wave, so its S wave is looked for too.
		following := seis.Span{FromS: nowS, ToS: nowS + max(q.Strong.LengthS(), 4*q.ScaleS)}
		gained := e.Energy(following) - troughPower*Overlap(following, whole).LengthS()
		own := e.Energy(seis.Span{FromS: q.Strong.FromS, ToS: nowS})
		if gained < leastRiseEnergy*own {
			continue
		}
		rise := Rise{TroughPower: troughPower, OwnPower: ownPower, Catalogued: catalogued}
		rise.PeakPower, rise.Time.ToS = e.Peak(following, q.ScaleS)
		rise.Time.FromS = e.footOf(nowS, q, troughPower)
		return rise, true
	}
	return Rise{}, false
}

// footOf goes back from a rise to where the envelope was last near the trough's level.
func (e Envelope) footOf(riseS float64, q Quake, troughPower float64) float64 {
	const nearTrough = 3
	for b := e.block(riseS); e.timeS(b) > max(q.Strong.ToS, riseS-q.Strong.LengthS()); b-- {
		if e.Before(e.timeS(b), q.ScaleS) < nearTrough*troughPower {
			return e.timeS(b)
		}
	}
	return riseS
}

// isCatalogued reports whether a listed earthquake is due at about that time.
func (q Quake) isCatalogued(timeS float64) bool {
	const earlyS, lateS = 2, 4
	for _, arrivalS := range q.CataloguedS {
		if timeS > arrivalS-earlyS-q.ScaleS && timeS < arrivalS+lateS {
			return true
		}
	}
	return false
}

// BackInNoise returns when the coda has first sunk to the noise, or the envelope's end.
func (e Envelope) BackInNoise(q Quake) float64 {
	for b := e.block(q.Strong.ToS); b < e.count(); b++ {
		if e.After(e.timeS(b), 4*q.ScaleS) < noisePower*q.NoisePower {
			return e.timeS(b)
		}
	}
	return e.Whole().ToS
}

// Start goes back from a time for as long as the ground is already shaking, as it is before
// a P that was picked too late.
func (e Envelope) Start(fromS float64, q Quake) float64 {
	// A tenth of the peak in amplitude, and three times the noise.
	const shareOfPeak, overNoise = 0.01, 9
	ownPower, _ := e.Peak(q.Strong, q.ScaleS)
	level := max(shareOfPeak*ownPower, overNoise*q.NoisePower)
	for fromS > e.startS && e.Before(fromS, q.ScaleS) > level {
		fromS -= e.stepS
	}
	return max(fromS, e.startS)
}
