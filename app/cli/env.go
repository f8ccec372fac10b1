// Package cli holds the commands. It is the program's own, and no promise to other programs.
package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

// env is what all commands share: the streams and the settings' flags.
type env struct {
	stdout, stderr io.Writer
	settingsFile   string
	channelsFile   string
	eventsFile     string
	stationsFile   string
	overrides      []string
	// mwConversion is what mwTableFile holds, once that has been read.
	mwTableFile  string
	mwConversion settings.MwConversion
	// incomplete makes the program exit with 1 after it has written what it could.
	incomplete bool
}

// usageError makes the program exit with 2.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// note tells the user something on standard error.
func (e *env) note(format string, args ...any) {
	_, _ = fmt.Fprintf(e.stderr, format+"\n", args...) // there is nowhere left to report to
}

// fail reports input that could not be used, and lets the command go on.
func (e *env) fail(err error) {
	e.note("error: %v", err)
	e.incomplete = true
}

// settings returns the defaults with --settings, --set and --mw-table applied.
func (e *env) settings() (settings.Settings, error) { return e.settingsOver(settings.Default()) }

// settingsOver returns s with --settings, --set and --mw-table applied.
func (e *env) settingsOver(s settings.Settings) (settings.Settings, error) {
	if e.settingsFile != "" {
		err := table.ReadSettings(e.settingsFile, &s)
		if err != nil {
			return s, usageError{err}
		}
	}
	setErr := s.SetAll(e.overrides...)
	err := errors.Join(setErr, s.Validate())
	if err != nil {
		return s, usageError{err}
	}
	return e.withMwTable(s)
}

// report passes on what came up while reading.
func (e *env) report(notices []study.Notice) {
	for _, notice := range notices {
		if notice.Failure {
			e.fail(errors.New(notice.Text))
		} else {
			e.note("note: %s", notice.Text)
		}
	}
}

// numbersFlag adds a flag that takes numbers, separated by commas, and has none by default.
func numbersFlag(flags *pflag.FlagSet, numbers *[]float64, name, usage string) {
	flags.Float64SliceVar(numbers, name, nil, usage)
	flags.Lookup(name).DefValue = "" // or the help would end in "(default [])"
}

// require makes flags of a command compulsory.
func require(command *cobra.Command, flags ...string) {
	for _, flag := range flags {
		cobra.CheckErr(command.MarkFlagRequired(flag))
	}
}
