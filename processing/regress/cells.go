package regress

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"avacha/processing/internal/missing"
	"avacha/processing/table"
)

// number is NaN for an empty cell, and for a mark such as -999 or an impossible value.
func (r *reader) number(name string) float64 { return r.numberWithin(name, rangeOf(name)) }

// rangeOf leaves measures open, as their units are the table's own.
func rangeOf(name string) missing.Range {
	switch name {
	case "rhyp_km":
		return missing.DistanceKm
	case "depth_km":
		return missing.DepthKm
	case "kappa_s":
		return missing.KappaS
	case "f1_hz", "shortest_period_s":
		return missing.NotNegative
	}
	return missing.Any
}

func (r *reader) numberWithin(name string, within missing.Range) float64 {
	column := r.columns[name]
	if column == 0 {
		return math.NaN()
	}
	v, err := table.NumberAt(r.table, r.row, column-1)
	r.err = cmp.Or(r.err, err)
	if !v.OK {
		return math.NaN()
	}
	verdict := within.Judge(v.V, 1)
	if verdict != missing.Real {
		r.discard(name, fmt.Sprintf("%g %s", v.V, within.Explain(verdict)))
		return math.NaN()
	}
	return v.V
}

// magnitudeIn reads a column of magnitudes on that scale.
func (r *reader) magnitudeIn(name, scale string) float64 {
	v := r.numberWithin(name, missing.OfScale(scale))
	if missing.MayMarkMagnitude(v) && !r.hasSmallMagnitudes(name) {
		r.discard(name, fmt.Sprintf("%g is taken to mark a missing value, as there is no other magnitude below 1", v))
		return math.NaN()
	}
	return v
}

func (r *reader) hasSmallMagnitudes(name string) bool {
	small, searched := r.small[name]
	for row := 0; row < r.table.Len() && !small && !searched; row++ {
		v := r.table.Cell(row, r.columns[name]-1).Number
		small = v.OK && missing.IsSmallMagnitude(v.V)
	}
	r.small[name] = small
	return small
}

// discarded are the cells of one column that hold a number and no value.
type discarded struct {
	// first tells of the first of them.
	first string
	rows  map[int]bool
}

func (r *reader) discard(name, why string) {
	if r.discarded[name] == nil {
		place := fmt.Sprintf("row %d below the headings", r.row+1)
		if r.text("station") != "" {
			place += ", station " + r.text("station")
		}
		r.discarded[name] = &discarded{first: why + " (" + place + ")", rows: map[int]bool{}}
	}
	r.discarded[name].rows[r.row] = true
}

// cautionOfCells tells of the numbers that were taken as missing.
func (r *Result) cautionOfCells(rows *reader) {
	for _, name := range slices.Sorted(maps.Keys(rows.discarded)) {
		cells := rows.discarded[name]
		if len(cells.rows) == 1 {
			r.warn("In %s, %s.", name, cells.first)
		} else {
			r.warn("In %s, %s; %d rows have such a number.", name, cells.first, len(cells.rows))
		}
	}
}
