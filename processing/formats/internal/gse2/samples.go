package gse2

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// decoder turns the lines of a DAT2 block into samples.
type decoder interface {
	// decode appends the samples that end within a line.
	decode(line string, samples []float64) ([]float64, error)
}

func decoderOf(subformat string) (decoder, error) {
	switch subformat {
	case "INT":
		return integers{}, nil
	case "CM6":
		return &cm6{}, nil
	}
	return nil, fmt.Errorf("its samples are in the form %q, and only CM6 and INT are read", subformat)
}

// integers are plain numbers with blanks between them.
type integers struct{}

func (integers) decode(line string, samples []float64) ([]float64, error) {
	for field := range strings.FieldsSeq(line) {
		value, err := strconv.ParseInt(field, 10, 32)
		if err != nil {
			return samples, fmt.Errorf("%.20q is not a whole number", field)
		}
		samples = append(samples, float64(value))
	}
	return samples, nil
}

// cm6 holds second differences in characters of six bits. The top bit says that another
// character follows. A number's first character has the sign below that, and then four bits of
// the value; each later one has five. A number may run on into the next line.
type cm6 struct {
	// magnitude and negative are those of the number that is being read, if started is set.
	magnitude         int64
	negative, started bool
	// difference and sample are the two running sums.
	difference, sample int32
}

const cm6Alphabet = "+-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

func (c *cm6) decode(line string, samples []float64) ([]float64, error) {
	const moreBit, signBit = 1 << 5, 1 << 4
	for _, character := range strings.TrimSpace(line) {
		sixBits := int64(strings.IndexRune(cm6Alphabet, character))
		if sixBits < 0 {
			return samples, fmt.Errorf("%q is not a character of CM6", character)
		}
		if c.started {
			c.magnitude = c.magnitude<<5 | sixBits&(moreBit-1)
		} else {
			c.magnitude = sixBits & (signBit - 1)
			c.negative = sixBits&signBit != 0
		}
		if c.magnitude > 1<<34 {
			return samples, errors.New("a number of CM6 is too long")
		}
		c.started = sixBits&moreBit != 0
		if c.started {
			continue
		}
		if c.negative {
			c.magnitude = -c.magnitude
		}
		c.difference += int32(c.magnitude)
		c.sample += c.difference
		samples = append(samples, float64(c.sample))
	}
	return samples, nil
}

// checksum is the sum of the samples, in which each term and each partial sum keeps its sign
// and its last eight digits. Writers differ on the sign of the result, so that is dropped.
func checksum(samples []float64) int64 {
	const modulus = 100_000_000
	var sum int64
	for _, sample := range samples {
		sum = (sum + int64(sample)%modulus) % modulus
	}
	return max(sum, -sum)
}
