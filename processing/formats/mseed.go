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

// This is miniSEED 2, the data records of SEED. Each has a fixed header, a chain of blockettes, and samples.

// Where the fixed header's fields start, in bytes. A sequence number of six digits comes first.
const (
	mseedQualityAt        = 6
	mseedReservedAt       = 7
	mseedCodesAt          = 8
	mseedYearAt           = 20
	mseedDayOfYearAt      = 22
	mseedHourAt           = 24
	mseedMinuteAt         = 25
	mseedSecondAt         = 26
	mseedTicksAt          = 28
	mseedCountAt          = 30
	mseedRateFactorAt     = 32
	mseedRateMultiplierAt = 34
	mseedActivityFlagsAt  = 36
	mseedCorrectionAt     = 40
	mseedDataOffsetAt     = 44
	mseedFirstBlocketteAt = 46
	mseedHeaderBytes      = 48
)

// The widths of the codes, in their order.
const (
	mseedStationWidth  = 5
	mseedLocationWidth = 2
	mseedChannelWidth  = 3
	mseedNetworkWidth  = 2
	mseedCodesWidth    = mseedStationWidth + mseedLocationWidth + mseedChannelWidth + mseedNetworkWidth
)

// The blockettes of a data record that are read.
const (
	sampleRateBlockette = 100
	dataOnlyBlockette   = 1000
	extensionBlockette  = 1001
	opaqueBlockette     = 2000
)

const (
	// mseedTick is the unit of the start's fraction of a second, and of its correction.
	mseedTick = 100 * time.Microsecond
	// leastRecord is the shortest record, and the step at which the next is sought after damage.
	leastRecord    = 64
	longestRecord2 = 1 << 20
	// leastUnstatedRecord is the shortest record that is looked for where no length is stated.
	leastUnstatedRecord = 128
)

// headerOrder returns the byte order in which b starts with a data record's header, or nil.
func headerOrder(b []byte) binary.ByteOrder {
	if len(b) < mseedHeaderBytes || !hasRecordMarks(b) {
		return nil
	}
	var found binary.ByteOrder
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		year, day := order.Uint16(b[mseedYearAt:]), order.Uint16(b[mseedDayOfYearAt:])
		if year < 1900 || year > 2100 || day < 1 || day > 366 {
			continue
		}
		// Some dates of 2056 read both ways. The order that puts the first blockette nearer is then taken.
		firstBlockette := b[mseedFirstBlocketteAt:]
		if found == nil || order.Uint16(firstBlockette) <= found.Uint16(firstBlockette) {
			found = order
		}
	}
	return found
}

// hasRecordMarks checks the fields of a header that do not depend on the byte order.
func hasRecordMarks(header []byte) bool {
	if strings.IndexByte("DRQM", header[mseedQualityAt]) < 0 {
		return false
	}
	numbered := len(bytes.Trim(header[:mseedQualityAt], "0123456789 \x00")) == 0
	reservedIsBlank := header[mseedReservedAt] == ' ' || header[mseedReservedAt] == 0
	isTimeOfDay := header[mseedHourAt] <= 23 && header[mseedMinuteAt] <= 59 && header[mseedSecondAt] <= 60
	return numbered && reservedIsBlank && isTimeOfDay
}

func startsDataRecord(b []byte) bool { return headerOrder(b) != nil }

