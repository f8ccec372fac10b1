package colocated

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/measure"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// recording is one sensor's ground motion. Its times are in seconds after the start of the reference's record.
type recording struct {
	*measure.Analysis
	// startS is when its own record starts.
	startS float64
	// clipped says that the analysis ends before the record clips.
	clipped bool
}

// recordings are the two, with what they have in common.
type recordings struct {
	sensor, reference recording
	// band is where both instruments give ground motion.
	band seis.Band
	// shaking is the time that is worth comparing.
	shaking seis.Span
}

func loadBoth(ctx context.Context, s *study.Snapshot, r records) (*recordings, error) {
	sensor, err := load(ctx, s, r.sensor)
	if err != nil {
		return nil, err
	}
	reference, err := load(ctx, s, r.reference)
	if err != nil {
		return nil, err
	}
	sensor.startS = r.reference.Offset(r.sensor.Start)
	band := overlapOfBands(sensor.flatBand(), reference.flatBand())
	if band.HighHz < 2*band.LowHz {
		return nil, errors.New("the two instruments share less than an octave")
	}
	return &recordings{sensor: sensor, reference: reference, band: band, shaking: shakingIn(r.reference.Measures)}, nil
}

// load analyses a record. One that the witnesses found clipped is ended before it clips, and only then
// deconvolved: otherwise the filters would spread the damage back in time.
func load(ctx context.Context, s *study.Snapshot, e *study.Entry) (recording, error) {
	a, err := s.Analyse(ctx, e, measure.Quick)
	clipped := err == nil && slices.Contains(a.Measures.Flags, seis.FlagClipped)
	if clipped {
		a, err = s.Analyse(ctx, beforeClipping(e, a), measure.Quick)
	}
	moves := func(signals measure.Signals) bool { return signals.NoMotion == "" }
	switch {
	case clipped && (err != nil || !slices.ContainsFunc(a.Signals, moves)):
		return recording{}, fmt.Errorf("%s is clipped, and has no ground motion before that", e.Sensor)
	case err != nil:
		return recording{}, fmt.Errorf("%s cannot be analysed: %w", e.Sensor, err)
	case !slices.ContainsFunc(a.Signals, moves):
		return recording{}, fmt.Errorf("%s has no ground motion, for want of a response or a unit", e.Sensor)
	}
	return recording{Analysis: a, clipped: clipped}, nil
}

// beforeClipping returns the entry with a segment that ends before it clips. The taper at that end is
// a share of the segment, and after minutes of noise it would take the P wave, so the start is cut too.
func beforeClipping(e *study.Entry, a *measure.Analysis) *study.Entry {
	const beforePS = 20
	shortened := *e
	shortened.Decision.SegmentEnd = seis.Some(e.At(linearUntilS(a)))
	p := a.Measures.P
	if p.OK && p.V.TimeS-beforePS > a.Measures.Segment.FromS {
		shortened.Decision.SegmentStart = seis.Some(e.At(p.V.TimeS - beforePS))
	}
	return &shortened
}

// linearUntilS is when a clipped record first swings halfway to its limit, in its own time. A feedback
// sensor distorts before it stops. The share is ours.
func linearUntilS(a *measure.Analysis) float64 {
	const linearShare = 0.5
	untilS := a.Measures.Segment.ToS
	var traces []seis.Series
	var rests []float64
	limit := 0.0
	for _, signals := range a.Signals {
		raw := signals.Raw.Cut(a.Measures.Segment)
		if signals.NoMotion != "" || len(raw.Values) == 0 {
			continue
		}
		rest := dsp.Median(raw.Values)
		traces = append(traces, raw)
		rests = append(rests, rest)
		// With an offset, one side reaches the limit sooner.
		limit = max(limit, min(floats.Max(raw.Values)-rest, rest-floats.Min(raw.Values)))
	}
	for i, raw := range traces {
		first := slices.IndexFunc(raw.Values, func(v float64) bool { return math.Abs(v-rests[i]) > linearShare*limit })
		if first >= 0 {
			untilS = min(untilS, raw.TimeS(first))
		}
	}
	return untilS
}

// flatBand is the band in which no filter has touched the acceleration.
func (r recording) flatBand() seis.Band {
	// An agency states the corners of its filter, which has cut by then.
	const clearOfCorner = 1.5
	if r.AsIs {
		return seis.Band{LowHz: r.Limits.LowHz * clearOfCorner, HighHz: r.Limits.HighHz / clearOfCorner}
	}
	return r.Limits
}

// shakingIn runs from just before P until the coda has lasted as long as the S window.
func shakingIn(m *measure.Measures) seis.Span {
	const beforePS, shortestS = 1, 20
	span := m.Span
	if m.P.OK {
		span.FromS = m.P.V.TimeS - beforePS
	}
	if m.SWindow.OK {
		span.ToS = m.SWindow.V.ToS + m.SWindow.V.LengthS()
	}
	span.ToS = max(span.ToS, span.FromS+shortestS)
	return span
}

// intact is the longest part of a span in which every component has samples that are neither
// tapered nor bridged.
func (r recording) intact(span seis.Span) seis.Span {
	const taperedShare = 0.05
	span = shifted(span, -r.startS)
	var gaps []seis.Span
	for i, signals := range r.Signals {
		if signals.NoMotion != "" {
			continue
		}
		raw := signals.Raw.Cut(r.Measures.Segment)
		held := seis.Span{FromS: raw.StartS, ToS: raw.TimeS(len(raw.Values))}
		pS := seis.Opt[float64]{V: r.Measures.P.V.TimeS, OK: r.Measures.P.OK}
		span.FromS = max(span.FromS, held.FromS+motion.LeadTaperS(raw, pS))
		span.ToS = min(span.ToS, held.ToS-taperedShare*held.LengthS())
		gaps = append(gaps, r.Record.Components[i].Gaps...)
	}
	return shifted(longestBetween(span, gaps), r.startS)
}

// longestBetween is the longest part of a span that no gap reaches into.
func longestBetween(span seis.Span, gaps []seis.Span) seis.Span {
	slices.SortFunc(gaps, func(a, b seis.Span) int { return cmp.Compare(a.FromS, b.FromS) })
	longest := seis.Span{FromS: span.FromS, ToS: span.FromS}
	fromS := span.FromS
	for _, gap := range append(gaps, seis.Span{FromS: span.ToS, ToS: span.ToS}) {
		part := seis.Span{FromS: fromS, ToS: min(gap.FromS, span.ToS)}
		if part.LengthS() > longest.LengthS() {
			longest = part
		}
		fromS = max(fromS, gap.ToS)
	}
	return longest
}

// windowAt is the part of the shaking that both hold intact, if the sensor's clock is lagS ahead.
func (b *recordings) windowAt(lagS float64) seis.Span {
	window := b.reference.intact(b.shaking)
	return shifted(b.sensor.intact(shifted(window, lagS)), -lagS)
}

func shifted(span seis.Span, byS float64) seis.Span {
	return seis.Span{FromS: span.FromS + byS, ToS: span.ToS + byS}
}

func overlapOfBands(a, b seis.Band) seis.Band {
	return seis.Band{LowHz: max(a.LowHz, b.LowHz), HighHz: min(a.HighHz, b.HighHz)}
}
