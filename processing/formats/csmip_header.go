package formats

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

const (
	// csmipTime is such as "10/17/89, 17:04:03.9 PDT".
	csmipTime = `(?P<date>\d+/ *\d+/ *\d+),? +(?P<clock>\d+: *\d+: *[\d.]+) +(?P<zone>\w+)`
	// csmipPlace is such as "35.9N, 120.4W".
	csmipPlace = `(?P<latitude>[\d.]+) *(?P<ns>[NS]), *(?P<longitude>[\d.]+) *(?P<ew>[EW])`
)

// What the text of a channel's header says of the station and the earthquake.
var (
	csmipStart       = regexp.MustCompile(`(?i)(?:start|trigger) time: *` + csmipTime)
	csmipStation     = regexp.MustCompile(`(?i)station (?:no|id)\.? *(?P<number>\w+) +` + csmipPlace)
	csmipStationLine = regexp.MustCompile(`(?im)^station (?:no|id).*`)
	// csmipName is the line below the station's number. The network's initials may follow the name.
	csmipName     = regexp.MustCompile(`(?im)^station (?:no|id).*\n(.{0,40})`)
	csmipChannel  = regexp.MustCompile(`(?im)^chan +(?P<number>\d+): *(?P<direction>[NS] *\d+ *[EWO]\b|[-+.\w]*)`)
	csmipLocation = regexp.MustCompile(`(?im)^chan .*\blocation:(.*)`)
	csmipChannels = regexp.MustCompile(`(?i)chns +of +(\d+) +at +sta`)

	csmipOrigin     = regexp.MustCompile(`(?i)origin[^:]*: *` + csmipTime)
	csmipHypocentre = regexp.MustCompile(`(?i)hypocenter[^:]*: *` + csmipPlace + `,? *H *= *(?P<depth>[\d.]+)`)
	csmipMagnitude  = regexp.MustCompile(`(?i)\b(?P<scale>M[LWS]) *= *(?P<value>\d\.\d+)`)
)

// What it says of the processing.
var (
	// Of ramps such as ".05-.07 and 23-25", the band is the flat part between them.
	csmipBand = regexp.MustCompile(
		`(?i)filtered (?:with.* at|between) *(?:[\d.]+ *- *)?(?P<f1>[\d.]+) +and *(?P<f2>[\d.]+)`)
	csmipMaxG    = regexp.MustCompile(`(?i)\bmax *= *(-?[\d.]+) *g\b`)
	csmipPeak    = regexp.MustCompile(`(?im)^ *peak +\w+ *= *(?P<peak>-?[\d.]+) +(?P<unit>cm[/a-z\d]*)`)
	csmipInitial = regexp.MustCompile(
		`(?i)initial velocity *= *(?P<velocity>-?[\d.]+) +cm.*displacement *= *(?P<displacement>-?[\d.]+) +cm`)
	// A sensitivity in centimetres per g is a trace's width on film.
	csmipOnFilm = regexp.MustCompile(`(?i)sensitivity *= *[\d.]+ *cm/g`)
)

// csmipTimeOf reads a match of csmipTime. It returns the zero time and false if that cannot be done.
func csmipTimeOf(m pattern.Match) (time.Time, bool) {
	return americanTime(m.Text("date"), m.Text("clock"), m.Text("zone"))
}

// csmipPlaceOf reads a match of csmipPlace.
func csmipPlaceOf(m pattern.Match) seis.Opt[seis.Place] {
	latDeg := signedDegrees(groupNumber(m, "latitude"), m.Text("ns"))
	lonDeg := signedDegrees(groupNumber(m, "longitude"), m.Text("ew"))
	return placeOf(latDeg, lonDeg)
}

func csmipStationName(head string) string { return singleSpaced(pattern.Capture(csmipName, head)) }

func (in *input) csmipTrace(head string) seis.Trace {
	station := pattern.First(csmipStation, head)
	// Without its name, every station that has no number would be the same one.
	t := seis.Trace{ID: seis.ID{Network: "CE", Station: cmp.Or(station.Text("number"), csmipStationName(head))}}
	channel := pattern.First(csmipChannel, head)
	in.pointAsWritten(&t, channel.Text("direction"), channel.Text("number"))
	t.Header.LocationName = locationName(pattern.Capture(csmipLocation, head), captureNumber(csmipChannels, head))

	start, dated := csmipTimeOf(pattern.First(csmipStart, head))
	t.Start = start
	if !dated {
		t.Header.Group = in.stem()
	}
	t.Header.Site = csmipPlaceOf(station)
	t.Header.Event = csmipEvent(head)
	return t
}

// csmipEvent is nil without a hypocentre.
func csmipEvent(head string) *seis.Event {
	hypocentre := pattern.First(csmipHypocentre, head)
	if !hypocentre.Found {
		return nil
	}
	event := &seis.Event{Place: csmipPlaceOf(hypocentre), DepthKm: groupNumber(hypocentre, "depth")}
	event.Time, _ = csmipTimeOf(pattern.First(csmipOrigin, head))
	preferred := []string{"MW", "ML", "MS"}
	magnitudes := pattern.AtMost(csmipMagnitude, head, len(preferred))
	for _, scale := range preferred {
		for _, magnitude := range magnitudes {
			if strings.EqualFold(magnitude.Text("scale"), scale) {
				event.Magnitudes = addMagnitude(event.Magnitudes, groupNumber(magnitude, "value"), scale)
			}
		}
	}
	return event
}

// csmipProcessing reads what the header says of the instrument, the band and the peaks.
func (in *input) csmipProcessing(t *seis.Trace, head string, corrected bool) {
	t.Header.Film = describesFilm(csmipStationLine.FindString(head)) || csmipOnFilm.MatchString(head)
	if !corrected {
		t.Header.Instrument = in.printedAccelerograph(head)
		statePeak(t, printedPeak(pattern.Capture(csmipMaxG, head)), "g")
		return
	}
	band := pattern.First(csmipBand, head)
	markCorrected(t, groupNumber(band, "f1"), groupNumber(band, "f2"))
	for _, peak := range pattern.AtMost(csmipPeak, head, peaksOfChannel) {
		statePeak(t, printedPeak(peak.Text("peak")), peak.Text("unit"))
	}
	initial := pattern.First(csmipInitial, head)
	stateInitialValues(t, groupNumber(initial, "velocity"), groupNumber(initial, "displacement"))
}
