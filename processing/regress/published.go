package regress

import (
	"cmp"
	"fmt"
	"slices"

	"avacha/assets"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// PublishedTable returns one of the papers' tables by its name, such as "kamchatka1999_fsa".
// It panics on a name that is not built in.
func PublishedTable(name string) *table.Sheet {
	data, err := assets.Papers.ReadFile("papers/" + name + ".csv")
	if err != nil {
		panic(err)
	}
	sheet, err := table.Read(name, data, settings.Tables{})
	if err != nil {
		panic(err)
	}
	return sheet
}

// Kamchatka returns the spectral model as Petukhin et al. (1999) print it in their Table 4.
func Kamchatka() SpectralModel {
	rows := newReader(PublishedTable("kamchatka1999_coefficients"), Request{})
	data := newReader(PublishedTable("kamchatka1999_fsa"), Request{Model: FSA, Y: "fsa_1", Options: settings.Default().Fit})
	covered := &Result{Points: data.points()}
	covered.cover()
	var m SpectralModel
	for rows.row = range rows.table.Len() {
		r := &Result{
			Model: FSA, Y: "fsa_" + rows.text("f_hz"), Sigma: rows.number("sigma"), Count: covered.Count, HingeMw: 6.5,
			Attenuation: settings.Attenuation{Q0: 250, QExponent: 0.8, SpeedKmS: 3.5}, Magnitudes: covered.Magnitudes, DistancesKm: covered.DistancesKm,
		}
		for _, name := range [][2]string{{"c0", "c0"}, {"beta1", "beta1"}, {"beta2", "beta2"}, {"KBG", "kbg"}, {"PET", "pet"}, {"KRI", "kri"}} {
			r.Terms = append(r.Terms, Term{name[0], rows.number(name[1]), rows.number(name[1] + "_se")})
		}
		m = append(m, r)
	}
	return m
}

// Relation is a peak model from elsewhere, to lay over a fit.
type Relation struct {
	Name string
	// Magnitude is its scale, or "".
	Magnitude string
	*Result
}

// Olyutorsky returns the relations of Chubarova et al. (2010), Table 3, for the station KAM.
func Olyutorsky() []Relation {
	relations, _ := Relations(PublishedTable("olyutorsky2010_coefficients"), "Olyutorsky") // a test reads this table
	return relations
}

// Relations reads peak models from a table with the columns a, b and c, and optionally
// name, measure, component, magnitude and sigma.
func Relations(t table.Source, name string) ([]Relation, error) {
	rows := newReader(t, Request{})
	var relations []Relation
	for rows.row = range t.Len() {
		r := &Result{Model: Peak, Y: rows.text("measure"), Component: settings.ComponentRule(rows.text("component")), Sigma: seis.Finite(rows.number("sigma")).V}
		for _, term := range []string{"a", "b", "c"} {
			v := seis.Finite(rows.number(term))
			if r.Terms = append(r.Terms, Term{Name: term, Estimate: v.V}); !v.OK {
				return nil, cmp.Or(rows.err, fmt.Errorf("%s: row %d has no %s; a relation needs a, b and c", name, rows.row+1, term))
			}
		}
		relations = append(relations, Relation{cmp.Or(rows.text("name"), name), rows.text("magnitude"), r})
	}
	return relations, rows.err
}

// ReadSpectrum reads a spectrum from a table with the columns f_hz and fsa.
func ReadSpectrum(t table.Source, name string) (seis.Curve, error) {
	rows := newReader(t, Request{})
	var c seis.Curve
	for rows.row = range t.Len() {
		if f, v := rows.number("f_hz"), rows.number("fsa"); f > 0 && v > 0 {
			c.FHz, c.Values = append(c.FHz, f), append(c.Values, v)
		}
	}
	if len(c.FHz) < 2 || !slices.IsSorted(c.FHz) {
		return c, cmp.Or(rows.err, fmt.Errorf("%s: a spectrum needs the columns f_hz and fsa, with rising frequencies", name))
	}
	return c, rows.err
}

// Hokkaido returns the scaling that Mahdavian and Sasatani (1996) print, in N m, against
// f0_hz or mjma, or nil against anything else.
func Hokkaido(against string) *Result {
	const dyneCm = 7
	line, ok := map[string][2]float64{"f0_hz": {24.3, -2.95}, "mjma": {16.7, 1.34}, "magnitude": {16.7, 1.34}}[against]
	if !ok {
		return nil
	}
	return &Result{Model: Scaling, Y: "m0_nm", Against: against, Terms: []Term{{Name: "intercept", Estimate: line[0] - dyneCm}, {Name: "slope", Estimate: line[1]}}}
}
