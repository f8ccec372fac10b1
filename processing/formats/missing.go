package formats

import (
	"fmt"
	"math"
	"slices"
	"time"

	"avacha/processing/seis"
)

// markNulls turns the samples that hold a file's value for "unknown" into NaN.
//
// Counts can have that value by chance. So among whole numbers a run of it stays if it is about as
// long as other values' runs, and the trace bends no more there than it does close by.
func markNulls(values []float64, null float64) {
	if !slices.Contains(values, null) {
		return
	}
	counts := !slices.ContainsFunc(values, hasFraction)
	type run struct{ from, to int }
	var nulls []run
	longestOther := 0
	for from := 0; from < len(values); {
		to := from + 1
		for to < len(values) && values[to] == values[from] {
			to++
		}
		if values[from] == null {
			nulls = append(nulls, run{from, to})
		} else {
			longestOther = max(longestOther, to-from)
		}
		from = to
	}
	missing := slices.DeleteFunc(nulls, func(r run) bool {
		byChance := counts && r.to-r.from <= 2*longestOther
		return byChance && bendsAsNearby(values, r.from, null) && bendsAsNearby(values, r.to-1, null)
	})
	for _, r := range missing {
		for i := r.from; i < r.to; i++ {
			values[i] = math.NaN()
		}
	}
}

// bendsAsNearby compares the second difference at a sample with the largest one near it that no
// null has a part in.
func bendsAsNearby(values []float64, at int, null float64) bool {
	const reach, tolerance, roundingCounts = 50, 2, 4
	if len(values) < 3 {
		return false
	}
	bend := func(i int) float64 { return math.Abs(values[i-1] - 2*values[i] + values[i+1]) }
	largest := 0.0
	for i := max(at-reach, 1); i <= min(at+reach, len(values)-2); i++ {
		if !slices.Contains(values[i-1:i+2], null) {
			largest = max(largest, bend(i))
		}
	}
	inside := min(max(at, 1), len(values)-2)
	return bend(inside) <= tolerance*largest+roundingCounts
}

// cutOutMissing replaces each trace that has NaN for missing samples by its unbroken parts, which
// a record joins again and flags as a gap.
func (in *input) cutOutMissing() {
	var traces []seis.Trace
	for _, t := range in.Traces {
		parts := unbrokenParts(t)
		missing := len(t.Samples)
		for _, part := range parts {
			missing -= len(part.Samples)
		}
		if missing > 0 {
			in.warn("%s lacks %d of its %d samples", t.ID, missing, len(t.Samples))
		}
		if len(parts) > 1 && !seis.Dated(t.Start) {
			// Without a start nothing would tie the parts together again.
			parts = []seis.Trace{bridged(parts)}
			parts[0].Header.Problem = fmt.Sprintf("%d samples are missing, and straight lines bridge the gaps", missing)
		}
		traces = append(traces, parts...)
	}
	in.Traces = traces
}

func unbrokenParts(t seis.Trace) []seis.Trace {
	if !slices.ContainsFunc(t.Samples, math.IsNaN) {
		return []seis.Trace{t}
	}
	var parts []seis.Trace
	for from := 0; from < len(t.Samples); {
		length := slices.IndexFunc(t.Samples[from:], math.IsNaN)
		if length < 0 {
			length = len(t.Samples) - from
		}
		if length > 0 {
			part := t
			part.Start = seis.After(t.Start, float64(from)/t.RateHz)
			part.Samples = t.Samples[from : from+length : from+length]
			parts = append(parts, part)
		}
		from += length + 1
	}
	// What the agency states is of the whole trace. Only its peak may still be in a single part.
	for i := range parts {
		parts[i].Header.Stated = nil
	}
	if len(parts) == 1 && t.Header.Stated != nil {
		parts[0].Header.Stated = &seis.Stated{PGACmS2: t.Header.Stated.PGACmS2}
	}
	if len(parts) == 1 && !seis.Dated(t.Start) {
		parts[0].Start = t.Start
	}
	return parts
}

// bridged joins the parts of an undated trace with straight lines.
func bridged(parts []seis.Trace) seis.Trace {
	whole := parts[0]
	for _, part := range parts[1:] {
		at := int(math.Round(part.Start.Sub(whole.Start).Seconds() * whole.RateHz))
		steps := at - len(whole.Samples) + 1
		before, after := whole.Samples[len(whole.Samples)-1], part.Samples[0]
		for i := 1; i < steps; i++ {
			whole.Samples = append(whole.Samples, before+(after-before)*float64(i)/float64(steps))
		}
		whole.Samples = append(whole.Samples, part.Samples...)
	}
	whole.Start = time.Time{}
	return whole
}
