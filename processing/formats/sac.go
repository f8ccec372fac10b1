package formats

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// The places of SAC's header fields among its floats, integers and texts.
const (
	sacDelta, sacMin, sacMax, sacB, sacE, sacO, sacA, sacT0  = 0, 1, 2, 5, 6, 7, 8, 10
	sacStLat, sacStLon, sacEvLat, sacEvLon, sacDepth, sacMag = 31, 32, 35, 36, 38, 39
	sacUser0, sacDist, sacAzimuth, sacIncidence              = 40, 50, 57, 58

	sacYear, sacVersion, sacCount, sacType, sacQuantity, sacMagType, sacEven = 0, 6, 9, 15, 16, 25, 35

	sacStation, sacEvent, sacHole, sacKA, sacKT0, sacKUser0, sacChannel, sacNetwork = 0, 1, 3, 5, 6, 17, 20, 21

	sacInstrument = 23

	sacUnset       = -12345
	sacHeaderBytes = 632
	// sacOurs in KUSER1 says that USER0 holds the hypocentral distance, and with sacCorrected
	// in KUSER2 that USER1 and USER2 hold the band.
	sacOurs, sacCorrected = "avacha", "corrctd"
)

func sacMagnitudeTypes() map[int32]string {
	return map[int32]string{52: "mb", 53: "ms", 54: "ml", 55: "mw", 56: "md"}
}

type sacHeader struct {
	Floats [70]float32
	Ints   [40]int32
	Texts  [24][8]byte
}

// tidyFloat32 returns the decimal number that a float32 was meant to be.
func tidyFloat32(v float32) float64 {
	tidy, _ := strconv.ParseFloat(strconv.FormatFloat(float64(v), 'g', -1, 32), 64)
	return tidy
}

func (h *sacHeader) float(i int) seis.Opt[float64] {
	if h.Floats[i] == sacUnset || !(math.Abs(float64(h.Floats[i])) < 1e9) {
		return seis.Opt[float64]{}
	}
	return seis.Some(tidyFloat32(h.Floats[i]))
}

func sacText(b []byte) string {
	if text := code(b); !strings.HasPrefix(text, "-12345") {
		return text
	}
	return ""
}

func (h *sacHeader) text(i int) string { return sacText(h.Texts[i][:]) }

func sacOrder(data []byte) binary.ByteOrder {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(data) >= sacHeaderBytes {
			version, kind := order.Uint32(data[280+4*sacVersion:]), int32(order.Uint32(data[280+4*sacType:]))
			if (version == 6 || version == 7) && (kind >= 0 && kind <= 51 || kind == sacUnset) && order.Uint32(data[280+4*sacEven:]) != 1<<24 {
				return order
			}
		}
	}
	return nil
}

func isSAC(in *input) bool { return sacOrder(in.data) != nil }

func readSAC(in *input) error {
	order, h := sacOrder(in.data), &sacHeader{}
	if _, err := binary.Decode(in.data, order, h); err != nil {
		return err
	}
	body := in.data[sacHeaderBytes:]
	values, err := decodeSamples(body, min(h.values(), len(body)/4), 4, order)
	if err != nil {
		return err
	}
	return in.addSAC(h, values)
}

// values is how many numbers follow the header: uneven data have their times after them.
func (h *sacHeader) values() int {
	if count := max(int(h.Ints[sacCount]), 0); h.Ints[sacEven] != 0 {
		return count
	}
	return 2 * max(int(h.Ints[sacCount]), 0)
}

func isSACText(in *input) bool {
	lines := strings.SplitN(in.head, "\n", 18)
	if len(lines) < 18 || len(strings.Fields(lines[0])) != 5 || !strings.Contains(in.head, "-12345") {
		return false
	}
	fields := strings.Fields(lines[15])
	return len(fields) == 5 && (fields[1] == "6" || fields[1] == "7")
}

