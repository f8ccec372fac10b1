package study

import (
	"context"
	"encoding/json"
	"slices"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// longFileSamples is how many samples make a file worth reading in stretches, and not whole for each record.
const longFileSamples = 300_000

// traceLayout is all that is needed to read any stretch of a trace without the rest of its file.
type traceLayout struct {
	// Trace has no samples.
	Trace   seis.Trace
	Extents []formats.Extent
}

// summariseFile reads a file a part at a time. The contents have no traces.
func summariseFile(ctx context.Context, path string, options settings.Import) (Summary, []formats.Content) {
	var traces []traceSummary
	var marker *blockMarker
	contents := formats.StreamFile(ctx, path, options, func(part formats.Part) error {
		if part.First == 0 {
			traces = append(traces, beginSummary(part))
			marker = newBlockMarker(&part.Trace)
		}
		t := &traces[len(traces)-1]
		t.Digest = continueDigest(t.Digest, part.Trace.Samples)
		t.Marks = marker.add(part.Trace.Samples)
		if t.Layout != nil {
			t.Layout.Extents = append(t.Layout.Extents, *part.Extent)
		}
		return nil
	})
	summary := summarise(contents, options)
	summary.Traces = slices.DeleteFunc(traces, func(t traceSummary) bool {
		return t.Member >= len(contents) || contents[t.Member].Err != nil
	})
	if summary.sampleCount() < longFileSamples {
		summary.dropLayouts()
	}
	return summary, contents
}

// beginSummary describes a trace by its first part. The digest has no samples in it yet.
func beginSummary(part formats.Part) traceSummary {
	described := part.Trace
	described.Samples = nil
	t, _ := throughJSON(summariseTrace(&described, part.Member, part.Position))
	t.Count, t.Digest = part.Count, uint64(part.Count)
	if part.Extent == nil {
		return t
	}
	// The layout stands in for the file's header, so a project must be able to store all of that.
	stored, whole := throughJSON(described)
	if whole {
		t.Layout = &traceLayout{Trace: stored}
	}
	return t
}

// throughJSON returns a copy whose texts are its own, and not slices that keep a whole file in memory.
// If JSON would lose something, it returns the value itself and false.
func throughJSON[T any](value T) (T, bool) {
	var own T
	data, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(data, &own)
	}
	var s signer
	if err != nil || s.sign(own) != s.sign(value) {
		return value, false
	}
	return own, true
}

func (s *Summary) sampleCount() (count int64) {
	for i := range s.Traces {
		count += int64(s.Traces[i].Count)
	}
	return count
}

// layoutOf returns the layout of the trace at that place in the file, or nil.
func (s *Summary) layoutOf(place tracePlace) *traceLayout {
	at, found := slices.BinarySearchFunc(s.Traces, place, func(t traceSummary, place tracePlace) int {
		if t.Member != place.member {
			return t.Member - place.member
		}
		return t.Position - place.position
	})
	if !found {
		return nil
	}
	return s.Traces[at].Layout
}

// readAs returns the source as a load with those settings must see it. Layouts hold headers, and other
// settings or readers may read those differently, so an outdated source has none.
func (s *Source) readAs(base settings.Import) *Source {
	if !s.Outdated(base) {
		return s
	}
	bare := *s
	bare.Summary.Traces = slices.Clone(s.Summary.Traces)
	bare.Summary.dropLayouts()
	return &bare
}

func (s *Summary) dropLayouts() {
	for i := range s.Traces {
		s.Traces[i].Layout = nil
	}
}
