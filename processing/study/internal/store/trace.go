package store

import (
	"errors"
	"fmt"
	"os"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/study/internal/scan"
)

// Trace is a trace whose samples are fetched only as far as a record needs them.
type Trace struct {
	// Trace has no samples.
	seis.Trace
	// Count is the number of samples.
	Count int
	// Read returns the samples from one place up to another. They may be shared, and must not be modified.
	Read func(from, to int) ([]float64, error)
}

// InMemory makes a Trace of one whose samples are at hand.
func InMemory(t *seis.Trace) *Trace {
	stored := &Trace{Trace: *t, Count: len(t.Samples)}
	stored.Samples = nil
	stored.Read = func(from, to int) ([]float64, error) { return t.Samples[from:to:to], nil }
	return stored
}

// DurationS is the time from the first sample to the last.
func (t *Trace) DurationS() float64 { return float64(max(t.Count-1, 0)) / t.RateHz }

// Whole returns the trace with all its samples.
func (t *Trace) Whole() (*seis.Trace, error) {
	samples, err := t.Read(0, t.Count)
	trace := t.Trace
	trace.Samples = samples
	return &trace, err
}

// inFile is a trace of a file that has been found to be the one that was scanned.
func inFile(path string, layout *scan.Layout) *Trace {
	stored := &Trace{Trace: layout.Trace}
	for _, extent := range layout.Extents {
		stored.Count += extent.Count
	}
	stored.Read = func(from, to int) ([]float64, error) {
		samples, err := readExtents(path, layout.Extents, from, to)
		switch {
		case errors.Is(err, formats.ErrChanged):
			return nil, scan.ChangedError(path)
		case err != nil:
			return nil, fmt.Errorf("%s: %w", path, scan.Cause(err))
		}
		return samples, nil
	}
	return stored
}

// readExtents decodes only the extents that hold the samples from one place up to another.
func readExtents(path string, extents []formats.Extent, from, to int) ([]float64, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	samples := make([]float64, 0, to-from)
	first := 0
	for _, extent := range extents {
		if first < to && first+extent.Count > from {
			part, err := extent.Read(file)
			if err != nil {
				return nil, err
			}
			samples = append(samples, part[max(from-first, 0):min(to-first, len(part))]...)
		}
		first += extent.Count
	}
	return samples, nil
}
