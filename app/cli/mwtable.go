package cli

import (
	"avacha/processing/mwtable"
	"avacha/processing/settings"
)

// withMwTable returns s with the conversion in the file that --mw-table names, if it names one.
func (e *env) withMwTable(s settings.Settings) (settings.Settings, error) {
	if e.mwTableFile == "" {
		return s, nil
	}
	// A command may ask for its settings several times, and the file is read and remarked on once.
	if e.mwConversion == "" {
		conversion, notes, err := mwtable.ReadFile(e.mwTableFile, s.Import.Tables)
		for _, note := range notes {
			e.note("note: %s", note)
		}
		if err != nil {
			return s, usageError{err}
		}
		e.mwConversion = conversion
	}
	s.Fit.MwConversion = e.mwConversion
	return s, nil
}
