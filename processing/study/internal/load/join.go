package load

import (
	"math"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/study/internal/store"
)

// join makes one component of a channel's traces. Gaps are bridged with straight lines,
// and where traces overlap the earlier one stands. broken says that samples were missing
// or disagreed. If trim is set, only the record's own stretch of time is kept.
func join(traces []*store.Trace, info *seis.RecordInfo, trim bool) (c seis.Component, broken bool, err error) {
	slices.SortStableFunc(traces, func(a, b *store.Trace) int { return a.Start.Compare(b.Start) })
	c.Trace = traces[0].Trace
	if len(traces) == 1 && !trim {
		c.Trace.Samples, err = traces[0].Read(0, traces[0].Count)
		return c, false, err
	}
	// Positions count samples on the first trace's grid, which starts gridStartS into the record.
	rateHz := c.Trace.RateHz
	gridStartS := info.Offset(c.Trace.Start)
	timeS := func(position int) float64 { return gridStartS + float64(position)/rateHz }
	first, limit := 0, math.MaxInt
	if trim {
		// A sample that rounding puts this share of a step outside the record is still within it.
		const rounding = 1e-3
		first = max(int(math.Ceil(-gridStartS*rateHz-rounding)), 0)
		limit = int((info.DurationS()-gridStartS)*rateHz+rounding) + 1
	}
	var samples []float64
	next := first // the position of the next sample to append
	for _, trace := range traces {
		at := int(math.Round((info.Offset(trace.Start) - gridStartS) * rateHz))
		// The trace is read only where it lies within the record.
		from, to := max(first, at), min(limit, at+trace.Count)
		if from >= to {
			continue
		}
		own, err := trace.Read(from-at, to-at)
		if err != nil {
			return c, false, err
		}
		if from > next {
			c.Gaps = append(c.Gaps, seis.Span{FromS: timeS(next), ToS: timeS(from)})
			samples = bridge(samples, own[0], from-next)
			next = from
			broken = true
		}
		overlap := min(next, to) - from
		if !slices.Equal(samples[from-first:][:overlap], own[:overlap]) {
			broken = true
		}
		samples = append(samples, own[overlap:]...)
		next = max(next, to)
	}
	skippedS := float64(first) / rateHz
	c.Trace.Start = seis.After(c.Trace.Start, skippedS)
	c.Trace.Samples = samples
	c.Trace.Header.Stated = statedPart(traces[0], skippedS, len(samples))
	return c, broken, nil
}

// statedPart is what still holds of the agency's statements for that many samples from fromS into
// the trace. Peaks and initial values are of the whole trace, and nothing covers a longer one.
func statedPart(t *store.Trace, fromS float64, count int) *seis.Stated {
	whole := t.Header.Stated
	if whole == nil || fromS == 0 && count == t.Count {
		return whole
	}
	span := seis.Span{FromS: fromS, ToS: fromS + float64(count)/t.RateHz}
	// The span ends one step after its last sample, and half a step more allows for rounding.
	if span.ToS > t.DurationS()+1.5/t.RateHz {
		return nil
	}
	part := func(series seis.Series) seis.Series {
		if len(series.Values) == 0 {
			return seis.Series{}
		}
		series = series.Cut(span)
		series.StartS -= fromS
		return series
	}
	return &seis.Stated{Velocity: part(whole.Velocity), Displacement: part(whole.Displacement)}
}

// bridge appends n samples on the line from the last one to the value that follows them.
func bridge(samples []float64, following float64, n int) []float64 {
	last := following
	if len(samples) > 0 {
		last = samples[len(samples)-1]
	}
	for i := 1; i <= n; i++ {
		samples = append(samples, last+(following-last)*float64(i)/float64(n+1))
	}
	return samples
}

// bridgedInFile returns the stretches of a record that the readers of those traces had to bridge.
func bridgedInFile(traces []*store.Trace, info *seis.RecordInfo) []seis.Span {
	var gaps []seis.Span
	for _, trace := range traces {
		startS := info.Offset(trace.Start)
		for _, gap := range trace.Gaps {
			within := seis.Span{FromS: max(startS+gap.FromS, 0), ToS: min(startS+gap.ToS, info.DurationS())}
			if within.ToS > within.FromS {
				gaps = append(gaps, within)
			}
		}
	}
	return gaps
}
