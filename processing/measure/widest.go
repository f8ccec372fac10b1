package measure

import (
	"math"
	"slices"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

// leastPeakShare is how much of the widest band's PGA and PGV a proposed band must keep.
const leastPeakShare = 0.9

// edgeStep is the factor by which an edge that loses a peak is moved outwards.
const edgeStep = 1.5

// strongPart stands in for the span while the band is chosen. It ends with the S window, as the span
// of a noisy record may.
func (r run) strongPart() seis.Span {
	return seis.Span{FromS: r.roughSpan.FromS, ToS: min(r.roughSpan.ToS, r.Window.ToS)}
}

// f2KeepingPGA raises a proposed f2 until every component has nearly the PGA of the widest band.
func (r run) f2KeepingPGA(band seis.Band) float64 {
	if band.HighHz < r.Limits.HighHz {
		// The channels keep these, which are made more quickly side by side.
		r.eachMoving(func(ch *channel, _ *Signals, _ *Values) { ch.accelerationIn(band) })
	}
	for i := range r.Signals {
		for r.widestPGA(i, band, r.strongPart()).OK {
			band.HighHz = min(twoDigits(edgeStep*band.HighHz), r.Limits.HighHz)
		}
	}
	return band.HighHz
}

// f1KeepingPGV lowers a proposed f1 until every component has nearly the PGV of the widest band,
// or until the displacement would drift.
func (r run) f1KeepingPGV(band seis.Band) float64 {
	// The channels keep these, which are made more quickly side by side.
	r.eachMoving(func(ch *channel, _ *Signals, _ *Values) { ch.velocityIn(band) })
	for i := range r.Signals {
		for r.widestPGV(i, band, r.strongPart()).OK {
			lower := seis.Band{LowHz: max(twoDigits(band.LowHz/edgeStep), r.Limits.LowHz), HighHz: band.HighHz}
			if slices.ContainsFunc(r.leading(), func(j int) bool { return r.driftShare(j, lower) > mostDrift }) {
				return band.LowHz
			}
			band = lower
		}
	}
	return band.LowHz
}

// widestPGA returns a component's PGA with f2 at the instrument's limit, if that stands clear
// of the noise and the band keeps too little of it.
func (r run) widestPGA(i int, band seis.Band, within seis.Span) seis.Opt[float64] {
	if r.Signals[i].NoMotion != "" || band.HighHz >= r.Limits.HighHz {
		return seis.Opt[float64]{}
	}
	ch := r.chain.channels[i]
	noise := r.Measures.Noise
	kept := peakIn(ch.accelerationIn(band), within)
	// Wide is at hand, and mostly settles the matter.
	if kept >= leastPeakShare*peakIn(r.Signals[i].Wide, within) {
		return seis.Opt[float64]{}
	}
	key := bandKey{ch.whole.value, seis.Band{LowHz: band.LowHz, HighHz: r.Limits.HighHz}}
	widest := ch.widest.get(key, func() seis.Series { return ch.inBand(key.band, seis.Acceleration) })
	peak := peakIn(widest, within)
	var noisePeak float64
	if noise.OK {
		noisePeak = peakIn(widest, noise.V)
	}
	// The noise adds to a peak, by up to about a third of its own.
	const leastOverNoise, noiseShare = 2, 1.0 / 3
	aboveNoise := peak > leastOverNoise*noisePeak
	isCut := kept < leastPeakShare*(peak-noiseShare*noisePeak)
	return seis.Opt[float64]{V: peak, OK: aboveNoise && isCut}
}

// widestPGV returns a component's PGV with f1 at the instrument's limit, if the band keeps too
// little of it and what was lost belongs to the earthquake. For that it must be small before and after it.
func (r run) widestPGV(i int, band seis.Band, within seis.Span) seis.Opt[float64] {
	const mostWhereQuiet = 0.15
	if r.Signals[i].NoMotion != "" || band.LowHz <= r.Limits.LowHz {
		return seis.Opt[float64]{}
	}
	// What lies under a minimum of the spectrum is not the earthquake's.
	widest := seis.Band{LowHz: r.Limits.LowHz, HighHz: band.HighHz}
	widest.LowHz = r.aboveSpectralMinimum(widest)
	if band.LowHz <= widest.LowHz {
		return seis.Opt[float64]{}
	}
	ch := r.chain.channels[i]
	inBand := ch.velocityIn(band).Cut(within)
	kept, _ := dsp.Peak(inBand.Values)

	// What lies below f1 is slow, so few samples hold it.
	lost := ch.lostBelow(band.LowHz, widest.LowHz)
	slow := lost.Integral().Resampled(coarseCount(lost, twoOctaves*band.LowHz))
	most := kept + peakIn(slow, within)
	if kept >= leastPeakShare*most || r.quietPeak(slow) >= mostWhereQuiet*most {
		return seis.Opt[float64]{}
	}
	var peak float64
	for j, v := range inBand.Values {
		position := (inBand.TimeS(j) - slow.StartS) / slow.StepS
		peak = max(peak, math.Abs(v+numeric.Sample(slow.Values, position)))
	}
	return seis.Opt[float64]{V: peak, OK: kept < leastPeakShare*peak && r.quietPeak(slow) < mostWhereQuiet*peak}
}

// lostBelow is the acceleration that a band gains if its low edge goes from f1Hz down to lowerHz.
func (ch *channel) lostBelow(f1Hz, lowerHz float64) motion.Spectrum {
	// The two have the same flank above f1, which cancels.
	lost := ch.whole.value.Limit(seis.Band{LowHz: lowerHz, HighHz: f1Hz})
	kept := ch.whole.value.Limit(seis.Band{LowHz: f1Hz, HighHz: f1Hz})
	for k, bin := range kept.Lines {
		lost.Lines[k] -= bin
	}
	return lost
}
