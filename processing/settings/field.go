package settings

import (
	"fmt"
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
	// brief, if it is not nil, describes a value that is too long to read or type.
	brief func() string
	// above marks a number that must exceed the field listed just before it.
	above bool
}

// Get returns the value as text that Set takes.
func (f Field) Get() string { return f.get() }

// Long reports whether the value is one that a program writes, and too long to read or type.
func (f Field) Long() bool { return f.brief != nil }

// Brief is Get, or a description of a Long value that is not empty.
func (f Field) Brief() string {
	if f.Long() && f.get() != "" {
		return f.brief()
	}
	return f.get()
}

// Set parses and stores a value, or says what is allowed.
func (f Field) Set(value string) error {
	if !f.set(strings.TrimSpace(value)) {
		const longest = 200
		return fmt.Errorf("%s cannot be %.*q: it takes %s", f.Key, longest, value, f.Allowed)
	}
	return nil
}

// Reset restores the default.
func (f Field) Reset() { f.set(f.Default) }
