package formats

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// The University of Chile's network writes CSMIP's layout, and fills its header in another way.

var (
	renadicMark   = regexp.MustCompile(`(?i)RENADIC|UNIVERSIDAD\s+DE\s+CHILE`)
	renadicSerial = regexp.MustCompile(`(?i)\s*\bS/N\b.*`)
	// renadicTitle is the line below the mark of the uncorrected data, such as "MAULE 2010".
	renadicTitle      = regexp.MustCompile(`(?i)uncorrected\s+accelerogram.*\n(.*)`)
	renadicHypocentre = regexp.MustCompile(`(?i)hypocenter.*`)
	renadicDepth      = regexp.MustCompile(`(?i)\bH\s*=\s*([\d.]+)`)
)

func isRENADIC(in *input) bool {
	const headerBytes = 1200
	return isCSMIP(in) && renadicMark.MatchString(in.opening(headerBytes))
}

func readRENADIC(in *input) error {
	return in.readCSMIPLayout(csmipDialect{describe: in.renadicTrace, addPairs: in.addPairs})
}

func (in *input) renadicTrace(head string) seis.Trace {
	// The station has no number. Its name is followed by the recorder's serial number.
	station := renadicSerial.ReplaceAllString(csmipStationName(head), "")
	title := singleSpaced(pattern.Capture(renadicTitle, head))
	t := seis.Trace{ID: seis.ID{Station: cmp.Or(station, in.stem())}}
	t.Start = in.renadicStart(head)
	if !seis.Dated(t.Start) {
		t.Header.Group = cmp.Or(title, in.stem())
	}
	channel := pattern.First(csmipChannel, head)
	words := channel.Text("direction")
	if strings.EqualFold(words, "NZ") {
		words = "NS" // as some files spell it
	}
	in.pointAsWritten(&t, words, channel.Text("number"))

	// Coordinates and magnitudes are mostly zeros, which stand for unknown.
	t.Header.Site = letteredPlace(csmipStationLine.FindString(head))
	hypocentre := renadicHypocentre.FindString(head)
	t.Header.Event = eventIfKnown(seis.Event{
		Name:       title,
		Place:      letteredPlace(hypocentre),
		DepthKm:    captureNumber(renadicDepth, hypocentre),
		Magnitudes: magnitudesIn(hypocentre),
	})
	return t
}

// renadicStart reads the time that the header calls ORIGIN, which is the first sample's and not the
// earthquake's. The trigger follows it by the pre-event memory, and the header's time of the peak
// counts from the trigger.
func (in *input) renadicStart(head string) time.Time {
	const longestMemory = 2 * time.Minute
	// Either is the zero time if the header lacks it.
	start, _ := csmipTimeOf(pattern.First(csmipOrigin, head))
	trigger, _ := csmipTimeOf(pattern.First(csmipStart, head))
	memory := trigger.Sub(start)
	if seis.Dated(trigger) && (memory < 0 || memory > longestMemory) {
		start = trigger
	}
	// A clock that was never set, and a film recorder, give the year in which their time begins.
	if !seis.Dated(start) || start.Year() == 1970 || start.Year() == 1980 {
		return time.Time{}
	}
	if !strings.Contains(strings.ToLower(head), "(local)") {
		in.warn("the start is taken as GMT, as stated, but some RENADIC recorders kept Chile's time")
	}
	return start
}
