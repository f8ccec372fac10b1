package settings

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/seis"
)

// Kind says what sort of value a Field holds.
type Kind int

// The kinds of value.
const (
	Number Kind = iota
	// OptionalNumber is a number, or its absence: "auto" or "none", as Default has it.
	OptionalNumber
	Integer
	Choice
	Switch
	Text
)

// Field describes one setting and is bound to its place in a Settings.
type Field struct {
	Key, Label, Unit, Help string
	Kind                   Kind
	// Allowed says in words which values are taken.
	Allowed string
	Choices []string
	Default string

	get    func() string
	set    func(string) bool
	number func() seis.Opt[float64]
	// above marks a number that must exceed the field listed just before it.
	above bool
}

// Get returns the value as text that Set takes.
func (f Field) Get() string { return f.get() }

// Set parses and stores a value, or says what is allowed.
func (f Field) Set(value string) error {
	if !f.set(strings.TrimSpace(value)) {
		return fmt.Errorf("%s cannot be %q: it takes %s", f.Key, value, f.Allowed)
	}
	return nil
}

// Reset restores the default.
func (f Field) Reset() { f.set(f.Default) }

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

func rangeText(low, high float64, unit string) string {
	return strings.TrimSpace(fmt.Sprintf("%s to %s %s", formatNumber(low), formatNumber(high), unit))
}

func parseWithin(text string, low, high float64) (float64, bool) {
	v, err := strconv.ParseFloat(text, 64)
	return v, err == nil && v >= low && v <= high
}

func number(p *float64, initial, low, high float64, a about) Field {
	f := a.field(Number, formatNumber(initial), rangeText(low, high, a.unit))
	f.get = func() string { return formatNumber(*p) }
	f.number = func() seis.Opt[float64] { return seis.Some(*p) }
	f.set = func(text string) bool {
		v, ok := parseWithin(text, low, high)
		if ok {
			*p = v
		}
		return ok
	}
	return f
}

// optional is a number that the program chooses unless it is given.
func optional(p *seis.Opt[float64], low, high float64, a about) Field {
	return numberOr("auto", p, low, high, a)
}

// omissible is a number that plays no part unless it is given.
func omissible(p *seis.Opt[float64], low, high float64, a about) Field {
	return numberOr("none", p, low, high, a)
}

func numberOr(absent string, p *seis.Opt[float64], low, high float64, a about) Field {
	f := a.field(OptionalNumber, absent, absent+", or "+rangeText(low, high, a.unit))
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
		v, ok := parseWithin(text, low, high)
		if ok {
			*p = seis.Some(v)
		}
		return ok
	}
	return f
}

func integer(p *int, initial, low, high int, a about) Field {
	f := a.field(Integer, strconv.Itoa(initial), strings.TrimSpace(fmt.Sprintf("a whole number from %d to %d %s", low, high, a.unit)))
	f.get = func() string { return strconv.Itoa(*p) }
	f.number = func() seis.Opt[float64] { return seis.Some(float64(*p)) }
	f.set = func(text string) bool {
		v, ok := parseWithin(text, float64(low), float64(high))
		if ok = ok && v == math.Trunc(v); ok {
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
