package formats

import (
	"fmt"
	"regexp"
	"strings"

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

func isPEER(in *input) bool {
	head, err := in.lines().take(4)
	return err == nil && peerCount.MatchString(head[3])
}

func readPEER(in *input) error {
	r := in.lines()
	head, err := r.take(4)
	if err != nil {
		return err
	}
	m, description := groups(peerCount, head[3]), head[2]
	t := peerTrace(head[1])
	t.RateHz, t.Header.Corrected = rateOf(optional(m[2]+m[4]).V), true
	t.Header.F1Hz = positive(optional(groups(peerHighPass, description)[1]))
	t.Header.F2Hz = positive(optional(groups(peerLowPass, description)[1]))
	unit := groups(peerUnit, description)[1]
	if unit == "" {
		return fmt.Errorf("line 3: %.60q names no unit", strings.TrimSpace(description))
	}
	values, err := r.numbers(int(min(optional(m[1]+m[3]).V, maxSamples+1)), 0)
	return in.add(t, values, unit, err)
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
	facing = seis.CanonicalComponent(facing)
	compass := map[string]float64{"N": 0, "NORTH": 0, "E": 90, "EAST": 90, "S": 180, "SOUTH": 180, "W": 270, "WEST": 270}
	azimuth, named := compass[facing]
	switch m := peerSEED.FindStringSubmatch(facing); {
	case facing == "Z" || facing == "V" || facing == "DWN" || facing == "DOWN" || strings.HasPrefix(facing, "VER") || facing == "VRT":
		orient(&t, true, seis.Opt[float64]{})
	case m != nil:
		t.ID.Channel, t.ID.Location = m[1]+m[2], strings.Trim(m[3], "-")
	case named || optional(facing).OK:
		orient(&t, false, seis.Some(optional(facing).Or(azimuth)))
	default:
		t.ID.Channel, t.Header.Component = "HN1", facing
	}
	if event != "" {
		t.Header.Event = &seis.Event{Name: event}
	}
	restoreAT2Channel(&t, title)
	return t
}
