package table

import (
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
	clockPattern = regexp.MustCompile(`(?i)^(?:(.*?)[ T,_]+)?(\d{1,2}):(\d{2})(?::(\d{1,2}(?:[.,]\d*)?))? *([ap]m)? *(?:z|utc|gmt)? *(?:([-+]\d{2}):?(\d{2})?)?$`)
	compact      = regexp.MustCompile(`^(\d{4})(\d{2})(\d{2})(?:[ T_]?(\d{2})(\d{2})(\d{2}(?:\.\d*)?)Z?)?$`)
	datePattern  = regexp.MustCompile(`^(\d{1,4}|\pL+)([-/., ]+)(\d{1,2}|\pL+)(?:st|nd|rd|th)?[-/., ]+(\d{1,4})(?: ?г\.?)?$`)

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
	if year < 100 {
		// Strong-motion recording began in 1933.
		year += map[bool]int{true: 2000, false: 1900}[year < 33]
	}
	if date = time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC); date.Day() != day || int(date.Month()) != month || year < 1000 {
		return date, "", errNotTime
	}
	return date, proves, nil
}

// splitClock returns the date part of a text, and its time of day in UTC.
func splitClock(text string) (date string, seconds float64, timed bool) {
	if m := compact.FindStringSubmatch(text); m != nil {
		if text = m[1] + "-" + m[2] + "-" + m[3]; m[4] != "" {
			text += " " + m[4] + ":" + m[5] + ":" + m[6]
		}
	}
	m := clockPattern.FindStringSubmatch(text)
	if m == nil {
		return text, 0, false
	}
	hour, minute := whole(m[2]), whole(m[3])
	seconds, _ = strconv.ParseFloat("0"+strings.Replace(m[4], ",", ".", 1), 64)
	if hour > 24 || minute > 59 || seconds >= 61 {
		return text, 0, false
	}
	if m[5] != "" {
		hour = hour%12 + map[bool]int{true: 12}[strings.EqualFold(m[5], "pm")]
	}
	zone := 60*whole(m[6]) + map[bool]int{true: -1, false: 1}[strings.HasPrefix(m[6], "-")]*whole(m[7])
	return m[1], seconds + float64(60*(60*hour+minute-zone)), true
}

// ParseTime reads a date, with or without a time, in any usual spelling. Without a zone it is UTC.
func ParseTime(text string, order settings.DateOrder) (time.Time, error) {
	dateText, seconds, _ := splitClock(strings.TrimSpace(text))
	date, _, err := parseDate(dateText, order)
	return seis.After(date, seconds), err
}

// dateOrders finds, for each column, the order that one of its dates proves.
func (s *Sheet) dateOrders() map[int]settings.DateOrder {
	orders := map[int]settings.DateOrder{}
	for _, cells := range s.Cells {
		for column, cell := range cells {
			if len(cell.Text) < 6 || cell.Number.OK || cell.Text[0] > '9' || !strings.ContainsAny(cell.Text[:3], "/-. ") {
				continue
			}
			date, _, _ := splitClock(cell.Text)
			if _, proves, _ := parseDate(date, settings.DateAuto); proves != "" && orders[column] == "" {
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
	date, seconds, timed := splitClock(cell.Text)
	if days := cell.Number.V; s.workbook && cell.Number.OK && days < 1e5 {
		date, seconds, timed = "", math.Round((days-math.Floor(days))*864e5)/1e3, true
		if days >= 1 {
			date = s.serialDate(days)
		}
	}
	if !timed {
		return seis.Opt[time.Time]{}, s.Errorf(row, column, "%q %v", cell.Text, errNotTime)
	}
	if date == "" {
		from := Index(s, s.Header[column]+"_date", strings.Replace(s.Header[column], "time", "date", 1), "date", "дата")
		if from == column {
			from = Index(s, "date", "дата")
		}
		if from < 0 {
			return seis.Opt[time.Time]{}, s.Errorf(row, column, "%q has no date, and there is no date column", cell.Text)
		}
		column, cell = from, s.Cell(row, from)
		if date, _, _ = splitClock(cell.Text); s.workbook && cell.Number.OK && cell.Number.V < 1e5 {
			date = s.serialDate(cell.Number.V)
		}
	}
	order := s.options.DateOrder
	if order != settings.DateDMY && order != settings.DateMDY {
		order = s.orders[column]
	}
	day, _, err := parseDate(date, order)
	if err != nil {
		return seis.Opt[time.Time]{}, s.Errorf(row, column, "%q %v", cell.Text, err)
	}
	return seis.Some(seis.After(day, seconds)), nil
}

func (s *Sheet) serialDate(days float64) string {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if s.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return epoch.AddDate(0, 0, int(days)).Format(time.DateOnly)
}
