package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"strings"

	"avacha/processing/seis"
)

// This is miniSEED 3, which the FDSN specifies at docs.fdsn.org/projects/miniseed3. Each record has a fixed
// header, which is little-endian, then an identifier, extra headers and samples.

// Where the fixed header's fields start, in bytes.
const (
	mseed3NanosecondAt  = 4
	mseed3YearAt        = 8
	mseed3DayOfYearAt   = 10
	mseed3HourAt        = 12
	mseed3MinuteAt      = 13
	mseed3SecondAt      = 14
	mseed3EncodingAt    = 15
	mseed3RateAt        = 16
	mseed3CountAt       = 24
	mseed3ChecksumAt    = 28
	mseed3IDLengthAt    = 33
	mseed3ExtraLengthAt = 34
	mseed3DataLengthAt  = 36
	mseed3HeaderBytes   = 40
)

const (
	mseed3Mark = "MS\x03"
	// longestRecord3 is ours: the format itself allows 4 GiB.
	longestRecord3 = 10 << 20
)

func isMiniSEED3(in *input) bool { return bytes.HasPrefix(in.data, []byte(mseed3Mark)) }

func readMiniSEED3(in *input) error {
	in.outlineRecords(miniSEED3Records, in.walkRecords3)
	return nil
}

func (in *input) walkRecords3(found recordVisitor) error {
	window := in.window()
	faults := 0
	for at := 0; at < int(in.file.Size()); {
		b, err := window.from(at, mseed3HeaderBytes)
		if err == nil && len(b) >= mseed3HeaderBytes {
			b, err = window.from(at, min(recordLength3(b), longestRecord3))
		}
		if err != nil {
			return err
		}
		record, err := parseRecord3(b)
		if err == nil {
			err = found.record(at, &record)
		}
		if in.refusal != nil {
			return in.refusal
		}
		if err != nil {
			found.damage(fmt.Sprintf("the record at byte %d is lost: %v", at, err))
			faults++
		}
		if record.length > 0 {
			at += record.length
			continue
		}
		// Each false header may cost a checksum over megabytes.
		if faults > maxWarnings {
			break
		}
		at, err = window.find(at+1, mseed3Mark)
		if err != nil {
			return err
		}
	}
	return nil
}

func recordLength3(header []byte) int {
	idBytes := int(header[mseed3IDLengthAt])
	extraBytes := int(binary.LittleEndian.Uint16(header[mseed3ExtraLengthAt:]))
	dataBytes := int(min(binary.LittleEndian.Uint32(header[mseed3DataLengthAt:]), maxFileBytes))
	return mseed3HeaderBytes + idBytes + extraBytes + dataBytes
}

// parseRecord3 gives a record whose header cannot be trusted a length of 0.
func parseRecord3(b []byte) (dataRecord, error) {
	le := binary.LittleEndian
	if len(b) < mseed3HeaderBytes || !bytes.HasPrefix(b, []byte(mseed3Mark)) {
		return dataRecord{}, errors.New("it has no whole header")
	}
	length := recordLength3(b)
	switch {
	case length > longestRecord3:
		return dataRecord{}, overBytes("its length", longestRecord3)
	case length > len(b):
		return dataRecord{}, errors.New("the file ends within it")
	}
	if checksum3(b[:length]) != le.Uint32(b[mseed3ChecksumAt:]) {
		return dataRecord{}, errors.New("its checksum is wrong")
	}
	year, day := int(le.Uint16(b[mseed3YearAt:])), int(le.Uint16(b[mseed3DayOfYearAt:]))
	hour, minute, second := int(b[mseed3HourAt]), int(b[mseed3MinuteAt]), int(b[mseed3SecondAt])
	nanosecond := int(le.Uint32(b[mseed3NanosecondAt:]))
	idEnd := mseed3HeaderBytes + int(b[mseed3IDLengthAt])
	r := dataRecord{
		codes:    b[mseed3HeaderBytes:idEnd],
		start:    onDayOfYear(year, day, hour, minute, second, nanosecond),
		rateHz:   math.Float64frombits(le.Uint64(b[mseed3RateAt:])),
		length:   length,
		encoding: b[mseed3EncodingAt],
		order:    le,
	}
	if r.rateHz < 0 {
		r.rateHz = -1 / r.rateHz // a period
	}
	if r.encoding == steim1 || r.encoding == steim2 {
		r.order = binary.BigEndian
	}
	if r.encoding != asciiText && r.rateHz != 0 {
		dataAt := idEnd + int(le.Uint16(b[mseed3ExtraLengthAt:]))
		r.count = int(le.Uint32(b[mseed3CountAt:]))
		r.data = b[dataAt:length]
	}
	return r, nil
}

// checksum3 is the CRC-32C of a record, with zeros in the place of the checksum itself.
func checksum3(record []byte) uint32 {
	var zeros [crc32.Size]byte
	sum := crc32.Update(0, castagnoli(), record[:mseed3ChecksumAt])
	sum = crc32.Update(sum, castagnoli(), zeros[:])
	return crc32.Update(sum, castagnoli(), record[mseed3ChecksumAt+crc32.Size:])
}

// channelID3 reads an identifier such as FDSN:IU_ANMO_00_B_H_Z, whose last three parts make SEED's channel code.
func channelID3(text string) seis.ID {
	const network, station, location, channel, count = 0, 1, 2, 3, 6
	parts := strings.Split(strings.TrimPrefix(text, "FDSN:"), "_")
	if len(parts) != count {
		return seis.ID{Station: text}
	}
	return seis.ID{
		Network:  parts[network],
		Station:  parts[station],
		Location: parts[location],
		Channel:  strings.Join(parts[channel:], ""),
	}
}
