package measure

import (
	"context"

	"avacha/processing/internal/shaking"
	"avacha/processing/internal/witness"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

// The motions whose envelopes are followed.
func wide(s *Signals) seis.Series         { return s.Wide }
func acceleration(s *Signals) seis.Series { return s.Acceleration }
func velocity(s *Signals) seis.Series     { return s.Velocity }
func displacement(s *Signals) seis.Series { return s.Displacement }

// envelopeOf sums one motion's power over the components. Without ground motion it takes the counts.
func (r run) envelopeOf(motion func(*Signals) seis.Series) shaking.Envelope {
	var moving, recorded []seis.Series
	for i := range r.Signals {
		if r.Signals[i].NoMotion == "" {
			moving = append(moving, motion(&r.Signals[i]))
		}
		recorded = append(recorded, r.evidence.Components[i].Recorded)
	}
	if len(moving) == 0 {
		return shaking.OfCounts(r.Measures.Segment, recorded...)
	}
	return shaking.Of(r.Measures.Segment, moving...)
}

// quakeIn says where the record's own earthquake is strong: from P until S-P and the source's
// duration have passed after S. Without S it is the strongest shaking after P.
func (r run) quakeIn(envelope shaking.Envelope) shaking.Quake {
	m, e := r.Measures, r.evidence
	var ruptureS float64
	magnitude := r.magnitude()
	if magnitude.OK {
		ruptureS = source.DurationS(magnitude.V, 0)
	}
	fromS := max(m.P.V.TimeS, m.Segment.FromS)
	var strong seis.Span
	if m.P.OK && m.S.OK {
		// An S that was picked too early must not make the true one another earthquake.
		sMinusP := max(m.S.V.TimeS-m.P.V.TimeS, e.ExpectedSMinusPS.V)
		strong = seis.Span{FromS: fromS, ToS: m.P.V.TimeS + 2*sMinusP + ruptureS}
	} else {
		_, peakS := envelope.Peak(seis.Span{FromS: fromS, ToS: m.Segment.ToS}, 1)
		const leastSMinusPS = 1
		sMinusP := max(e.ExpectedSMinusPS.V, leastSMinusPS)
		strong = seis.Span{FromS: fromS, ToS: max(peakS, m.S.V.TimeS) + sMinusP + ruptureS}
	}
	// The envelope is averaged over a tenth of the strong part, within limits.
	const scalesInStrong = 10
	const leastScaleS, mostScaleS = 1, 10
	scaleS := min(max(strong.LengthS()/scalesInStrong, leastScaleS), mostScaleS)
	quake := shaking.Quake{Strong: strong, ScaleS: scaleS}
	if r.background.OK {
		quake.NoisePower = envelope.Power(r.background.V)
	}
	for _, other := range e.Others {
		quake.CataloguedS = append(quake.CataloguedS, other.PS, other.SS)
	}
	return quake
}

// otherEvents gives the listed earthquakes that share the record their travel times.
func (r run) otherEvents() []witness.Other {
	var others []witness.Other
	for _, event := range r.Record.OtherEvents {
		if event.HypocentralKm.OK {
			pS, sS := r.travel().Times(event.HypocentralKm.V)
			others = append(others, witness.Other{OtherEvent: event, PS: event.OriginS + pS, SS: event.OriginS + sS})
		}
	}
	return others
}

// untilNextQuake is the part of the segment from just before P until another earthquake begins.
func (r run) untilNextQuake(envelope shaking.Envelope, quake shaking.Quake) (seis.Span, seis.Opt[shaking.Rise]) {
	// The filter spreads a sharp onset a little ahead of itself.
	const leadS = 1
	m := r.Measures
	span := m.Segment
	if m.P.OK && m.P.V.TimeS < m.Segment.ToS {
		span.FromS = envelope.Start(m.P.V.TimeS-leadS, quake)
	}
	rise, rises := envelope.NextRise(quake)
	if rises {
		span.ToS = rise.Time.FromS
	}
	return span, seis.Opt[shaking.Rise]{V: rise, OK: rises}
}

// firstSpan is the span as the widest band shows it, for choosing the windows and the band.
// It also settles the stretch that gives the background.
func (r run) firstSpan() seis.Span {
	envelope := r.envelopeOf(wide)
	r.background = r.Measures.Noise
	if !r.background.OK {
		r.background.V, r.background.OK = envelope.Tail(r.quakeIn(envelope))
	}
	span, _ := r.untilNextQuake(envelope, r.quakeIn(envelope))
	return r.withChoices(span)
}

// withChoices lets the settings and the analyst overrule a proposed span.
func (r run) withChoices(span seis.Span) seis.Span {
	segment := r.Measures.Segment
	if r.Options.Processing.MotionSpan == settings.SpanSegment {
		span = segment
	}
	if r.Decision.SpanEnd.OK {
		span.ToS = min(r.Record.Offset(r.Decision.SpanEnd.V), segment.ToS)
	}
	if span.LengthS() <= 0 {
		return segment
	}
	return span
}

// chooseSpan ends the span where another earthquake begins, or where all three motions are
// back in the noise, but not within the S window. The span is ours: without it an aftershock, or
// minutes of noise, would enter the peaks and the durations.
func (r run) chooseSpan(context.Context) {
	m, e := r.Measures, r.evidence
	e.Envelope = r.envelopeOf(acceleration)
	e.Quake = r.quakeIn(e.Envelope)
	var span seis.Span
	span, e.Rise = r.untilNextQuake(e.Envelope, e.Quake)

	quietS := e.Envelope.BackInNoise(e.Quake)
	// Long-period waves outlast the acceleration.
	for _, motion := range []func(*Signals) seis.Series{velocity, displacement} {
		if !r.background.OK || quietS >= span.ToS || len(r.leading()) == 0 {
			break
		}
		envelope := r.envelopeOf(motion)
		quake := e.Quake
		quake.NoisePower = envelope.Power(r.background.V)
		quietS = max(quietS, envelope.BackInNoise(quake))
	}
	if r.background.OK && quietS < min(span.ToS, e.Envelope.Whole().ToS) {
		span.ToS = quietS
	}
	if m.SWindow.OK && r.Options.Processing.SWindow != settings.WindowWhole {
		span.FromS = min(span.FromS, m.SWindow.V.FromS)
		span.ToS = max(span.ToS, m.SWindow.V.ToS)
	}
	m.Span = r.withChoices(span)
	// A rise after the coda has sunk into the noise is no longer this record's concern.
	if e.Rise.V.Time.FromS > m.Span.ToS+e.Quake.ScaleS && !r.Decision.SpanEnd.OK {
		e.Rise = seis.Opt[shaking.Rise]{}
	}
}
