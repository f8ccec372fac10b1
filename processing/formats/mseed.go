package formats

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
)

const (
	mseedHeaderBytes = 48
	// leastRecord is the shortest record, and the step at which the next is sought after damage.
	leastRecord = 64
)

// headerOrder returns the byte order in which b starts with a data record's header, or nil.
func headerOrder(b []byte) binary.ByteOrder {
	if len(b) < mseedHeaderBytes || !strings.Contains("DRQM", string(b[6:7])) || len(bytes.Trim(b[:6], "0123456789 \x00")) > 0 ||
		b[7] != ' ' && b[7] != 0 || b[24] > 23 || b[25] > 59 || b[26] > 60 {
		return nil
	}
	var found binary.ByteOrder
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		// Some dates of 2056 read both ways, which the first blockette's offset settles.
		year, day := order.Uint16(b[20:]), order.Uint16(b[22:])
		if year >= 1900 && year <= 2100 && day >= 1 && day <= 366 && (found == nil || order.Uint16(b[46:]) <= found.Uint16(b[46:])) {
			found = order
		}
	}
	return found
}

func isMiniSEED2(in *input) bool {
	for at := 0; at <= 8192 && at < len(in.data); at += 128 {
		if headerOrder(in.data[at:]) != nil {
			return true
		}
	}
	return false
}

func readMiniSEED2(in *input) error {
	in.readRecords(0)
	return nil
}

func (in *input) readRecords(from int) {
	var records []seis.Trace
	lostFrom := -1
	for at := from; at < len(in.data); {
		b := in.data[at:]
		order := headerOrder(b)
		if order == nil {
			// Blank records carry a sequence number at most.
			if blank := len(bytes.Trim(b[:min(len(b), leastRecord)], "0123456789 \x00\n")) == 0; !blank && lostFrom < 0 {
				lostFrom = at
				in.lose("byte %d: there is no whole record here, so data were skipped", at)
			}
			at += leastRecord
			continue
		}
		record, length, err := readRecord2(b, order)
		if lostFrom = -1; err != nil {
			lostFrom = at
			in.lose("the record at byte %d is lost: %v", at, err)
		} else if len(record.Samples) > 0 {
			records = append(records, record)
		}
		at += max(length, leastRecord)
	}
	in.Traces = append(in.Traces, joinRecords(records)...)
}

func code(b []byte) string {
	b, _, _ = bytes.Cut(b, []byte{0})
	return strings.TrimSpace(strings.ToValidUTF8(string(b), "?"))
}

func readRecord2(b []byte, order binary.ByteOrder) (t seis.Trace, length int, err error) {
	u16 := func(at int) int { return int(order.Uint16(b[at:])) }
	t = seis.Trace{
		ID:     seis.ID{Network: code(b[18:20]), Station: code(b[8:13]), Location: code(b[13:15]), Channel: code(b[15:18])},
		Start:  time.Date(u16(20), 1, u16(22), int(b[24]), int(b[25]), int(b[26]), u16(28)*100_000, time.UTC),
		RateHz: rateTerm(int16(u16(32))) * rateTerm(int16(u16(34))), Unit: seis.Counts,
	}
	if applied := b[36]&2 != 0; !applied {
		t.Start = t.Start.Add(time.Duration(int32(order.Uint32(b[40:]))) * 100 * time.Microsecond)
	}
	// Without blockette 1000 the data are taken as Steim-1 in the header's byte order.
	encoding, dataOrder := byte(steim1), order
	for at, before := u16(46), mseedHeaderBytes-1; at > before && at+8 <= len(b); at, before = u16(at+2), at {
		switch u16(at) {
		case 100:
			t.RateHz = tidyFloat32(math.Float32frombits(order.Uint32(b[at+4:])))
		case 1000:
			if encoding, dataOrder, length = b[at+4], binary.BigEndian, 1<<min(b[at+6], 30); b[at+5] == 0 {
				dataOrder = binary.LittleEndian
			}
		case 1001:
			t.Start = t.Start.Add(time.Duration(int8(b[at+5])) * time.Microsecond)
		}
	}
	if length == 0 {
		for length = 128; length < len(b) && length < 1<<20 && headerOrder(b[length:]) == nil; {
			length *= 2
		}
	}
	count, offset := u16(30), u16(44)
	switch {
	case length < leastRecord || length > 1<<20:
		return t, 0, errors.New("its length is impossible")
	case length > len(b):
		return t, 0, errors.New("the file ends within it")
	case count == 0 || encoding == 0 || t.RateHz == 0:
		return t, length, nil // a log or a calibration, not a series
	case offset < mseedHeaderBytes || offset >= length:
		return t, length, fmt.Errorf("its data are said to start at byte %d", offset)
	}
	t.Samples, err = decodeSamples(b[offset:length], count, encoding, dataOrder)
	return t, length, err
}

// rateTerm is the rate's factor or multiplier: a negative one divides.
func rateTerm(n int16) float64 {
	if n < 0 {
		return -1 / float64(n)
	}
	return float64(n)
}

// joinRecords joins records that follow each other within half a sample, in whatever
// order the file has them, and drops those that are there twice.
func joinRecords(records []seis.Trace) []seis.Trace {
	slices.SortStableFunc(records, func(a, b seis.Trace) int {
		if a.ID != b.ID {
			return cmp.Compare(a.ID.String(), b.ID.String())
		}
		return a.Start.Compare(b.Start)
	})
	var traces []seis.Trace
	for i, record := range records {
		if i > 0 && record.ID == records[i-1].ID {
			before, last := records[i-1], &traces[len(traces)-1]
			if record.Start.Equal(before.Start) && slices.Equal(record.Samples, before.Samples) {
				continue
			}
			slip := record.Start.Sub(before.Start).Seconds()*before.RateHz - float64(len(before.Samples))
			if math.Abs(slip) <= 0.5 && math.Abs(record.RateHz/last.RateHz-1) < 1e-4 {
				last.Samples = append(last.Samples, record.Samples...)
				continue
			}
		}
		traces = append(traces, record)
	}
	return traces
}
