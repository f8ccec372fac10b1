package formats

import (
	"cmp"
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"slices"
	"time"

	"avacha/processing/seis"
)

// dataRecord is a miniSEED record of either version, with its samples not yet decoded.
type dataRecord struct {
	// codes name the channel, in the version's own way.
	codes  []byte
	start  time.Time
	rateHz float64
	// length is that of the whole record, in bytes.
	length int
	// count is 0 for a record that holds no series.
	count    int
	data     []byte
	encoding byte
	order    binary.ByteOrder
	// notes are the text of our own blockette 2000, or nil.
	notes []byte
}

func (r *dataRecord) appendTo(samples []float64) ([]float64, error) {
	if r.count == 0 {
		return samples, nil
	}
	return appendSamples(samples, r.data, r.count, r.encoding, r.order)
}

func (c coding) parseRecord(b []byte) (dataRecord, error) {
	if c == miniSEED3Records {
		return parseRecord3(b)
	}
	order := headerOrder(b)
	if order == nil {
		return dataRecord{}, errors.New("it has no whole header")
	}
	return parseRecord2(b, order)
}

func (c coding) channelID(codes []byte) seis.ID {
	if c == miniSEED3Records {
		return channelID3(codeText(codes))
	}
	return channelID2(codes)
}

// recordVisitor is told what a walk through a file finds.
type recordVisitor interface {
	// record returns why the record at that byte is lost, or nil.
	record(at int, r *dataRecord) error
	damage(warning string)
}

// outlineRecords finds the traces that a file's records make. It keeps where each record is, and no samples.
func (in *input) outlineRecords(version coding, walk func(recordVisitor) error) {
	var err error
	// Decoding takes seconds in a file that could hold too much, so its headers are counted first.
	if mostSamplesIn(int(in.file.Size())) > maxChannelSamples {
		err = walk(&recordCounter{in: in, version: version, samples: map[string]*int{}})
	}
	index := recordIndex{
		in:       in,
		version:  version,
		byID:     map[seis.ID]*channel{},
		byCodes:  map[string]*channel{},
		notes:    map[uint32]string{},
		firstBad: map[uint32]int{},
	}
	if err == nil {
		err = walk(&index)
	}
	if err == nil {
		err = index.join()
	}
	in.refusal = err
}

// recordCounter refuses a file that has too many records, or too many samples of one channel.
type recordCounter struct {
	in      *input
	version coding
	records int
	// samples are by the channel's codes.
	samples map[string]*int
}

func (c *recordCounter) damage(string) {}

func (c *recordCounter) record(_ int, r *dataRecord) error {
	samples := c.samples[string(r.codes)]
	if samples == nil {
		samples = new(int)
		c.samples[string(r.codes)] = samples
	}
	// A damaged header may claim more than its record has room for.
	*samples += min(r.count, mostSamplesIn(len(r.data)))
	c.records++
	switch {
	case *samples > maxChannelSamples:
		c.in.refusal = overCount(c.version.channelID(r.codes).String(), maxChannelSamples, "samples")
	case c.records > maxRecords:
		c.in.refusal = overCount("the file", maxRecords, "records")
	case len(c.samples) > maxTraces:
		c.in.refusal = overCount("the file", maxTraces, "traces")
	}
	return nil
}

// recordIndex lists a file's sound records by channel.
type recordIndex struct {
	in      *input
	version coding
	byID    map[seis.ID]*channel
	// byCodes spares reading the same codes in every record.
	byCodes map[string]*channel
	// notes holds, by a record's place, its notes if it has any.
	notes map[uint32]string
	// firstBad holds, by a record's place, the number of its first sample that is no number.
	firstBad map[uint32]int
	// samples is room for decoding.
	samples []float64
}

type channel struct{ records []indexedRecord }

// indexedRecord is small, as a file may have millions.
type indexedRecord struct {
	unixS             int64
	rateHz            float64
	nanosecond        uint32
	at, length, count uint32
}

func (r indexedRecord) start() time.Time { return time.Unix(r.unixS, int64(r.nanosecond)).UTC() }

func compareStarts(a, b indexedRecord) int {
	return cmp.Or(cmp.Compare(a.unixS, b.unixS), cmp.Compare(a.nanosecond, b.nanosecond))
}

func (x *recordIndex) damage(warning string) { x.in.lose("%s", warning) }

