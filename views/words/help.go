package words

import (
	"cmp"
	"strings"

	"avacha/processing/settings"
)

// windowHelp is for the settings whose own help speaks of the commands' names, flags and values.
var windowHelp = map[string]string{
	"p_coda":            "Keeps the records whose S wave stands clear of it (1996), and can narrow their band.",
	"damping":           "The share of critical damping in the flatfile's response spectra.",
	"fit_spreading":     "An exponent of the spreading that is not fitted keeps its value under Path and site terms.",
	"hold_q":            "Takes Q from Q0 of the path and its exponent, and does not solve for it.",
	"component":         "For peak motion. The other models average the horizontals, unless this is the vertical.",
	"magnitude":         "By default Mw where there is one, and else the magnitude that is listed first.",
	"mw_conversion":     "Gives the regressions an Mw where a record has none. The Regression screen loads it.",
	"reference_station": "What station terms and site ratios are relative to; by default the one with most records.",
	"against":           "What a scaling law relates its measure to.",
}

// Help is a setting's help for the window.
func Help(field settings.Field) string {
	help := cmp.Or(windowHelp[field.Key], field.Help)
	return strings.ReplaceAll(help, "fsa model", "spectral model")
}
