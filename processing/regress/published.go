package regress

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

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
			Model: FSA, Y: "fsa_" + rows.text("f_hz"), Sigma: rows.number("sigma"), Count: covered.Count, HingeMw: 6.5, Scale: "mw", Component: settings.Both,
			Attenuation: settings.Attenuation{Q0: 250, QExponent: 0.8, SpeedKmS: 3.5}, Magnitudes: covered.Magnitudes, DistancesKm: covered.DistancesKm,
		}
		for _, name := range [][2]string{{"c0", "c0"}, {"beta1", "beta1"}, {"beta2", "beta2"}, {"KBG", "kbg"}, {"PET", "pet"}, {"KRI", "kri"}} {
			r.Terms = append(r.Terms, Term{name[0], rows.number(name[1]), rows.number(name[1] + "_se")})
		}
		m = append(m, r)
	}
	return m
}

// Relation is a model from elsewhere, to set beside a fit.
type Relation struct {
	Name string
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
		r := &Result{Model: Peak, Y: strings.ToLower(rows.text("measure")), Scale: strings.ToLower(rows.text("magnitude")),
			Component: settings.ComponentRule(strings.ToLower(rows.text("component"))), Sigma: seis.Finite(rows.number("sigma")).V}
		for _, term := range []string{"a", "b", "c"} {
			v := seis.Finite(rows.number(term))
			if r.Terms = append(r.Terms, Term{Name: term, Estimate: v.V}); !v.OK {
				return nil, cmp.Or(rows.err, fmt.Errorf("%s: row %d has no %s; a relation needs a, b and c", name, rows.row+1, term))
			}
		}
		relations = append(relations, Relation{cmp.Or(rows.text("name"), name), r})
	}
	if len(relations) == 0 {
		return nil, fmt.Errorf("%s has no rows", name)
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
	scale := "mjma"
	if IsLogged(against) {
		scale = ""
	}
	return &Result{Model: Scaling, Y: "m0_nm", Against: against, Scale: scale, Terms: []Term{{Name: "intercept", Estimate: line[0] - dyneCm}, {Name: "slope", Estimate: line[1]}}}
}

// Published returns the papers' counterpart of a fit: of the same model, column and
// component, and for peak on mb if the fit is, else on ML. ok is false if they print none.
func Published(fit *Result) (relation Relation, ok bool) {
	switch fit.Model {
	case Peak:
		scale := "ml"
		if strings.HasPrefix(fit.Scale, "mb") {
			scale = "mb"
		}
		for _, r := range Olyutorsky() {
			if r.Y == fit.Y && r.Component == fit.Component && r.Scale == scale {
				return r, true
			}
		}
	case FSA:
		for _, r := range Kamchatka() {
			if r.FrequencyHz() == fit.FrequencyHz() {
				return Relation{"Kamchatka", r}, true
			}
		}
	case Duration:
		return publishedDuration(fit)
	case Kappa:
		terms := []Term{{Name: "kappa0", Estimate: 0.029}, {Name: "slope", Estimate: 0.00014}}
		return Relation{"Hokkaido rock", &Result{Model: Kappa, Y: "kappa_s", Terms: terms}}, fit.Y == "kappa_s"
	case Scaling:
		r := Hokkaido(fit.Against)
		return Relation{"Hokkaido", r}, r != nil && fit.Y == r.Y
	}
	return Relation{}, false
}

// publishedDuration looks in Table 1 of Petukhin and Gusev (2003).
func publishedDuration(fit *Result) (Relation, bool) {
	rows := newReader(PublishedTable("kamchatka2003_duration"), Request{})
	for rows.row = range rows.table.Len() {
		if fit.Y == "trms_"+rows.text("f_low_hz")+"_"+rows.text("f_high_hz") && (rows.text("component") == "vertical") == (fit.Component == settings.Vertical) {
			return Relation{"Kamchatka", &Result{Model: Duration, Y: fit.Y, Component: fit.Component, Sigma: rows.number("sigma"), Terms: []Term{
				{"log_t100", math.Log10(rows.number("t100_s")), rows.number("log_t100_se")}, {"n", rows.number("n"), rows.number("n_se")},
			}}}, true
		}
	}
	return Relation{}, false
}

// Comparison returns Coefficients with the published values beside them.
func Comparison(results []*Result) *table.Rows {
	t := table.New("y", "term", "estimate", "se", "published", "published_se")
	for _, r := range results {
		theirs := map[string][]table.Cell{}
		if relation, ok := Published(r); ok {
			for _, row := range Coefficients([]*Result{relation.Result}).Cells {
				// What a paper does not print is 0 in its Result.
				if name := row[1].Text; name != "count" && (name != "sigma" || relation.Sigma > 0) {
					theirs[name] = []table.Cell{row[2], table.Optional(seis.Opt[float64]{V: row[3].Number.V, OK: row[3].Number.V > 0})}
				}
			}
		}
		for _, row := range Coefficients([]*Result{r}).Cells {
			t.Add(append(row, theirs[row[1].Text]...)...)
		}
	}
	return t
}
