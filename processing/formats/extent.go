package formats

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"

	"avacha/processing/seis"
)

// extentSamples is about the length of an Extent: 22 minutes at 100 Hz, which are decoded in a millisecond.
const extentSamples = 1 << 17

// ErrChanged says that a file no longer holds what it did when it was first read.
var ErrChanged = errors.New("the file has changed since it was first read")

// Extent is where a run of samples lies in a miniSEED or SAC file. It marshals to JSON. Its fields other
// than Count are meant for storing, not for reading.
type Extent struct {
	// Count is the number of samples.
	Count  int
	Coding coding
	// Ranges are pairs of varints: the bytes to pass over from the end of the last range, and those to read.
	Ranges []byte
	// CRC is the CRC-32C of the bytes in the ranges.
	CRC uint32
}

// coding says what the bytes of an Extent are.
type coding uint8

// Projects store these numbers.
const (
	miniSEED2Records     coding = 1
	miniSEED3Records     coding = 2
	littleEndianFloat32s coding = 3
	bigEndianFloat32s    coding = 4
)

func castagnoli() *crc32.Table { return crc32.MakeTable(crc32.Castagnoli) }

// Read returns the samples from the file that the extent was found in, or ErrChanged.
func (e *Extent) Read(file io.ReaderAt) ([]float64, error) {
	samples, crc, err := e.decode(file)
	if err == nil && crc != e.CRC {
		return nil, ErrChanged
	}
	return samples, err
}

func (e *Extent) decode(file io.ReaderAt) (samples []float64, crc uint32, err error) {
	ranges, ok := unpackRanges(e.Ranges)
	if !ok || e.Count < 0 || e.Count > maxChannelSamples {
		return nil, 0, errors.New("the note of where its samples lie is damaged")
	}
	samples = make([]float64, 0, e.Count+steimMostPerWord)
	var data []byte
	for _, r := range ranges {
		data = slices.Grow(data[:0], int(r.length))[:r.length]
		_, err = file.ReadAt(data, r.at)
		if errors.Is(err, io.EOF) {
			return nil, 0, ErrChanged
		} else if err != nil {
			return nil, 0, err
		}
		crc = crc32.Update(crc, castagnoli(), data)
		samples, err = e.Coding.appendSamples(samples, data)
		if err != nil {
			return nil, 0, ErrChanged // these bytes were once sound
		}
	}
	if len(samples) != e.Count {
		return nil, 0, ErrChanged
	}
	return samples, crc, nil
}

func (c coding) appendSamples(samples []float64, data []byte) ([]float64, error) {
	switch c {
	case littleEndianFloat32s:
		return appendSamples(samples, data, len(data)/4, float32s, binary.LittleEndian)
	case bigEndianFloat32s:
		return appendSamples(samples, data, len(data)/4, float32s, binary.BigEndian)
	}
	for len(data) > 0 {
		record, err := c.parseRecord(data)
		if err == nil {
			samples, err = record.appendTo(samples)
		}
		if err != nil {
			return nil, err
		}
		data = data[record.length:]
	}
	return samples, nil
}

// longestRange is the length beyond which no further record is added to a range, which is read at once.
const longestRange = 1 << 20

type byteRange struct{ at, length int64 }

func packRanges(ranges []byteRange) []byte {
	var packed []byte
	var end int64
	for _, r := range ranges {
		packed = binary.AppendVarint(packed, r.at-end)
		packed = binary.AppendVarint(packed, r.length)
		end = r.at + r.length
	}
	return packed
}

func unpackRanges(packed []byte) (ranges []byteRange, ok bool) {
	var end int64
	for len(packed) > 0 {
		gap, gapBytes := binary.Varint(packed)
		length, lengthBytes := binary.Varint(packed[max(gapBytes, 0):])
		if gapBytes <= 0 || lengthBytes <= 0 || length <= 0 || length > longestRange+longestRecord3 {
			return nil, false
		}
		ranges = append(ranges, byteRange{end + gap, length})
		end += gap + length
		packed = packed[gapBytes+lengthBytes:]
	}
	return ranges, true
}

// outline is a trace whose samples are still in its file. Its extents have no CRC yet.
type outline struct {
	trace   seis.Trace
	count   int
	extents []Extent
	// firstBad is the number, from 1, of the first sample that is no number, or 0.
	firstBad int
}

// eachPart hands over the file's traces, and leaves none in the Content.
func (in *input) eachPart(visit func(Part) error) error {
	traces := in.Traces
	in.Traces = nil
	if visit == nil {
		return nil
	}
	for position, trace := range traces {
		err := visit(Part{Position: position, Trace: trace, Count: len(trace.Samples)})
		if err != nil {
			return err
		}
	}
	for i, o := range in.outlines {
		part := Part{Position: len(traces) + i, Trace: o.trace, Count: o.count}
		for _, extent := range o.extents {
			var err error
			part.Trace.Samples, extent.CRC, err = extent.decode(in.file)
			if err != nil {
				return err
			}
			part.Extent = &extent
			err = visit(part)
			if err != nil {
				return err
			}
			part.First += extent.Count
		}
	}
	return nil
}
