package regress

import (
	"fmt"
	"slices"
	"strconv"

	"avacha/processing/settings"
	"avacha/processing/table"
)

// The two stations of Chubarova et al. (2010).
const (
	// OlyutorskyRock is Kamenskoe, on bedrock. It is the relations' reference.
	OlyutorskyRock = "KAM"
	// OlyutorskySoil is Tilichiki, on frozen gravel.
	OlyutorskySoil = "TLC"
)

// Olyutorsky returns the ten relations of Chubarova et al. (2010), equation 8 and Table 3:
//
//	log10 Y = a + b (M − 5) − c log10(R/25) + d
//
// Y is PGA in cm/s² or PGV in cm/s, M is Kamchatka's ML or mb as Scale says, and R is hypocentral, in km.
// d is 0 at KAM, and at TLC what the paper found from the coda. The paper prints no errors of the
// coefficients, so a prediction interval holds σ alone.
func Olyutorsky() []Relation {
	const records = 49
	soilTerms := map[string]float64{"pga": 0.29, "pgv": 0.38}
	// The paper states the range of ML. That of mb is from its Table 2, for the events in that range.
	magnitudes := map[string]Interval{"ml": {Min: 4, Max: 6.4}, "mb": {Min: 4.3, Max: 6.3}}
	relations, _ := Relations(PublishedTable("olyutorsky2010_coefficients"), "Olyutorsky") // a test reads this table
	for _, r := range relations {
		r.Fixed = map[string]float64{OlyutorskyRock: 0, OlyutorskySoil: soilTerms[r.Y]}
		r.Magnitudes = magnitudes[r.Scale]
		r.DistancesKm = Interval{Min: 34, Max: 237}
		r.Count = records
		if r.Component == settings.Both {
			r.Count = 2 * records
		}
	}
	return relations
}

// PeakPrediction is what published relations give for one earthquake at one site.
type PeakPrediction struct {
	// Rows has one for each relation, with its σ in log10, its unit and its magnitude scale.
	Rows *table.Rows
	// Warnings are sentences on what the values cannot be trusted for.
	Warnings []string
}

// PredictOlyutorsky evaluates the Olyutorsky relations that are on a scale, "ml" or "mb".
func PredictOlyutorsky(scale string, c Case) (PeakPrediction, error) {
	p := PeakPrediction{Rows: table.New(
		"y", "component", "median", "unit", "sigma", "low_95", "high_95", "magnitude_type", "extrapolated")}
	for _, r := range Olyutorsky() {
		if r.Scale != scale {
			continue
		}
		err := r.Check(c)
		if err != nil {
			return PeakPrediction{}, err
		}
		interval := r.PredictionInterval(c)
		p.Rows.Add(
			table.Text(r.Y),
			table.Text(string(r.Component)),
			table.Number(r.Predict(c)),
			table.Text(peakUnit(r.Y)),
			table.Number(r.Sigma),
			table.Number(interval.Min),
			table.Number(interval.Max),
			table.Text(r.Scale),
			table.Text(strconv.FormatBool(r.Outside(c) != "")),
		)
		for _, warning := range OlyutorskyWarnings(r, c) {
			if !slices.Contains(p.Warnings, warning) {
				p.Warnings = append(p.Warnings, warning)
			}
		}
	}
	if p.Rows.Len() == 0 {
		return PeakPrediction{}, fmt.Errorf("the Olyutorsky relations are on ml or mb, not on %q", scale)
	}
	return p, nil
}

// OlyutorskyWarnings say where a case leaves the data of one of the Olyutorsky relations, and what
// the paper itself doubts of that one.
func OlyutorskyWarnings(r Relation, c Case) []string {
	fewRecordsKm := Interval{Min: 60, Max: 130}
	var warnings []string
	outside := r.Outside(c)
	if outside != "" {
		warnings = append(warnings, "An extrapolation: "+outside+".")
	}
	if !fewRecordsKm.excludes(c.DistanceKm) {
		const few = "The paper has few records between %g and %g km."
		warnings = append(warnings, fmt.Sprintf(few, fewRecordsKm.Min, fewRecordsKm.Max))
	}
	if r.Y == "pga" {
		warnings = append(warnings, "The paper doubts its decay of PGA: the far station recorded only up to "+
			"6 or 7 Hz, so its peaks may be 1.2 to 1.8 times too low.")
	}
	if r.Y == "pgv" && r.Scale == "ml" && r.Component != settings.Vertical && largerIsSmaller(c) {
		warnings = append(warnings, "As printed, PGV of the larger horizontal is below that of both horizontals. "+
			"The paper notes this, and takes their mean.")
	}
	return warnings
}

// largerIsSmaller reports whether, for a case on ML, the two relations for horizontal PGV are in the wrong order.
func largerIsSmaller(c Case) bool {
	medians := map[settings.ComponentRule]float64{}
	for _, r := range Olyutorsky() {
		if r.Y == "pgv" && r.Scale == "ml" {
			medians[r.Component] = r.Predict(c)
		}
	}
	return medians[settings.Larger] < medians[settings.Both]
}

// peakUnit is that of pga or pgv, as tables spell it.
func peakUnit(y string) string {
	if y == "pga" {
		return "cm/s2"
	}
	return "cm/s"
}
