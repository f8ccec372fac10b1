package formats

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

var (
	smcMark    = regexp.MustCompile(`(?i)^\s*([0-5]) (UNKNOWN|UNCORRECTED ACC|CORRECTED ACC|VELOCITY|DISPLACEMENT|RESPONSE)`)
	smcStation = regexp.MustCompile(`(?i)station *= *(.*?) *component *= *(\S*)`)
	// smcLocation is a tag among the comments of a structure's files.
	smcLocation = regexp.MustCompile(`(?i)<loclbl=([^<>\n]*)`)
)

// Places in the header: a line of the text counted from 0, and numbers counted from 1.
const (
	smcInstrumentLine = 7
	smcTiltDeg        = 13 // among the integers
	smcAzimuthDeg     = 14
	smcSensorCode     = 15
	smcProblem        = 18
	smcHighCutHz      = 20 // among the reals
	smcMaximum        = 30
	smcMinimum        = 32
	smcLowCutHz       = 33
)

// smcAnalogCodes are the sensor codes of SMA-1 to -3, C&GS Standard, AR-240, RFT, MO-2, RMT-280 and CRA-1.
var smcAnalogCodes = []float64{101, 102, 103, 104, 105, 106, 107, 108, 114, 115, 117}

func isSMC(in *input) bool { return smcMark.MatchString(in.lines().peek()) }

func readSMC(in *input) error {
	r := in.lines()
	head, err := r.take(11)
	if err != nil {
		return err
	}
	kind := groups(smcMark, head[0])[1]
	unit, ok := map[string]string{"1": "cm/s2", "2": "cm/s2", "3": "cm/s", "4": "cm"}[kind]
	if !ok {
		return fmt.Errorf("line 1: %q is not a time series in a known unit", strings.TrimSpace(head[0]))
	}
	ints, err := r.numbers(48, 10)
	if err != nil {
		return err
	}
	reals, err := r.numbers(50, 15)
	if err != nil {
		return err
	}
	// The specification counts from 1, and marks unknown values by -32768 and 1.7e38.
	whole := func(n int) seis.Opt[float64] { return seis.Opt[float64]{V: ints[n-1], OK: ints[n-1] != -32768} }
	float := func(n int) seis.Opt[float64] {
		if reals[n-1] > 1e37 {
			return seis.Opt[float64]{}
		}
		return seis.Some(reals[n-1])
	}
	var comments strings.Builder
	for strings.HasPrefix(r.peek(), "|") {
		comments.WriteString(r.next() + "\n")
	}
	t := smcTrace(head, whole, float)
	// Comments cite reports on whole networks, so they count only where the header names no instrument.
	t.Header.Film = slices.Contains(smcAnalogCodes, whole(smcSensorCode).V) ||
		describesFilm(head[smcInstrumentLine]) ||
		!whole(smcSensorCode).OK && describesFilm(comments.String())
	if highest, lowest := float(smcMaximum), float(smcMinimum); highest.OK && lowest.OK {
		statePeak(&t, seis.Some(max(math.Abs(highest.V), math.Abs(lowest.V))), unit)
	}
	if whole(smcProblem).V == 1 {
		t.Header.Problem = "the agency has flagged a problem, which the file's comments may describe"
	}
	t.Header.LocationName = locationName(groups(smcLocation, comments.String())[1], seis.Opt[float64]{})
	t.Header.Corrected = kind != "1"
	if t.Header.Corrected {
		t.Header.F1Hz, t.Header.F2Hz = positive(float(smcLowCutHz)), positive(float(smcHighCutHz))
	} else {
		t.Header.Instrument = accelerograph(float(22), float(23))
	}
	values, err := r.numbers(int(min(whole(17).V, maxSamples+1)), 10)
	if t.RateHz = float(2).V; !float(2).OK {
		var timeErr error
		if values, timeErr = in.resamplePairs(&t, values); timeErr != nil {
			return cmp.Or(err, timeErr)
		}
	}
	return in.add(t, values, unit, err)
}

// smcDirection goes by the angle from straight up, then by the azimuth, and else by the text.
func smcDirection(tiltDeg, azimuthDeg seis.Opt[float64], words string) direction.Direction {
	written := direction.Parse(words)
	switch {
	case tiltDeg == seis.Some(0.0):
		return direction.Up
	case tiltDeg == seis.Some(180.0):
		return direction.Down
	case azimuthDeg.OK && !written.Vertical():
		return direction.Towards(azimuthDeg.V)
	}
	return written
}

func smcTrace(head []string, whole, float func(n int) seis.Opt[float64]) seis.Trace {
	station := groups(smcStation, head[5])
	t := seis.Trace{ID: seis.ID{Station: station[1]}}
	if number := whole(30); number.OK {
		t.ID.Station = fmt.Sprint(number.V)
	} else if t.ID.Station == "" {
		t.ID.Station = strings.Trim(head[2], " *\x00")
	}
	point(&t, smcDirection(whole(smcTiltDeg), whole(smcAzimuthDeg), station[2]))
	h := &t.Header
	n := func(i int) int { return int(whole(i).Or(0)) }
	name := strings.Join(strings.Fields(head[3]), " ")
	// A time without seconds is only the earthquake's minute, not the first sample's.
	if n(2) > 1000 && n(3) > 0 && (n(6) > 0 || whole(7).OK) {
		t.Start = time.Date(n(2), 1, n(3), n(4), n(5), n(6), n(7)*1e6, time.UTC)
	} else {
		h.Group = name
	}
	if sensor := whole(9); whole(10).V > 3 && sensor.OK {
		t.ID.Location = fmt.Sprintf("%02d", (int(sensor.V)+2)/3) // a recorder with several triaxial sensors
	}
	h.Site, h.EpicentralKm = placeOf(float(11), float(12)), float(17)
	h.Event = &seis.Event{Name: name, Place: placeOf(float(3), float(4)), DepthKm: float(5)}
	h.Event.Magnitudes = addMagnitude(addMagnitude(addMagnitude(nil, float(6), "mw"), float(8), "ml"), float(7), "ms")
	// Some files give a western longitude without its sign, which the stated distance shows.
	if far := h.Site.V.DistanceKm(h.Event.Place.V); h.Site.OK && h.Event.Place.OK && h.EpicentralKm.OK && far > 1000+2*h.EpicentralKm.V {
		h.Site.V.LonDeg, h.Event.Place.V.LonDeg = -math.Abs(h.Site.V.LonDeg), -math.Abs(h.Event.Place.V.LonDeg)
	}
	if !h.Event.Place.OK && len(h.Event.Magnitudes) == 0 {
		h.Event = nil
	}
	return t
}
