package formats

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// The SEED encodings that need a name.
const (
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
	case 4:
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
	if encoding == steim1 || encoding == steim2 {
		return decodeSteim(b, count, encoding, order)
	}
	size, decode := fixedWidth(encoding, order)
	if decode == nil {
		return nil, fmt.Errorf("its encoding, %d, is not supported", encoding)
	}
	if count > len(b)/size {
		return nil, fmt.Errorf("it has no room for its %d samples", count)
	}
	samples := make([]float64, count)
	for i := range samples {
		samples[i] = decode(b[i*size:])
	}
	return samples, nil
}

// decodeSteim sums the differences, and checks the sum against the last sample that the record states.
func decodeSteim(b []byte, count int, encoding byte, order binary.ByteOrder) ([]float64, error) {
	const frameBytes, mostPerWord = 64, 7
	if len(b) < frameBytes || count > len(b)/4*mostPerWord {
		return nil, fmt.Errorf("it has no room for its %d samples", count)
	}
	samples := make([]float64, 0, count+mostPerWord)
	value, last := int32(order.Uint32(b[4:])), int32(order.Uint32(b[8:]))
	add := func(difference int32) {
		if len(samples) > 0 { // the first difference leads from the record before
			value += difference
		}
		samples = append(samples, float64(value))
	}
	for ; len(b) >= frameBytes && len(samples) < count; b = b[frameBytes:] {
		kinds := order.Uint32(b)
		for i := 1; i < 16 && len(samples) < count; i++ {
			raw := b[4*i : 4*i+4]
			switch kind, word := kinds>>(30-2*i)&3, order.Uint32(raw); {
			case kind == 0:
			case kind == 1:
				for _, difference := range raw {
					add(int32(int8(difference)))
				}
			case encoding == steim1 && kind == 2:
				add(int32(int16(order.Uint16(raw))))
				add(int32(int16(order.Uint16(raw[2:]))))
			case encoding == steim1:
				add(int32(word))
			default:
				n := [2][4]int{{0, 1, 2, 3}, {5, 6, 7, 0}}[kind-2][word>>30]
				if n == 0 {
					return nil, errors.New("its compressed data are corrupt")
				}
				for width, k := 30/n, n-1; k >= 0; k-- {
					add(signed(word>>(k*width), width))
				}
			}
		}
	}
	// Some recorders leave the last sample at 0.
	if len(samples) < count || samples[count-1] != float64(last) && last != 0 {
		return nil, errors.New("its compressed data do not add up to its last sample")
	}
	return samples[:count], nil
}
