package ui

import (
	"strings"

	"avacha/processing/measure"
)

// headings word the columns that are no measures, where the rule in Worded would not do.
var headings = map[string]string{
	"catalogue_m0":          "Catalogue M0",
	"mw":                    "Mw",
	"rhyp_km":               "R, km",
	"gain_se":               "SE of gain",
	"turn_deg":              "Turn, °",
	"low_95":                "95 % from",
	"high_95":               "95 % to",
	"kappa_se":              "SE of κ, s",
	"m0_deviation":          "σ of log M0",
	"f0_deviation":          "σ of log f0",
	"stress_drop_deviation": "σ of log drop",
	"log_m0_se":             "SE of log M0",
	"log_f0_se":             "SE of log f0",
	"density_kgm3":          "ρ, kg/m³",
	"vs_kms":                "β, km/s",
	"lower_m0_nm":           "Lower M0, N m",
	"upper_m0_nm":           "Upper M0, N m",
	"lower_stress_drop_mpa": "Its drop, MPa",
	"upper_stress_drop_mpa": "Its drop, MPa",
	"p_one_corner":          "p of one corner",

	"mw_se":              "SE of Mw",
	"log_stress_drop_se": "SE of log drop",
	"ratio_1_hz":         "Ratio at 1 Hz",
	"ratio_3_hz":         "Ratio at 3 Hz",
	"ratio_10_hz":        "Ratio at 10 Hz",

	"y":            "Measure",
	"se":           "SE",
	"sigma":        "σ",
	"published_se": "Its SE",

	"f_low_hz":   "From, Hz",
	"f_high_hz":  "To, Hz",
	"tm_200km_s": "tm(200), s",
	"gamma":      "γ",
	"alpha":      "α",
	"cm":         "Cm",
	"l_200km":    "l(200), km",
	"l_100km":    "l(100), km",
	"l_50km":     "l(50), km",
	"qs_200km":   "Qs(200)",
	"qs_100km":   "Qs(100)",
	"qs_50km":    "Qs(50)",
}

var unitSuffixes = map[string]string{"hz": "Hz", "s": "s", "km": "km", "mpa": "MPa"}

// Worded turns the name of a table's column, such as stress_drop_mpa, into a heading for the screen.
func Worded(column string) string {
	heading, listed := headings[column]
	if listed {
		return heading
	}
	measured, isMeasure := measure.ColumnNamed(column)
	if isMeasure {
		return measureHeading(measured)
	}
	words := strings.Split(column, "_")
	last := len(words) - 1
	unit := unitSuffixes[words[last]]
	if unit != "" && last > 0 {
		words[last-1] += ","
		words[last] = unit
	}
	text := strings.NewReplacer("pga", "PGA", "pgv", "PGV").Replace(strings.Join(words, " "))
	if text != "" && text[0] >= 'a' && text[0] <= 'z' {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	return text
}

// measureHeading gives the unit only if the column's name does, as m0_nm does. A table from
// elsewhere may hold its pga in any unit.
func measureHeading(column measure.Column) string {
	suffix := "_" + strings.ToLower(strings.ReplaceAll(column.Unit, " ", ""))
	if strings.HasSuffix(column.Name, suffix) {
		return column.WithUnit(column.Label)
	}
	return column.Label
}
