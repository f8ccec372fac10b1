package formats

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// The SEED encodings that need a name.
const (
	float32s = 4
	float64s = 5
	steim1   = 10
	steim2   = 11
)

func signed(bits uint32, width int) int32 { return int32(bits<<(32-width)) >> (32 - width) }

func uint24(b []byte, order binary.ByteOrder) uint32 {
	if order == binary.BigEndian {
		return uint32(b[0])<<16 | uint32(b[1])<<8 | uint32(b[2])
	}
	return uint32(b[2])<<16 | uint32(b[1])<<8 | uint32(b[0])
}

// fixedWidth returns the size and the decoder of an uncompressed encoding.
func fixedWidth(encoding byte, order binary.ByteOrder) (int, func([]byte) float64) {
	word := func(b []byte) int { return int(order.Uint16(b)) }
	switch encoding {
	case 1, 32: // 16-bit integers, DWWSSN
		return 2, func(b []byte) float64 { return float64(int16(word(b))) }
	case 2, 12: // 24-bit integers, GEOSCOPE 24
		return 3, func(b []byte) float64 { return float64(signed(uint24(b, order), 24)) }
	case 3:
		return 4, func(b []byte) float64 { return float64(int32(order.Uint32(b))) }
	case float32s:
		if order == binary.LittleEndian { // nearly all SAC files, and twice as quick without the interface
			return 4, func(b []byte) float64 { return float64(math.Float32frombits(binary.LittleEndian.Uint32(b))) }
		}
		return 4, func(b []byte) float64 { return float64(math.Float32frombits(order.Uint32(b))) }
	case float64s:
		return 8, func(b []byte) float64 { return math.Float64frombits(order.Uint64(b)) }
	case 13, 14: // GEOSCOPE, with a gain of 3 or 4 bits
		mask := map[byte]int{13: 7, 14: 15}[encoding]
		return 2, func(b []byte) float64 { return math.Ldexp(float64(word(b)&0xfff-2048), -(word(b) >> 12 & mask)) }
	case 16: // CDSN
		return 2, func(b []byte) float64 {
			return math.Ldexp(float64(word(b)&0x3fff-8191), [4]int{0, 2, 4, 7}[word(b)>>14])
		}
	case 30: // SRO
		return 2, func(b []byte) float64 { return math.Ldexp(float64(signed(uint32(word(b)), 12)), 10-word(b)>>12) }
	}
	return 0, nil
}

func decodeSamples(b []byte, count int, encoding byte, order binary.ByteOrder) ([]float64, error) {
	return appendSamples(nil, b, count, encoding, order)
}

func appendSamples(samples []float64, b []byte, count int, encoding byte, order binary.ByteOrder) ([]float64, error) {
	if encoding == steim1 || encoding == steim2 {
		return appendSteim(samples, b, count, encoding, order)
	}
	size, decode := fixedWidth(encoding, order)
	if decode == nil {
		return nil, fmt.Errorf("its encoding, %d, is not supported", encoding)
	}
	if count > len(b)/size {
		return nil, fmt.Errorf("it has no room for its %d samples", count)
	}
	samples = slices.Grow(samples, count)
	for i := range count {
		samples = append(samples, decode(b[i*size:]))
	}
	return samples, nil
}

const (
	steimFrameBytes  = 64
	steimMostPerWord = 7
)

// steimPacking is how many differences a word holds, and how many bits each has.
type steimPacking struct{ count, bits int }

// steim2Packings are by a word's kind, 2 or 3, and by its own first two bits. Those of no count do not exist.
var steim2Packings = [2][4]steimPacking{
	{{}, {1, 30}, {2, 15}, {3, 10}},
	{{5, 6}, {6, 5}, {7, 4}, {}},
}

// appendSteim sums the differences, and checks the sum against the last sample that the record states.
func appendSteim(samples []float64, b []byte, count int, encoding byte, order binary.ByteOrder) ([]float64, error) {
	if len(b) < steimFrameBytes || count > len(b)/4*steimMostPerWord {
		return nil, fmt.Errorf("it has no room for its %d samples", count)
	}
	begin, end := len(samples), len(samples)+count
	samples = slices.Grow(samples, count+steimMostPerWord)
	value, last := int32(order.Uint32(b[4:])), int32(order.Uint32(b[8:]))
	littleEndian := order == binary.LittleEndian
	for ; len(b) >= steimFrameBytes && len(samples) < end; b = b[steimFrameBytes:] {
		kinds := order.Uint32(b)
		for i := 1; i < 16 && len(samples) < end; i++ {
			kind := kinds >> (30 - 2*i) & 3
			// The word is brought into the order in which its first difference has the highest bits.
			word := binary.BigEndian.Uint32(b[4*i:])
			if littleEndian && kind != 1 {
				word = bits.ReverseBytes32(word)
			}
			var packing steimPacking
			switch {
			case kind == 0:
				continue
			case kind == 1:
				packing = steimPacking{4, 8}
			case encoding == steim1 && kind == 2:
				packing = steimPacking{2, 16}
				if littleEndian {
					word = bits.RotateLeft32(word, 16)
				}
			case encoding == steim1:
				packing = steimPacking{1, 32}
			default:
				packing = steim2Packings[kind-2][word>>30]
			}
			if packing.count == 0 {
				return nil, errors.New("its compressed data are corrupt")
			}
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
