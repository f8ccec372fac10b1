package seis

import (
	"math"
	"time"
)

// After returns t plus that many seconds, to the nanosecond.
func After(t time.Time, seconds float64) time.Time {
	return t.Add(time.Duration(math.Round(seconds * 1e9)))
}

// Dated reports whether t is a real date. Times in a record of unknown start count
// from the zero time and are not.
func Dated(t time.Time) bool { return t.Year() > 1 }

// FormatTime writes RFC 3339 in UTC to the microsecond, or "" if t is not Dated.
func FormatTime(t time.Time) string {
	if !Dated(t) {
		return ""
	}
	return t.UTC().Round(time.Microsecond).Format("2006-01-02T15:04:05.000000Z")
}
