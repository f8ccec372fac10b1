package formats

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// These are volumes I (digitised) and II (corrected) of the University of Southern California.
// The reader follows real files.

// uscPlace is degrees, minutes and seconds, such as "34 05 22N, 118 26 05W".
var uscPlace = regexp.MustCompile(`(?i)(?P<latitude>\d+ +\d+ +\d+) *(?P<ns>[NS]),? *` +
	`(?P<longitude>\d+ +\d+ +\d+) *(?P<ew>[A-Z]?)`)

var (
	uscMark      = regexp.MustCompile(`(?i)^\s*FILE\s*\d*\s+OF\s+UNCORRECTED\s+ACCELEROGRAM\s+DATA`)
	uscCorrected = regexp.MustCompile(`(?i)^\s*CORRECTED\s+ACCELEROGRAM`)
	uscTitle     = regexp.MustCompile(`(?i)OF\s+UNCORRECTED\s+ACCELEROGRAM\s+DATA.*\n(?P<event>.*)\n(?P<when>.*)`)
	// uscLength ends a line of text with the number of its characters.
	uscLength = regexp.MustCompile(`\s{2,}\d+\s*$`)
	uscTime   = regexp.MustCompile(`(?i)(?P<month>[A-Z]{3})[A-Z.]* *(?P<day>\d+), *(?P<year>\d{4})` +
		`[ -]+(?P<hour>\d\d):?(?P<minute>\d\d) *(?P<zone>[A-Z]+)`)
	uscStation   = regexp.MustCompile(`(?im)^\s*STATION +(?:USC *#|NO\.?|#)? *(?P<code>\w+)(?P<place>.*)`)
	uscEpicentre = regexp.MustCompile(`(?im)^\s*EPICENTER(.*)`)
	uscComponent = regexp.MustCompile(`(?im)^\s*COMP +([NS] *\d+ *[EW]|\S+)`)
	uscMagnitude = regexp.MustCompile(`(?i)MAGNITUDE *= *([\d.]+)`)
	uscDistance  = regexp.MustCompile(`(?i)EPICENTRAL +DISTANCE *= *([\d.]+)`)
	uscPeak      = regexp.MustCompile(`(?im)^\s*PEAK +\w+ *= *(?P<peak>-?[\d.]+) +(?P<unit>[a-z/\d]+)`)
	uscInitial   = regexp.MustCompile(
		`(?i)INITIAL +VELOCITY *= *(?P<velocity>-?[\d.]+) +CM.*DISPLACEMENT *= *(?P<displacement>-?[\d.]+) +CM`)
	uscSeries = regexp.MustCompile(
		`(?i)^\s*(?P<count>\d+) +POINTS +OF +(?P<quantity>ACC|VEL|DIS).*SPACED +AT +(?P<step>[\d.]+)`)
	uscUnit = regexp.MustCompile(`(?i)UNITS +(?:OF +)?([a-z/\d]+)`)
)

// Places among the reals, counted from 1. They have no signs.
const (
	uscEpicentreLatitude = 7
	uscEpicentralKm      = 11
	uscMagnitudeValue    = 12
	uscDepthKm           = 14
)

// isUSC finds volume I's first line, which volume II repeats as its second.
func isUSC(in *input) bool {
	r := in.lines()
	first, second := r.next(), r.next()
	return uscMark.MatchString(first) || uscCorrected.MatchString(first) && uscMark.MatchString(second)
}

