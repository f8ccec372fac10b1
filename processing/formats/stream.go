package formats

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Part is a run of a trace's samples.
type Part struct {
	// Member is the place of the trace's Content among those of the file.
	Member int
	// Position is the trace's place among those of its Content.
	Position int
	// Trace describes the whole trace, but its Samples are only this part's.
	Trace seis.Trace
	// First is the place of the part's first sample in the trace, and Count is the length of the trace.
	First, Count int
	// Extent finds these samples in the file again. It is nil if the whole file must be read for them.
	Extent *Extent
}

// StreamFile reads a file of any length in little memory. It hands the traces to visit, which may be nil, in
// order and a part at a time. It returns all else: one Content for a plain file, one per member for an archive.
//
// If ctx is cancelled, visit fails or the file changes meanwhile, the only Content holds that error, and
// the parts so far are void.
func StreamFile(ctx context.Context, path string, options settings.Import, visit func(Part) error) []Content {
	file, size, err := openRegular(path)
	pathErr, namesPath := errors.AsType[*fs.PathError](err)
	if namesPath {
		err = pathErr.Err
	}
	if err != nil {
		return []Content{failed(path, err)}
	}
	defer func() { _ = file.Close() }() // it was only read
	return stream(ctx, path, io.NewSectionReader(file, 0, size), options, visit)
}

func openRegular(path string) (*os.File, int64, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, 0, err
	case !info.Mode().IsRegular():
		return nil, 0, ErrUnknown
	case info.Size() > maxFileBytes:
		return nil, 0, overBytes("the file", maxFileBytes)
	}
	file, err := os.Open(path)
	return file, info.Size(), err
}

func stream(
	ctx context.Context, name string, file *io.SectionReader, options settings.Import, visit func(Part) error,
) []Content {
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	u := unpacker{ctx: ctx, abort: abort, options: options, visit: visit, bytesLeft: maxArchiveBytes}
	u.outermost = &watchedFile{ctx: ctx, file: file}
	u.read(name, io.NewSectionReader(u.outermost, 0, file.Size()), 0)
	if ctx.Err() != nil {
		return []Content{failed(name, context.Cause(ctx))}
	}
	return u.contents
}

func failed(name string, err error) Content {
	return Content{Name: name, Err: fmt.Errorf("%s: %w", name, err)}
}

// watchedFile counts the bytes that are read, and gives none once ctx is cancelled.
type watchedFile struct {
	ctx       context.Context
	file      io.ReaderAt
	bytesRead int64
}

func (f *watchedFile) ReadAt(into []byte, at int64) (int, error) {
	err := f.ctx.Err()
	if err != nil {
		return 0, err
	}
	n, err := f.file.ReadAt(into, at)
	f.bytesRead += int64(n)
	return n, err
}

// ReadFile reads a file: one Content for a plain file, one per member for an archive. All samples are
// in memory at once, at eight bytes each; StreamFile needs no such room.
func ReadFile(path string, options settings.Import) []Content {
	traces := collector{}
	return traces.into(StreamFile(context.Background(), path, options, traces.add))
}

// Read is ReadFile for a file's bytes.
func Read(name string, data []byte, options settings.Import) []Content {
	traces := collector{}
	return traces.into(stream(context.Background(), name, sectionOf(data), options, traces.add))
}

func sectionOf(data []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
}

// collector puts parts together to whole traces, by member.
type collector map[int][]seis.Trace

func (c collector) add(part Part) error {
	if part.First == 0 {
		part.Trace.Samples = slices.Grow(part.Trace.Samples, part.Count-len(part.Trace.Samples))
		c[part.Member] = append(c[part.Member], part.Trace)
		return nil
	}
	trace := &c[part.Member][part.Position]
	trace.Samples = append(trace.Samples, part.Trace.Samples...)
	return nil
}

func (c collector) into(contents []Content) []Content {
	for member := range contents {
		if contents[member].Err == nil {
			contents[member].Traces = c[member]
		}
	}
	return contents
}
