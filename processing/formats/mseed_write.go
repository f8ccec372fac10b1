package formats

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

const (
	writtenRecordExponent = 12
	writtenRecordBytes    = 1 << writtenRecordExponent
	// The samples start at the first offset, or at the second if a blockette of notes comes before them.
	writtenDataOffset      = 128
	writtenNotedDataOffset = 256
	writtenSampleBytes     = 8
	// writtenNotesOffset is where blockette 100 ends.
	writtenNotesOffset = 76
)

// writtenHeader is what follows the codes in a miniSEED 2 record: the rest of the fixed header, and
// blockettes 1000, 1001 and 100 with the encoding, the microseconds and the exact rate.
type writtenHeader struct {
	Year, Day                   uint16
	Hour, Minute, Second, _     uint8
	TenThousandths              uint16
	Samples                     uint16
	RateFactor, RateMultiplier  int16
	_                           [3]uint8
	Blockettes                  uint8
	_                           int32
	DataOffset, BlocketteOffset uint16

	Type1000, After1000              uint16
	Encoding, BigEndian, Exponent, _ uint8

	Type1001, After1001   uint16
	_, Microseconds, _, _ uint8

	Type100, After100 uint16
	RateHz            float32
}

// writeMiniSEED writes version 2 records of 64-bit floats. The format has no field for a unit or
// a band, so those of corrected data go into notes.
func writeMiniSEED(w io.Writer, t *seis.Trace) error {
	if !seis.Dated(t.Start) {
		return unfitf("miniSEED needs a start time, and this record has none")
	}
	codes, err := miniSEEDCodes(t)
	if err != nil {
		return err
	}
	notes := notesBlockette(t)
	dataOffset := writtenDataOffset
	if len(notes) > 0 {
		dataOffset = writtenNotedDataOffset
	}
	perRecord := (writtenRecordBytes - dataOffset) / writtenSampleBytes
	out := bufio.NewWriter(w)
	index := 0
	for samples := range slices.Chunk(t.Samples, perRecord) {
		const mostSequence = 999999
		start := seis.After(t.Start, float64(index*perRecord)/t.RateHz)
		record := make([]byte, writtenRecordBytes)
		at := copy(record, fmt.Sprintf("%06dD %s", index%mostSequence+1, codes))
		header := writtenHeaderOf(start, t.RateHz, len(samples))
		header.DataOffset = uint16(dataOffset)
		// Every record has the notes, so that they stay with any part that is cut from the file.
		if len(notes) > 0 {
			header.Blockettes++
			header.After100 = writtenNotesOffset
			copy(record[writtenNotesOffset:], notes)
		}
		_, err = binary.Encode(record[at:], binary.BigEndian, header)
		if err == nil {
			_, err = binary.Encode(record[dataOffset:], binary.BigEndian, samples)
		}
		if err == nil {
			_, err = out.Write(record)
		}
		if err != nil {
			return err
		}
		index++
	}
	return out.Flush()
}

func writtenHeaderOf(start time.Time, rateHz float64, samples int) writtenHeader {
	const offset1000, offset1001, offset100 = 48, 56, 64
	start = start.Round(time.Microsecond)
	microseconds := start.Nanosecond() / 1000
	factor := int16(min(math.Round(rateHz), math.MaxInt16))
	if rateHz < 1 {
		factor = -int16(min(math.Round(1/rateHz), math.MaxInt16))
	}
	return writtenHeader{
		Year:            uint16(start.Year()),
		Day:             uint16(start.YearDay()),
		Hour:            uint8(start.Hour()),
		Minute:          uint8(start.Minute()),
		Second:          uint8(start.Second()),
		TenThousandths:  uint16(microseconds / 100),
		Samples:         uint16(samples),
		RateFactor:      factor,
		RateMultiplier:  1,
		Blockettes:      3,
		BlocketteOffset: offset1000,

		Type1000:  dataOnlyBlockette,
		After1000: offset1001,
		Encoding:  float64s,
		BigEndian: 1,
		Exponent:  writtenRecordExponent,

		Type1001:     extensionBlockette,
		After1001:    offset100,
		Microseconds: uint8(microseconds % 100),

		Type100: sampleRateBlockette,
		RateHz:  float32(rateHz),
	}
}

// miniSEEDCodes returns the station, location, channel and network in their 12 columns.
func miniSEEDCodes(t *seis.Trace) (string, error) {
	const niedStationLetters, keptLetters = 6, 4
	id := seedID(t)
	isBorehole := t.Header.Sensor == "borehole"
	// NIED's codes are usually split into a station and a location. That leaves only the channel to
	// tell KiK-net's borehole sensor by, and G is SEED's other letter for an accelerometer.
	if len(id.Station) == niedStationLetters && (id.Location == "" || isBorehole) {
		id.Location = id.Station[keptLetters:]
		id.Station = id.Station[:keptLetters]
		if isBorehole {
			id.Channel = "HG" + id.Channel[2:]
		}
	}
	pad := func(code string, width int) string { return code + strings.Repeat(" ", max(width-len(code), 0)) }
	codes := pad(id.Station, mseedStationWidth) + pad(id.Location, mseedLocationWidth) +
		pad(id.Channel, mseedChannelWidth) + pad(id.Network, mseedNetworkWidth)
	if len(codes) > mseedCodesWidth {
		return "", unfitf("the codes of %s are too long for miniSEED", t.ID)
	}
	return codes, nil
}
