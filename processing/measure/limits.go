package measure

import (
	"math"

	"avacha/processing/internal/witness"
	"avacha/processing/seis"
)

// The limits of Chubarova et al. (2010).
const (
	accelerometerLowHz        = 0.08
	accelerometerHighHz       = 40
	accelerometerNyquistShare = 0.8
	seismometerLowHz          = 0.025
	seismometerNyquistShare   = 0.65
)

// correctedLowHz stands in for the low edge of an agency's band if its header has none.
const correctedLowHz = 0.05

// twoOctaves is the least f2/f1 that a proposed f1 is to leave.
const twoOctaves = 4

// lowestHz bounds the pads, which are 2/f1 long.
const lowestHz = 0.002

// mostNyquistShare bounds an f2 that the program chooses, which leaves room for the band's upper flank.
const mostNyquistShare = 0.95

// explicitEdges are the band's edges that the analyst or the settings give.
func (r run) explicitEdges() (f1, f2 seis.Opt[float64]) {
	const mostF1NyquistShare = 0.9
	f1 = r.Decision.F1Hz.Else(r.Options.Processing.F1Hz)
	f2 = r.Decision.F2Hz.Else(r.Options.Processing.F2Hz)
	f1 = r.withinSimulation("f1", f1)
	f2 = r.withinSimulation("f2", f2)
	if f2.OK && f2.V > r.NyquistHz {
		r.note("f2 = %g Hz is above this record's Nyquist frequency, so it is chosen automatically.", f2.V)
		f2.OK = false
	}
	if f1.OK && f1.V >= mostF1NyquistShare*r.NyquistHz {
		r.note("f1 = %g Hz is too high for this record's sampling, so it is chosen automatically.", f1.V)
		f1.OK = false
	}
	// Of two edges that cross, one is the analyst's, and that one stands.
	if f1.OK && f2.OK && f1.V >= f2.V {
		f1.OK, f2.OK = r.Decision.F1Hz.OK, r.Decision.F2Hz.OK
	}
	return f1, f2
}

// chooseLimits sets the widest band that the instrument allows.
func (r run) chooseLimits() {
	limits, corrected := r.agencyBand()
	if !corrected {
		limits = r.instrumentBand()
	}
	f1, f2 := r.explicitEdges()
	r.AsIs = corrected && !f1.OK && !f2.OK
	r.Measures.AsIs = r.AsIs
	limits.LowHz = max(limits.LowHz, lowestHz)
	// A band that a file states stands, however narrow it is.
	if !r.AsIs || limits.LowHz >= limits.HighHz {
		limits.LowHz = min(limits.LowHz, limits.HighHz/twoOctaves)
	}
	r.Limits = limits
}

// agencyBand is the band that all of an agency's corrected components have.
func (r run) agencyBand() (band seis.Band, corrected bool) {
	band.HighHz = r.NyquistHz
	for i, ch := range r.chain.channels {
		if r.Signals[i].NoMotion != "" || !ch.calibrated.value.corrected {
			continue
		}
		header := ch.component.Trace.Header
		band.LowHz = max(band.LowHz, header.F1Hz.Or(correctedLowHz))
		band.HighHz = min(band.HighHz, header.F2Hz.Or(accelerometerNyquistShare*r.NyquistHz))
		corrected = true
	}
	return band, corrected
}

// instrumentBand is the widest band for the record's kind of sensor. A large magnitude lowers its low
// limit, a response that is only known in its passband raises it, and the settings overrule both.
func (r run) instrumentBand() seis.Band {
	band := seis.Band{
		LowHz:  accelerometerLowHz,
		HighHz: min(accelerometerHighHz, accelerometerNyquistShare*r.NyquistHz),
	}
	for i, ch := range r.chain.channels {
		if r.Signals[i].NoMotion == "" && ch.calibrated.value.senses() != seis.Acceleration {
			band = seis.Band{LowHz: seismometerLowHz, HighHz: seismometerNyquistShare * r.NyquistHz}
		}
	}
	magnitude := r.magnitude()
	if magnitude.OK {
		band.LowHz = min(band.LowHz, lowLimitHz(magnitude.V))
	}
	for _, ch := range r.chain.channels {
		flatFrom := witness.FlatFromHz(ch.calibrated.value.response, ch.component.Trace.ID.Channel)
		band.LowHz = max(band.LowHz, flatFrom.V)
	}
	p := r.Options.Processing
	band.LowHz = p.LowLimitHz.Or(band.LowHz)
	band.HighHz = min(p.HighLimitHz.Or(band.HighHz), mostNyquistShare*r.NyquistHz)
	return band
}

// lowLimitHz keeps the band's low limit well under the corner frequency of a large earthquake.
// It is ours: 0.02 · 10^(0.4 (7 − M)) Hz, which is 0.08 Hz at Mw 5.5, 0.02 Hz at Mw 7, and no less
// than 0.01 Hz. From 0.08 Hz alone, half the moment of an Mw 6.5 is lost.
func lowLimitHz(magnitude float64) float64 {
	return twoDigits(max(0.02*math.Pow(10, 0.4*(7-magnitude)), 0.01))
}

// magnitude is the event's Mw, or else its preferred magnitude.
func (a *Analysis) magnitude() seis.Opt[float64] {
	magnitude := a.Record.Event.MagnitudeOf("mw").Else(a.Record.Event.Magnitude())
	return seis.Opt[float64]{V: magnitude.V.Value, OK: magnitude.OK}
}

// wideBand is the band of Signals.Wide: the limits, the chosen band where that is wider, and
// some way above both, so that the analyst sees why the band ends.
func (r run) wideBand() seis.Band {
	// It reaches this many times the high limit, but no further than this share of the Nyquist frequency.
	const beyond, nyquistShare = 1.5, 0.75
	band := r.Limits
	band.HighHz = max(band.HighHz, min(beyond*band.HighHz, nyquistShare*r.NyquistHz))
	f1, f2 := r.explicitEdges()
	if f1.OK {
		band.LowHz = min(band.LowHz, f1.V)
		band.HighHz = max(band.HighHz, min(2*f1.V, mostNyquistShare*r.NyquistHz))
	}
	if f2.OK {
		band.LowHz = min(band.LowHz, f2.V/2)
		band.HighHz = max(band.HighHz, f2.V)
	}
	return band
}
