package store

import (
	"context"
	"fmt"

	"avacha/processing/formats"
	"avacha/processing/internal/scratch"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study/internal/scan"
)

// spoolSamples is how many samples of one file are too many to keep in memory.
const spoolSamples = 1 << 20

// decodedFile is a file that was read from end to end. It leaves out the traces that have a layout.
type decodedFile struct {
	epochs []seis.Epoch
	traces map[scan.TracePlace]*decodedTrace
	// spool is nil if the samples are in memory.
	spool *scratch.Buffer
}

type decodedTrace struct {
	// trace has its samples, and the agency's integrals, unless they are in the spool.
	trace  seis.Trace
	digest uint64

	samples, velocity, displacement spooled
}

// samplesToDecode counts the samples that can be had only by reading the whole file.
func samplesToDecode(file *scan.Source) (count int64) {
	traces := file.Summary.Traces
	for i := range traces {
		if traces[i].Layout == nil {
			count += int64(traces[i].Count)
		}
	}
	return count
}

// NeedsSpool reports whether a file is decoded into a spool: a temporary file of its samples.
func NeedsSpool(file *scan.Source) bool { return file.OnDisk() && samplesToDecode(file) > spoolSamples }

// decode reads a file, provided that it is still the one that was scanned.
func decode(file *scan.Source, base settings.Import) (*decodedFile, error) {
	decoded := &decodedFile{traces: map[scan.TracePlace]*decodedTrace{}}
	contents := scan.MemoryOf(file)
	for member, content := range contents {
		for position, trace := range content.Traces {
			place := scan.TracePlace{Member: member, Position: position}
			decoded.traces[place] = &decodedTrace{trace: trace, digest: scan.SampleDigest(trace.Samples)}
		}
	}
	if file.OnDisk() {
		var err error
		contents, err = decoded.addFile(file, base)
		if err != nil {
			return nil, err
		}
	}
	for _, content := range contents {
		decoded.epochs = append(decoded.epochs, content.Epochs...)
	}
	return decoded, nil
}

// addFile takes the traces of a file on disk, and returns the rest of its contents.
func (f *decodedFile) addFile(file *scan.Source, base settings.Import) ([]formats.Content, error) {
	options, err := scan.VerifiedOptions(file, base)
	if err != nil {
		return nil, err
	}
	if NeedsSpool(file) {
		f.spool = &scratch.Buffer{}
		err = f.spool.MoveToFile()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Path, err)
		}
	}
	contents := formats.StreamFile(context.Background(), file.Path, options, func(part formats.Part) error {
		place := scan.TracePlace{Member: part.Member, Position: part.Position}
		if scan.LayoutOf(file, place) != nil {
			return nil
		}
		return f.add(place, part)
	})
	return contents, scan.SoleError(contents)
}

func (f *decodedFile) add(place scan.TracePlace, part formats.Part) error {
	if part.First == 0 {
		f.traces[place] = &decodedTrace{trace: part.Trace, digest: uint64(part.Count)}
	}
	t := f.traces[place]
	t.digest = scan.ContinueDigest(t.digest, part.Trace.Samples)
	if f.spool == nil {
		if part.First > 0 {
			t.trace.Samples = append(t.trace.Samples, part.Trace.Samples...)
		}
		return nil
	}
	if part.First == 0 {
		err := f.spoolHeader(t)
		if err != nil {
			return err
		}
	}
	return f.write(&t.samples, part.Trace.Samples)
}

// stored returns one of the file's traces.
func (f *decodedFile) stored(t *decodedTrace) (*Trace, error) {
	if f.spool == nil {
		return InMemory(&t.trace), nil
	}
	stored := &Trace{Trace: t.trace, Count: t.samples.count}
	stored.Read = func(from, to int) ([]float64, error) { return f.read(t.samples, from, to) }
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
