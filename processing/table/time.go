package table

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"
	"time"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

var (
	// clockPattern is a time of day, perhaps with a date before it and a zone after it.
	clockPattern = regexp.MustCompile(`(?i)^(?:(?P<date>.*?)[ T,_]+)?` +
		`(?P<hour>\d{1,2}):(?P<minute>\d{2})(?::(?P<second>\d{1,2}(?:[.,]\d*)?))? *(?P<ampm>[ap]m)?` +
		` *(?P<zone>z|utc|gmt)? *(?:(?P<zoneHours>[-+]\d{2}):?(?P<zoneMinutes>\d{2})?)?$`)
	// compactPattern is such as 20060420 or 20060420T232457.5Z.
	compactPattern = regexp.MustCompile(`^(?P<year>\d{4})(?P<month>\d{2})(?P<day>\d{2})` +
		`(?:[ T_]?(?P<hour>\d{2})(?P<minute>\d{2})(?P<secondAndZone>\d{2}(?:\.\d*)?Z?))?$`)
	// datePattern has three parts in any order. The month may be a word, and a Russian year has "г." after it.
	datePattern = regexp.MustCompile(`^(?P<first>\d{1,4}|\pL+)(?P<separator>[-/., ]+)` +
		`(?P<second>\d{1,2}|\pL+)(?:st|nd|rd|th)?[-/., ]+(?P<third>\d{1,4})(?: ?г\.?)?$`)

	errNotTime = errors.New("is not a date and time, such as 2006-04-20T23:24:57Z")
	errOrder   = errors.New("could have the day or the month first; set date_order=dmy or date_order=mdy")
)

// whole is 0 for a word, and for an empty text.
func whole(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

// monthNames are how the months' names begin, in English and in Russian.
var monthNames = []string{
	"jan янв", "feb фев", "mar мар", "apr апр", "may май мая", "jun июн",
	"jul июл", "aug авг", "sep сен", "oct окт", "nov ноя", "dec дек",
}

// monthOf counts from 1, and is 0 for a word that names no month.
func monthOf(word string) int {
	for i, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			if strings.HasPrefix(strings.ToLower(word), name) {
				return i + 1
			}
		}
	}
	return 0
}

// parseDate reads a date with its parts in any usual order. order is for one such as 03/04/2006, which could be
// read both ways. proves is the order of a date that can be read only one way, such as 20/04/2006, or else "".
func parseDate(text string, order settings.DateOrder) (date time.Time, proves settings.DateOrder, err error) {
	const months = 12
	m := pattern.First(datePattern, strings.TrimSpace(text))
	if !m.Found {
		return date, "", errNotTime
	}
	first, second, third := m.Text("first"), m.Text("second"), m.Text("third")
	day, month, year := whole(first), whole(second), whole(third)
	switch {
	case monthOf(first) > 0: // April 20, 2006
		month, day = monthOf(first), whole(second)
	case len(first) == len("2006"): // 2006-04-20 or 2006 Apr 20
		year, day = whole(first), whole(third)
		month = cmp.Or(monthOf(second), whole(second))
	case monthOf(second) > 0: // 20 Apr 2006
		month = monthOf(second)
	case day > months: // 20/04/2006
		proves = settings.DateDMY
	case month > months: // 04/20/2006
		day, month = month, day
		proves = settings.DateMDY
	case order == settings.DateMDY:
		day, month = month, day
	case order != settings.DateDMY && day != month && m.Text("separator") != ".": // with points the day is first
		return date, "", errOrder
	}
	year = fullYear(year)
	date = time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if date.Day() != day || int(date.Month()) != month || year < 1000 {
		return date, "", errNotTime
	}
	return date, proves, nil
}

// fullYear counts two-digit years from 1933, when strong-motion recording began.
func fullYear(year int) int {
	switch {
	case year < 33:
		return 2000 + year
	case year < 100:
		return 1900 + year
	}
	return year
}

// clock is a text split into its date and its time of day.
type clock struct {
	date string
	// seconds count from midnight, in UTC if the text names its zone.
	seconds float64
	// timed says that there is a time of day, and zoned that it names its zone.
	timed, zoned bool
	// toTheMinute says that no seconds were given.
	toTheMinute bool
}

// withSeparators respells a compact time, and leaves any other text as it is.
func withSeparators(text string) string {
	m := pattern.First(compactPattern, text)
	if !m.Found {
		return text
	}
	date := m.Text("year") + "-" + m.Text("month") + "-" + m.Text("day")
	if m.Text("hour") == "" {
		return date
	}
	return date + " " + m.Text("hour") + ":" + m.Text("minute") + ":" + m.Text("secondAndZone")
}

// splitClock takes the whole text for the date if it holds no time of day.
func splitClock(text string) clock {
	text = withSeparators(text)
	if !strings.Contains(text, ":") {
		return clock{date: text}
	}
	m := pattern.First(clockPattern, text)
	if !m.Found {
		return clock{date: text}
	}
	hour, minute := whole(m.Text("hour")), whole(m.Text("minute"))
	second := strings.Replace(m.Text("second"), ",", ".", 1)
	seconds, _ := strconv.ParseFloat("0"+second, 64) // the pattern makes it a number
	if hour > 24 || minute > 59 || seconds >= 61 {
		return clock{date: text}
	}
	switch strings.ToLower(m.Text("ampm")) {
	case "am":
		hour %= 12
	case "pm":
		hour = hour%12 + 12
	}
	zoneHours := m.Text("zoneHours")
	minutesUTC := 60*hour + minute - offsetMinutes(zoneHours, m.Text("zoneMinutes"))
	return clock{
		date:        m.Text("date"),
		seconds:     seconds + float64(60*minutesUTC),
		timed:       true,
		zoned:       m.Text("zone") != "" || zoneHours != "",
		toTheMinute: second == "",
	}
}

// offsetMinutes turns a zone's signed hours and its minutes into minutes east of Greenwich.
func offsetMinutes(hours, minutes string) int {
	if strings.HasPrefix(hours, "-") {
		return 60*whole(hours) - whole(minutes)
	}
	return 60*whole(hours) + whole(minutes)
}

// on returns the time of day on that date, in UTC. The zone, which may be nil, is for a clock that names none.
func (c clock) on(day time.Time, zone *time.Location) time.Time {
	at := seis.After(day, c.seconds)
	if c.zoned || zone == nil {
		return at
	}
	local := time.Date(at.Year(), at.Month(), at.Day(), at.Hour(), at.Minute(), at.Second(), at.Nanosecond(), zone)
	return local.UTC()
}

// ParseTime reads a date, with or without a time, in any usual spelling. Without a zone it is UTC.
func ParseTime(text string, order settings.DateOrder) (time.Time, error) {
	c := splitClock(strings.TrimSpace(text))
	day, _, err := parseDate(c.date, order)
	return c.on(day, nil), err
}
