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
