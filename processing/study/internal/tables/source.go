package tables

import "avacha/processing/internal/selection"

// sourceColumns say how the source parameters were read, so that a flatfile tells it without its settings.
func sourceColumns() []Column {
	return []Column{
		textColumn(selection.DividedOutColumn, func(r *Record) string { return r.Measures.DividedOut.String() }),
	}
}
