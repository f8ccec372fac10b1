package table

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"time"

	"avacha/processing/internal/missing"
	"avacha/processing/seis"
)

// Origin returns a catalogue row's time in UTC, from one column or several, and whether it is
// given only to the minute. If there is none, the table's Remarks say why.
func (r *Row) Origin() (at seis.Opt[time.Time], toTheMinute bool) {
	// Most long catalogues are written this way, and it is ten times quicker to read.
	exact, err := time.Parse(time.RFC3339Nano, r.Text("time"))
	if err == nil && exact.Year() >= 1000 {
		return seis.Some(exact.UTC()), false
	}
	c, role := r.originClock()
	if !c.timed {
		r.Fault(role, "%q is not a time of day, so the row is left out", r.Text(role))
		return at, false
	}
	day, ok := r.originDay(c, role)
	if !ok {
		return at, false
	}
	zone, ok := r.originZone(c)
	if !ok {
		return at, false
	}
	return seis.Some(c.on(day, zone)), c.toTheMinute
}

// packedClock is hhmmss, as bulletins write it beside a date.
var packedClock = regexp.MustCompile(`^(\d\d)(\d\d)(\d\d(?:[.,]\d*)?)$`)

// originClock returns the time of day, and the role of the column that it is, or should be, in.
func (r *Row) originClock() (clock, string) {
	m := r.table.match
	if m.has("time") {
		c := r.sheet.clockAt(0, r.column("time"))
		if !c.timed && m.has("date", "year") && packedClock.MatchString(r.Text("time")) {
			c = splitClock(packedClock.ReplaceAllString(r.Text("time"), "$1:$2:$3"))
		}
		if c.timed || !m.has("hour") {
			return c, "time"
		}
	}
	if !m.has("hour") || !m.has("minute") {
		return r.sheet.clockAt(0, r.column("date")), "date"
	}
	hour := r.whole("hour", 0, 24)
	minute := r.cell("minute").Number
	second := r.cell("second").Number
	marked := second.OK && missing.Range{High: 61}.Judge(second.V, 1) == missing.Marked
	switch {
	case !hour.OK:
		return clock{}, "hour"
	case !minute.OK || minute.V < 0 || minute.V >= 60:
		return clock{}, "minute"
	case marked || spellsMissing(r.Text("second")):
		second = seis.Opt[float64]{}
	case !second.OK || second.V < 0 || second.V >= 61:
		return clock{}, "second"
	}
	seconds := float64(3600*hour.V) + 60*minute.V + second.V + float64(r.whole("millisecond", 0, 999).V)/1000
	return clock{seconds: seconds, timed: true, toTheMinute: !second.OK}, "hour"
}

// whole returns a cell that is a whole number within those bounds.
func (r *Row) whole(role string, low, high float64) seis.Opt[int] {
	v := r.cell(role).Number
	if !v.OK || v.V != math.Trunc(v.V) || v.V < low || v.V > high {
		return seis.Opt[int]{}
	}
	return seis.Some(int(v.V))
}

// originDay takes the date from the clock's own cell, else from the date's column, else from its parts.
func (r *Row) originDay(c clock, role string) (time.Time, bool) {
	switch {
	case c.date != "":
	case r.table.match.has("date"):
		role = "date"
		c = r.sheet.clockAt(0, r.column(role))
	case role == "hour" && !r.table.match.has("year"):
		role = "time"
		c = r.sheet.clockAt(0, r.column(role))
	default:
		return r.dayFromParts()
	}
	day, err := r.sheet.parseDay(r.column(role), c.date)
	if errors.Is(err, errOrder) {
		r.Fault(role, "%q %v", r.Text(role), err)
	} else if err != nil {
		r.Fault(role, "%q is not a date, such as 2006-04-20, so the row is left out", r.Text(role))
	}
	return day, err == nil
}

func (r *Row) dayFromParts() (time.Time, bool) {
	const impossibleYear = 100 // 0 would be read as 2000
	year := fullYear(r.whole("year", 0, 2500).Or(impossibleYear))
	month := cmp.Or(r.whole("month", 1, 12).V, monthOf(r.Text("month")))
	day := r.whole("day", 1, 31).V
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	sound := int(date.Month()) == month && date.Day() == day
	if !r.table.match.has("month") {
		date = time.Date(year, time.January, r.whole("day_of_year", 1, 366).V, 0, 0, 0, 0, time.UTC)
		sound = date.Year() == year
	}
	if !sound || year < 1000 {
		r.Fault("", "the year %q, month %q and day %q make no date, so the row is left out",
			r.Text("year"), r.Text("month"), cmp.Or(r.Text("day"), r.Text("day_of_year")))
		return date, false
	}
	return date, true
}

// originZone takes the zone from a heading, else from the row's own cell. It is nil for UTC.
func (r *Row) originZone(c clock) (*time.Location, bool) {
	for _, role := range []string{"time", "hour", "date", "minute", "second", "day", "month", "year"} {
		zone := r.sheet.units[r.column(role)].zone
		if zone != nil {
			return zone, true
		}
	}
	name := r.Text("time_zone")
	if c.zoned || spellsMissing(name) {
		return nil, true
	}
	zone := cmp.Or(zoneOf(name), zoneOf("+"+name))
	if zone == nil {
		r.Fault("time_zone", "the time zone %q is not known, so the row is left out", name)
	}
	return zone, zone != nil
}

// Period returns the time for which a station's row holds; a side that is left open is zero.
// A bare year or date counts whole. If a bound cannot be read, the table's Remarks say so.
func (r *Row) Period() (start, end time.Time, ok bool) {
	start, _, startOK := r.bound("start")
	_, end, endOK := r.bound("end")
	if startOK && endOK && !end.IsZero() && end.Before(start) {
		r.Fault("end", "%q is before the start, so the row is left out", r.Text("end"))
		return start, end, false
	}
	return start, end, startOK && endOK
}

// bound returns the first and the last second of the year, the day or the moment that a cell names.
func (r *Row) bound(role string) (first, last time.Time, ok bool) {
	switch r.Word(role) {
	case "", "0", "present", "open", "now", "current", "active":
		return first, last, true
	}
	year := r.whole(role, 1000, 3000)
	// CSS 3.0 writes the year and its day as one number.
	yearAndDay := r.whole(role, 1000_001, 3000_366)
	switch {
	case year.OK:
		first = time.Date(year.V, time.January, 1, 0, 0, 0, 0, time.UTC)
		return first, first.AddDate(1, 0, 0).Add(-time.Second), true
	case yearAndDay.OK:
		first = time.Date(yearAndDay.V/1000, time.January, yearAndDay.V%1000, 0, 0, 0, 0, time.UTC)
		return first, first.AddDate(0, 0, 1).Add(-time.Second), true
	}
	column := r.column(role)
	c := r.sheet.clockAt(0, column)
	day, err := r.sheet.parseDay(column, c.date)
	if err != nil {
		r.Fault(role, "%q %v; the row is left out", r.Text(role), err)
		return first, last, false
	}
	first = c.on(day, r.sheet.units[column].zone)
	if c.timed {
		return first, first, true
	}
	return first, first.AddDate(0, 0, 1).Add(-time.Second), true
}
