package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"avacha/processing/seis"
)

const (
	mseedHeaderBytes = 48
	// leastRecord is the shortest record, and the step at which the next is sought after damage.
	leastRecord    = 64
	longestRecord2 = 1 << 20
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

// readRecords reads the data records from that byte on.
func (in *input) readRecords(from int) {
	in.outlineRecords(miniSEED2Records, func(found recordVisitor) error { return in.walkRecords2(from, found) })
}

func (in *input) walkRecords2(from int, found recordVisitor) error {
	window := in.window()
	skipping := false
	for at := from; at < int(in.file.Size()); {
		b, err := window.from(at, longestRecord2+leastRecord)
		if err != nil {
			return err
		}
		order := headerOrder(b)
		if order == nil {
			// Blank records carry a sequence number at most.
			blank := len(bytes.Trim(b[:min(len(b), leastRecord)], "0123456789 \x00\n")) == 0
			if !blank && !skipping {
				skipping = true
				found.damage(fmt.Sprintf("byte %d: there is no whole record here, so data were skipped", at))
			}
			at += leastRecord
			continue
		}
		record, err := parseRecord2(b, order)
		if err == nil {
			err = found.record(at, &record)
		}
		if in.refusal != nil {
			return in.refusal
		}
		skipping = err != nil
		if err != nil {
			found.damage(fmt.Sprintf("the record at byte %d is lost: %v", at, err))
		}
		at += max(record.length, leastRecord)
	}
	return nil
}

func code(b []byte) string {
	b, _, _ = bytes.Cut(b, []byte{0})
	return strings.TrimSpace(strings.ToValidUTF8(string(b), "?"))
}

// parseRecord2 gives a record whose header cannot be trusted a length of 0.
func parseRecord2(b []byte, order binary.ByteOrder) (dataRecord, error) {
	u16 := func(at int) int { return int(order.Uint16(b[at:])) }
	// Without blockette 1000 the data are taken as Steim-1 in the header's byte order.
	r := dataRecord{
		codes:    b[8:20],
		start:    time.Date(u16(20), 1, u16(22), int(b[24]), int(b[25]), int(b[26]), u16(28)*100_000, time.UTC),
		rateHz:   rateTerm(int16(u16(32))) * rateTerm(int16(u16(34))),
		encoding: steim1, order: order,
	}
	corrected := b[36]&2 != 0
	if !corrected {
		r.start = r.start.Add(time.Duration(int32(order.Uint32(b[40:]))) * 100 * time.Microsecond)
	}
	length, blockettesEnd := 0, 0
	for at, before := u16(46), mseedHeaderBytes-1; at > before && at+8 <= len(b); at, before = u16(at+2), at {
		blockettesEnd = at + 8
		switch u16(at) {
		case 100:
			r.rateHz = tidyFloat32(math.Float32frombits(order.Uint32(b[at+4:])))
		case 1000:
			r.encoding, r.order = b[at+4], binary.BigEndian
			if b[at+5] == 0 {
				r.order = binary.LittleEndian
			}
			length = 1 << min(b[at+6], 30)
		case 1001:
			r.start = r.start.Add(time.Duration(int8(b[at+5])) * time.Microsecond)
		}
	}
	if length == 0 {
		for length = 128; length < len(b) && length < longestRecord2 && headerOrder(b[length:]) == nil; {
			length *= 2
		}
	}
	switch {
	case length < leastRecord || length > longestRecord2:
		return r, errors.New("its length is impossible")
	case length > len(b):
		return r, errors.New("the file ends within it")
	case blockettesEnd > length:
		return parseRecord2(b[:length], order) // what follows the record must have no say in it
	}
	r.length = length
	count, offset := u16(30), u16(44)
	switch {
	case count == 0 || r.encoding == 0 || r.rateHz == 0:
		return r, nil // a log or a calibration, not a series
	case offset < mseedHeaderBytes || offset >= length:
		return r, fmt.Errorf("its data are said to start at byte %d", offset)
	}
	r.count, r.data = count, b[offset:length]
	return r, nil
}

// channelID2 reads a header's codes, which stand in the order station, location, channel, network.
func channelID2(codes []byte) seis.ID {
	return seis.ID{
		Station: code(codes[:5]), Location: code(codes[5:7]), Channel: code(codes[7:10]), Network: code(codes[10:]),
	}
}

// rateTerm is the rate's factor or multiplier: a negative one divides.
func rateTerm(n int16) float64 {
	if n < 0 {
		return -1 / float64(n)
	}
	return float64(n)
}
