package regress

import (
	"math"
	"strings"

	"avacha/assets"
	"avacha/processing/internal/selection"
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

// Published returns the papers' counterpart of a fit: of the same model, column and
// component, and for peak on mb if the fit is, else on ML. ok is false if they print none.
func Published(fit *Result) (relation Relation, ok bool) {
	find := fit.Definition().published
	if find == nil {
		return Relation{}, false
	}
	return find(fit)
}

func publishedPeak(fit *Result) (Relation, bool) {
	scale := "ml"
	if strings.HasPrefix(fit.Scale, "mb") {
		scale = "mb"
	}
	for _, relation := range Olyutorsky() {
		if relation.Y == fit.Y && relation.Component == fit.Component && relation.Scale == scale {
			return relation, true
		}
	}
	return Relation{}, false
}

// Kamchatka returns the spectral model as Petukhin et al. (1999) print it in their Table 4.
// Its count and ranges are those of their data, Table 3.
func Kamchatka() SpectralModel {
	request := Request{Model: FSA, Y: "fsa_1", Options: settings.Default().Fit}
	data := &Result{Points: newPointReader(PublishedTable("kamchatka1999_fsa"), request).points()}
	data.findRanges()

	var m SpectralModel
	rows := selection.NewReader(PublishedTable("kamchatka1999_coefficients"))
	for rows.Next() {
		r := &Result{
			Model:       FSA,
			Y:           "fsa_" + rows.Text("f_hz"),
			Sigma:       rows.Number("sigma"),
			Count:       len(data.Points),
			HingeMw:     6.5,
			Attenuation: settings.Attenuation{Q0: 250, QExponent: 0.8, SpeedKmS: 3.5},
			Component:   settings.Both,
			Scale:       "mw",
			Magnitudes:  data.Magnitudes,
			DistancesKm: data.DistancesKm,
		}
		for _, name := range []string{"c0", "beta1", "beta2", "KBG", "PET", "KRI"} {
			column := strings.ToLower(name)
			r.Terms = append(r.Terms, Term{Name: name, Estimate: rows.Number(column), SE: rows.Number(column + "_se")})
		}
		m = append(m, r)
	}
	return m
}

func publishedFSA(fit *Result) (Relation, bool) {
	for _, r := range Kamchatka() {
		if r.FrequencyHz() == fit.FrequencyHz() {
			return Relation{Name: "Kamchatka", Result: r}, true
		}
	}
	return Relation{}, false
}

// publishedDuration looks in Table 1 of Petukhin and Gusev (2003).
func publishedDuration(fit *Result) (Relation, bool) {
	rows := selection.NewReader(PublishedTable("kamchatka2003_duration"))
	for rows.Next() {
		y := "trms_" + rows.Text("f_low_hz") + "_" + rows.Text("f_high_hz")
		vertical := rows.Text("component") == "vertical"
		if y != fit.Y || vertical != (fit.Component == settings.Vertical) {
			continue
		}
		r := &Result{Model: Duration, Y: y, Component: fit.Component, Sigma: rows.Number("sigma")}
		r.Terms = []Term{
			{Name: "log_t100", Estimate: math.Log10(rows.Number("t100_s")), SE: rows.Number("log_t100_se")},
			{Name: "n", Estimate: rows.Number("n"), SE: rows.Number("n_se")},
		}
		return Relation{Name: "Kamchatka", Result: r}, true
	}
	return Relation{}, false
}

// publishedKappa is the law of Mahdavian and Sasatani (1996) for rock.
func publishedKappa(fit *Result) (Relation, bool) {
	r := &Result{Model: Kappa, Y: "kappa_s"}
	r.Terms = []Term{{Name: "kappa0", Estimate: 0.029}, {Name: "slope", Estimate: 0.00014}}
	return Relation{Name: "Hokkaido rock", Result: r}, fit.Y == r.Y
}

// Hokkaido returns the scaling that Mahdavian and Sasatani (1996) print, in N m, against
// f0_hz or mjma, or nil against anything else.
func Hokkaido(against string) *Result {
	// The paper's moments are in dyne cm.
	const logDyneCmPerNm = 7
	r := &Result{Model: Scaling, Y: "m0_nm", Against: against}
	var intercept, slope float64
	switch against {
	case "f0_hz":
		intercept, slope = 24.3, -2.95
	case "mjma", "magnitude":
		intercept, slope = 16.7, 1.34
		r.Scale = "mjma"
	default:
		return nil
	}
	r.Terms = []Term{{Name: "intercept", Estimate: intercept - logDyneCmPerNm}, {Name: "slope", Estimate: slope}}
	return r
}

func publishedScaling(fit *Result) (Relation, bool) {
	r := Hokkaido(fit.Against)
	return Relation{Name: "Hokkaido", Result: r}, r != nil && fit.Y == r.Y
}
