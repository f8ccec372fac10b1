package formats

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"avacha/processing/internal/direction"
	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// This is volume 1 of Iran's Road, Housing and Urban Development Research Center.
// The reader follows real files.

var (
	bhrcMark      = regexp.MustCompile(`(?i)^\s*\*\s*VOL(?P<volume>\d)\w*\s+FILE:\s*(?P<record>\S*)`)
	bhrcRecorder  = regexp.MustCompile(`(?i)Inst\s+Type\s*=(.*)`)
	bhrcOrigin    = regexp.MustCompile(`(?i)Origin\s+Time\s*:(.*)`)
	bhrcComponent = regexp.MustCompile(`(?im)^\s*COMP\s+(?P<direction>[A-Z]+)(?P<number>\d*)`)
	bhrcStation   = regexp.MustCompile(`(?im)^(?P<name>.*)Station\b(?P<position>.*)`)
	bhrcAzimuths  = regexp.MustCompile(`(?i)Azimuth\s+L\s*(?P<longitudinal>[\d.]*)\s*T\s*(?P<transverse>[\d.]*)`)
	bhrcEpicentre = regexp.MustCompile(`(?im)^\s*Epicenter(.*)`)
	bhrcDepth     = regexp.MustCompile(`(?i)\bFD\s*([\d.]+)`)
)

// bhrcRate is the place of the samples per second among the reals, counted from 1.
const bhrcRate = 7

func isBHRC(in *input) bool { return bhrcMark.MatchString(in.lines().peek()) }

func readBHRC(in *input) error {
	defer func() { keepApart(in.Traces) }()
	for r := in.lines(); r.more(); {
		volume := pattern.First(bhrcMark, r.peek()).Text("volume")
		switch volume {
		case "1":
		case "":
			return r.errorf("a component's header was expected after this line")
		default:
			return fmt.Errorf("line %d: of BHRC's files only volume 1 is read", r.number+1)
		}
		err := in.bhrcComponent(r)
		if err != nil {
			return err
		}
		if r.more() && strings.HasPrefix(strings.TrimSpace(r.peek()), "/&") {
			r.next()
		}
	}
	return nil
}

func (in *input) bhrcComponent(r *lines) error {
	head, err := readVolume1Header(r)
	if err != nil {
		return err
	}
	t := in.bhrcTrace(head.text)
	if head.timed(*r) {
		pairs, err := r.decimals(2 * head.count)
		return in.addPairs(t, pairs, head.unitName, err)
	}
	t.RateHz, err = bhrcRateHz(head)
	if err != nil {
		return r.errorf("%w", err)
	}
	values, err := r.decimals(head.count)
	return in.add(t, values, head.unitName, err)
}

// bhrcRateHz checks the stated rate against the count and the duration.
func bhrcRateHz(head volume1Header) (float64, error) {
	statedHz := positive(head.reals.at(bhrcRate))
	durationS := head.durationS
	if !statedHz.OK && durationS.OK {
		statedHz = seis.Some(math.Round(float64(head.count) / durationS.V))
	}
	// The duration may or may not include the last sample's step.
	const slackSamples = 2
	if !statedHz.OK || durationS.OK && math.Abs(durationS.V*statedHz.V-float64(head.count)) > slackSamples {
		return 0, fmt.Errorf("%d points in %g s do not make a rate of %g Hz", head.count, durationS.V, statedHz.V)
	}
	return statedHz.V, nil
}

func (in *input) bhrcTrace(text string) seis.Trace {
	// The file's number is the record's. The station has only a name, and the record no start.
	record := cmp.Or(pattern.First(bhrcMark, text).Text("record"), in.stem())
	station := pattern.First(bhrcStation, text)
	name := singleSpaced(station.Text("name"))
	position := station.Text("position")
	t := seis.Trace{ID: seis.ID{Station: cmp.Or(name, record)}}
	t.Header.Group = record
	t.Header.Site = letteredPlace(position)
	t.Header.Film = describesFilm(pattern.Capture(bhrcRecorder, text))
	t.Header.Instrument = in.printedAccelerograph(text)

	component := pattern.First(bhrcComponent, text)
	in.pointAsWritten(&t, component.Text("direction"), cmp.Or(component.Text("number"), "1"))
	azimuths := pattern.First(bhrcAzimuths, position)
	longitudinalDeg, transverseDeg := groupNumber(azimuths, "longitudinal"), groupNumber(azimuths, "transverse")
	// Two equal azimuths stand for unknown ones.
	if longitudinalDeg.OK && transverseDeg.OK && longitudinalDeg != transverseDeg {
		switch direction.Parse(component.Text("direction")) {
		case direction.First:
			point(&t, direction.Towards(longitudinalDeg.V))
		case direction.Second:
			point(&t, direction.Towards(transverseDeg.V))
		}
	}

	epicentre := pattern.Capture(bhrcEpicentre, text)
	event := seis.Event{
		Place:      letteredPlace(epicentre),
		DepthKm:    captureNumber(bhrcDepth, epicentre),
		Magnitudes: magnitudesIn(bhrcEpicentre.FindString(text)),
	}
	origin, dated := clockReading(pattern.Capture(bhrcOrigin, text))
	if dated {
		event.Time = origin
	}
	t.Header.Event = eventIfKnown(event)
	return t
}
