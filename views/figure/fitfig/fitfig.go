// Package fitfig draws regressions: the data with their fit, residuals, coefficients and predictions.
package fitfig

import (
	"cmp"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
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
}

// Spectrum is a Fourier spectrum from elsewhere.
type Spectrum struct {
	Name  string
	Curve seis.Curve
}

// IsFlatfile reports whether a table is one of the program's own, whose units are known.
func IsFlatfile(t table.Source) bool { return table.Index(t, "pick_source") >= 0 }

// over returns the relations that belong on a fit's plot.
func (o Options) over(r *regress.Result) []regress.Relation {
	var relations []regress.Relation
	if o.Published {
		if published, ok := regress.Published(r); ok {
			relations = append(relations, published)
		}
	}
	for _, other := range o.Relations {
		if other.Model == r.Model && cmp.Or(other.Y, r.Y) == r.Y && (r.Model != regress.Scaling || other.Against == r.Against) &&
			(cmp.Or(other.Component, r.Component) == r.Component) {
			relations = append(relations, other)
		}
	}
	return relations
}

// All returns every figure of one model's fits.
func All(results []*regress.Result, o Options) []*figure.Figure {
	var figures []*figure.Figure
	for _, r := range results {
		if r.Fitted() {
			figures = append(figures, Fit(r, o), Residuals(r, o))
		}
	}
	if len(figures) == 0 {
		return nil
	}
	figures = append(figures, Coverage(widest(results), o), Coefficients(results, o), Spectra(results, o), Source(results, o))
	return slices.DeleteFunc(figures, func(f *figure.Figure) bool { return len(f.Panels) == 0 })
}

func widest(results []*regress.Result) *regress.Result {
	return slices.MaxFunc(results, func(a, b *regress.Result) int { return cmp.Compare(len(a.Records), len(b.Records)) })
}

// Study returns a study's coverage and main regressions, with their coefficients. Models that
// its records cannot carry are left out.
func Study(s *study.Snapshot) ([]*figure.Figure, []table.Named) {
	var figures []*figure.Figure
	var tables []table.Named
	flatfile, o := s.Flatfile(), Options{Medium: s.Settings.Source}
	for _, model := range regress.Models() {
		results, _ := regress.FitEach(flatfile, regress.Request{Model: model, Options: s.Settings.Fit}, model.DefaultY(flatfile))
		if model == regress.Peak && len(results) > 0 {
			figures = append(figures, Coverage(results[0], o))
		}
		if results = slices.DeleteFunc(results, func(r *regress.Result) bool { return !r.Fitted() }); len(results) == 0 {
			continue
		}
		shown := results
		if model != regress.Peak {
			shown = []*regress.Result{widest(results)}
		}
		for _, r := range shown {
			figures = append(figures, Fit(r, o), Residuals(r, o))
		}
		figures = append(figures, Coefficients(results, o), Spectra(results, o), Source(results, o))
		tables = append(tables, table.Named{Name: "fit_" + string(model), Table: regress.Coefficients(results)})
	}
	return slices.DeleteFunc(figures, func(f *figure.Figure) bool { return len(f.Panels) == 0 }), tables
}

// idSeparator joins the IDs of the records that make one point.
const idSeparator = "\n"

// Records returns the IDs of the records behind a point that was clicked.
func Records(hit figure.Hit) []string {
	if hit.ID == "" {
		return nil
	}
	return strings.Split(hit.ID, idSeparator)
}
