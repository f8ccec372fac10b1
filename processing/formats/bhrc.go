package formats

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

// This is volume 1 of Iran's Road, Housing and Urban Development Research Center.

var (
	bhrcMark      = regexp.MustCompile(`(?i)^\s*\*\s*VOL(\d)\w*\s+FILE:\s*(\S*)`)
	bhrcRecorder  = regexp.MustCompile(`(?i)Inst\s+Type\s*=(.*)`)
	bhrcOrigin    = regexp.MustCompile(`(?i)Origin\s+Time\s*:(.*)`)
	bhrcComponent = regexp.MustCompile(`(?im)^\s*COMP\s+([A-Z]+)(\d*)`)
	bhrcStation   = regexp.MustCompile(`(?im)^(.*)Station\b(.*)`)
	bhrcAzimuths  = regexp.MustCompile(`(?i)Azimuth\s+L\s*([\d.]*)\s*T\s*([\d.]*)`)
	bhrcEpicentre = regexp.MustCompile(`(?im)^\s*Epicenter(.*)`)
	bhrcDepth     = regexp.MustCompile(`(?i)\bFD\s*([\d.]+)`)
)

// bhrcRate is the place of the samples per second among the reals, counted from 1.
const bhrcRate = 7

func isBHRC(in *input) bool { return bhrcMark.MatchString(in.lines().peek()) }

func readBHRC(in *input) error {
	defer func() { keepApart(in.Traces) }()
	for r := in.lines(); r.more(); {
		switch groups(bhrcMark, r.peek())[1] {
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

// bhrcRateHz holds the stated rate against the count and the duration.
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
	record := cmp.Or(groups(bhrcMark, text)[2], in.stem())
	station := groups(bhrcStation, text)
	name, position := singleSpaced(station[1]), station[2]
	t := seis.Trace{ID: seis.ID{Station: cmp.Or(name, record)}}
	t.Header.Group = record
	t.Header.Site = letteredPlace(position)
	t.Header.Film = describesFilm(groups(bhrcRecorder, text)[1])
	t.Header.Instrument = in.printedAccelerograph(text)

	component := groups(bhrcComponent, text)
	in.pointAsWritten(&t, component[1], cmp.Or(component[2], "1"))
	azimuths := groups(bhrcAzimuths, position)
	longitudinalDeg, transverseDeg := optional(azimuths[1]), optional(azimuths[2])
	// Two equal azimuths stand for unknown ones.
	if longitudinalDeg.OK && transverseDeg.OK && longitudinalDeg != transverseDeg {
		switch direction.Parse(component[1]) {
		case direction.First:
			point(&t, direction.Towards(longitudinalDeg.V))
		case direction.Second:
			point(&t, direction.Towards(transverseDeg.V))
		}
	}

	epicentre := groups(bhrcEpicentre, text)[1]
	event := seis.Event{
		Place:      letteredPlace(epicentre),
		DepthKm:    optional(groups(bhrcDepth, epicentre)[1]),
		Magnitudes: magnitudesIn(bhrcEpicentre.FindString(text)),
	}
	origin, dated := clockReading(groups(bhrcOrigin, text)[1])
	if dated {
		event.Time = origin
	}
	t.Header.Event = eventIfKnown(event)
	return t
}
