package table

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

var (
	clockPattern = regexp.MustCompile(`(?i)^(?:(.*?)[ T,_]+)?(\d{1,2}):(\d{2})(?::(\d{1,2}(?:[.,]\d*)?))?` +
		` *([ap]m)? *(z|utc|gmt)? *(?:([-+]\d{2}):?(\d{2})?)?$`)
	compact     = regexp.MustCompile(`^(\d{4})(\d{2})(\d{2})(?:[ T_]?(\d{2})(\d{2})(\d{2}(?:\.\d*)?)(Z?))?$`)
	datePattern = regexp.MustCompile(`^(\d{1,4}|\pL+)([-/., ]+)(\d{1,2}|\pL+)(?:st|nd|rd|th)?[-/., ]+(\d{1,4})(?: ?г\.?)?$`)

	errNotTime = errors.New("is not a date and time, such as 2006-04-20T23:24:57Z")
	errOrder   = errors.New("could have the day or the month first; set date_order=dmy or date_order=mdy")
)

func whole(text string) int {
	n, _ := strconv.Atoi(text) // the patterns let only digits, or nothing, through
	return n
}

func monthOf(word string) int {
	for i, names := range []string{"jan янв", "feb фев", "mar мар", "apr апр", "may май мая", "jun июн", "jul июл", "aug авг", "sep сен", "oct окт", "nov ноя", "dec дек"} {
		for name := range strings.FieldsSeq(names) {
			if strings.HasPrefix(strings.ToLower(word), name) {
				return i + 1
			}
		}
	}
	return 0
}

