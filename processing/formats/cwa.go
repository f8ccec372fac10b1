package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// This is the text of Taiwan's Central Weather Administration, formerly Bureau. The reader follows real files.

var (
	cwaStation  = regexp.MustCompile(`(?im)^\s*#\s*Station\s*Code\s*:`)
	cwaSequence = regexp.MustCompile(`(?im)^\s*#\s*Data\s*Sequence\s*:`)
	// cwaColumn is such as "U(+)", where the sign says which way is positive.
	cwaColumn = regexp.MustCompile(`(?P<name>\w+)\s*(?:\((?P<sign>[+-])\))?`)
	// cwaUnit is the start of "gal. DCoffset(corr)".
	cwaUnit = regexp.MustCompile(`^[^\s.,]+`)
)

func isCWA(in *input) bool {
	opening := in.opening(2000)
	return cwaStation.MatchString(opening) && cwaSequence.MatchString(opening)
}

func readCWA(in *input) error {
	r := in.lines()
	var head labels
	for r.more() && !startsWithNumber(r.peek()) {
		line := r.next()
		head.add(line, r.number)
	}
	common, err := in.cwaTrace(head)
	if err != nil {
		return err
	}
	sequence := head.find("DataSequence")
	names := pattern.All(cwaColumn, sequence.value)
	if len(names) < 2 || !strings.EqualFold(names[0].Text("name"), "Time") {
		return fmt.Errorf("line %d: the columns %.40q do not start with the time", sequence.line, sequence.value)
	}
	unitName := cwaUnit.FindString(head.find("AmplitudeUnit").value)
	if unitName == "" {
		return errors.New("the header gives no AmplitudeUnit")
	}
	columns, readErr := in.channelColumns(r, make([]int, len(names)))
	places, err := samplePlaces(columns[0], common.RateHz)
	if err != nil || len(places) == 0 {
		return cmp.Or(err, readErr, errors.New("there are no samples"))
	}
	firstS := columns[0][0]
	if seis.Dated(common.Start) {
		common.Start = seis.After(common.Start, firstS)
	}
	count := places[len(places)-1] + 1
	lengthS := in.labelNumber(head.find("RecordLength"))
	if readErr == nil && float64(count) < math.Round((lengthS.V-firstS)*common.RateHz) {
		readErr = r.errorf("%w after %g of %g s", errEnds, firstS+float64(count)/common.RateHz, lengthS.V)
	}
	for i := 1; i < len(names); i++ {
		letter, sign := names[i].Text("name"), names[i].Text("sign")
		t := common
		in.pointAsWritten(&t, sign+letter, fmt.Sprint(i))
		statePeak(&t, cwaPeak(head.find("AmplitudeMAX "+letter).value), unitName)
		err := in.add(t, spread(columns[i], places), unitName, nil)
		if err != nil {
			return err
		}
	}
	keepApart(in.Traces)
	in.cutOutMissing()
	return readErr
}

// cwaPeak reads the two extremes, "2.034~ -2.931".
func cwaPeak(text string) seis.Opt[float64] {
	first, second, _ := strings.Cut(text, "~")
	if math.Abs(numberOf(second).V) > math.Abs(numberOf(first).V) {
		return printedPeak(second)
	}
	return printedPeak(first)
}

// cwaTrace holds what the components have in common.
func (in *input) cwaTrace(head labels) (seis.Trace, error) {
	rateHz := positive(in.labelNumber(head.find("SampleRate")))
	if !rateHz.OK {
		return seis.Trace{}, errors.New("the header gives no SampleRate")
	}
	// Earthquake reports are in Taiwan's time and say so. The archive's files name no zone.
	start, origin := head.find("StartTime"), head.find("Origin Time")
	usualZone := zoneOf(start.name).Else(zoneOf(origin.name)).Or(0)
	t := seis.Trace{
		ID:     seis.ID{Network: "TW", Station: cmp.Or(head.find("StationCode").value, in.stem())},
		Start:  in.labelTime(start, usualZone),
		RateHz: rateHz.V,
	}
	if !seis.Dated(t.Start) {
		t.Header.Group = in.stem()
	}
	number := func(name string) seis.Opt[float64] { return in.labelNumber(head.find(name)) }
	t.Header.Site = placeOf(number("StationLatitude"), number("StationLongitude"))
	t.Header.Event = eventIfKnown(seis.Event{
		Time:       in.labelTime(origin, usualZone),
		Place:      placeOf(number("EpicenterLatitude"), number("EpicenterLongitude")),
		DepthKm:    number("Depth"),
		Magnitudes: addMagnitude(nil, positive(number("Magnitude")), head.find("Magnitude").bracketed()),
	})
	return t, nil
}

// samplePlaces returns each row's place among even samples, so that missing rows leave gaps.
func samplePlaces(timesS []float64, rateHz float64) ([]int, error) {
	const toleranceSamples = 0.3
	// With more than a third of the rows missing, it is the rate or a time that is wrong.
	farthest := 1.5 * float64(len(timesS))
	var places []int
	for row, timeS := range timesS {
		exact := (timeS - timesS[0]) * rateHz
		place := math.Round(exact)
		fits := math.Abs(exact-place) <= toleranceSamples && place <= farthest
		rises := row == 0 || place > float64(places[row-1])
		if !fits || !rises {
			return nil, fmt.Errorf("row %d: the time %g s does not fit the rate of %g Hz", row+1, timeS, rateHz)
		}
		places = append(places, int(place))
	}
	return places, nil
}

// spread puts values at their places, with NaN between.
func spread(values []float64, places []int) []float64 {
	samples := slices.Repeat([]float64{math.NaN()}, places[len(places)-1]+1)
	for row, place := range places {
		samples[place] = values[row]
	}
	return samples
}
