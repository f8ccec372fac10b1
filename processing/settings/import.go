package settings

import (
	"slices"

	"avacha/processing/seis"
)

// Import says what files leave unsaid.
type Import struct {
	// Unit is for data with neither unit nor response, as seis.ParseUnit reads it, or "".
	Unit    string
	Columns Columns
	Tables  Tables
}

func (s *Import) fields() []Field {
	isUnit := func(name string) bool {
		unit, _, _ := seis.ParseUnit(name)
		return name == "" || unit.Physical()
	}
	bareUnit := text(&s.Unit, "", "nothing, or a unit such as m/s2, cm/s2, g, m/s, nm/s or cm", isUnit, about{
		key:   "unit",
		label: "Unit of bare data",
		help:  "For data with neither unit nor response.",
	})
	return slices.Concat([]Field{bareUnit}, s.Columns.fields(), s.Tables.fields())
}
