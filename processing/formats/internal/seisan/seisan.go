// Package seisan reads SEISAN's binary waveform files, as appendix B of its manual describes them.
package seisan

import (
	"encoding/binary"
	"errors"
	"fmt"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/seis"
)

// Detect looks for a first record of 80 bytes that counts the channels.
func Detect(data []byte) bool {
	r, ok := open(data)
	if !ok {
		return false
	}
	line, _ := r.piece() // open has read it once
	return channelCount(reading.Card(line)) > 0
}

func channelCount(firstLine reading.Card) int {
	const most = 999
	count := firstLine.Number(reading.Span(31, 33))
	return int(min(count.V, most))
}

// Read reads a file that Detect has accepted.
func Read(data []byte, report reading.Report) error {
	r, _ := open(data)
	line, _ := r.piece()
	channels := channelCount(reading.Card(line))
	// The other lines only list what each channel's own header says.
	for r.nextLength() == lineBytes {
		_, err := r.piece()
		if err != nil {
			return fmt.Errorf("in the file's header: %w", err)
		}
	}
	for number := 1; number <= channels; number++ {
		err := readChannel(r, report)
		if err != nil {
			return fmt.Errorf("channel %d of %d: %w", number, channels, err)
		}
	}
	return nil
}

func readChannel(r *records, report reading.Report) error {
	record, err := r.next(channelHeaderBytes)
	if err != nil {
		return err
	}
	if len(record) != channelHeaderBytes {
		return fmt.Errorf("its header has %d bytes, not %d", len(record), channelHeaderBytes)
	}
	h := channelHeader{reading.Card(record)}
	count := h.count()
	if count < 0 {
		return errors.New("its header does not count its samples")
	}
	err = report.Admit(count)
	if err != nil {
		return err
	}
	sampleBytes := h.sampleBytes()
	// The record's own length is surer than the header's word, which converters leave blank.
	if r.markBytes > 1 && r.nextLength() == 4*uint64(count) {
		sampleBytes = 4
	} else if r.markBytes > 1 && r.nextLength() != uint64(sampleBytes*count) && len(r.rest) >= r.markBytes {
		return fmt.Errorf("it has %d bytes for %d samples of %d bytes", r.nextLength(), count, sampleBytes)
	}
	record, readErr := r.next(count * sampleBytes)
	if readErr != nil && !errors.Is(readErr, errCut) {
		return readErr
	}
	if len(record) > count*sampleBytes {
		return fmt.Errorf("it has more than its %d samples", count)
	}
	samples := integers(record, sampleBytes, r.order)
	if len(samples) > 0 {
		h.keep(samples, report)
	} else if readErr == nil {
		report.Note("%s has no samples", h.id())
	}
	if readErr != nil && len(samples) < count {
		return fmt.Errorf("%w after %d of its %d samples", readErr, len(samples), count)
	}
	return nil
}

func integers(data []byte, sampleBytes int, order binary.ByteOrder) []float64 {
	samples := make([]float64, len(data)/sampleBytes)
	for i := range samples {
		if sampleBytes == 2 {
			samples[i] = float64(int16(order.Uint16(data[2*i:])))
		} else {
			samples[i] = float64(int32(order.Uint32(data[4*i:])))
		}
	}
	return samples
}

// The fields of a channel's header.
var (
	stationColumns   = reading.Span(1, 5)
	yearColumns      = reading.Span(10, 12)
	monthColumns     = reading.Span(18, 19)
	dayColumns       = reading.Span(21, 22)
	hourColumns      = reading.Span(24, 25)
	minuteColumns    = reading.Span(27, 28)
	secondColumns    = reading.Span(30, 35)
	rateColumns      = reading.Span(37, 43)
	countColumns     = reading.Span(44, 50)
	latitudeColumns  = reading.Span(52, 59)
	longitudeColumns = reading.Span(61, 69)
	factorColumns    = reading.Span(148, 159)
)

// Its single letters.
const (
	bandColumn         = 6
	sensorColumn       = 7
	componentColumn    = 9
	timeDoubtColumn    = 29
	hasFactorColumn    = 76
	sampleBytesColumn  = 77
	responseKindColumn = 78
)

// channelHeader is 13 lines of 80 columns, which are numbered through.
type channelHeader struct{ reading.Card }

// count is negative if the header has none.
func (h channelHeader) count() int {
	const most = 9_999_999
	return int(max(min(h.Number(countColumns).Or(-1), most), -1))
}

func (h channelHeader) sampleBytes() int {
	if h.Letter(sampleBytesColumn) == "4" {
		return 4
	}
	return 2
}

// id gathers the codes, whose letters were put into whichever columns were free.
func (h channelHeader) id() seis.ID {
	return seis.ID{
		Network:  h.Letters(17, 20),
		Station:  h.Text(stationColumns),
		Location: h.Letters(8, 13),
		Channel:  h.Letters(bandColumn, sensorColumn, componentColumn),
	}
}

func (h channelHeader) clock() reading.Clock {
	const firstYear = 1900
	year := h.Number(yearColumns)
	if year.OK {
		year.V += firstYear
	}
	return reading.Clock{
		Year:   year,
		Month:  h.Number(monthColumns),
		Day:    h.Number(dayColumns),
		Hour:   h.Number(hourColumns),
		Minute: h.Number(minuteColumns),
		Second: h.Number(secondColumns),
	}
}

func (h channelHeader) keep(samples []float64, report reading.Report) {
	t := seis.Trace{ID: h.id(), RateHz: h.Number(rateColumns).V, Samples: samples, Unit: seis.Counts}
	t.Header.Site = reading.Place(h.Number(latitudeColumns), h.Number(longitudeColumns))
	start, err := h.clock().Time()
	if err != nil {
		report.Lose("%s is left out: %v", t.ID, err)
		return
	}
	t.Start = start
	if h.Letter(timeDoubtColumn) == "E" {
		report.Note("the file marks the time of %s as uncertain", t.ID)
	}
	hasFactor := h.Letter(hasFactorColumn) == "G"
	if !hasFactor {
		t.Header.Instrument, err = h.instrument()
		if err != nil {
			report.Note("the response in the header of %s is not used: %v", t.ID, err)
		}
		report.Keep(t)
		return
	}
	// A factor is how SEISAN stores processed values, to which the header's response no longer applies.
	factor := h.Number(factorColumns)
	if factor.V == 0 {
		report.Lose("%s is left out: %q is not a gain factor", t.ID, h.Text(factorColumns))
		return
	}
	for i := range samples {
		samples[i] *= factor.V
	}
	t.Unit = seis.UnknownUnit
	report.Keep(t)
}
