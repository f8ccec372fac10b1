package formats

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// label is a line of a header such as "Depth (km): 10.0".
type label struct {
	// key is the name in upper case, without accents, signs or what stands in brackets.
	key string
	// name is as it is written, which is where units and time zones stand.
	name  string
	value string
	line  int
}

// labels is a header whose fields are found by name, wherever they stand.
type labels []label

var (
	// labelled ends the name at the first colon outside brackets.
	labelled    = regexp.MustCompile(`^((?:[^:(]|\([^)]*\))*):(.*)$`)
	inBrackets  = regexp.MustCompile(`[(\[]([^)\]]*)[)\]]`)
	notKeyChars = regexp.MustCompile(`[^A-Z0-9]+`)
	unaccented  = strings.NewReplacer("Á", "A", "É", "E", "Í", "I", "İ", "I", "Ó", "O", "Ú", "U", "Ü", "U")
)

func keyOf(name string) string {
	bare := inBrackets.ReplaceAllString(name, "")
	return notKeyChars.ReplaceAllString(unaccented.Replace(strings.ToUpper(bare)), "")
}

// add takes a header's line. One with a colon and no name continues the one before it.
func (l *labels) add(line string, number int) {
	m := labelled.FindStringSubmatch(line)
	if m == nil {
		return
	}
	name, value := strings.TrimSpace(m[1]), strings.TrimSpace(m[2])
	if name == "" && len(*l) > 0 {
		last := &(*l)[len(*l)-1]
		last.value = strings.TrimSpace(last.value + " " + value)
		return
	}
	*l = append(*l, label{key: keyOf(name), name: name, value: value, line: number})
}

// find returns the label that has one of these names, or else starts with it, or an empty one.
func (l labels) find(names ...string) label {
	for _, name := range names {
		key := keyOf(name)
		at := slices.IndexFunc(l, func(candidate label) bool { return candidate.key == key })
		if at < 0 {
			at = slices.IndexFunc(l, func(candidate label) bool { return strings.HasPrefix(candidate.key, key) })
		}
		if at >= 0 {
			return l[at]
		}
	}
	return label{}
}

// bracketed is what the name has in its first brackets: a unit, a scale or a time zone.
func (l label) bracketed() string { return strings.TrimSpace(groups(inBrackets, l.name)[1]) }

// labelNumber reads a value that is one number, with or without a unit after it.
func (in *input) labelNumber(l label) seis.Opt[float64] {
	first, _, _ := strings.Cut(singleSpaced(l.value), " ")
	number := optional(strings.Replace(first, ",", ".", 1))
	if !number.OK && strings.Trim(first, "-?") != "" {
		in.leaveOutLabel(l)
	}
	return number
}

func (in *input) leaveOutLabel(l label) {
	in.warn("line %d: %.40s is %.40q, which is not understood and is left out", l.line, l.name, l.value)
}

func singleSpaced(text string) string { return strings.Join(strings.Fields(text), " ") }

var (
	latitudeWithLetter  = regexp.MustCompile(`(?i)(\d+(?:[.,]\d*)?)[\s°]*(?:LAT\.?)?\s*([NS])\b`)
	longitudeWithLetter = regexp.MustCompile(`(?i)(\d+(?:[.,]\d*)?)[\s°]*(?:LONG?\.?)?\s*([EWO])\b`)
)

// letteredPlace reads "37.87N-27.59E" or "16.85 LAT. N 99.85 LONG. W".
func letteredPlace(text string) seis.Opt[seis.Place] {
	signed := func(pattern *regexp.Regexp) seis.Opt[float64] {
		m := groups(pattern, text)
		degrees := optional(strings.Replace(m[1], ",", ".", 1))
		if strings.ContainsAny(m[2], "SWOswo") {
			degrees.V = -degrees.V
		}
		return degrees
	}
	return placeOf(signed(latitudeWithLetter), signed(longitudeWithLetter))
}

// labelPlace is letteredPlace, with a note if there are figures that make no place.
func (in *input) labelPlace(l label) seis.Opt[seis.Place] {
	place := letteredPlace(l.value)
	if !place.OK && strings.ContainsAny(l.value, "123456789") {
		in.leaveOutLabel(l)
	}
	return place
}

