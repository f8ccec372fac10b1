package formats

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
)

// SEED's codes for the encodings of samples. Some are named for the networks that used them.
const (
	asciiText     = 0
	int16s        = 1
	int24s        = 2
	int32s        = 3
	float32s      = 4
	float64s      = 5
	steim1        = 10
	steim2        = 11
	geoscope24    = 12
	geoscopeGain3 = 13
	geoscopeGain4 = 14
	cdsn          = 16
	sro           = 30
	dwwssn        = 32
)

// signExtended reads the lowest bits of a word as a two's-complement number of that width.
func signExtended(word uint32, width int) int32 { return int32(word<<(32-width)) >> (32 - width) }

func uint24(b []byte, order binary.ByteOrder) uint32 {
	if order == binary.BigEndian {
		return uint32(b[0])<<16 | uint32(b[1])<<8 | uint32(b[2])
	}
	return uint32(b[2])<<16 | uint32(b[1])<<8 | uint32(b[0])
}

// fixedWidth returns the bytes per sample and the decoder of an uncompressed encoding, or 0 and nil.
func fixedWidth(encoding byte, order binary.ByteOrder) (int, func([]byte) float64) {
	switch encoding {
	case int16s, dwwssn:
		return 2, func(b []byte) float64 { return float64(int16(order.Uint16(b))) }
	case int24s, geoscope24:
		return 3, func(b []byte) float64 { return float64(signExtended(uint24(b, order), 24)) }
	case int32s:
		return 4, func(b []byte) float64 { return float64(int32(order.Uint32(b))) }
	case float32s:
		if order == binary.LittleEndian { // nearly all SAC files, and twice as quick without the interface
			return 4, func(b []byte) float64 { return float64(math.Float32frombits(binary.LittleEndian.Uint32(b))) }
		}
		return 4, func(b []byte) float64 { return float64(math.Float32frombits(order.Uint32(b))) }
	case float64s:
		return 8, func(b []byte) float64 { return math.Float64frombits(order.Uint64(b)) }
	case geoscopeGain3:
		return 2, func(b []byte) float64 { return geoscopeSample(order.Uint16(b), 0b111) }
	case geoscopeGain4:
		return 2, func(b []byte) float64 { return geoscopeSample(order.Uint16(b), 0b1111) }
	case cdsn:
		return 2, func(b []byte) float64 { return cdsnSample(order.Uint16(b)) }
	case sro:
		return 2, func(b []byte) float64 { return sroSample(order.Uint16(b)) }
	}
	return 0, nil
}

// The gain-ranged encodings have a mantissa in a word's low bits, and a gain in the bits above it.

// geoscopeSample is (mantissa − 2048) / 2^gain, with a mantissa of 12 bits.
func geoscopeSample(word, gainMask uint16) float64 {
	mantissa := int(word & 0xfff)
	gain := int(word >> 12 & gainMask)
	return math.Ldexp(float64(mantissa-2048), -gain)
}

// cdsnSample is (mantissa − 8191) times 1, 4, 16 or 128, with a mantissa of 14 bits.
func cdsnSample(word uint16) float64 {
	mantissa := int(word & 0x3fff)
	exponents := [4]int{0, 2, 4, 7}
	return math.Ldexp(float64(mantissa-8191), exponents[word>>14])
}

// sroSample is mantissa × 2^(10 − gain), with a signed mantissa of 12 bits.
func sroSample(word uint16) float64 {
	mantissa := signExtended(uint32(word), 12)
	gain := int(word >> 12)
	return math.Ldexp(float64(mantissa), 10-gain)
}

// appendSamples decodes count samples from b.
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
