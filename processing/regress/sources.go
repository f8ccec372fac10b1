package regress

import "avacha/processing/internal/selection"

// beyondSourceLimits says why a model of sources leaves the current row out, or returns "".
func (r *pointReader) beyondSourceLimits() string {
	if !r.definition.OfSources {
		return ""
	}
	return r.rows.WhyBeyondSourceLimits(r.Options.Sources)
}

// sourceWarnings say where a model of sources could not be held to its limits.
func (r *pointReader) sourceWarnings() []string {
	if !r.definition.OfSources {
		return nil
	}
	return selection.SourceWarnings(r.table, r.Options.Sources)
}
