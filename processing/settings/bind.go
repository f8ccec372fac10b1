package settings

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/seis"
)

// The functions here make a Field of each Kind, bound to the place p. initial is the default.

// about is a field's key and the words that describe it.
type about struct{ key, label, unit, help string }

func (a about) field(kind Kind, initial, allowed string) Field {
	return Field{Key: a.key, Label: a.label, Unit: a.unit, Help: a.help, Kind: kind, Default: initial, Allowed: allowed}
}

// abovePrevious makes f the upper end of a range whose lower end is listed before it.
func (f Field) abovePrevious() Field {
	f.above = true
	return f
}

func formatNumber(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

// limits are the least and the greatest value that a number may have.
type limits struct{ low, high float64 }

func (l limits) text(unit string) string {
	return strings.TrimSpace(fmt.Sprintf("%s to %s %s", formatNumber(l.low), formatNumber(l.high), unit))
}

// parse reads a number, and reports whether it is one and lies within the limits.
func (l limits) parse(text string) (float64, bool) {
	v, err := strconv.ParseFloat(text, 64)
	return v, err == nil && v >= l.low && v <= l.high
}

func number(p *float64, initial float64, allowed limits, a about) Field {
	f := a.field(Number, formatNumber(initial), allowed.text(a.unit))
	f.get = func() string { return formatNumber(*p) }
	f.number = func() seis.Opt[float64] { return seis.Some(*p) }
	f.set = func(text string) bool {
		v, ok := allowed.parse(text)
		if ok {
			*p = v
		}
		return ok
	}
	return f
}

// optional is a number that the program chooses unless it is given.
func optional(p *seis.Opt[float64], allowed limits, a about) Field {
	return numberOr("auto", p, allowed, a)
}

// omissible is a number that plays no part unless it is given.
func omissible(p *seis.Opt[float64], allowed limits, a about) Field {
	return numberOr("none", p, allowed, a)
}

func numberOr(absent string, p *seis.Opt[float64], allowed limits, a about) Field {
	f := a.field(OptionalNumber, absent, absent+", or "+allowed.text(a.unit))
	f.number = func() seis.Opt[float64] { return *p }
	f.get = func() string {
		if !p.OK {
			return absent
		}
		return formatNumber(p.V)
	}
	f.set = func(text string) bool {
		if text == "" || strings.EqualFold(text, "auto") || strings.EqualFold(text, absent) {
			*p = seis.Opt[float64]{}
			return true
		}
		v, ok := allowed.parse(text)
		if ok {
			*p = seis.Some(v)
		}
		return ok
	}
	return f
}

func integer(p *int, initial int, allowed limits, a about) Field {
	inWords := fmt.Sprintf("a whole number from %.0f to %.0f %s", allowed.low, allowed.high, a.unit)
	f := a.field(Integer, strconv.Itoa(initial), strings.TrimSpace(inWords))
	f.get = func() string { return strconv.Itoa(*p) }
	f.number = func() seis.Opt[float64] { return seis.Some(float64(*p)) }
	f.set = func(text string) bool {
		v, ok := allowed.parse(text)
		ok = ok && v == math.Trunc(v)
		if ok {
			*p = int(v)
		}
		return ok
	}
	return f
}

// choice takes one of the options, of which the first is the default.
func choice[T ~string](p *T, options []T, a about) Field {
	names := make([]string, len(options))
	for i, option := range options {
		names[i] = string(option)
	}
	f := a.field(Choice, names[0], "one of "+strings.Join(names, ", "))
	f.Choices = names
	f.get = func() string { return string(*p) }
	f.set = func(text string) bool {
		i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, text) })
		if i >= 0 {
			*p = options[i]
		}
		return i >= 0
	}
	return f
}

func toggle(p *bool, initial bool, a about) Field {
	f := a.field(Switch, strconv.FormatBool(initial), "true or false")
	f.get = func() string { return strconv.FormatBool(*p) }
	f.set = func(text string) bool {
		v, err := strconv.ParseBool(text)
		if err == nil {
			*p = v
		}
		return err == nil
	}
	return f
}

// text takes whatever valid accepts, or anything if valid is nil.
func text(p *string, initial, allowed string, valid func(string) bool, a about) Field {
	f := a.field(Text, initial, allowed)
	f.get = func() string { return *p }
	f.set = func(value string) bool {
		ok := valid == nil || valid(value)
		if ok {
			*p = value
		}
		return ok
	}
	return f
}
