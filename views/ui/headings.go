package ui

import "strings"

var headings = map[string]string{
	"mw": "Mw", "mw_spectral": "Spectral Mw", "m0_nm": "M0, N m", "f0_hz": "f0, Hz", "kappa_s": "κ, s", "kappa_se": "SE of κ",
	"m0_deviation": "σ of log M0", "f0_deviation": "σ of log f0", "stress_drop_deviation": "σ of log drop",
	"log_m0_se": "SE of log M0", "log_f0_se": "SE of log f0", "se": "SE", "published_se": "Its SE", "y": "Column", "rhyp_km": "R, km",
	"f_low_hz": "From, Hz", "f_high_hz": "To, Hz", "tm_200km_s": "tm(200), s", "gamma": "γ", "alpha": "α", "cm": "Cm",
	"l_200km": "l(200), km", "l_100km": "l(100), km", "l_50km": "l(50), km", "qs_200km": "Qs(200)", "qs_100km": "Qs(100)", "qs_50km": "Qs(50)",
}

var unitSuffixes = map[string]string{"hz": "Hz", "s": "s", "km": "km", "mpa": "MPa"}

// Worded turns the name of a table's column, such as stress_drop_mpa, into a heading for the screen.
func Worded(column string) string {
	if heading, ok := headings[column]; ok {
		return heading
	}
	words := strings.Split(column, "_")
	unit := unitSuffixes[words[len(words)-1]]
	if unit != "" && len(words) > 1 {
		words = append(words[:len(words)-2], words[len(words)-2]+",", unit)
	}
	text := strings.NewReplacer("pga", "PGA", "pgv", "PGV").Replace(strings.Join(words, " "))
	if text != "" && text[0] >= 'a' && text[0] <= 'z' {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	return text
}