// isMiniSEED2 looks beyond the start, as the first records may be blank or damaged.
func isMiniSEED2(in *input) bool {
	const farthestBytes = 8192
	for at := 0; at <= farthestBytes && at < len(in.data); at += leastUnstatedRecord {
		if startsDataRecord(in.data[at:]) {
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

// parseRecord2 gives a record whose header cannot be trusted a length of 0.
func parseRecord2(b []byte, order binary.ByteOrder) (dataRecord, error) {
	u16 := func(at int) int { return int(order.Uint16(b[at:])) }
	r := dataRecord{
		codes:  b[mseedCodesAt : mseedCodesAt+mseedCodesWidth],
		start:  recordStart2(b, order),
		rateHz: rateTerm(int16(u16(mseedRateFactorAt))) * rateTerm(int16(u16(mseedRateMultiplierAt))),
		// Without blockette 1000 the data are taken as Steim-1 in the header's byte order.
		encoding: steim1,
		order:    order,
	}
	length, blockettesEnd := r.readBlockettes(b, order)
	if length == 0 {
		length = lengthToNextRecord(b)
	}
	switch {
	case length < leastRecord || length > longestRecord2:
		return r, errors.New("its length is impossible")
	case length > len(b):
		return r, errors.New("the file ends within it")
	case blockettesEnd > length:
		return parseRecord2(b[:length], order) // the chain ran on into the next record
	}
	r.length = length
	count, dataOffset := u16(mseedCountAt), u16(mseedDataOffsetAt)
	switch {
	case count == 0 || r.encoding == asciiText || r.rateHz == 0:
		return r, nil // a log or a calibration, not a series
	case dataOffset < mseedHeaderBytes || dataOffset >= length:
		return r, fmt.Errorf("its data are said to start at byte %d", dataOffset)
	}
	r.count = count
	r.data = b[dataOffset:length]
	return r, nil
}

// recordStart2 adds the time correction, unless a flag says that this has been done.
func recordStart2(header []byte, order binary.ByteOrder) time.Time {
	const correctionApplied = 1 << 1
	year, day := int(order.Uint16(header[mseedYearAt:])), int(order.Uint16(header[mseedDayOfYearAt:]))
	hour, minute, second := int(header[mseedHourAt]), int(header[mseedMinuteAt]), int(header[mseedSecondAt])
	ticks := int(order.Uint16(header[mseedTicksAt:]))
	start := onDayOfYear(year, day, hour, minute, second, ticks*int(mseedTick))
	if header[mseedActivityFlagsAt]&correctionApplied != 0 {
		return start
	}
	correctionTicks := int32(order.Uint32(header[mseedCorrectionAt:]))
	return start.Add(time.Duration(correctionTicks) * mseedTick)
}

// readBlockettes follows the chain of a record's blockettes. It returns the record's stated length, or 0,
// and the place where the last of them ends.
func (r *dataRecord) readBlockettes(b []byte, order binary.ByteOrder) (length, end int) {
	// Each starts with its type. The other places are from that start.
	const (
		nextAt         = 2
		rateAt         = 4 // in blockette 100
		encodingAt     = 4 // in blockette 1000
		wordOrderAt    = 5
		exponentAt     = 6
		microsecondsAt = 5 // in blockette 1001
		bytesRead      = 8

		littleEndian    = 0
		largestExponent = 30
	)
	// Each must lie beyond the one before, so that a damaged chain cannot loop.
	earliest := mseedHeaderBytes
	at := int(order.Uint16(b[mseedFirstBlocketteAt:]))
	for at >= earliest && at+bytesRead <= len(b) {
		end = at + bytesRead
		fields := b[at:end]
		switch order.Uint16(fields) {
		case sampleRateBlockette:
			r.rateHz = tidyFloat32(math.Float32frombits(order.Uint32(fields[rateAt:])))
		case dataOnlyBlockette:
			r.encoding = fields[encodingAt]
			r.order = binary.BigEndian
			if fields[wordOrderAt] == littleEndian {
				r.order = binary.LittleEndian
			}
			length = 1 << min(fields[exponentAt], largestExponent)
		case extensionBlockette:
			r.start = r.start.Add(time.Duration(int8(fields[microsecondsAt])) * time.Microsecond)
		case opaqueBlockette:
			if r.notes == nil {
				r.notes = ourNotes(b[at:], order)
			}
		}
		earliest = at + 1
		at = int(order.Uint16(fields[nextAt:]))
	}
	return length, end
}

// lengthToNextRecord is the first power of two at which another record starts, or the file ends.
func lengthToNextRecord(b []byte) int {
	length := leastUnstatedRecord
	for length < len(b) && length < longestRecord2 && !startsDataRecord(b[length:]) {
		length *= 2
	}
	return length
}

func channelID2(codes []byte) seis.ID {
	const (
		locationAt = mseedStationWidth
		channelAt  = locationAt + mseedLocationWidth
		networkAt  = channelAt + mseedChannelWidth
	)
	return seis.ID{
		Station:  codeText(codes[:locationAt]),
		Location: codeText(codes[locationAt:channelAt]),
		Channel:  codeText(codes[channelAt:networkAt]),
		Network:  codeText(codes[networkAt:]),
	}
}

// rateTerm is the rate's factor or multiplier: a negative one divides.
func rateTerm(n int16) float64 {
	if n < 0 {
		return -1 / float64(n)
	}
	return float64(n)
}
