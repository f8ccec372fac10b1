package shaking

import "avacha/processing/seis"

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
	// riseRatio is how far above the coda's lowest level another earthquake must rise.
	// A listed one needs less, as its time is evidence too.
	riseRatio           = 6
	cataloguedRiseRatio = 3
	// nearTrough is the level, over the coda's lowest, at which a rise begins and ends.
	nearTrough = 2.5
	// leastRiseEnergy is the share of the earthquake's energy below which a rise changes no
	// measure. Such a one does not end the span, which might lose late long-period waves.
	leastRiseEnergy = 0.01
	// inNoiseRatio is the level, over the noise's, at which the coda is as strong as the noise.
	inNoiseRatio = 2
)

// NextRise finds the first rise after the earthquake's peak that would change its measures,
// together with any smaller ones before it.
func (e Envelope) NextRise(q Quake) (Rise, bool) {
	ownPower, peakS := e.Peak(q.Strong, q.ScaleS)
	if ownPower == 0 {
		return Rise{}, false
	}
	troughS := 2 * q.ScaleS
	troughPower := ownPower
	var rises []Rise
	// gained[i] is the energy over the coda's from the start of rises[i] to that of the next.
	var gained []float64
	rising := false
	for b := e.block(peakS + troughS); b < e.count(); b++ {
		nowS := e.timeS(b)
		troughPower = min(troughPower, max(e.Before(nowS, troughS), q.NoisePower))
		power := e.After(nowS, q.ScaleS)
		catalogued := q.isCatalogued(nowS)
		needed := float64(riseRatio)
		if catalogued {
			needed = cataloguedRiseRatio
		}
		if !rising && nowS >= q.Strong.ToS && power > needed*troughPower {
			rise := Rise{TroughPower: troughPower, OwnPower: ownPower, Catalogued: catalogued}
			// The rise may be a P wave, so its S wave is looked for too.
			following := seis.Span{FromS: nowS, ToS: nowS + max(q.Strong.LengthS(), 4*q.ScaleS)}
			rise.PeakPower, rise.Time.ToS = e.Peak(following, q.ScaleS)
			rise.Time.FromS = e.footOf(nowS, q, troughPower)
			rises = append(rises, rise)
			gained = append(gained, 0)
			rising = true
		}
		rising = rising && power > nearTrough*troughPower
		if rising {
			gained[len(gained)-1] += (power - troughPower) * e.stepS
		}
	}
	if len(rises) == 0 {
		return Rise{}, false
	}
	least := leastRiseEnergy * e.Energy(seis.Span{FromS: q.Strong.FromS, ToS: rises[0].Time.FromS})
	var total float64
	for i, rise := range rises {
		total += gained[i]
		if total > least {
			return rise, true
		}
	}
	return Rise{}, false
}

// footOf goes back from a rise to where the envelope was last near the trough's level.
func (e Envelope) footOf(riseS float64, q Quake, troughPower float64) float64 {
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
		if e.After(e.timeS(b), 4*q.ScaleS) < inNoiseRatio*q.NoisePower {
			return e.timeS(b)
		}
	}
	return e.Whole().ToS
}

// Tail returns the end of the envelope if it has become level there, as noise is and a coda is not.
func (e Envelope) Tail(q Quake) (seis.Span, bool) {
	const (
		untapered = 0.95 // the last twentieth is tapered
		// The last two quarters of the time after the strong part must agree within this factor, and last this long.
		mostChange, leastS = 1.5, 5
	)
	whole := e.Whole()
	endS := whole.FromS + untapered*whole.LengthS()
	quarterS := (endS - q.Strong.ToS) / 4
	last, before := e.Before(endS, quarterS), e.Before(endS-quarterS, quarterS)
	level := last < mostChange*before && before < mostChange*last
	return seis.Span{FromS: endS - 2*quarterS, ToS: endS}, level && quarterS >= max(leastS, 4*q.ScaleS)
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
