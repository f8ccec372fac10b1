package measure

import (
	"context"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// chooseBand takes the edges that are given and proposes the others.
func (r run) chooseBand(context.Context) {
	if len(r.leading()) == 0 {
		return
	}
	band, clear := r.bandAboveNoise()
	if !clear {
		r.Measures.Flags = append(r.Measures.Flags, seis.FlagLowSNR)
	}
	if r.AsIs {
		r.Measures.Band = seis.Some(r.Limits)
		return
	}
	f1, f2 := r.explicitEdges()
	band.HighHz = f2.Or(band.HighHz)
	switch {
	case !f1.OK:
		band.LowHz = r.aboveDrift(seis.Band{LowHz: min(band.LowHz, band.HighHz/2), HighHz: band.HighHz})
	case !f2.OK:
		band = seis.Band{LowHz: f1.V, HighHz: max(band.HighHz, min(2*f1.V, 0.95*r.NyquistHz))}
	default:
		band.LowHz = f1.V
	}
	r.Measures.Band = seis.Some(band)
}

// bandAboveNoise returns the run around the spectrum's peak in which the horizontals stand
// above their noise, and whether that is wide enough to be of use. Without one it returns the limits.
func (r run) bandAboveNoise() (seis.Band, bool) {
	var signals, noises []seis.Curve
	for _, i := range r.leading() {
		if s := r.Signals[i]; len(s.Noise.FHz) > 0 {
			signals, noises = append(signals, spectrum.Within(s.Signal, r.Limits)), append(noises, s.Noise)
		}
	}
	if len(signals) == 0 {
		return r.Limits, true
	}
	signal := spectrum.LogMean(signals...)
	ratio := spectrum.Map(spectrum.Ratio(signal, spectrum.LogMean(noises...)), func(_, v float64) float64 { return math.Log(min(v, 1e9)) })
	// A notch narrower than the smoothing is chance, and should not end the run.
	above := dsp.MovingAverage(ratio.Values, 2)
	clear := func(i int) bool {
		return i >= 0 && i < len(above) && above[i] >= math.Log(r.Options.Processing.LeastSNR)
	}
	peak := -1
	for i, v := range signal.Values {
		if clear(i) && (peak < 0 || v > signal.Values[peak]) {
			peak = i
		}
	}
	from, to := peak, peak
	for clear(from - 1) {
		from--
	}
	for clear(to + 1) {
		to++
	}
	if peak < 0 || signal.FHz[to] < 1.5*signal.FHz[from] {
		return r.Limits, false
	}
	band := r.Limits
	if from > 0 {
		band.LowHz = tidy(signal.FHz[from])
	}
	if to < len(above)-1 {
		band.HighHz = tidy(signal.FHz[to])
	}
	const leastRatio = 4
	return band, band.HighHz >= leastRatio*band.LowHz
}

// tidy rounds a proposed edge to two digits.
func tidy(fHz float64) float64 {
	scale := math.Pow(10, 1-math.Floor(math.Log10(fHz)))
	return math.Round(fHz*scale) / scale
}

// aboveDrift raises f1 while a displacement is, before P or after the segment, a good part of its peak.
func (r run) aboveDrift(band seis.Band) float64 {
	const step, highestHz, tolerated = 1.25, 1, 0.3
	m := r.Measures
	quiet := []seis.Span{{FromS: math.Inf(-1), ToS: m.Segment.FromS}, {FromS: m.Segment.ToS, ToS: math.Inf(1)}}
	if m.Noise.OK {
		quiet[0].ToS = m.Noise.V.ToS
	}
	drifts := func(i int) bool {
		// Drift is slow, so a coarse copy of the displacement shows it.
		whole, top := r.chain.channels[i].whole.value, min(band.HighHz, 8)
		x := whole.Limit(seis.Band{LowHz: band.LowHz, HighHz: top}).Integral().Integral().
			Resampled(min(whole.N, dsp.FastLength(int(2.5*top/whole.StepHz()))))
		peak, _ := dsp.Peak(x.Values)
		before, _ := dsp.Peak(x.Cut(quiet[0]).Values)
		after, _ := dsp.Peak(x.Cut(quiet[1]).Values)
		return max(before, after) > tolerated*peak
	}
	start := band.LowHz
	for _, i := range r.leading() {
		for drifts(i) {
			if band.LowHz = tidy(band.LowHz * step); band.LowHz > min(highestHz, band.HighHz/4) {
				return start // no f1 mends it, so it is no drift
			}
		}
	}
	return band.LowHz
}
