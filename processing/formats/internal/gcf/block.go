package gcf

import (
	"encoding/binary"
	"errors"
	"strconv"
	"strings"
	"time"

	"avacha/processing/seis"
)

const (
	blockBytes = 1024
	headBytes  = 16
	wordBytes  = 4
)

// head starts every block. All numbers in a block are big-endian.
type head struct {
	// System and Stream are names in base 36. The top bits of an extended System hold the gain.
	System, Stream uint32
	// Time has the days since 17 November 1989 above the 17 bits of the second of the day.
	Time uint32
	_    uint8
	// Rate is in Hz, or one of codedRates, or 0 for a block of status text.
	Rate uint8
	// Format has the differences per word in bits 0-2, and the start's fraction of a second above them.
	Format uint8
	// Words counts the words of differences.
	Words uint8
}

// codedRate is a rate that does not fit a byte. A block of a fast one can start within a
// second, in steps of 1/startSteps s.
type codedRate struct {
	hz         float64
	startSteps int
}

var codedRates = map[uint8]codedRate{
	157: {hz: 0.1}, 161: {hz: 0.125}, 162: {hz: 0.2}, 164: {hz: 0.25}, 167: {hz: 0.5},
	171: {400, 8}, 174: {500, 2}, 175: {800, 16}, 176: {1000, 4}, 179: {2000, 8}, 181: {4000, 16},
	182: {625, 5}, 191: {1250, 5}, 193: {2500, 10}, 194: {5000, 20},
}

const (
	secondBits   = 17
	secondsInDay = 86400
	fastestHz    = 250
)

// block is a sound block of samples.
type block struct {
	head
	start time.Time
	// body is the first sample, the differences, and the last sample.
	body []byte
}

var (
	errStatus   = errors.New("it is a status block")
	errCut      = errors.New("the file ends within the block")
	errNotBlock = errors.New("its header is damaged")
	errSum      = errors.New("its differences do not add up to its last sample")
)

// blockOf checks a block. The last one of a file may lack its padding.
func blockOf(data []byte) (block, error) {
	var b block
	_, err := binary.Decode(data, binary.BigEndian, &b.head)
	if err != nil {
		return b, errCut
	}
	// The second after the last of a day is a leap second.
	second := b.Time & (1<<secondBits - 1)
	if b.System == 0 || b.Stream == 0 || b.Stream>>31 != 0 || second > secondsInDay+1 {
		return b, errNotBlock
	}
	if b.Rate == 0 {
		return b, errStatus
	}
	end := headBytes + (int(b.Words)+2)*wordBytes
	perWord := b.perWord()
	if b.Rate > fastestHz || b.Words == 0 || end > blockBytes || perWord != 1 && perWord != 2 && perWord != 4 {
		return b, errNotBlock
	}
	if end > len(data) {
		return b, errCut
	}
	b.body = data[headBytes:end]
	day := time.Date(1989, time.November, 17+int(b.Time>>secondBits), 0, 0, 0, 0, time.UTC)
	b.start = seis.After(day, float64(second)+b.fractionS())
	if !b.addsUp() {
		return b, errSum
	}
	return b, nil
}

func (h head) perWord() int { return int(h.Format & 0b111) }

func (h head) count() int { return int(h.Words) * h.perWord() }

func (h head) rateHz() float64 {
	coded, isCoded := codedRates[h.Rate]
	if isCoded {
		return coded.hz
	}
	return float64(h.Rate)
}

// fractionS has the low four bits of its numerator in bits 4-7 of Format, and the fifth in bit 3.
func (h head) fractionS() float64 {
	steps := codedRates[h.Rate].startSteps
	if steps == 0 {
		return 0
	}
	numerator := h.Format>>4 + (h.Format>>3&1)<<4
	return float64(numerator) / float64(steps)
}

// gain is that of the digitiser's amplifier, or 1 if the block does not state it.
func (h head) gain() int {
	extended := h.System>>31 == 1
	code := h.System >> 27 & 0b111
	if !extended || code == 0 {
		return 1
	}
	return 1 << (code - 1)
}

func (h head) streamName() string { return strings.ToUpper(strconv.FormatUint(uint64(h.Stream), 36)) }

func (b *block) first() int32 { return int32(binary.BigEndian.Uint32(b.body)) }

func (b *block) last() int32 { return int32(binary.BigEndian.Uint32(b.body[len(b.body)-wordBytes:])) }

func (b *block) difference(i int) int32 {
	differences := b.body[wordBytes:]
	switch b.perWord() {
	case 4:
		return int32(int8(differences[i]))
	case 2:
		return int32(int16(binary.BigEndian.Uint16(differences[2*i:])))
	}
	return int32(binary.BigEndian.Uint32(differences[4*i:]))
}

func (b *block) addsUp() bool {
	value := b.first()
	for i := range b.count() {
		value += b.difference(i)
	}
	return value == b.last()
}

func (b *block) appendSamples(samples []float64) []float64 {
	value := b.first()
	for i := range b.count() {
		value += b.difference(i)
		samples = append(samples, float64(value))
	}
	return samples
}

// end is when the sample after the block's last is due.
func (b *block) end() time.Time { return seis.After(b.start, float64(b.count())/b.rateHz()) }
