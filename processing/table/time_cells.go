package table

import (
	"cmp"
	"math"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// dateOrders finds, for each column, the order that its dates prove. It is DateAuto if they prove both.
func (g *grid) dateOrders() map[int]settings.DateOrder {
	orders := map[int]settings.DateOrder{}
	for l := range g.rows {
		for column, text := range l.fields {
			if !startsWithDayOrMonth(text) {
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

// startsWithDayOrMonth quickly passes over the cells that can prove no order.
func startsWithDayOrMonth(text string) bool {
	if len(text) < len("1/2/03") || text[0] > '9' {
		return false
	}
	return strings.ContainsAny(text[:len("20/")], "/-. ") && !isNumber(text)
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

// dateColumnOf finds the column of dates that goes with one of times, or returns -1.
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

// serialDate spells out a workbook's count of days.
func (s *Sheet) serialDate(days float64) string {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if s.grid.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return epoch.AddDate(0, 0, int(days)).Format(time.DateOnly)
}
