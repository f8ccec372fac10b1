package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"avacha/processing/internal/direction"
	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// These are the AT2, VT2 and DT2 files of the PEER ground motion database: a title, a line that names the
// record, one with the quantity and its unit, and one with the count and the step. The reader follows real files.

const peerStep = `[\d.]+(?:E[-+]?\d+)?`

var (
	peerUnit = regexp.MustCompile(`(?i)(?:acceleration|velocity|displacement).* in units of +([a-z/\d]+)`)
	// peerCount is "NPTS= 7999, DT= .0050 SEC", or in older files "7999 .0050 NPTS, DT".
	peerCount = regexp.MustCompile(`(?i)NPTS *= *(?P<count>\d+)[ ,]+DT *= *(?P<step>` + peerStep + `)|` +
		`^\s*(?P<olderCount>\d+) +(?P<olderStep>` + peerStep + `) +NPTS[ ,]+DT`)
	// Either edge of the band may be given as "unknown".
	peerHighPass = regexp.MustCompile(`(?i)\bHP *= *([\d.]+)`)
	peerLowPass  = regexp.MustCompile(`(?i)\bLP *= *([\d.]+)`)
	// peerSEED is a channel such as HNE, or BH100 with its location.
	peerSEED = regexp.MustCompile(`^(?P<channel>[A-Z]{2}[NEZ123])(?P<location>\d\d|--)?$`)
	peerDate = regexp.MustCompile(`\d+/\d+/\d+`)
)

// The variants: records that were rotated and scaled, and those with a free description.
var (
	peerFreeUnit = regexp.MustCompile(`(?i)(?:units +(?:are|is|of)|` +
		`(?:accelerations?|velocity|velocities|displacements?) +in) +\(?([a-z/\d]+)`)
	peerRotatedFrom = regexp.MustCompile(`(?i)H1 +for +rotation: *(?P<title>.*)`)
	peerRotatedTo   = regexp.MustCompile(`(?i)component, *azimuth *= *(-?[\d.]+)`)
	peerScaled      = regexp.MustCompile(`(?i)scale +factor *= *([\d.]+)`)
	peerFreeFacing  = regexp.MustCompile(`(?i)\b((?:north|east|up)[ -](?:south|west|down)|[\w-]+) +component`)
)

// peerHeader reads the lines of text, and returns them with the line that gives the count.
func peerHeader(r *lines) (text []string, countLine string, found bool) {
	const mostLines = 12
	for len(text) < mostLines && !r.done() {
		line := r.next()
		if peerCount.MatchString(line) {
			return text, line, true
		}
		text = append(text, line)
	}
	return nil, "", false
}

func isPEER(in *input) bool {
	text, _, found := peerHeader(in.lines())
	// A header of another length than PEER's own may as well be that of plain columns.
	const usualLines = 3
	namesUnit := len(text) >= 2 && peerFreeUnit.MatchString(strings.Join(text, "\n"))
	return found && (len(text) == usualLines || namesUnit)
}

func readPEER(in *input) error {
	r := in.lines()
	head, countLine, _ := peerHeader(r) // isPEER has found it
	text := strings.Join(head, "\n")
	title, description := head[len(head)-2], head[len(head)-1]
	unit := pattern.Capture(peerUnit, description)

	var t seis.Trace
	rotated := pattern.First(peerRotatedFrom, text)
	switch {
	case rotated.Found:
		azimuthDeg := captureNumber(peerRotatedTo, text)
		if !azimuthDeg.OK {
			return r.errorf("the header does not say to which azimuth the record was rotated")
		}
		t = peerTrace(rotated.Text("title"))
		t.Header.Component = ""
		point(&t, direction.Towards(azimuthDeg.V))
		t.Header.Group += " rotated"
	case unit != "":
		t = peerTrace(title)
	default:
		t = in.peerFreeTrace(text)
	}
	factor := captureNumber(peerScaled, text)
	if factor.OK && factor.V != 1 {
		t.Header.Group += fmt.Sprintf(" times %g", factor.V)
		t.Header.Problem = fmt.Sprintf("it has been scaled by %g, so it is not the motion that was recorded", factor.V)
	}
	unit = cmp.Or(unit, pattern.Capture(peerFreeUnit, text))
	if unit == "" {
		return fmt.Errorf("line %d: %.60q names no unit", r.number-1, strings.TrimSpace(description))
	}
	sampling := pattern.First(peerCount, countLine)
	count := groupNumber(sampling, "count").Else(groupNumber(sampling, "olderCount"))
	stepS := groupNumber(sampling, "step").Else(groupNumber(sampling, "olderStep"))
	t.RateHz = rateOf(stepS.V)
	markCorrected(&t, captureNumber(peerHighPass, description), captureNumber(peerLowPass, description))
	t.Header.Simulated = t.Header.F1Hz.OK && strings.Contains(head[0], at2Simulated)
	values, err := r.numbers(statedCount(count), blankSeparated)
	return in.add(t, values, unit, err)
}

// peerFreeTrace is for a header in someone's own words, from which only a direction can be taken.
func (in *input) peerFreeTrace(text string) seis.Trace {
	t := seis.Trace{ID: seis.ID{Station: in.stem()}}
	point(&t, direction.Parse(pattern.Capture(peerFreeFacing, text)))
	in.warn("the header is free text, so the file's name stands for the station")
	return t
}

// splitPEERTitle reads "event, date, station, component". Older files run event and date together,
// and add the owner in brackets.
func splitPEERTitle(title string) (event, station, component string) {
	parts := strings.Split(title, ",")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	for len(parts) < 3 {
		parts = append(parts, "")
	}
	componentAt := len(parts) - 1
	commaInBrackets := strings.HasSuffix(parts[componentAt], ")") && !strings.Contains(parts[componentAt], "(")
	if commaInBrackets && componentAt > 2 {
		componentAt--
	}
	stationAt := 1
	for i := range componentAt - 1 {
		if peerDate.MatchString(parts[i]) {
			stationAt = i + 1
		}
	}
	event = strings.Join(parts[:stationAt], " ")
	station = strings.Join(parts[stationAt:componentAt], " ")
	component, _, _ = strings.Cut(strings.ToUpper(parts[componentAt]), " ")
	return event, station, component
}

func peerTrace(title string) seis.Trace {
	event, station, component := splitPEERTitle(title)
	t := seis.Trace{ID: seis.ID{Station: station}, Header: seis.Header{Group: event}}
	written := direction.Parse(component)
	codes := pattern.First(peerSEED, component)
	switch {
	case written.Known():
		point(&t, written)
	case strings.HasPrefix(component, "VER"):
		point(&t, direction.UpOrDown)
	case codes.Found:
		t.ID.Channel = codes.Text("channel")
		t.ID.Location = strings.Trim(codes.Text("location"), "-")
	default:
		t.ID.Channel = "HN1"
		t.Header.Component = component
	}
	if event != "" {
		t.Header.Event = &seis.Event{Name: event}
	}
	restoreAT2Channel(&t, title)
	return t
}
