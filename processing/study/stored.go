package study

import (
	"errors"
	"fmt"
	"os"

	"avacha/processing/formats"
	"avacha/processing/seis"
)

// tracePlace is where a trace is among a file's contents.
type tracePlace struct{ member, position int }

// storedTrace is a trace whose samples are fetched only as far as a record needs them.
type storedTrace struct {
	// Trace has no samples.
	seis.Trace
	count int
	// samples returns those from one place up to another. They may be shared, and must not be modified.
	samples func(from, to int) ([]float64, error)
}

func storedInMemory(t *seis.Trace) *storedTrace {
	stored := &storedTrace{Trace: *t, count: len(t.Samples)}
	stored.Samples = nil
	stored.samples = func(from, to int) ([]float64, error) { return t.Samples[from:to:to], nil }
	return stored
}

func (t *storedTrace) durationS() float64 { return float64(max(t.count-1, 0)) / t.RateHz }

func (t *storedTrace) whole() (*seis.Trace, error) {
	samples, err := t.samples(0, t.count)
	trace := t.Trace
	trace.Samples = samples
	return &trace, err
}

// storedInFile is a trace of a file that has been found to be the one that was scanned.
func storedInFile(path string, layout *traceLayout) *storedTrace {
	stored := &storedTrace{Trace: layout.Trace}
	for _, extent := range layout.Extents {
		stored.count += extent.Count
	}
	stored.samples = func(from, to int) ([]float64, error) {
		samples, err := layout.read(path, from, to)
		switch {
		case errors.Is(err, formats.ErrChanged):
			return nil, errChanged(path)
		case err != nil:
			return nil, fmt.Errorf("%s: %w", path, cause(err))
		}
		return samples, nil
	}
	return stored
}

func (l *traceLayout) read(path string, from, to int) ([]float64, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	samples := make([]float64, 0, to-from)
	first := 0
	for _, extent := range l.Extents {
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
