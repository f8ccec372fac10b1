package formats

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// These are the binary and the text files of the Seismic Analysis Code: a sacHeader, then one channel's samples.

// sacOrder returns the byte order in which data start with a SAC header, or nil.
func sacOrder(data []byte) binary.ByteOrder {
	const trueInOtherOrder = sacTrue << 24
	if len(data) < sacHeaderBytes {
		return nil
	}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		integer := func(place int) int32 { return int32(order.Uint32(data[sacWordBytes*(sacFloats+place):])) }
		version, fileType := integer(sacVersion), integer(sacType)
		knownVersion := version == 6 || version == 7
		knownType := fileType == sacUnset || fileType >= 0 && fileType <= sacGrid
		if knownVersion && knownType && integer(sacEven) != trueInOtherOrder {
			return order
		}
	}
	return nil
}

func isSAC(in *input) bool { return sacOrder(in.data) != nil }

func decodeSACHeader(data []byte) (*sacHeader, binary.ByteOrder, error) {
	h := &sacHeader{}
	order := sacOrder(data)
	_, err := binary.Decode(data, order, h)
	return h, order, err
}

func readSAC(in *input) error {
	h, order, err := decodeSACHeader(in.data)
	if err != nil {
		return err
	}
	body := in.data[sacHeaderBytes:]
	count := min(h.values(), len(body)/sacWordBytes)
	values, err := appendSamples(nil, body, count, float32s, order)
	if err != nil {
		return err
	}
	return in.addSAC(h, values)
}

// In a text file the header has five numbers to a line, and then three texts to a line.
const (
	sacNumbersPerLine = 5
	sacTextsPerLine   = 3
)

func isSACText(in *input) bool {
	const (
		versionLine   = (sacFloats + sacVersion) / sacNumbersPerLine
		versionColumn = (sacFloats + sacVersion) % sacNumbersPerLine
		leastLines    = 18
	)
	lines := strings.SplitN(in.head, "\n", leastLines)
	if len(lines) < leastLines || !strings.Contains(in.head, sacUnsetText) {
		return false
	}
	first, withVersion := strings.Fields(lines[0]), strings.Fields(lines[versionLine])
	if len(first) != sacNumbersPerLine || len(withVersion) != sacNumbersPerLine {
		return false
	}
	version := withVersion[versionColumn]
	return version == "6" || version == "7"
}

func readSACText(in *input) error {
	r := in.lines()
	numbers, err := r.numbers(sacFloats+sacInts, blankSeparated)
	if err != nil {
		return err
	}
	h := &sacHeader{}
	for i := range h.Floats {
		h.Floats[i] = float32(numbers[i])
	}
	for i := range h.Ints {
		h.Ints[i] = int32(numbers[sacFloats+i])
	}
	for first := 0; first < sacTexts; first += sacTextsPerLine {
		padded := fmt.Sprintf("%-*s", sacTextsPerLine*sacTextBytes, r.next())
		for i := range sacTextsPerLine {
			copy(h.Texts[first+i][:], padded[i*sacTextBytes:])
		}
	}
	values, err := r.numbers(h.values(), blankSeparated)
	if err != nil && !errors.Is(err, errEnds) { // addSAC tells of an early end
		in.lose("%v", err)
	}
	return in.addSAC(h, values)
}

func (in *input) addSAC(h *sacHeader, values []float64) error {
	switch h.Ints[sacType] {
	case sacRealImaginary, sacAmplitudePhase, sacGrid:
		return errors.New("it holds a spectrum or a grid, not a time series")
	}
	t := seis.Trace{
		ID: seis.ID{
			Network:  h.text(sacNetwork),
			Station:  h.text(sacStation),
			Location: strings.Trim(h.text(sacHole), "-"),
			Channel:  h.text(sacChannel),
		},
		RateHz:  rateOf(float64(h.Floats[sacDelta])),
		Samples: values,
	}
	cutShort := len(values) < h.values()
	if cutShort {
		in.lose("the file ends after %d of its %d values", len(values), h.values())
	}
	beginS := h.float(sacB).V
	if !h.isEven() {
		if cutShort || len(values) == 0 {
			return errors.New("the times of its uneven samples are missing")
		}
		half := len(values) / 2
		samples, timesS := values[:half], values[half:]
		beginS = timesS[0]
		err := in.resample(&t, timesS, samples, suitableRate)
		if err != nil {
			return err
		}
	}
	reference, dated := h.reference()
	if dated {
		t.Start = seis.After(reference, beginS)
	}
	timeAt := func(offsetS float64) time.Time { return seis.After(t.Start, offsetS-beginS) }
	h.describe(&t, timeAt, dated)
	in.sacOrientation(h, &t)
	in.sacUnit(h, &t)
	in.Traces = append(in.Traces, t)
	return nil
}

// reference returns the time from which the header's other times count.
func (h *sacHeader) reference() (reference time.Time, dated bool) {
	year, day := h.whole(sacYear), h.whole(sacDayOfYear)
	dated = year > 0 && day > 0
	if year < 100 {
		year += 1900
	}
	nanosecond := h.whole(sacMillisecond) * int(time.Millisecond)
	return onDayOfYear(year, day, h.whole(sacHour), h.whole(sacMinute), h.whole(sacSecond), nanosecond), dated
}

// sacUnit follows the manual, by which ground motion is in nanometres, unless KUSER0 or the
// settings name a unit, or the values speak against it.
func (in *input) sacUnit(h *sacHeader, t *seis.Trace) {
	// These bounds are ours. Beyond 2^24 every float32 is whole, and smaller peaks suggest another unit.
	const largestCounts, leastPeakNanometres = 1 << 24, 5000
	idepUnit, hasIDEP := sacUnits[h.Ints[sacQuantity]]
	peak, _ := dsp.Peak(t.Samples)
	// Converters often set IDEP by the kind of sensor, and leave the samples in counts.
	areCounts := hasIDEP && peak < largestCounts && !slices.ContainsFunc(t.Samples, hasFraction)
	t.Header.Calibrated = hasIDEP && !areCounts

	unit, toCentimetres, _ := seis.ParseUnit(h.text(sacKUser0))
	switch {
	case unit.Physical(): // KUSER0 names it
	case !hasIDEP || in.options.Unit != "":
		return
	case areCounts:
		in.warn("IDEP says %s, but the values are whole numbers and are taken as counts; "+
			"load a response, or set the unit of bare data", idepUnit)
		return
	case peak < leastPeakNanometres:
		in.warn("IDEP says %s, but the values are too small for that; set the unit of bare data", idepUnit)
		return
	default:
		unit, toCentimetres, _ = seis.ParseUnit(idepUnit)
		in.warn("the values are taken as %s, as IDEP says; set the unit of bare data if they are not", idepUnit)
	}
	t.Header.ScaledUnit = unit
	if toCentimetres == 1 {
		t.Unit = unit
	} else {
		t.Header.Scale = toCentimetres
	}
}

func hasFraction(v float64) bool { return v != math.Trunc(v) }
