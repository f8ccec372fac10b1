package study

import (
	"slices"

	"avacha/processing/internal/selection"
)

// Usable returns the entries that take part in averages.
func (s *Snapshot) Usable() []*Entry {
	return slices.DeleteFunc(slices.Clone(s.Entries), func(e *Entry) bool { return !e.Usable() })
}

// selected returns the usable entries that have a distance and pass the regressions' filters.
// They are chosen from the flatfile, by the code that chooses a regression's rows.
func (s *Snapshot) selected() []*Entry {
	keys := selection.Records(s.Flatfile(), s.Settings.Fit)
	return slices.DeleteFunc(slices.Clone(s.Entries), func(e *Entry) bool { return !keys[e.Key] })
}
