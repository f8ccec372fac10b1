package study

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"avacha/processing/formats"
	"avacha/processing/internal/scratch"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// spoolSamples is how many samples of one file are too many to keep in memory.
const spoolSamples = 1 << 20

// decodedFile is a file that was read from end to end. It leaves out the traces that have a layout.
type decodedFile struct {
	epochs []seis.Epoch
	traces map[tracePlace]*decodedTrace
	// spool is nil if the samples are in memory.
	spool *scratch.Buffer
}

type decodedTrace struct {
	// trace has its samples, and the agency's integrals, unless they are in the spool.
	trace  seis.Trace
	digest uint64

	samples, velocity, displacement spooled
}

// spooled is where a series is in a spool.
type spooled struct {
	atByte int64
	count  int
}

// samplesToDecode counts the samples that can be had only by reading the whole file.
func (s *Source) samplesToDecode() (count int64) {
	for i := range s.Summary.Traces {
		if s.Summary.Traces[i].Layout == nil {
			count += int64(s.Summary.Traces[i].Count)
		}
	}
	return count
}

func (s *Source) needsSpool() bool { return s.OnDisk() && s.samplesToDecode() > spoolSamples }

// decode reads the source, provided that it is still the one that was scanned.
func (s *Source) decode(base settings.Import) (*decodedFile, error) {
	file := &decodedFile{traces: map[tracePlace]*decodedTrace{}}
	contents := s.memory
	for member, content := range contents {
		for position, trace := range content.Traces {
			file.traces[tracePlace{member, position}] = &decodedTrace{trace: trace, digest: sampleDigest(trace.Samples)}
		}
	}
	if s.OnDisk() {
		var err error
		contents, err = s.decodeInto(file, base)
		if err != nil {
			return nil, err
		}
	}
	for _, content := range contents {
		file.epochs = append(file.epochs, content.Epochs...)
	}
	return file, nil
}

func (s *Source) decodeInto(file *decodedFile, base settings.Import) ([]formats.Content, error) {
	options, err := s.verified(base)
	if err != nil {
		return nil, err
	}
	if s.needsSpool() {
		file.spool = &scratch.Buffer{}
		if err := file.spool.MoveToFile(); err != nil {
			return nil, fmt.Errorf("%s: %w", s.Path, err)
		}
	}
	contents := formats.StreamFile(context.Background(), s.Path, options, func(part formats.Part) error {
		place := tracePlace{part.Member, part.Position}
		if s.Summary.layoutOf(place) != nil {
			return nil
		}
		return file.add(place, part)
	})
	return contents, soleError(contents)
}

func (f *decodedFile) add(place tracePlace, part formats.Part) error {
	if part.First == 0 {
		f.traces[place] = &decodedTrace{trace: part.Trace, digest: uint64(part.Count)}
	}
	t := f.traces[place]
	t.digest = continueDigest(t.digest, part.Trace.Samples)
	if f.spool == nil {
		if part.First > 0 {
			t.trace.Samples = append(t.trace.Samples, part.Trace.Samples...)
		}
		return nil
	}
	if part.First == 0 {
		if err := f.spoolHeader(t); err != nil {
			return err
		}
	}
	return f.write(&t.samples, part.Trace.Samples)
}

// spoolHeader leaves the trace nothing that is long, or that is a slice of its file's text.
func (f *decodedFile) spoolHeader(t *decodedTrace) error {
	t.trace.Samples = nil
	if t.trace.Header.Stated != nil {
		stated := *t.trace.Header.Stated
		if err := f.write(&t.velocity, stated.Velocity.Values); err != nil {
			return err
		}
		if err := f.write(&t.displacement, stated.Displacement.Values); err != nil {
			return err
		}
		stated.Velocity.Values, stated.Displacement.Values = nil, nil
		t.trace.Header.Stated = &stated
	}
	t.trace, _ = throughJSON(t.trace)
	return nil
}

// write appends values to the series that was written last, or starts one.
func (f *decodedFile) write(series *spooled, values []float64) error {
	if series.count == 0 {
		series.atByte = f.spool.Size()
	}
	series.count += len(values)
	var data []byte
	for batch := range slices.Chunk(values, 1<<15) {
		data = slices.Grow(data[:0], 8*len(batch))
		for _, v := range batch {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
		}
		if _, err := f.spool.Write(data); err != nil {
			return err
		}
	}
	return nil
}

func (f *decodedFile) read(series spooled, from, to int) ([]float64, error) {
	if from == to {
		return nil, nil
	}
	data := make([]byte, 8*(to-from))
	if _, err := f.spool.ReadAt(data, series.atByte+8*int64(from)); err != nil {
		return nil, fmt.Errorf("a temporary file cannot be read: %w", err)
	}
	values := make([]float64, to-from)
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:]))
	}
	return values, nil
}

// stored returns one of the file's traces.
func (f *decodedFile) stored(t *decodedTrace) (*storedTrace, error) {
	if f.spool == nil {
		return storedInMemory(&t.trace), nil
	}
	stored := &storedTrace{Trace: t.trace, count: t.samples.count}
	stored.samples = func(from, to int) ([]float64, error) { return f.read(t.samples, from, to) }
	if t.trace.Header.Stated == nil {
		return stored, nil
	}
	stated := *t.trace.Header.Stated
	stored.Header.Stated = &stated
	var err error
	stated.Velocity.Values, err = f.read(t.velocity, 0, t.velocity.count)
	if err != nil {
		return nil, err
	}
	stated.Displacement.Values, err = f.read(t.displacement, 0, t.displacement.count)
	return stored, err
}
