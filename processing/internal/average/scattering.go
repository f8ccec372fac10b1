package average

import (
	"cmp"
	"fmt"

	"avacha/processing/envelope"
	"avacha/processing/seis"
	"avacha/processing/table"
)

// ScatteringTable has a row for each band: tm, what follows from it at the distances of the paper's
// Table 2, and the medium, all with their standard errors. Its last column says why a value is missing.
func ScatteringTable(s envelope.Scattering, vsKmS float64, intrinsicQ seis.Opt[float64]) *table.Rows {
	t := table.New(namesOf(scatteringCells(s, envelope.BandDelay{}, vsKmS, intrinsicQ))...)
	for _, d := range s.Delays {
		var row []table.Cell
		for _, named := range scatteringCells(s, d, vsKmS, intrinsicQ) {
			row = append(row, named.cell)
		}
		t.Add(row...)
	}
	return t
}

type namedCell struct {
	name string
	cell table.Cell
}

func namesOf(cells []namedCell) []string {
	var names []string
	for _, named := range cells {
		names = append(names, named.name)
	}
	return names
}

// scatteringCells is one band's row: first the values, then their errors in the same order, then the counts.
func scatteringCells(
	s envelope.Scattering, d envelope.BandDelay, vsKmS float64, intrinsicQ seis.Opt[float64],
) []namedCell {
	values := []namedCell{{"f_low_hz", table.Number(d.Band.LowHz)}, {"f_high_hz", table.Number(d.Band.HighHz)}}
	var errors []namedCell
	add := func(name string, e envelope.Estimate) {
		values = append(values, namedCell{name, table.Optional(e.Value)})
		errors = append(errors, namedCell{name + "_se", table.Optional(e.Error)})
	}
	at := func(km float64) envelope.FreePath { return s.FreePathAt(d, km, vsKmS, intrinsicQ) }

	add("tm_200km_s", d.TmS)
	for _, km := range envelope.TabulatedKm() {
		add(fmt.Sprintf("l_%gkm", km), at(km).LengthKm)
		add(fmt.Sprintf("qs_%gkm", km), at(km).Qs)
	}
	add("gamma", s.Gamma)
	add("alpha", s.Alpha)
	add("cm", s.Cm)
	add("r_over_l", at(envelope.ReferenceKm).OpticalLength)
	for _, km := range envelope.TabulatedKm() {
		add(fmt.Sprintf("albedo_%gkm", km), at(km).Albedo)
	}
	return append(append(values, errors...),
		namedCell{"events", table.Number(float64(d.Events))},
		namedCell{"horizontals", table.Number(float64(d.Horizontals))},
		namedCell{"long_sources", table.Number(float64(d.LongSources))},
		namedCell{"too_near", table.Number(float64(d.TooNear))},
		namedCell{"note", table.Text(cmp.Or(d.Why, s.Remark()))})
}
