package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math"
	"strings"
	"time"

	"avacha/processing/seis"
)

const mseed3Mark = "MS\x03"

func isMiniSEED3(in *input) bool { return bytes.HasPrefix(in.data, []byte(mseed3Mark)) }

func readMiniSEED3(in *input) error {
	var records []seis.Trace
	for at := 0; at < len(in.data); {
		record, length, err := readRecord3(in.data[at:])
		if err != nil {
			in.lose("the record at byte %d is lost: %v", at, err)
		} else if len(record.Samples) > 0 {
			records = append(records, record)
		}
		if length == 0 {
			if length = 1 + bytes.Index(in.data[at+1:], []byte(mseed3Mark)); length == 0 || len(in.Warnings) > maxWarnings {
				break
			}
		}
		at += length
	}
	in.Traces = joinRecords(records)
	return nil
}

// readRecord3 returns a length of 0 for a record whose header cannot be trusted.
func readRecord3(b []byte) (t seis.Trace, length int, err error) {
	const headerBytes = 40
	le := binary.LittleEndian
	if len(b) < headerBytes || !bytes.HasPrefix(b, []byte(mseed3Mark)) {
		return t, 0, errors.New("it has no whole header")
	}
	idEnd := headerBytes + int(b[33])
	offset := idEnd + int(le.Uint16(b[34:]))
	if length = offset + int(le.Uint32(b[36:])); length > len(b) || length < offset {
		return t, 0, errors.New("the file ends within it")
	}
	castagnoli, sum := crc32.MakeTable(crc32.Castagnoli), uint32(0)
	for _, part := range [][]byte{b[:28], {0, 0, 0, 0}, b[32:length]} {
		sum = crc32.Update(sum, castagnoli, part)
	}
	if sum != le.Uint32(b[28:]) {
		return t, 0, errors.New("its checksum is wrong")
	}
	t = seis.Trace{
		ID:     sourceID(code(b[headerBytes:idEnd])),
		Start:  time.Date(int(le.Uint16(b[8:])), 1, int(le.Uint16(b[10:])), int(b[12]), int(b[13]), int(b[14]), int(le.Uint32(b[4:])), time.UTC),
		RateHz: math.Float64frombits(le.Uint64(b[16:])), Unit: seis.Counts,
	}
	if t.RateHz < 0 {
		t.RateHz = -1 / t.RateHz // a period
	}
	encoding, count, order := b[15], int(le.Uint32(b[24:])), binary.ByteOrder(le)
	if encoding == steim1 || encoding == steim2 {
		order = binary.BigEndian
	}
	if count > 0 && encoding != 0 && t.RateHz != 0 {
		t.Samples, err = decodeSamples(b[offset:length], count, encoding, order)
	}
	return t, length, err
}

// sourceID reads FDSN:NET_STA_LOC_B_S_s.
func sourceID(text string) seis.ID {
	parts := strings.Split(strings.TrimPrefix(text, "FDSN:"), "_")
	if len(parts) != 6 {
		return seis.ID{Station: text}
	}
	return seis.ID{Network: parts[0], Station: parts[1], Location: parts[2], Channel: strings.Join(parts[3:], "")}
}
