package measure

import (
	"context"
	"math"
	"slices"

	"avacha/processing/internal/shaking"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// leastNoiseS is the shortest stretch that counts as a measure of the noise.
const leastNoiseS = 2

// beforePS is how long before P the noise ends, which allows for a late pick and for the filter.
const beforePS = 1

// loudestNoiseCmS2 is an rms that neither the ground nor a digital recorder has without an
// earthquake. It is about the level at which people feel one and recorders trigger.
const loudestNoiseCmS2 = 1.0

// isShaking reports whether a stretch is loud, both in itself and beside the record's strongest second.
func isShaking(envelope shaking.Envelope, stretch seis.Span) bool {
	// Shares of that second's rms, and ours. Above the larger one, no earthquake stands out from the stretch.
	const leastShare, mostShare = 0.03, 0.5
	power := envelope.Power(stretch)
	peak, _ := envelope.Peak(envelope.Whole(), 1)
	loud := math.Sqrt(power) > loudestNoiseCmS2
	return loud && power > leastShare*leastShare*peak && power < mostShare*mostShare*peak
}

// dropFalseP takes back an automatic P that has shaking all the way before it. The recorder was
// set off by the true P, and the pick is most likely S.
func (r run) dropFalseP(ctx context.Context) {
	m := r.Measures
	if !m.P.OK || m.P.V.Source != seis.FromAuto || len(r.leading()) == 0 {
		return
	}
	envelope := r.envelopeOf(wide)
	before := seis.Span{FromS: r.firstUntaperedS(), ToS: m.P.V.TimeS - beforePS}
	if before.LengthS() < leastNoiseS || !isShaking(envelope, envelope.Quiet(before, leastNoiseS, nil)) {
		return
	}
	r.note("The ground shakes from the record's start, so the rise at %.1f s is not taken as P.", m.P.V.TimeS)
	m.P = seis.Opt[Onset]{}
	if m.S.V.Source == seis.FromAuto || m.S.V.Source == seis.FromTravelTime {
		m.S = seis.Opt[Onset]{}
	}
	if m.FromSP {
		m.HypocentralKm = r.Record.HypocentralKm
		m.FromSP = false
	}
	// The leading taper depends on P.
	r.deconvolveWide(ctx)
}

// firstUntaperedS is the time from which every component has true samples: after the leading
// taper, and after any padding.
func (r run) firstUntaperedS() float64 {
	m := r.Measures
	firstS := m.Segment.FromS
	for _, ch := range r.chain.channels {
		if len(ch.segment.Values) == 0 {
			continue
		}
		firstS = max(firstS, ch.segment.StartS+motion.LeadTaperS(ch.segment, seis.Some(m.P.V.TimeS)))
		if ch.baseline.value != nil {
			firstS = max(firstS, ch.baseline.value.recorded.FromS)
		}
	}
	return firstS
}

// chooseNoise takes the time that ends 1 s before P or, if that is not quiet, the longest
// stretch before it that is. With motion_span=segment no other earthquake is looked for, here
// as after S. Film has no noise window, as it only runs once the shaking has begun.
func (r run) chooseNoise(context.Context) {
	// A foreshock's coda can fill a whole window, so the search goes further back.
	const windowsSearched = 4
	m := r.Measures
	longestS := r.Options.Processing.NoiseWindowS
	if !m.P.OK || r.isFilm() {
		return
	}
	endS := min(m.P.V.TimeS-beforePS, m.Segment.ToS)
	searched := seis.Span{FromS: max(r.firstUntaperedS(), endS-windowsSearched*longestS), ToS: endS}
	var gaps []seis.Span
	for i, ch := range r.chain.channels {
		gaps = slices.Concat(gaps, ch.component.Gaps, r.evidence.Components[i].Faults.Dropouts)
	}
	envelope := r.envelopeOf(wide)
	noise := seis.Span{FromS: max(searched.FromS, endS-longestS), ToS: endS}
	if r.Options.Processing.MotionSpan != settings.SpanSegment {
		noise = envelope.Quiet(searched, longestS, gaps)
	}
	if noise.LengthS() < leastNoiseS || len(r.leading()) > 0 && isShaking(envelope, noise) {
		return
	}
	m.Noise = seis.Some(noise)
	if noise.ToS < endS {
		r.evidence.PassedOver = seis.Some(seis.Span{FromS: noise.ToS, ToS: endS})
	}
}

func (a *Analysis) isFilm() bool {
	return slices.ContainsFunc(a.Record.Components, func(c seis.Component) bool { return c.Trace.Header.Film })
}