// parseDate also says which order a date of three numbers proves, if any.
func parseDate(text string, order settings.DateOrder) (date time.Time, proves settings.DateOrder, err error) {
	m := datePattern.FindStringSubmatch(strings.TrimSpace(text))
	if m == nil {
		return date, "", errNotTime
	}
	day, month, year := whole(m[1]), whole(m[3]), whole(m[4])
	switch {
	case monthOf(m[1]) > 0:
		day, month = month, monthOf(m[1])
	case len(m[1]) == 4:
		day, month, year = year, max(month, monthOf(m[3])), day
	case monthOf(m[3]) > 0:
		month = monthOf(m[3])
	case day > 12:
		proves = settings.DateDMY
	case month > 12:
		day, month, proves = month, day, settings.DateMDY
	case order == settings.DateMDY:
		day, month = month, day
	case order != settings.DateDMY && day != month && m[2] != ".":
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

func splitClock(text string) clock {
	packed := compact.FindStringSubmatch(text)
	if packed != nil {
		text = packed[1] + "-" + packed[2] + "-" + packed[3]
		if packed[4] != "" {
			text += " " + packed[4] + ":" + packed[5] + ":" + packed[6] + packed[7]
		}
	}
	if !strings.Contains(text, ":") {
		return clock{date: text}
	}
	m := clockPattern.FindStringSubmatch(text)
	if m == nil {
		return clock{date: text}
	}
	date, hour, minute, second, half := m[1], whole(m[2]), whole(m[3]), m[4], m[5]
	zoneName, zoneHours, zoneMinutes := m[6], m[7], m[8]
	seconds, _ := strconv.ParseFloat("0"+strings.Replace(second, ",", ".", 1), 64) // the pattern makes it a number
	if hour > 24 || minute > 59 || seconds >= 61 {
		return clock{date: text}
	}
	if half != "" {
		hour %= 12
	}
	if strings.EqualFold(half, "pm") {
		hour += 12
	}
	return clock{
		date:        date,
		seconds:     seconds + float64(60*(60*hour+minute-offsetMinutes(zoneHours, zoneMinutes))),
		timed:       true,
		zoned:       zoneName != "" || zoneHours != "",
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
	return time.Date(at.Year(), at.Month(), at.Day(), at.Hour(), at.Minute(), at.Second(), at.Nanosecond(), zone).UTC()
}

// ParseTime reads a date, with or without a time, in any usual spelling. Without a zone it is UTC.
func ParseTime(text string, order settings.DateOrder) (time.Time, error) {
	c := splitClock(strings.TrimSpace(text))
	day, _, err := parseDate(c.date, order)
	return c.on(day, nil), err
}

// dateOrders finds, for each column, the order that its dates prove.
func (g *grid) dateOrders() map[int]settings.DateOrder {
	orders := map[int]settings.DateOrder{}
	for l := range g.rows {
		for column, text := range l.fields {
			if len(text) < 6 || text[0] > '9' || !strings.ContainsAny(text[:3], "/-. ") || isNumber(text) {
				continue
			}
			_, proves, _ := parseDate(splitClock(text).date, settings.DateAuto)
			if proves != "" && orders[column] == "" {
				orders[column] = proves
			} else if proves != "" && orders[column] != proves {
				orders[column] = settings.DateAuto
			}
		}
	}
	return orders
}

// Time returns a cell's date and time. If the cell holds only a time of day, the date is
// taken from the column named date. A date alone is an error: it would pass for midnight.
func (s *Sheet) Time(row, column int) (seis.Opt[time.Time], error) {
	cell := s.Cell(row, column)
	if spellsMissing(cell.Text) {
		return seis.Opt[time.Time]{}, nil
	}
	c := s.clockAt(row, column)
	if !c.timed {
		return seis.Opt[time.Time]{}, s.Errorf(row, column, "%q %v", cell.Text, errNotTime)
	}
	dateColumn := column
	if c.date == "" {
		dateColumn = s.dateColumnOf(column)
	}
	if dateColumn < 0 {
		return seis.Opt[time.Time]{}, s.Errorf(row, column, "%q has no date, and there is no date column", cell.Text)
	}
	day, err := s.parseDay(dateColumn, s.clockAt(row, dateColumn).date)
	if err != nil {
		return seis.Opt[time.Time]{}, s.Errorf(row, dateColumn, "%q %v", s.Cell(row, dateColumn).Text, err)
	}
	return seis.Some(c.on(day, cmp.Or(s.units[column].zone, s.units[dateColumn].zone))), nil
}

func (s *Sheet) dateColumnOf(column int) int {
	name := s.Header[column]
	found := Index(s, name+"_date", strings.Replace(name, "time", "date", 1), "date", "дата")
	if found == column {
		return Index(s, "date", "дата")
	}
	return found
}

// clockAt splits a cell. In a workbook a number counts days, and their fraction is the time of day.
func (s *Sheet) clockAt(row, column int) clock {
	const lastSerialDay, millisecondsADay = 1e5, 864e5
	cell := s.Cell(row, column)
	days := cell.Number.V
	if !s.grid.workbook || !cell.Number.OK || days < 0 || days >= lastSerialDay {
		return splitClock(cell.Text)
	}
	c := clock{seconds: math.Round((days-math.Floor(days))*millisecondsADay) / 1e3}
	// A whole day is midnight only in a column that has times of day.
	c.timed = c.seconds > 0 || days == 0 || s.grid.fractional[column]
	if days >= 1 {
		c.date = s.serialDate(days)
	}
	return c
}

// parseDay reads one of a column's dates, in the order that the heading, the setting or the other dates give.
func (s *Sheet) parseDay(column int, date string) (time.Time, error) {
	day, err := time.Parse(time.DateOnly, date)
	if err == nil && day.Year() >= 1000 {
		return day, nil
	}
	order := s.options.DateOrder
	if order != settings.DateDMY && order != settings.DateMDY {
		order = cmp.Or(s.units[column].order, s.orders()[column])
	}
	day, _, err = parseDate(date, order)
	return day, err
}

func (s *Sheet) serialDate(days float64) string {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if s.grid.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return epoch.AddDate(0, 0, int(days)).Format(time.DateOnly)
}
