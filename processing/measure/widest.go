package measure

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// leastPeakShare is how much of the widest band's PGA a proposed band must keep.
const leastPeakShare = 0.9

// holdingPeaks raises a proposed f2 until every component has nearly the PGA of the widest band.
func (r run) holdingPeaks(band seis.Band) float64 {
	const step = 1.5
	// The span is not known yet, and a noisy record's may be short.
	within := seis.Span{FromS: r.roughSpan.FromS, ToS: min(r.roughSpan.ToS, r.Window.ToS)}
	for i := range r.Signals {
		for r.Signals[i].NoMotion == "" && band.HighHz < r.Limits.HighHz && r.widestPGA(i, band, within).OK {
			band.HighHz = min(tidy(step*band.HighHz), r.Limits.HighHz)
		}
	}
	return band.HighHz
}

// widestPGA returns a component's PGA within the instrument's limits, if that stands clear of
// the noise and a band keeps too little of it.
func (r run) widestPGA(i int, band seis.Band, within seis.Span) seis.Opt[float64] {
	ch, noise := r.chain.channels[i], r.Measures.Noise
	kept := peakIn(ch.accelerationIn(band), within)
	lost := func(widest seis.Series) seis.Opt[float64] {
		peak := peakIn(widest, within)
		var noisePeak float64
		if noise.OK {
			noisePeak = peakIn(widest, noise.V)
		}
		// The noise adds to a peak, by about half of its own.
		const leastOverNoise = 2
		clear := peak > leastOverNoise*noisePeak
		return seis.Opt[float64]{V: peak, OK: clear && kept < leastPeakShare*(peak-noisePeak/2)}
	}
	// Wide reaches beyond the limits, but it is at hand, and mostly settles the matter.
	if !lost(r.Signals[i].Wide).OK {
		return seis.Opt[float64]{}
	}
	return lost(ch.widest.get(wideKey{ch.whole.value, r.Limits}, func() seis.Series {
		return ch.whole.value.Limit(r.Limits).Series()
	}))
}

// widestPGV returns a component's PGV with the frequencies below f1 put back, if those belong
// to the earthquake: outside its span they must be small.
func (r run) widestPGV(i int) seis.Opt[float64] {
	const leastShare, mostOutside = 0.25, 0.15
	m, whole := r.Measures, r.chain.channels[i].whole.value
	f1Hz := m.Band.V.LowHz
	if f1Hz <= r.Limits.LowHz || !m.Noise.OK {
		return seis.Opt[float64]{}
	}
	// What lies below f1 is slow, so few samples hold it.
	below := whole.Limit(seis.Band{LowHz: r.Limits.LowHz, HighHz: f1Hz})
	for k, kept := range whole.Limit(seis.Band{LowHz: f1Hz, HighHz: f1Hz}).Lines {
		below.Lines[k] -= kept
	}
	slow := coarse(below.Integral(), 4*f1Hz)
	if peakIn(slow, m.Span) < leastShare*m.Components[i].PGV.V {
		return seis.Opt[float64]{}
	}
	inBand := r.Signals[i].Velocity.Cut(m.Span)
	var peak float64
	for j, v := range inBand.Values {
		peak = max(peak, math.Abs(v+dsp.Sample(slow.Values, (inBand.TimeS(j)-slow.StartS)/slow.StepS)))
	}
	before := peakIn(slow, seis.Span{FromS: math.Inf(-1), ToS: m.Noise.V.ToS})
	after := peakIn(slow, seis.Span{FromS: m.Segment.ToS, ToS: math.Inf(1)})
	return seis.Opt[float64]{V: peak, OK: max(before, after) < mostOutside*peak}
}
