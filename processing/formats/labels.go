package formats

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"avacha/processing/internal/pattern"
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
	labelled    = regexp.MustCompile(`^(?P<name>(?:[^:(]|\([^)]*\))*):(?P<value>.*)$`)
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
	m := pattern.First(labelled, line)
	if !m.Found {
		return
	}
	name, value := strings.TrimSpace(m.Text("name")), strings.TrimSpace(m.Text("value"))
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
func (l label) bracketed() string { return strings.TrimSpace(pattern.Capture(inBrackets, l.name)) }

// labelNumber reads a value that is one number, with or without a unit after it.
func (in *input) labelNumber(l label) seis.Opt[float64] {
	first, _, _ := strings.Cut(singleSpaced(l.value), " ")
	number := numberOf(strings.Replace(first, ",", ".", 1))
	if !number.OK && strings.Trim(first, "-?") != "" {
		in.leaveOutLabel(l)
	}
	return number
}

func (in *input) leaveOutLabel(l label) {
	in.warn("line %d: %.40s is %.40q, which is not understood and is left out", l.line, l.name, l.value)
}

const decimalDegrees = `(?P<degrees>\d+(?:[.,]\d*)?)[\s°]*`

var (
	latitudeWithLetter  = regexp.MustCompile(`(?i)` + decimalDegrees + `(?:LAT\.?)?\s*(?P<letter>[NS])\b`)
	longitudeWithLetter = regexp.MustCompile(`(?i)` + decimalDegrees + `(?:LONG?\.?)?\s*(?P<letter>[EWO])\b`)
)

// letteredPlace reads "37.87N-27.59E" or "16.85 LAT. N 99.85 LONG. W".
func letteredPlace(text string) seis.Opt[seis.Place] {
	coordinate := func(lettered *regexp.Regexp) seis.Opt[float64] {
		m := pattern.First(lettered, text)
		degrees := numberOf(strings.Replace(m.Text("degrees"), ",", ".", 1))
		hemisphere := m.Text("letter")
		if strings.EqualFold(hemisphere, "O") { // the Spanish "oeste"
			hemisphere = "W"
		}
		return signedDegrees(degrees, hemisphere)
	}
	return placeOf(coordinate(latitudeWithLetter), coordinate(longitudeWithLetter))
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
	universalZone = regexp.MustCompile(`(?i)\b(?:GMT|UTC?)(?: *(?P<hours>[+-]\d{1,2}))?\b`)
	dateAndClock  = regexp.MustCompile(`(?P<date>\d+[-/.]\d+[-/.]\d+)[-T\s,]+(?P<clock>\d+:\d+:\d+(?:[.,]\d*)?)`)
)

// zoneOf finds "GMT", "UTC" or "GMT+08" in a text, and returns how far that is ahead of UTC.
func zoneOf(text string) seis.Opt[time.Duration] {
	m := pattern.First(universalZone, text)
	if !m.Found {
		return seis.Opt[time.Duration]{}
	}
	return seis.Some(time.Duration(groupNumber(m, "hours").V) * time.Hour)
}

// clockReading finds a date, with the year or the day first, and a time to the second in a text.
// It takes no notice of a zone.
func clockReading(text string) (time.Time, bool) {
	m := pattern.First(dateAndClock, text)
	if !m.Found {
		return time.Time{}, false
	}
	at, err := table.ParseTime(m.Text("date")+" "+m.Text("clock"), settings.DateDMY)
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
	scaleThenValue = regexp.MustCompile(`(?i)\b(?P<scale>M[a-z]{0,3})\s*=?\s*(?P<value>\d+(?:\.\d*)?)`)
	valueThenScale = regexp.MustCompile(`(?i)(?P<value>\d+(?:\.\d*)?)\s*\(?(?P<scale>M[a-z]{0,3})?`)
)

// magnitudesIn reads all of a text's magnitudes, the preferred one first. Files write 0 for none.
func magnitudesIn(text string) []seis.Magnitude {
	text = strings.TrimSpace(text)
	spelling := scaleThenValue
	if text != "" && text[0] >= '0' && text[0] <= '9' {
		spelling = valueThenScale
		text = strings.ReplaceAll(text, ",", ".")
	}
	var magnitudes []seis.Magnitude
	for _, m := range pattern.All(spelling, text) {
		scale := m.Text("scale")
		if strings.EqualFold(scale, "M") {
			scale = ""
		}
		magnitudes = addMagnitude(magnitudes, positive(groupNumber(m, "value")), scale)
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
