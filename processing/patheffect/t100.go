package patheffect

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/envelope"
	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// T100 is an octave's rms duration at 100 km, from a fit of Trms = T100·(R/100 km)^n
// (Petukhin and Gusev, 2003, eq. 6).
type T100 struct {
	Band seis.Band
	// Vertical is false for the fit of both horizontals.
	Vertical bool
	// LowS and HighS lie one standard error of log T100 below and above EstimateS.
	EstimateS, LowS, HighS float64
	// Count is the number of records in the fit.
	Count int
	// Warnings are the fit's, one to a line. Why says why there is no fit, and so no estimate, or is "".
	Warnings, Why string
}

// Component is "horizontal" or "vertical".
func (t T100) Component() string {
	if t.Vertical {
		return "vertical"
	}
	return "horizontal"
}

// Note says why there is no fit, or else gives its warnings.
func (t T100) Note() string { return cmp.Or(t.Why, strings.ReplaceAll(t.Warnings, "\n", " ")) }

// CentreHz is the band's arithmetic centre.
func (t T100) CentreHz() float64 { return envelope.Delay{Band: t.Band}.CentreHz() }

// FitT100 fits each octave of a study's flatfile, first on the horizontals and then on the vertical,
// whichever component the options name. An octave that cannot be fitted says why.
func FitT100(flatfile table.Source, options settings.Fit) []T100 {
	bands := measure.Bands()
	var fits []T100
	for _, component := range []settings.ComponentRule{settings.Both, settings.Vertical} {
		options.Component = component
		for _, band := range bands[:octaves] {
			fits = append(fits, fitOctave(flatfile, band, options))
		}
	}
	return fits
}

func fitOctave(flatfile table.Source, band seis.Band, options settings.Fit) T100 {
	t := T100{Band: band, Vertical: options.Component == settings.Vertical}
	column := fmt.Sprintf("trms_%g_%g", band.LowHz, band.HighHz)
	fit, err := regress.Fit(flatfile, regress.Request{Model: regress.Duration, Y: column, Options: options})
	if fit != nil {
		t.Count = fit.Count
	}
	if err != nil {
		t.Why = err.Error()
		return t
	}
	logT100 := fit.Term("log_t100")
	t.EstimateS = math.Pow(10, logT100.Estimate)
	t.LowS = math.Pow(10, logT100.Estimate-logT100.SE)
	t.HighS = math.Pow(10, logT100.Estimate+logT100.SE)
	warnings := fit.Warnings
	if fit.DistancesKm.Min > t100Km || fit.DistancesKm.Max < t100Km {
		warnings = append(warnings, "The records all lie on one side of 100 km, so T100 is extrapolated.")
	}
	t.Warnings = strings.Join(warnings, "\n")
	return t
}

// t100Km is the distance that T100 is given at.
const t100Km = 100

// T100Notes has each of the fits' warnings and failures once, after the fits that it is about.
func T100Notes(fits []T100) []string {
	var sentences []string
	about := map[string][]T100{}
	for _, fit := range fits {
		own := strings.FieldsFunc(fit.Warnings, func(r rune) bool { return r == '\n' })
		if fit.Why != "" {
			own = []string{"Not fitted: " + fit.Why + "."}
		}
		for _, sentence := range own {
			if !slices.Contains(sentences, sentence) {
				sentences = append(sentences, sentence)
			}
			about[sentence] = append(about[sentence], fit)
		}
	}
	var notes []string
	for _, sentence := range sentences {
		notes = append(notes, "T100 at "+T100Names(about[sentence])+": "+sentence)
	}
	return notes
}

// T100Names lists the octaves of some fits, each with its component unless both are among them.
func T100Names(fits []T100) string {
	if len(fits) == 2*octaves {
		return "all octaves"
	}
	var names []string
	for _, band := range measure.Bands() {
		own := slices.DeleteFunc(slices.Clone(fits), func(fit T100) bool { return fit.Band != band })
		name := fmt.Sprintf("%g-%g Hz", band.LowHz, band.HighHz)
		if len(own) == 1 {
			name += " " + own[0].Component()
		}
		if len(own) > 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// T100Table has a row for each fit, those that failed included.
func T100Table(fits []T100) *table.Rows {
	rows := table.New("f_low_hz", "f_high_hz", "component", "t100_s", "t100_low_s", "t100_high_s", "count", "note")
	for _, fit := range fits {
		duration := func(valueS float64) table.Cell {
			return table.Optional(seis.Opt[float64]{V: valueS, OK: fit.Why == ""})
		}
		rows.Add(table.Number(fit.Band.LowHz), table.Number(fit.Band.HighHz), table.Text(fit.Component()),
			duration(fit.EstimateS), duration(fit.LowS), duration(fit.HighS),
			table.Number(float64(fit.Count)), table.Text(fit.Note()))
	}
	return rows
}
