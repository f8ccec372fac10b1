package store

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"avacha/processing/study/internal/scan"
)

// bytesPerSample is the size of a float64, in memory and in a spool.
const bytesPerSample = 8

// spooled is where a series is in a spool.
type spooled struct {
	atByte int64
	count  int
}

// spoolHeader leaves the trace nothing that is long, or that is a slice of its file's text.
func (f *decodedFile) spoolHeader(t *decodedTrace) error {
	t.trace.Samples = nil
	if t.trace.Header.Stated != nil {
		stated := *t.trace.Header.Stated
		err := f.write(&t.velocity, stated.Velocity.Values)
		if err != nil {
			return err
		}
		err = f.write(&t.displacement, stated.Displacement.Values)
		if err != nil {
			return err
		}
		stated.Velocity.Values, stated.Displacement.Values = nil, nil
		t.trace.Header.Stated = &stated
	}
	t.trace, _ = scan.ThroughJSON(t.trace)
	return nil
}

// write appends values to the series that was written last, or starts one.
func (f *decodedFile) write(series *spooled, values []float64) error {
	if series.count == 0 {
		series.atByte = f.spool.Size()
	}
	series.count += len(values)
	const samplesPerWrite = 1 << 15
	var data []byte
	for batch := range slices.Chunk(values, samplesPerWrite) {
		data = slices.Grow(data[:0], bytesPerSample*len(batch))
		for _, v := range batch {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
		}
		_, err := f.spool.Write(data)
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *decodedFile) read(series spooled, from, to int) ([]float64, error) {
	if from == to {
		return nil, nil
	}
	data := make([]byte, bytesPerSample*(to-from))
	_, err := f.spool.ReadAt(data, series.atByte+bytesPerSample*int64(from))
	if err != nil {
		return nil, fmt.Errorf("a temporary file cannot be read: %w", err)
	}
	values := make([]float64, to-from)
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[bytesPerSample*i:]))
	}
	return values, nil
}
