package scan

import (
	"cmp"
	"context"
	"slices"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// longFileSamples is how many samples make a file worth reading in stretches, and not whole for each record.
const longFileSamples = 300_000

// Layout is all that is needed to read any stretch of a trace without the rest of its file.
type Layout struct {
	// Trace has no samples.
	Trace   seis.Trace
	Extents []formats.Extent
}

// TracePlace is where a trace is in a file: in which member, if that is an archive, and at which position there.
type TracePlace struct{ Member, Position int }

// summariseFile reads a file a part at a time. The contents have no traces.
func summariseFile(ctx context.Context, path string, options settings.Import) (Summary, []formats.Content) {
	var traces []TraceSummary
	var marker *blockMarker
	contents := formats.StreamFile(ctx, path, options, func(part formats.Part) error {
		if part.First == 0 {
			traces = append(traces, beginSummary(part))
			marker = newBlockMarker(&part.Trace)
		}
		t := &traces[len(traces)-1]
		t.Digest = ContinueDigest(t.Digest, part.Trace.Samples)
		t.Marks = marker.add(part.Trace.Samples)
		if t.Layout != nil {
			t.Layout.Extents = append(t.Layout.Extents, *part.Extent)
		}
		return nil
	})
	summary := summarise(contents, options)
	summary.Traces = slices.DeleteFunc(traces, func(t TraceSummary) bool {
		return t.Member >= len(contents) || contents[t.Member].Err != nil
	})
	if summary.sampleCount() < longFileSamples {
		summary.dropLayouts()
	}
	return summary, contents
}

// beginSummary describes a trace by its first part. The digest has no samples in it yet.
func beginSummary(part formats.Part) TraceSummary {
	described := part.Trace
	described.Samples = nil
	t, _ := ThroughJSON(summariseTrace(&described, part.Member, part.Position))
	t.Count = part.Count
	t.Digest = uint64(part.Count)
	if part.Extent == nil {
		return t
	}
	// The layout stands in for the file's header, so a project must be able to store all of that.
	stored, whole := ThroughJSON(described)
	if whole {
		t.Layout = &Layout{Trace: stored}
	}
	return t
}

func (s *Summary) sampleCount() (count int64) {
	for i := range s.Traces {
		count += int64(s.Traces[i].Count)
	}
	return count
}

// LayoutOf returns the layout of the trace at that place in a file, or nil.
func LayoutOf(s *Source, place TracePlace) *Layout {
	traces := s.Summary.Traces
	at, found := slices.BinarySearchFunc(traces, place, func(t TraceSummary, place TracePlace) int {
		return cmp.Or(cmp.Compare(t.Member, place.Member), cmp.Compare(t.Position, place.Position))
	})
	if !found {
		return nil
	}
	return traces[at].Layout
}

// ReadAs returns the file as a load with those settings must see it. Layouts hold headers, and other
// settings or readers may read those differently, so an outdated file has none.
func ReadAs(s *Source, base settings.Import) *Source {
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
