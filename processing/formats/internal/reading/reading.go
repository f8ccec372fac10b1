// Package reading holds what the readers of the recorders' formats share.
package reading

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"avacha/processing/seis"
)

// Report takes what a reader finds. A reader that fails has still reported what came before.
type Report interface {
	// Keep takes a trace. A place that cannot be one, such as 0°N 0°E, is dropped from it.
	Keep(seis.Trace)
	// Note tells what was assumed.
	Note(format string, args ...any)
	// Lose tells of a part of the file that could not be used.
	Lose(format string, args ...any)
	// Admit fails if that many samples are over the limit. It is asked before they are decoded.
	Admit(samples int) error
}

// Card is a line of fixed columns, which count from 1 as in the formats' manuals.
type Card string

// Columns are a field's place on a card.
type Columns struct{ First, Last int }

// Span returns the columns from first to last.
func Span(first, last int) Columns { return Columns{first, last} }

// From returns the columns from that one to the card's end.
func (c Card) From(first int) Columns { return Span(first, len(c)) }

// Text returns a field without the blanks around it. Columns beyond the card's end are blank.
func (c Card) Text(at Columns) string {
	end := min(at.Last, len(c))
	field := string(c[min(at.First-1, end):end])
	return strings.Trim(strings.ToValidUTF8(field, "?"), " \t\x00")
}

// Letters returns those single columns in turn, without the blank ones.
func (c Card) Letters(columns ...int) string {
	letters := ""
	for _, column := range columns {
		letters += c.Letter(column)
	}
	return letters
}

// Letter returns one column, or "" if it is blank.
func (c Card) Letter(column int) string { return c.Text(Span(column, column)) }

// Number returns a field's number. It is missing if the field holds none.
func (c Card) Number(at Columns) seis.Opt[float64] { return Number(c.Text(at)) }

// Number reads a finite number. It is missing if the text is none.
func Number(text string) seis.Opt[float64] {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return seis.Opt[float64]{}
	}
	return seis.Finite(value)
}

// Place is missing unless both coordinates are given.
func Place(latDeg, lonDeg seis.Opt[float64]) seis.Opt[seis.Place] {
	if !latDeg.OK || !lonDeg.OK {
		return seis.Opt[seis.Place]{}
	}
	return seis.Some(seis.Place{LatDeg: latDeg.V, LonDeg: lonDeg.V})
}

// Clock is a date and a time of day in UTC, as a card gives them.
type Clock struct {
	Year, Month, Day, Hour, Minute, Second seis.Opt[float64]
}

// Time fails unless the fields make a date. A blank hour, minute or second is 0, as in Fortran.
func (c Clock) Time() (time.Time, error) {
	within := func(field seis.Opt[float64], low, high float64) bool { return field.V >= low && field.V <= high }
	isDate := within(c.Year, 1000, 2500) && within(c.Month, 1, 12) && within(c.Day, 1, 31)
	isTime := within(c.Hour, 0, 24) && within(c.Minute, 0, 60) && within(c.Second, 0, 61)
	if isDate && isTime {
		day := time.Date(int(c.Year.V), time.Month(c.Month.V), int(c.Day.V), 0, 0, 0, 0, time.UTC)
		if day.Day() == int(c.Day.V) {
			return seis.After(day, 3600*c.Hour.V+60*c.Minute.V+c.Second.V), nil
		}
	}
	return time.Time{}, fmt.Errorf("%04g-%02g-%02g %02g:%02g:%02g is not a date and time",
		c.Year.V, c.Month.V, c.Day.V, c.Hour.V, c.Minute.V, c.Second.V)
}

// BandCode is the first letter of the SEED code of a broadband channel with that sampling rate.
func BandCode(rateHz float64) string {
	switch {
	case rateHz >= 1000:
		return "F"
	case rateHz >= 250:
		return "C"
	case rateHz >= 80:
		return "H"
	case rateHz >= 10:
		return "B"
	case rateHz > 1:
		return "M"
	case rateHz > 0.1:
		return "L"
	}
	return "V"
}

// AzimuthDeg brings an angle into 0 to 360°.
func AzimuthDeg(angleDeg float64) float64 { return math.Mod(math.Mod(angleDeg, 360)+360, 360) }
