package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

var (
	peerUnit  = regexp.MustCompile(`(?i)(?:acceleration|velocity|displacement).* in units of +([a-z/\d]+)`)
	peerCount = regexp.MustCompile(`(?i)NPTS *= *(\d+)[ ,]+DT *= *([\d.]+(?:E[-+]?\d+)?)|^\s*(\d+) +([\d.]+(?:E[-+]?\d+)?) +NPTS[ ,]+DT`)
	// Either edge of the band may be given as "unknown".
	peerHighPass = regexp.MustCompile(`(?i)\bHP *= *([\d.]+)`)
	peerLowPass  = regexp.MustCompile(`(?i)\bLP *= *([\d.]+)`)
	// peerSEED is a channel such as HNE, or BH100 with its location.
	peerSEED = regexp.MustCompile(`^([A-Z]{2})([NEZ123])(\d\d|--)?$`)
	peerDate = regexp.MustCompile(`\d+/\d+/\d+`)
)

// The variants: records that were rotated and scaled, and those with a free description.
var (
	peerFreeUnit = regexp.MustCompile(`(?i)(?:units +(?:are|is|of)|` +
		`(?:accelerations?|velocity|velocities|displacements?) +in) +\(?([a-z/\d]+)`)
	peerRotatedFrom = regexp.MustCompile(`(?i)H1 +for +rotation: *(.*)`)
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
	return found && (len(text) == usualLines || len(text) >= 2 && peerFreeUnit.MatchString(strings.Join(text, "\n")))
}

func readPEER(in *input) error {
	r := in.lines()
	head, countLine, _ := peerHeader(r) // isPEER has found it
	text := strings.Join(head, "\n")
	title, description := head[len(head)-2], head[len(head)-1]
	unit := groups(peerUnit, description)[1]

	var t seis.Trace
	switch rotated := peerRotatedFrom.FindStringSubmatch(text); {
	case rotated != nil:
		azimuthDeg := optional(groups(peerRotatedTo, text)[1])
		if !azimuthDeg.OK {
			return r.errorf("the header does not say to which azimuth the record was rotated")
		}
		t = peerTrace(rotated[1])
		t.Header.Component = ""
		point(&t, direction.Towards(azimuthDeg.V))
		t.Header.Group += " rotated"
	case unit != "":
		t = peerTrace(title)
	default:
		t = in.peerFreeTrace(text)
	}
	factor := optional(groups(peerScaled, text)[1])
	if factor.OK && factor.V != 1 {
		t.Header.Group += fmt.Sprintf(" times %g", factor.V)
		t.Header.Problem = fmt.Sprintf("it has been scaled by %g, so it is not the motion that was recorded", factor.V)
	}
	unit = cmp.Or(unit, groups(peerFreeUnit, text)[1])
	if unit == "" {
		return fmt.Errorf("line %d: %.60q names no unit", r.number-1, strings.TrimSpace(description))
	}
	m := groups(peerCount, countLine)
	count, stepS := optional(m[1]+m[3]), optional(m[2]+m[4])
	t.RateHz = rateOf(stepS.V)
	t.Header.Corrected = true
	t.Header.F1Hz = positive(optional(groups(peerHighPass, description)[1]))
	t.Header.F2Hz = positive(optional(groups(peerLowPass, description)[1]))
	values, err := r.numbers(statedCount(count), 0)
	return in.add(t, values, unit, err)
}

// peerFreeTrace is for a header in someone's own words, from which only a direction can be taken.
func (in *input) peerFreeTrace(text string) seis.Trace {
	t := seis.Trace{ID: seis.ID{Station: in.stem()}}
	point(&t, direction.Parse(groups(peerFreeFacing, text)[1]))
	in.warn("the header is free text, so the file's name stands for the station")
	return t
}

// peerTrace reads "event, date, station, component". Older files run event and date together,
// and add the owner in brackets.
func peerTrace(title string) seis.Trace {
	parts := strings.Split(title, ",")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	for len(parts) < 3 {
		parts = append(parts, "")
	}
	last, first := len(parts)-1, 1
	if strings.HasSuffix(parts[last], ")") && !strings.Contains(parts[last], "(") && last > 2 {
		last-- // a comma within the brackets
	}
	for i := range last - 1 {
		if peerDate.MatchString(parts[i]) {
			first = i + 1
		}
	}
	event := strings.Join(parts[:first], " ")
	t := seis.Trace{ID: seis.ID{Station: strings.Join(parts[first:last], " ")}, Header: seis.Header{Group: event}}
	facing, _, _ := strings.Cut(strings.ToUpper(parts[last]), " ")
	written := direction.Parse(facing)
	switch m := peerSEED.FindStringSubmatch(facing); {
	case written.Known():
		point(&t, written)
	case strings.HasPrefix(facing, "VER"):
		point(&t, direction.UpOrDown)
	case m != nil:
		t.ID.Channel, t.ID.Location = m[1]+m[2], strings.Trim(m[3], "-")
	default:
		t.ID.Channel, t.Header.Component = "HN1", facing
	}
	if event != "" {
		t.Header.Event = &seis.Event{Name: event}
	}
	restoreAT2Channel(&t, title)
	return t
}
