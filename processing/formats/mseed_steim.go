package formats

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// Steim-1 and Steim-2 store the differences between samples, in frames of sixteen 32-bit words. A frame's first
// word has a code of two bits for each of its words, which says how that one is packed.

const (
	steimWordBytes   = 4
	steimFrameWords  = 16
	steimFrameBytes  = steimFrameWords * steimWordBytes
	steimMostPerWord = 7
	// The first frame states the record's first and last samples, at these bytes.
	steimFirstSampleAt = 4
	steimLastSampleAt  = 8
)

// The codes of words. The fourth, 3, is one difference in Steim-1.
const (
	steimNoData     = 0
	steimFourBytes  = 1
	steim1TwoHalves = 2
)

// mostSamplesIn bounds the samples that so many bytes can hold, in the densest encoding.
func mostSamplesIn(bytes int) int { return bytes / steimWordBytes * steimMostPerWord }

// steimPacking is how many differences a word holds, and how many bits each has.
type steimPacking struct{ count, bits int }

// steim2Packings are by a word's code, 2 or 3, and then by the word's own two highest bits. Empty ones are invalid.
var steim2Packings = [2][4]steimPacking{
	{{}, {1, 30}, {2, 15}, {3, 10}},
	{{5, 6}, {6, 5}, {7, 4}, {}},
}

// appendSteim sums the differences, and checks the sum against the last sample that the record states.
func appendSteim(samples []float64, b []byte, count int, encoding byte, order binary.ByteOrder) ([]float64, error) {
	if len(b) < steimFrameBytes || count > mostSamplesIn(len(b)) {
		return nil, fmt.Errorf("it has no room for its %d samples", count)
	}
	begin, end := len(samples), len(samples)+count
	samples = slices.Grow(samples, count+steimMostPerWord)
	value := int32(order.Uint32(b[steimFirstSampleAt:]))
	last := int32(order.Uint32(b[steimLastSampleAt:]))
	littleEndian := order == binary.LittleEndian
	for ; len(b) >= steimFrameBytes && len(samples) < end; b = b[steimFrameBytes:] {
		codes := order.Uint32(b)
		for i := 1; i < steimFrameWords && len(samples) < end; i++ {
			code := codes >> (30 - 2*i) & 0b11
			// The word is brought into the order in which its first difference has the highest bits.
			word := binary.BigEndian.Uint32(b[steimWordBytes*i:])
			if littleEndian && code != steimFourBytes {
				word = bits.ReverseBytes32(word)
			}
			var packing steimPacking
			switch {
			case code == steimNoData:
				continue
			case code == steimFourBytes:
				packing = steimPacking{count: 4, bits: 8}
			case encoding == steim1 && code == steim1TwoHalves:
				packing = steimPacking{count: 2, bits: 16}
				if littleEndian {
					word = bits.RotateLeft32(word, 16)
				}
			case encoding == steim1:
				packing = steimPacking{count: 1, bits: 32}
			default:
				packing = steim2Packings[code-2][word>>30]
			}
			if packing.count == 0 {
				return nil, errors.New("its compressed data are corrupt")
			}
			// Each difference in turn is shifted to the top, and from there down with its sign. The "& 31" changes
			// no shift that matters, and spares the compiler a check.
			word <<= uint(32-packing.count*packing.bits) & 31
			for range packing.count {
				if len(samples) > begin { // the first difference leads from the record before
					value += int32(word) >> (uint(32-packing.bits) & 31)
				}
				samples = append(samples, float64(value))
				word <<= uint(packing.bits) & 31
			}
		}
	}
	// Some recorders leave the last sample at 0.
	if len(samples) < end || samples[end-1] != float64(last) && last != 0 {
		return nil, errors.New("its compressed data do not add up to its last sample")
	}
	return samples[:end], nil
}
