package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"strings"
	"time"

	"avacha/processing/seis"
)

const (
	mseed3Mark        = "MS\x03"
	mseed3HeaderBytes = 40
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
	idBytes := int(header[33])
	extraBytes := int(binary.LittleEndian.Uint16(header[34:]))
	dataBytes := int(min(binary.LittleEndian.Uint32(header[36:]), maxFileBytes))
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
	var sum uint32
	for _, part := range [][]byte{b[:28], {0, 0, 0, 0}, b[32:length]} {
		sum = crc32.Update(sum, castagnoli(), part)
	}
	if sum != le.Uint32(b[28:]) {
		return dataRecord{}, errors.New("its checksum is wrong")
	}
	year, day, nanosecond := int(le.Uint16(b[8:])), int(le.Uint16(b[10:])), int(le.Uint32(b[4:]))
	idEnd := mseed3HeaderBytes + int(b[33])
	r := dataRecord{
		codes:  b[mseed3HeaderBytes:idEnd],
		start:  time.Date(year, 1, day, int(b[12]), int(b[13]), int(b[14]), nanosecond, time.UTC),
		rateHz: math.Float64frombits(le.Uint64(b[16:])),
		length: length, encoding: b[15], order: le,
	}
	if r.rateHz < 0 {
		r.rateHz = -1 / r.rateHz // a period
	}
	if r.encoding == steim1 || r.encoding == steim2 {
		r.order = binary.BigEndian
	}
	if r.encoding != 0 && r.rateHz != 0 {
		r.count, r.data = int(le.Uint32(b[24:])), b[idEnd+int(le.Uint16(b[34:])):length]
	}
	return r, nil
}

// sourceID reads FDSN:NET_STA_LOC_B_S_s.
func sourceID(text string) seis.ID {
	parts := strings.Split(strings.TrimPrefix(text, "FDSN:"), "_")
	if len(parts) != 6 {
		return seis.ID{Station: text}
	}
	return seis.ID{Network: parts[0], Station: parts[1], Location: parts[2], Channel: strings.Join(parts[3:], "")}
}