func readUSC(in *input) error {
	defer func() { keepApart(in.Traces) }()
	for r := in.lines(); r.more(); {
		var err error
		line := r.peek()
		switch {
		case uscMark.MatchString(line):
			err = in.uscVolume1(r)
		case uscCorrected.MatchString(line):
			err = in.uscVolume2(r)
		case startsWithNumber(line):
			err = fmt.Errorf("line %d: there are more numbers than the header states", r.number+1)
		default:
			r.next() // a line that closes a component
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (in *input) uscVolume1(r *lines) error {
	head, err := readVolume1Header(r)
	if err != nil {
		return err
	}
	t := in.uscTrace(head.text, head.reals)
	t.Header.Instrument = in.printedAccelerograph(head.text)
	pairs, err := r.decimals(2 * head.count)
	return in.addPairs(t, pairs, head.unitName, err)
}

func (in *input) uscVolume2(r *lines) error {
	var header strings.Builder
	var reals headerNumbers
	for !uscSeries.MatchString(r.peek()) {
		if r.done() {
			return r.errorf("the file ends within the header")
		}
		line := r.peek()
		header.WriteString(line + "\n")
		row, err := r.row()
		if err == nil && strings.Contains(line, ".") {
			reals = append(reals, row...)
		}
	}
	text := header.String()
	t := in.uscTrace(text, reals)
	band := pattern.First(csmipBand, text)
	markCorrected(&t, groupNumber(band, "f1"), groupNumber(band, "f2"))
	for _, peak := range pattern.All(uscPeak, text) {
		statePeak(&t, printedPeak(peak.Text("peak")), centimetresSpelled(peak.Text("unit")))
	}
	initial := pattern.First(uscInitial, text)
	stateInitialValues(&t, groupNumber(initial, "velocity"), groupNumber(initial, "displacement"))

	acceleration, unitName, err := readUSCSeries(r)
	t.RateHz = rateOf(acceleration.StepS)
	err = in.add(t, acceleration.Values, unitName, err)
	if err != nil {
		return err
	}
	for r.more() && !uscCorrected.MatchString(r.peek()) {
		if uscSeries.MatchString(r.peek()) {
			in.uscIntegral(*r)
		}
		r.next()
	}
	return nil
}

// uscIntegral reads a velocity or displacement into the last trace. It reads from a copy of the
// caller's place, so that a short block cannot swallow what follows it.
func (in *input) uscIntegral(r lines) {
	series, unitName, err := readUSCSeries(&r)
	if err == nil {
		err = stateSeries(in.lastTrace(), series, unitName)
	}
	if err != nil {
		in.leaveOutSeries("velocity or displacement", err)
	}
}

// readUSCSeries reads a block under its title. With an error it returns the values that came before.
func readUSCSeries(r *lines) (series seis.Series, unitName string, err error) {
	title := r.next()
	block := pattern.First(uscSeries, title)
	// The header's peaks are in these units, and are checked against the samples.
	usualUnits := map[string]string{"ACC": "cm/s2", "VEL": "cm/s", "DIS": "cm"}
	quantity := strings.ToUpper(block.Text("quantity"))
	unitName = cmp.Or(centimetresSpelled(pattern.Capture(uscUnit, title)), usualUnits[quantity])
	series.StepS = groupNumber(block, "step").V
	series.Values, err = r.decimals(statedCount(groupNumber(block, "count")))
	return series, unitName, err
}

// uscTrace has no start: the header's time is the earthquake's, to the minute.
func (in *input) uscTrace(text string, reals headerNumbers) seis.Trace {
	title := pattern.First(uscTitle, text)
	name := singleSpaced(uscLength.ReplaceAllString(title.Text("event"), ""))
	when := singleSpaced(uscLength.ReplaceAllString(title.Text("when"), ""))
	station := pattern.First(uscStation, text)
	t := seis.Trace{ID: seis.ID{Station: cmp.Or(station.Text("code"), in.stem())}}
	in.pointAsWritten(&t, pattern.Capture(uscComponent, text), fmt.Sprint(len(in.Traces)+1))
	h := &t.Header
	h.Group = strings.TrimSpace(name + " " + when)
	h.Film = csmipOnFilm.MatchString(text)
	h.EpicentralKm = positive(captureNumber(uscDistance, text))

	event := seis.Event{Name: name}
	event.Place, _ = uscPlaceIn(pattern.Capture(uscEpicentre, text))
	origin := pattern.First(uscTime, when)
	date := origin.Text("month") + "/" + origin.Text("day") + "/" + origin.Text("year")
	clock := origin.Text("hour") + ":" + origin.Text("minute")
	event.Time, event.RoughTime = americanTime(date, clock, origin.Text("zone"))
	magnitude := captureNumber(uscMagnitude, text)
	// Not all files have the earthquake among their reals. The epicentre's being there shows it.
	latitudeDeg := reals.at(uscEpicentreLatitude).V
	if event.Place.OK && math.Abs(math.Abs(latitudeDeg)-math.Abs(event.Place.V.LatDeg)) < 0.01 {
		magnitude = magnitude.Else(reals.at(uscMagnitudeValue))
		event.DepthKm = positive(reals.at(uscDepthKm))
		h.EpicentralKm = h.EpicentralKm.Else(positive(reals.at(uscEpicentralKm)))
	}
	event.Magnitudes = addMagnitude(nil, positive(magnitude), "")
	h.Event = eventIfKnown(event)

	site, sided := uscPlaceIn(station.Text("place"))
	switch {
	case sided || !site.OK:
		h.Site = site
	case event.Place.OK:
		site.V.LonDeg = math.Copysign(site.V.LonDeg, event.Place.V.LonDeg)
		h.Site = site
		in.warn("the station's longitude is marked neither E nor W, and is taken on the epicentre's side")
	default:
		in.warn("the station's longitude is marked neither E nor W, so its place is left out")
	}
	return t
}

// uscPlaceIn reads degrees, minutes and seconds. sided says that the longitude is marked E or W.
func uscPlaceIn(text string) (place seis.Opt[seis.Place], sided bool) {
	m := pattern.First(uscPlace, strings.ToUpper(text))
	if !m.Found {
		return place, false
	}
	latDeg := signedDegrees(sexagesimal(m.Text("latitude")), m.Text("ns"))
	lonDeg := signedDegrees(sexagesimal(m.Text("longitude")), m.Text("ew"))
	return placeOf(latDeg, lonDeg), m.Text("ew") == "E" || m.Text("ew") == "W"
}

// sexagesimal turns three numbers, such as "34 05 22", into degrees.
func sexagesimal(text string) seis.Opt[float64] {
	parts := strings.Fields(text)
	degrees, minutes, seconds := numberOf(parts[0]).V, numberOf(parts[1]).V, numberOf(parts[2]).V
	return seis.Some(degrees + (minutes/60 + seconds/3600))
}
