package formats

import (
	"encoding/binary"
	"math"
	"slices"

	"avacha/processing/internal/limit"
)

// readLongSAC reads a binary SAC file of which in.data is only the head.
func readLongSAC(in *input) error {
	header, order, err := decodeSACHeader(in.data)
	if err != nil {
		return err
	}
	if !header.isEven() {
		// Uneven samples are resampled, which takes them all.
		err := in.loadData("the unevenly sampled SAC file", limit.WholeBytes.Now()/2)
		if err != nil {
			return err
		}
		return readSAC(in)
	}
	count := min(header.values(), int(in.file.Size()-sacHeaderBytes)/sacWordBytes)
	if count > maxChannelSamples {
		return overCount("the trace", maxChannelSamples, "samples")
	}
	if count < header.values() {
		in.lose("the file ends after %d of its %d values", count, header.values())
	}
	o := outline{count: count, extents: sacExtents(count, order)}
	representative, err := in.representativeSamples(&o)
	if err != nil {
		return err
	}
	// addSAC describes the trace from these few samples, which are then dropped.
	header.Ints[sacCount] = int32(len(representative))
	err = in.addSAC(header, representative)
	if err != nil {
		return err
	}
	o.trace = in.Traces[0]
	in.Traces = nil
	o.trace.Samples = nil
	in.outlines = append(in.outlines, o)
	return nil
}

func sacExtents(count int, order binary.ByteOrder) []Extent {
	floats := littleEndianFloat32s
	if order == binary.BigEndian {
		floats = bigEndianFloat32s
	}
	var extents []Extent
	for first := 0; first < count; first += extentSamples {
		n := min(extentSamples, count-first)
		place := byteRange{at: sacHeaderBytes + sacWordBytes*int64(first), length: sacWordBytes * int64(n)}
		extents = append(extents, Extent{Count: n, Coding: floats, Ranges: packRanges([]byteRange{place})})
	}
	return extents
}

// representativeSamples returns those that sacUnit judges a trace by: of each extent the largest, and the first
// that is not a whole number. It also notes the first that is no number.
func (in *input) representativeSamples(o *outline) ([]float64, error) {
	var representative []float64
	first := 0
	for _, extent := range o.extents {
		samples, _, err := extent.decode(in.file)
		if err != nil {
			return nil, err
		}
		bad := firstBad(samples)
		if bad > 0 && o.firstBad == 0 {
			o.firstBad = first + bad
		}
		peak := 0.0
		for _, v := range samples {
			if math.Abs(v) > peak {
				peak = math.Abs(v)
			}
		}
		representative = append(representative, peak)
		fraction := slices.IndexFunc(samples, hasFraction)
		if fraction >= 0 {
			representative = append(representative, samples[fraction])
		}
		first += len(samples)
	}
	return representative, nil
}
