package moved

import (
	"math"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

// kind is a family of measures that are listed together, such as PSA at all periods.
type kind struct {
	name    string
	columns []measure.Column
}

var kinds = comparedKinds()

func comparedKinds() []kind {
	var list []kind
	for _, column := range measure.Columns() {
		if column.Compared == "" {
			continue
		}
		i := slices.IndexFunc(list, func(k kind) bool { return k.name == column.Compared })
		if i < 0 {
			i = len(list)
			list = append(list, kind{name: column.Compared})
		}
		list[i].columns = append(list[i].columns, column)
	}
	return list
}

// Kinds names the measures that are compared.
func Kinds() []string {
	var names []string
	for _, k := range kinds {
		names = append(names, k.name)
	}
	return names
}

// unit is that of the move's numbers, in plain ASCII as tables spell it.
func (m Move) unit() string {
	column, _ := measure.ColumnNamed(m.Column)
	return strings.ReplaceAll(column.Unit, "²", "2")
}

// factorOf is the new value over the old. For a magnitude it is that of the moments, which go as 10^(1.5 Mw).
func factorOf(column measure.Column, old, now seis.Opt[float64]) seis.Opt[float64] {
	switch {
	case !old.OK || !now.OK:
		return seis.Opt[float64]{}
	case column.Magnitude:
		return seis.Finite(math.Pow(10, 1.5*(now.V-old.V)))
	case old.V > 0 && now.V > 0:
		return seis.Finite(now.V / old.V)
	}
	return seis.Opt[float64]{}
}
