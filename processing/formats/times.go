package formats

import (
	"strings"
	"time"

	"avacha/processing/settings"
	"avacha/processing/table"
)

// onDayOfYear returns a time in UTC whose day counts from 1 on the first of January.
func onDayOfYear(year, day, hour, minute, second, nanosecond int) time.Time {
	return time.Date(year, time.January, day, hour, minute, second, nanosecond, time.UTC)
}

// hoursBehindUTC has the zones that American files name.
var hoursBehindUTC = map[string]int{
	"UTC": 0, "GMT": 0,
	"PST": 8, "PDT": 7,
	"MST": 7, "MDT": 6,
	"AKST": 9, "AKDT": 8,
	"HST": 10,
}

// americanTime reads a date with the month first, or the year, in one of the zones of American files.
// It returns the zero time and false if it cannot.
func americanTime(date, clock, zone string) (time.Time, bool) {
	// Fortran pads numbers with blanks: "10/ 7/89, 17: 4: 3.9".
	date = strings.ReplaceAll(date, " ", "")
	clock = strings.ReplaceAll(clock, " ", "0")
	local, err := table.ParseTime(date+" "+clock, settings.DateMDY)
	hoursBehind, known := hoursBehindUTC[strings.ToUpper(zone)]
	if err != nil || !known {
		return time.Time{}, false
	}
	return local.Add(time.Duration(hoursBehind) * time.Hour), true
}
