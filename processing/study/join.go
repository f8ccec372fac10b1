package study

import (
	"math"
	"slices"

	"avacha/processing/seis"
)

// join makes one component of a channel's traces. Gaps are bridged with straight lines,
// and where traces overlap the earlier one stands. broken says that samples were missing
// or disagreed. If trim is set, only the record's own stretch of time is kept.
func join(traces []*storedTrace, info *seis.RecordInfo, trim bool) (c seis.Component, broken bool, err error) {
	slices.SortStableFunc(traces, func(a, b *storedTrace) int { return a.Start.Compare(b.Start) })
	c.Trace = traces[0].Trace
	if len(traces) == 1 && !trim {
		c.Trace.Samples, err = traces[0].samples(0, traces[0].count)
		return c, false, err
	}
	rate, origin := c.Trace.RateHz, info.Offset(c.Trace.Start)
	// next is the position, on the first trace's grid, of the next sample to append.
	next, limit := 0, math.MaxInt
	if trim {
		next = max(int(math.Ceil(-origin*rate-1e-3)), 0)
		limit = int((info.DurationS()-origin)*rate+1e-3) + 1
	}
	first := next
	var samples []float64
	for _, trace := range traces {
		at := int(math.Round((info.Offset(trace.Start) - origin) * rate))
		// The trace is read only where it lies within the record: from one position on the grid up to another.
		from, to := max(first, at), min(limit, at+trace.count)
		if from >= to {
			continue
		}
		own, err := trace.samples(from-at, to-at)
		if err != nil {
			return c, false, err
		}
		if from > next {
			c.Gaps = append(c.Gaps, seis.Span{FromS: origin + float64(next)/rate, ToS: origin + float64(from)/rate})
			samples = bridge(samples, own[0], from-next)
			next, broken = from, true
		}
		overlap := min(next, to) - from
		if !slices.Equal(samples[from-first:][:overlap], own[:overlap]) {
			broken = true
		}
		samples = append(samples, own[overlap:]...)
		next = max(next, to)
	}
	c.Trace.Start, c.Trace.Samples = seis.After(c.Trace.Start, float64(first)/rate), samples
	c.Trace.Header.Stated = statedPart(traces[0], float64(first)/rate, len(samples))
	return c, broken, nil
}

// statedPart is what still holds of the agency's statements for that many samples from fromS into
// the trace. Peaks and initial values are of the whole trace, and nothing covers a longer one.
func statedPart(t *storedTrace, fromS float64, count int) *seis.Stated {
	whole := t.Header.Stated
	if whole == nil || fromS == 0 && count == t.count {
		return whole
	}
	span := seis.Span{FromS: fromS, ToS: fromS + float64(count)/t.RateHz}
	if span.ToS > t.durationS()+1.5/t.RateHz {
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
