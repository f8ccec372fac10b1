package formats

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"avacha/processing/seis"
)

// These are volumes I (digitised) and II (corrected) of the University of Southern California.

// uscPlace is such as "34 05 22N, 118 26 05W".
const uscPlace = `(\d+) +(\d+) +(\d+) *([NS]),? *(\d+) +(\d+) +(\d+) *([A-Z]?)`

var (
	uscMark      = regexp.MustCompile(`(?i)^\s*FILE\s*\d*\s+OF\s+UNCORRECTED\s+ACCELEROGRAM\s+DATA`)
	uscCorrected = regexp.MustCompile(`(?i)^\s*CORRECTED\s+ACCELEROGRAM`)
	uscTitle     = regexp.MustCompile(`(?i)OF\s+UNCORRECTED\s+ACCELEROGRAM\s+DATA.*\n(.*)\n(.*)`)
	// uscLength ends a line of text with the number of its characters.
	uscLength    = regexp.MustCompile(`\s{2,}\d+\s*$`)
	uscTime      = regexp.MustCompile(`(?i)([A-Z]{3})[A-Z.]* *(\d+), *(\d{4})[ -]+(\d\d):?(\d\d) *([A-Z]+)`)
	uscStation   = regexp.MustCompile(`(?im)^\s*STATION +(?:USC *#|NO\.?|#)? *(\w+)(.*)`)
	uscEpicentre = regexp.MustCompile(`(?im)^\s*EPICENTER(.*)`)
	uscDegrees   = regexp.MustCompile(`(?i)` + uscPlace)
	uscComponent = regexp.MustCompile(`(?im)^\s*COMP +([NS] *\d+ *[EW]|\S+)`)
	uscMagnitude = regexp.MustCompile(`(?i)MAGNITUDE *= *([\d.]+)`)
	uscDistance  = regexp.MustCompile(`(?i)EPICENTRAL +DISTANCE *= *([\d.]+)`)
	uscPeak      = regexp.MustCompile(`(?im)^\s*PEAK +\w+ *= *(-?[\d.]+) +([a-z/\d]+)`)
	uscInitial   = regexp.MustCompile(`(?i)INITIAL +VELOCITY *= *(-?[\d.]+) +CM.*DISPLACEMENT *= *(-?[\d.]+) +CM`)
	uscSeries    = regexp.MustCompile(`(?i)^\s*(\d+) +POINTS +OF +(ACC|VEL|DIS).*SPACED +AT +([\d.]+)`)
	uscUnit      = regexp.MustCompile(`(?i)UNITS +(?:OF +)?([a-z/\d]+)`)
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
		switch line := r.peek(); {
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
	band := groups(csmipBand, text)
	t.Header.Corrected = true
	t.Header.F1Hz = positive(optional(band[1]))
	t.Header.F2Hz = positive(optional(band[2]))
	for _, peak := range uscPeak.FindAllStringSubmatch(text, -1) {
		statePeak(&t, printedPeak(peak[1]), centimetresSpelled(peak[2]))
	}
	initial := groups(uscInitial, text)
	stateInitialValues(&t, optional(initial[1]), optional(initial[2]))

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
		err = stateSeries(&in.Traces[len(in.Traces)-1], series, unitName)
	}
	if err != nil {
		in.leaveOutSeries("velocity or displacement", err)
	}
}

// readUSCSeries reads a block under its title. With an error it returns the values that came before.
func readUSCSeries(r *lines) (series seis.Series, unitName string, err error) {
	title := r.next()
	m := groups(uscSeries, title)
	count, quantity, stepS := statedCount(optional(m[1])), strings.ToUpper(m[2]), optional(m[3]).V
	// The header's peaks are in these units, and are held against the samples.
	usual := map[string]string{"ACC": "cm/s2", "VEL": "cm/s", "DIS": "cm"}[quantity]
	values, err := r.decimals(count)
	return seis.Series{StepS: stepS, Values: values}, cmp.Or(centimetresSpelled(groups(uscUnit, title)[1]), usual), err
}

// uscTrace has no start: the header's time is the earthquake's, to the minute.
func (in *input) uscTrace(text string, reals headerNumbers) seis.Trace {
	title := groups(uscTitle, text)
	name := singleSpaced(uscLength.ReplaceAllString(title[1], ""))
	when := singleSpaced(uscLength.ReplaceAllString(title[2], ""))
	station := groups(uscStation, text)
	t := seis.Trace{ID: seis.ID{Station: cmp.Or(station[1], in.stem())}}
	in.pointAsWritten(&t, groups(uscComponent, text)[1], fmt.Sprint(len(in.Traces)+1))
	h := &t.Header
	h.Group = strings.TrimSpace(name + " " + when)
	h.Film = csmipOnFilm.MatchString(text)
	h.EpicentralKm = positive(optional(groups(uscDistance, text)[1]))

	event := seis.Event{Name: name}
	event.Place, _ = uscPlaceIn(groups(uscEpicentre, text)[1])
	m := groups(uscTime, when)
	month, day, year, hour, minute, zone := m[1], m[2], m[3], m[4], m[5], m[6]
	event.Time, event.RoughTime = americanTime(month+"/"+day+"/"+year, hour+":"+minute, zone)
	magnitude := optional(groups(uscMagnitude, text)[1])
	// Not all files have the earthquake among their reals. The epicentre's being there shows it.
	latitudeDeg := reals.at(uscEpicentreLatitude).V
	if event.Place.OK && math.Abs(math.Abs(latitudeDeg)-math.Abs(event.Place.V.LatDeg)) < 0.01 {
		magnitude = magnitude.Else(reals.at(uscMagnitudeValue))
		event.DepthKm = positive(reals.at(uscDepthKm))
		h.EpicentralKm = h.EpicentralKm.Else(positive(reals.at(uscEpicentralKm)))
	}
	event.Magnitudes = addMagnitude(nil, positive(magnitude), "")
	h.Event = eventIfKnown(event)

	site, sided := uscPlaceIn(station[2])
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
	m := uscDegrees.FindStringSubmatch(strings.ToUpper(text))
	if m == nil {
		return place, false
	}
	angle := func(parts []string) seis.Opt[float64] {
		degrees, minutes, seconds, side := optional(parts[0]).V, optional(parts[1]).V, optional(parts[2]).V, parts[3]
		degrees += minutes/60 + seconds/3600
		if side == "S" || side == "W" {
			degrees = -degrees
		}
		return seis.Some(degrees)
	}
	latitude, longitude := m[1:5], m[5:9]
	return placeOf(angle(latitude), angle(longitude)), longitude[3] == "E" || longitude[3] == "W"
}
