package formats

import (
	"regexp"
	"strings"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/internal/direction"
	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// These are New Zealand's V1A (uncorrected) and V2A (corrected) files. Each of three components has text,
// integers and reals, then its samples. See www.geonet.org.nz/data/supplementary/strong_motion_file_formats.

// The sizes of a header's parts. All numbers have the same width.
const (
	geonetTextLines  = 16
	geonetIntegers   = 40
	geonetReals      = 60
	geonetFieldWidth = 8
)

// Lines of the text, counted from 0.
const (
	geonetTitleLine      = 0
	geonetSiteLine       = 1
	geonetInstrumentLine = 3
	geonetResolutionLine = 4
	geonetEventLine      = 6
	geonetSamplingLine   = 10
	geonetComponentLine  = 12
)

// Places among the integers, counted from 1.
const (
	geonetOriginYear        = 1
	geonetOriginMonth       = 2
	geonetOriginDay         = 3
	geonetOriginHour        = 4
	geonetOriginMinute      = 5
	geonetOriginTenthsS     = 6
	geonetStartYear         = 9
	geonetStartMonth        = 10
	geonetDepthKm           = 17
	geonetStartDay          = 19
	geonetStartHour         = 20
	geonetAzimuthDeg        = 28
	geonetEpicentralKm      = 30
	geonetDigitisedCount    = 31
	geonetPrependedCount    = 32
	geonetAccelerationCount = 34
	geonetVelocityCount     = 35
	geonetDisplacementCount = 36
	geonetStartMinute       = 39
	geonetStartMilliseconds = 40
)

// Places among the reals, counted from 1. Latitudes are in degrees south.
const (
	geonetNaturalHz        = 1
	geonetDamping          = 2
	geonetFilmSpeed        = 3
	geonetStationLatitude  = 11
	geonetStationLongitude = 12
	geonetEventLatitude    = 13
	geonetEventLongitude   = 14
	geonetML               = 15
	geonetMw               = 17
	geonetIntervalS        = 26
	geonetLowCutHz         = 53
	geonetHighCutHz        = 56
)

var (
	geonetSite        = regexp.MustCompile(`(?i)^Site +(\S+)`)
	geonetInterval    = regexp.MustCompile(`(?i)at +(?:intervals of +)?([\d.]+) s`)
	geonetReadingUnit = regexp.MustCompile(`(?i)in units of +([\d.]+) mm/s/s`)
	geonetPeak        = regexp.MustCompile(
		`(?im)^(?:acceleration|velocity|displacement): +peak +(?P<peak>-?[\d.]+) +(?P<unit>mm[/s]*)`)
)

// geonetHeader is all that comes before a component's samples.
type geonetHeader struct {
	text        []string
	ints, reals headerNumbers
}

// isGeoNet finds the same first line as CSMIP's, and a site below it.
func isGeoNet(in *input) bool {
	r := in.lines()
	first, second := r.next(), r.next()
	return csmipMark.MatchString(first) && geonetSite.MatchString(second)
}

func readGeoNet(in *input) error {
	r := in.lines()
	for r.more() {
		if !csmipMark.MatchString(r.peek()) {
			return r.errorf("a component's header was expected after this line")
		}
		err := in.geonetComponent(r)
		if err != nil {
			return err
		}
	}
	return nil
}

func (in *input) geonetComponent(r *lines) error {
	head, err := readGeoNetHeader(r)
	if err != nil {
		return err
	}
	t := in.geonetTrace(head)
	head.describeProcessing(&t)

	count := head.count(geonetAccelerationCount)
	if count == 0 {
		count = head.count(geonetDigitisedCount)
	}
	values, readErr := r.numbers(count, geonetFieldWidth)
	readingMmS2 := captureNumber(geonetReadingUnit, head.text[geonetSamplingLine]).Or(1)
	if readingMmS2 != 1 {
		in.warn("the readings are taken in units of %g mm/s/s, as the header says", readingMmS2)
		floats.Scale(readingMmS2, values)
	}
	err = in.add(t, values, "mm/s2", readErr)
	if err != nil {
		return err
	}
	// With readings in other steps than mm/s/s, the header does not say what the integrals are in.
	if t.Header.Corrected && readingMmS2 == 1 {
		in.geonetIntegrals(*r, head.count(geonetVelocityCount), head.count(geonetDisplacementCount))
	}
	for r.more() && !csmipMark.MatchString(r.peek()) {
		r.next()
	}
	return nil
}

func readGeoNetHeader(r *lines) (head geonetHeader, err error) {
	head.text, err = r.take(geonetTextLines)
	if err != nil {
		return head, err
	}
	head.ints, err = r.numbers(geonetIntegers, geonetFieldWidth)
	if err != nil {
		return head, err
	}
	head.reals, err = r.numbers(geonetReals, geonetFieldWidth)
	return head, err
}

// count keeps a negative count, so that it is not taken for one that was left at 0.
func (h geonetHeader) count(place int) int { return int(min(h.ints.at(place).V, maxSamples+1)) }

// place reads the reals at those two places.
func (h geonetHeader) place(latitude, longitude int) seis.Opt[seis.Place] {
	return placeOf(signedDegrees(h.reals.at(latitude), "S"), h.reals.at(longitude))
}

func (in *input) geonetTrace(head geonetHeader) seis.Trace {
	const longestPaddingS = 1e4
	ints := head.ints
	intervalS := captureNumber(geonetInterval, head.text[geonetSamplingLine]).Else(head.reals.at(geonetIntervalS))
	t := seis.Trace{
		ID:     seis.ID{Network: "NZ", Station: pattern.Capture(geonetSite, head.text[geonetSiteLine])},
		RateHz: rateOf(intervalS.V),
	}
	if ints.whole(geonetStartYear) > 0 {
		// The header's time is that of the first recorded sample. The prepended samples come before it.
		paddedS := ints.at(geonetPrependedCount).V / t.RateHz
		t.Header.PaddedS = min(max(paddedS, 0), longestPaddingS)
		minute := ints.minute(geonetStartYear, geonetStartMonth, geonetStartDay, geonetStartHour, geonetStartMinute)
		t.Start = seis.After(minute, ints.at(geonetStartMilliseconds).V/1000-t.Header.PaddedS)
	} else {
		t.Header.Group = in.stem()
	}
	point(&t, head.direction())
	t.Header.Site = head.place(geonetStationLatitude, geonetStationLongitude)
	t.Header.EpicentralKm = positive(ints.at(geonetEpicentralKm))
	t.Header.Event = head.event()
	return t
}

func (h geonetHeader) direction() direction.Direction {
	const azimuthOfVertical = 999
	words := strings.ToLower(h.text[geonetComponentLine])
	switch {
	case strings.Contains(words, " up"):
		return direction.Up
	case strings.Contains(words, "vertical") || h.ints.whole(geonetAzimuthDeg) == azimuthOfVertical:
		return direction.UpOrDown
	}
	return direction.Towards(h.ints.at(geonetAzimuthDeg).V)
}

// event is nil without an epicentre and a year.
func (h geonetHeader) event() *seis.Event {
	epicentre := h.place(geonetEventLatitude, geonetEventLongitude)
	if !epicentre.OK || h.ints.whole(geonetOriginYear) <= 0 {
		return nil
	}
	minute := h.ints.minute(geonetOriginYear, geonetOriginMonth, geonetOriginDay, geonetOriginHour, geonetOriginMinute)
	magnitudes := addMagnitude(nil, positive(h.reals.at(geonetMw)), "mw")
	magnitudes = addMagnitude(magnitudes, positive(h.reals.at(geonetML)), "ml")
	return &seis.Event{
		Name:       strings.TrimSpace(h.text[geonetEventLine]),
		Time:       seis.After(minute, h.ints.at(geonetOriginTenthsS).V/10),
		Place:      epicentre,
		DepthKm:    h.ints.at(geonetDepthKm),
		Magnitudes: magnitudes,
	}
}

// describeProcessing reads what the header says of the instrument, the band and the peaks.
func (h geonetHeader) describeProcessing(t *seis.Trace) {
	if titledCorrected(h.text[geonetTitleLine]) {
		markCorrected(t, h.reals.at(geonetLowCutHz), h.reals.at(geonetHighCutHz))
	} else {
		t.Header.Instrument = accelerograph(h.reals.at(geonetNaturalHz), h.reals.at(geonetDamping))
	}
	instrument := h.text[geonetInstrumentLine] + "\n" + h.text[geonetResolutionLine]
	t.Header.Film = h.reals.at(geonetFilmSpeed).V > 0 || describesFilm(instrument)
	for _, peak := range pattern.AtMost(geonetPeak, strings.Join(h.text, "\n"), peaksOfChannel) {
		statePeak(t, printedPeak(peak.Text("peak")), peak.Text("unit"))
	}
}

// geonetIntegrals reads the velocity and displacement that follow the last trace. It reads from a
// copy of the caller's place, so that a short block cannot swallow the next component's header.
func (in *input) geonetIntegrals(r lines, velocities, displacements int) {
	// The blocks have no titles. A line lost from one shifts all that follow, so both are kept or neither is.
	velocity, err := r.numbers(velocities, geonetFieldWidth)
	var displacement []float64
	if err == nil {
		displacement, err = r.numbers(displacements, geonetFieldWidth)
	}
	if err != nil {
		in.leaveOutSeries("velocity and displacement", err)
		return
	}
	acceleration := in.lastTrace()
	keep := func(what string, values []float64, unitName string) {
		if len(values) == 0 {
			return
		}
		series := seis.Series{StepS: 1 / acceleration.RateHz, Values: values}
		err := stateSeries(acceleration, series, unitName)
		if err != nil {
			in.leaveOutSeries(what, err)
		}
	}
	keep("velocity", velocity, "mm/s")
	keep("displacement", displacement, "mm")
}