var (
	universalZone = regexp.MustCompile(`(?i)\b(?:GMT|UTC?)(?: *([+-]\d{1,2}))?\b`)
	dateAndClock  = regexp.MustCompile(`(\d+[-/.]\d+[-/.]\d+)[-T\s,]+(\d+:\d+:\d+(?:[.,]\d*)?)`)
)

// zoneOf finds "GMT", "UTC" or "GMT+08" in a text, and returns how far that is ahead of UTC.
func zoneOf(text string) seis.Opt[time.Duration] {
	m := universalZone.FindStringSubmatch(text)
	if m == nil {
		return seis.Opt[time.Duration]{}
	}
	return seis.Some(time.Duration(optional(m[1]).V) * time.Hour)
}

// clockReading finds a date, with the year or the day first, and a time to the second in a text.
// It takes no notice of a zone.
func clockReading(text string) (time.Time, bool) {
	m := dateAndClock.FindStringSubmatch(text)
	if m == nil {
		return time.Time{}, false
	}
	at, err := table.ParseTime(m[1]+" "+m[2], settings.DateDMY)
	return at, err == nil
}

// labelTime reads a time in the zone that its line names, else in the usual one, with a note. It
// returns the zero time for one that is missing, unreadable or only called local.
func (in *input) labelTime(l label, usualZone time.Duration) time.Time {
	reading, ok := clockReading(l.value)
	line := l.name + " " + l.value
	zone := zoneOf(line)
	switch {
	case l.value == "":
		return time.Time{}
	case !ok:
		in.leaveOutLabel(l)
		return time.Time{}
	case !zone.OK && strings.Contains(strings.ToUpper(line), "LOCAL"):
		in.warn("line %d: %.40s is a local time with no zone, so it counts as unknown", l.line, l.name)
		return time.Time{}
	case !zone.OK:
		in.warn("line %d: %.40s names no time zone, and is taken as UTC%+g", l.line, l.name, usualZone.Hours())
	}
	return reading.Add(-zone.Or(usualZone))
}

// scaleThenValue is a magnitude as in "Mw6.1" or "Mb=5.2", and valueThenScale as in "6.5 Mw".
var (
	scaleThenValue = regexp.MustCompile(`(?i)\b(M[a-z]{0,3})\s*=?\s*(\d+(?:\.\d*)?)`)
	valueThenScale = regexp.MustCompile(`(?i)(\d+(?:\.\d*)?)\s*\(?(M[a-z]{0,3})?`)
)

// magnitudesIn reads all of a text's magnitudes, the preferred one first. Files write 0 for none.
func magnitudesIn(text string) []seis.Magnitude {
	text = strings.TrimSpace(text)
	pattern, valueAt, scaleAt := scaleThenValue, 2, 1
	if text != "" && text[0] >= '0' && text[0] <= '9' {
		pattern, valueAt, scaleAt = valueThenScale, 1, 2
		text = strings.ReplaceAll(text, ",", ".")
	}
	var magnitudes []seis.Magnitude
	for _, m := range pattern.FindAllStringSubmatch(text, -1) {
		scale := m[scaleAt]
		if strings.EqualFold(scale, "M") {
			scale = ""
		}
		magnitudes = addMagnitude(magnitudes, positive(optional(m[valueAt])), scale)
	}
	// A bare M is the agency's own choice.
	preferred := []string{"mw", "", "ml", "ms", "mb"}
	rank := func(m seis.Magnitude) int {
		if !slices.Contains(preferred, m.Type) {
			return len(preferred)
		}
		return slices.Index(preferred, m.Type)
	}
	slices.SortStableFunc(magnitudes, func(a, b seis.Magnitude) int { return rank(a) - rank(b) })
	return magnitudes
}

// eventIfKnown returns nil for an event of which neither the place nor the size is known.
func eventIfKnown(event seis.Event) *seis.Event {
	if !event.Place.OK && len(event.Magnitudes) == 0 {
		return nil
	}
	if !event.Place.OK && event.DepthKm.V == 0 {
		event.DepthKm = seis.Opt[float64]{}
	}
	return &event
}
