package regress

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/internal/selection"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// Relation is a model from elsewhere, to set beside a fit.
type Relation struct {
	Name string
	*Result
}

// Relations reads peak models from a table with the columns a, b and c, and optionally
// name, measure, component, magnitude and sigma.
func Relations(t table.Source, name string) ([]Relation, error) {
	var relations []Relation
	rows := selection.NewReader(t)
	for rows.Next() {
		r := &Result{
			Model:     Peak,
			Y:         strings.ToLower(rows.Text("measure")),
			Scale:     strings.ToLower(rows.Text("magnitude")),
			Component: settings.ComponentRule(strings.ToLower(rows.Text("component"))),
			Sigma:     seis.Finite(rows.Number("sigma")).V,
		}
		for _, term := range r.Definition().Terms {
			estimate := rows.Number(term.Name)
			if math.IsNaN(estimate) {
				const lacking = "%s: row %d has no %s; a relation needs a, b and c"
				return nil, cmp.Or(rows.Err(), fmt.Errorf(lacking, name, rows.RowNumber(), term.Name))
			}
			r.Terms = append(r.Terms, Term{Name: term.Name, Estimate: estimate})
		}
		relations = append(relations, Relation{Name: cmp.Or(rows.Text("name"), name), Result: r})
	}
	if len(relations) == 0 {
		return nil, fmt.Errorf("%s has no rows", name)
	}
	return relations, rows.Err()
}

// ReadSpectrum reads a spectrum from a table with the columns f_hz and fsa.
func ReadSpectrum(t table.Source, name string) (seis.Curve, error) {
	var curve seis.Curve
	rows := selection.NewReader(t)
	for rows.Next() {
		fHz := rows.Number("f_hz")
		fsa := rows.Number("fsa")
		if fHz > 0 && fsa > 0 {
			curve.FHz = append(curve.FHz, fHz)
			curve.Values = append(curve.Values, fsa)
		}
	}
	if len(curve.FHz) < 2 || !slices.IsSorted(curve.FHz) {
		err := fmt.Errorf("%s: a spectrum needs the columns f_hz and fsa, with rising frequencies", name)
		return curve, cmp.Or(rows.Err(), err)
	}
	return curve, rows.Err()
}