func readSACText(in *input) error {
	r, h := in.lines(), &sacHeader{}
	numbers, err := r.numbers(len(h.Floats)+len(h.Ints), 0)
	if err != nil {
		return err
	}
	for i, v := range numbers {
		if i < len(h.Floats) {
			h.Floats[i] = float32(v)
		} else {
			h.Ints[i-len(h.Floats)] = int32(v)
		}
	}
	for row := range 8 {
		line := fmt.Sprintf("%-24s", r.next())
		for i := range 3 {
			copy(h.Texts[3*row+i][:], line[8*i:])
		}
	}
	values, err := r.numbers(h.values(), 0)
	if err != nil && !errors.Is(err, errEnds) {
		in.lose("%v", err)
	}
	return in.addSAC(h, values)
}

func (in *input) addSAC(h *sacHeader, values []float64) error {
	if kind := h.Ints[sacType]; kind == 2 || kind == 3 || kind == 51 {
		return errors.New("it holds a spectrum or a grid, not a time series")
	}
	t := seis.Trace{
		ID:      seis.ID{Network: h.text(sacNetwork), Station: h.text(sacStation), Location: strings.Trim(h.text(sacHole), "-"), Channel: h.text(sacChannel)},
		Samples: values, RateHz: rateOf(float64(h.Floats[sacDelta])),
	}
	begin, short := h.float(sacB).V, len(values) < h.values()
	if short {
		in.lose("the file ends after %d of its %d values", len(values), h.values())
	}
	if h.Ints[sacEven] == 0 {
		if short || len(values) == 0 {
			return errors.New("the times of its uneven samples are missing")
		}
		n := len(values) / 2
		begin = values[n]
		if err := in.resample(&t, values[n:], values[:n], 0); err != nil {
			return err
		}
	}
	reference, dated := h.reference()
	at := func(offsetS float64) time.Time { return seis.After(t.Start, offsetS-begin) }
	if dated {
		t.Start = seis.After(reference, begin)
	}
	h.describe(&t, at, dated)
	in.sacOrientation(h, &t)
	in.sacUnit(h, &t)
	in.Traces = append(in.Traces, t)
	return nil
}

// rateOf undoes the rounding of an interval, which would drift by a sample in a long record.
func rateOf(intervalS float64) float64 {
	for _, tidy := range []float64{math.Round(1 / intervalS), math.Round(1e3/intervalS) / 1e3, 1e6 / math.Round(1e6*intervalS)} {
		if math.Abs(tidy*intervalS-1) < 5e-7 {
			return tidy
		}
	}
	return 1 / intervalS
}

func (h *sacHeader) reference() (time.Time, bool) {
	n := func(i int) int { return max(int(h.Ints[sacYear+i]), 0) }
	year := n(0)
	if year < 100 {
		year += 1900
	}
	return time.Date(year, 1, n(1), n(2), n(3), n(4), n(5)*1e6, time.UTC), h.Ints[sacYear] > 0 && n(1) > 0
}

// sacUnit follows the manual, by which ground motion is in nanometres, unless KUSER0 or the
// settings name a unit, or the values speak against it.
func (in *input) sacUnit(h *sacHeader, t *seis.Trace) {
	name, stated := map[int32]string{6: "nm", 7: "nm/s", 8: "nm/s2"}[h.Ints[sacQuantity]]
	peak, _ := dsp.Peak(t.Samples)
	unit, scale, _ := seis.ParseUnit(h.text(sacKUser0))
	// Converters often set IDEP by the kind of sensor. Beyond 2^24 every float32 is whole.
	counts := stated && peak < 1<<24 && !slices.ContainsFunc(t.Samples, func(v float64) bool { return v != math.Trunc(v) })
	switch t.Header.Calibrated = stated && !counts; {
	case unit.Physical():
	case !stated || in.options.Unit != "":
		return
	case counts:
		in.warn("IDEP says %s, but the values are whole numbers and are taken as counts; load a response, or set the unit of bare data", name)
		return
	case peak < 5000:
		in.warn("IDEP says %s, but the values are too small for that; set the unit of bare data", name)
		return
	default:
		unit, scale, _ = seis.ParseUnit(name)
		in.warn("the values are taken as %s, as IDEP says; set the unit of bare data if they are not", name)
	}
	if t.Header.Scale, t.Header.ScaledUnit = scale, unit; scale == 1 {
		t.Unit, t.Header.Scale = unit, 0
	}
}