func (x *recordIndex) record(at int, r *dataRecord) error {
	samples, err := r.appendTo(x.samples[:0])
	if err != nil || len(samples) == 0 {
		return err
	}
	x.samples = samples
	if r.encoding == float32s || r.encoding == float64s {
		bad := firstBad(samples)
		if bad > 0 {
			x.firstBad[uint32(at)] = bad
		}
	}
	if len(r.notes) > 0 {
		x.notes[uint32(at)] = string(r.notes)
	}
	c := x.channelOf(r.codes)
	c.records = append(c.records, indexedRecord{
		unixS:      r.start.Unix(),
		nanosecond: uint32(r.start.Nanosecond()),
		rateHz:     r.rateHz,
		at:         uint32(at),
		length:     uint32(r.length),
		count:      uint32(r.count),
	})
	return nil
}

func (x *recordIndex) channelOf(codes []byte) *channel {
	seen := x.byCodes[string(codes)]
	if seen != nil {
		return seen
	}
	id := x.version.channelID(codes)
	if x.byID[id] == nil {
		x.byID[id] = &channel{}
	}
	if len(x.byID) > maxTraces {
		x.in.refusal = overCount("the file", maxTraces, "traces")
	}
	x.byCodes[string(codes)] = x.byID[id]
	return x.byID[id]
}

// join joins records that follow each other within half a sample, in whatever order the file has
// them, and drops those that are there twice.
func (x *recordIndex) join() error {
	byName := func(a, b seis.ID) int { return cmp.Compare(a.String(), b.String()) }
	for _, id := range slices.SortedFunc(maps.Keys(x.byID), byName) {
		records := x.byID[id].records
		slices.SortStableFunc(records, compareStarts)
		records, err := x.withoutRepeats(records)
		if err != nil {
			return err
		}
		for len(records) > 0 {
			if len(x.in.outlines) == maxTraces {
				return overCount("the file", maxTraces, "traces")
			}
			n := x.unbroken(records)
			x.in.outlines = append(x.in.outlines, x.outlineOf(id, records[:n]))
			records = records[n:]
		}
	}
	return nil
}

// withoutRepeats drops each record that has the start and the samples of the one before it.
func (x *recordIndex) withoutRepeats(records []indexedRecord) ([]indexedRecord, error) {
	kept := records[:1]
	for _, r := range records[1:] {
		before := kept[len(kept)-1]
		if compareStarts(before, r) == 0 {
			first, firstErr := x.decode(before)
			second, secondErr := x.decode(r)
			err := cmp.Or(firstErr, secondErr)
			if err != nil {
				return nil, err
			}
			if slices.Equal(first, second) {
				continue
			}
		}
		kept = append(kept, r)
	}
	return kept, nil
}

func (x *recordIndex) decode(r indexedRecord) ([]float64, error) {
	extent := x.extentOf([]indexedRecord{r})
	samples, _, err := extent.decode(x.in.file)
	return samples, err
}

// unbroken returns how many of the records, from the first on, make one trace.
func (x *recordIndex) unbroken(records []indexedRecord) int {
	const toleranceSamples, rateTolerance = 0.5, 1e-4
	for n := 1; n < len(records); n++ {
		before, next := records[n-1], records[n]
		gapSamples := next.start().Sub(before.start()).Seconds()*before.rateHz - float64(before.count)
		follows := math.Abs(gapSamples) <= toleranceSamples
		sameRate := math.Abs(next.rateHz/records[0].rateHz-1) < rateTolerance
		sameNotes := x.notes[next.at] == x.notes[before.at]
		if !follows || !sameRate || !sameNotes {
			return n
		}
	}
	return len(records)
}

func (x *recordIndex) outlineOf(id seis.ID, records []indexedRecord) outline {
	o := outline{trace: seis.Trace{ID: id, Start: records[0].start(), RateHz: records[0].rateHz, Unit: seis.Counts}}
	readMiniSEEDNotes(&o.trace, x.notes[records[0].at])
	extentFrom, countBefore := 0, 0
	for i, r := range records {
		if x.firstBad[r.at] > 0 && o.firstBad == 0 {
			o.firstBad = o.count + x.firstBad[r.at]
		}
		o.count += int(r.count)
		if o.count-countBefore >= extentSamples || i == len(records)-1 {
			o.extents = append(o.extents, x.extentOf(records[extentFrom:i+1]))
			extentFrom = i + 1
			countBefore = o.count
		}
	}
	return o
}

func (x *recordIndex) extentOf(records []indexedRecord) Extent {
	extent := Extent{Coding: x.version}
	var ranges []byteRange
	for _, r := range records {
		extent.Count += int(r.count)
		last := len(ranges) - 1
		if last >= 0 && ranges[last].at+ranges[last].length == int64(r.at) && ranges[last].length < longestRange {
			ranges[last].length += int64(r.length)
		} else {
			ranges = append(ranges, byteRange{int64(r.at), int64(r.length)})
		}
	}
	extent.Ranges = packRanges(ranges)
	return extent
}
