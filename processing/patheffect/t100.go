package patheffect

import (
	"fmt"
	"math"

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
}

// CentreHz is the band's arithmetic centre.
func (t T100) CentreHz() float64 { return envelope.Delay{Band: t.Band}.CentreHz() }

// FitT100 fits each octave of a study's flatfile, first on the horizontals and then on the vertical,
// whichever component the options name. An octave that cannot be fitted is left out.
func FitT100(flatfile table.Source, options settings.Fit) []T100 {
	bands := measure.Bands()
	var fits []T100
	for _, component := range []settings.ComponentRule{settings.Both, settings.Vertical} {
		options.Component = component
		for _, band := range bands[:octaves] {
			column := fmt.Sprintf("trms_%g_%g", band.LowHz, band.HighHz)
			fit, err := regress.Fit(flatfile, regress.Request{Model: regress.Duration, Y: column, Options: options})
			if err != nil {
				continue
			}
			logT100 := fit.Term("log_t100")
			fits = append(fits, T100{
				Band:      band,
				Vertical:  component == settings.Vertical,
				EstimateS: math.Pow(10, logT100.Estimate),
				LowS:      math.Pow(10, logT100.Estimate-logT100.SE),
				HighS:     math.Pow(10, logT100.Estimate+logT100.SE),
			})
		}
	}
	return fits
}

// T100Table has a row for each fit.
func T100Table(fits []T100) *table.Rows {
	rows := table.New("f_low_hz", "f_high_hz", "component", "t100_s", "t100_low_s", "t100_high_s")
	for _, fit := range fits {
		component := "horizontal"
		if fit.Vertical {
			component = "vertical"
		}
		rows.Add(table.Number(fit.Band.LowHz), table.Number(fit.Band.HighHz), table.Text(component),
			table.Number(fit.EstimateS), table.Number(fit.LowS), table.Number(fit.HighS))
	}
	return rows
}
