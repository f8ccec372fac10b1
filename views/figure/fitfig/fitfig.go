// Package fitfig draws regressions: the data with their fit, residuals, coefficients and predictions.
package fitfig

import (
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/words"
)

// Options say what is drawn beside a fit. The zero Options add nothing.
type Options struct {
	// Current is the ID of the record whose points are ringed.
	Current string
	// ForeignUnits says that the table's units are not known to be a flatfile's.
	ForeignUnits bool
	// Published and Theoretical lay the papers' model, and Brune's source through Att, over the data.
	Published, Theoretical bool
	// Relations and Spectra are from other regions.
	Relations []regress.Relation
	Spectra   []Spectrum
	// Case is what spectra are predicted for; without a distance it is the middle of the data at 100 km.
	Case regress.Case
	// Medium is that at the source; the zero value means the default.
	Medium settings.Source
	// Events names the events, if the table is a study's.
	Events *words.Events

	// compact says that the plot has only a corner of the window.
	compact bool
}

// Spectrum is a Fourier spectrum from elsewhere.
type Spectrum struct {
	Name  string
	Curve seis.Curve
}

// IsFlatfile reports whether a table is one of the program's own, or was brought to its units.
func IsFlatfile(t table.Source) bool { return table.InFlatfileUnits(t) }

func (o Options) medium() settings.Source {
	if o.Medium == (settings.Source{}) {
		return settings.Default().Source
	}
	return o.Medium
}

// overlays returns the relations that belong on a fit's plot.
func (o Options) overlays(r *regress.Result) []regress.Relation {
	var relations []regress.Relation
	if o.Published {
		published, ok := regress.Published(r)
		if ok {
			relations = append(relations, published)
		}
	}
	for _, other := range o.Relations {
		if isComparable(other, r) {
			relations = append(relations, other)
		}
	}
	return relations
}

// isComparable reports whether a relation predicts what a fit does. One that names no column
// or no component goes with any.
func isComparable(other regress.Relation, r *regress.Result) bool {
	sameColumn := other.Y == "" || other.Y == r.Y
	sameComponent := other.Component == "" || other.Component == r.Component
	sameAbscissa := !r.Definition().Uses(regress.Abscissa) || other.Against == r.Against
	// A curve is drawn against the fit's distance, so another formula must have the same one.
	sameDistance := other.DistanceColumn() == r.DistanceColumn()
	return other.Model == r.Model && sameDistance && sameColumn && sameComponent && sameAbscissa
}
