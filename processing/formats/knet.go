package formats

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"time"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// This is the text of Japan's K-NET and KiK-net: a header of labelled lines, then one channel's counts.
// NIED describes it in "About K-NET ASCII format", www.kyoshin.bosai.go.jp/kyoshin/man/knetform_en.html.

// The header's lines, counted from 1.
const (
	knetOriginTime       = 1
	knetEventLatitude    = 2
	knetEventLongitude   = 3
	knetDepthKm          = 4
	knetMagnitude        = 5
	knetStation          = 6
	knetStationLatitude  = 7
	knetStationLongitude = 8
	knetRecordTime       = 10
	knetRate             = 11
	knetDurationS        = 12
	knetDirection        = 13
	knetScaleFactor      = 14
	knetPeakGal          = 15
	knetHeaderLines      = 17
)

const (
	knetLabelWidth = 18
	// knetPreTrigger is how long before the record time the first sample was taken.
	knetPreTrigger = 15 * time.Second
	// knetFullScaleCounts is that of a digitiser of 24 bits.
	knetFullScaleCounts = 1 << 23
)

// knetScale is such as "3920(gal)/6182761": so much motion for so many counts.
var knetScale = regexp.MustCompile(`^(?P<motion>[\d.]+)\((?P<unit>\w+)\)/(?P<counts>[\d.]+)$`)

// knetChannel is where a sensor stands and how its channel is named.
type knetChannel struct{ sensor, location, name string }

// knetChannels are by K-NET's directions, and by KiK-net's numbers.
var knetChannels = map[string]knetChannel{
	"N": {"surface", "", "NS"},
	"E": {"surface", "", "EW"},
	"Z": {"surface", "", "UD"},
	"1": {"borehole", "01", "NS"},
	"2": {"borehole", "01", "EW"},
	"3": {"borehole", "01", "UD"},
	"4": {"surface", "", "NS"},
	"5": {"surface", "", "EW"},
	"6": {"surface", "", "UD"},
}

// knetHeader is the header's lines.
type knetHeader []string

// text returns what follows a line's label.
func (h knetHeader) text(line int) string {
	labelled := h[line-1]
	return strings.TrimSpace(labelled[min(len(labelled), knetLabelWidth):])
}

func (h knetHeader) number(line int) seis.Opt[float64] { return numberOf(h.text(line)) }

// time turns a line's Japan Standard Time into UTC.
func (h knetHeader) time(line int) (time.Time, error) {
	const aheadOfUTCS = 9 * 3600
	at, err := time.ParseInLocation("2006/01/02 15:04:05", h.text(line), time.FixedZone("JST", aheadOfUTCS))
	return at.UTC(), err
}

func (h knetHeader) fault(line int, expected string) error {
	return fmt.Errorf("line %d: %q is not %s", line, h.text(line), expected)
}

func isKNET(in *input) bool {
	return strings.HasPrefix(strings.TrimSpace(in.head), "Origin Time") && strings.Contains(in.head, "Station Code")
}

func readKNET(in *input) error {
	r := in.lines()
	headerLines, err := r.take(knetHeaderLines)
	if err != nil {
		return err
	}
	head := knetHeader(headerLines)
	t, err := head.trace()
	if err != nil {
		return err
	}
	count := statedCount(seis.Some(head.number(knetDurationS).V * t.RateHz))
	t.Samples, err = r.numbers(count, blankSeparated)
	in.Traces = append(in.Traces, t)
	if err == nil && r.more() {
		in.lose("line %d: there are more samples than the stated duration holds", r.number+1)
	}
	return err
}

func (h knetHeader) trace() (seis.Trace, error) {
	trigger, err := h.time(knetRecordTime)
	if err != nil {
		return seis.Trace{}, h.fault(knetRecordTime, "a record time")
	}
	scale := pattern.First(knetScale, h.text(knetScaleFactor))
	unit, toCentimetres, _ := seis.ParseUnit(scale.Text("unit"))
	perCount := toCentimetres * (groupNumber(scale, "motion").V / groupNumber(scale, "counts").V)
	if !(perCount > 0) || math.IsInf(perCount, 0) {
		return seis.Trace{}, h.fault(knetScaleFactor, "a scale factor")
	}
	channel, known := h.channel()
	if !known {
		return seis.Trace{}, h.fault(knetDirection, "a direction")
	}
	t := seis.Trace{
		ID:     seis.ID{Station: h.text(knetStation), Location: channel.location, Channel: channel.name},
		Start:  trigger.Add(-knetPreTrigger),
		RateHz: numberOf(strings.TrimSuffix(h.text(knetRate), "Hz")).V,
		Unit:   seis.Counts,
		Header: seis.Header{
			Sensor:     channel.sensor,
			Site:       placeOf(h.number(knetStationLatitude), h.number(knetStationLongitude)),
			Scale:      perCount,
			ScaledUnit: unit,
			FullScale:  knetFullScaleCounts,
			P:          seis.Some(seis.Pick{Time: trigger, Source: seis.FromTrigger}),
			Event:      h.event(),
		},
	}
	statePeak(&t, printedPeak(h.text(knetPeakGal)), "gal")
	return t, nil
}

func (h knetHeader) channel() (knetChannel, bool) {
	written := h.text(knetDirection)
	channel, known := knetChannels[written]
	if known {
		return channel, true
	}
	// Only a direction may be spelled in other ways, such as "N-S".
	component := seis.CanonicalComponent(written)
	return knetChannels[component], component == "N" || component == "E" || component == "Z"
}

// event is nil without an origin time. That is given to the minute only.
func (h knetHeader) event() *seis.Event {
	origin, err := h.time(knetOriginTime)
	if err != nil {
		return nil
	}
	return &seis.Event{
		Time:       origin,
		RoughTime:  true,
		Place:      placeOf(h.number(knetEventLatitude), h.number(knetEventLongitude)),
		DepthKm:    h.number(knetDepthKm),
		Magnitudes: addMagnitude(nil, positive(h.number(knetMagnitude)), "mjma"),
	}
}
