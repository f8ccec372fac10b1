package settings

import (
	"slices"
	"strconv"
	"strings"

	"avacha/processing/seis"
)

// FitMethod says which random terms a regression has.
type FitMethod string

// The methods.
const (
	OLS   FitMethod = "ols"
	Mixed FitMethod = "mixed"
	// Crossed has a term for each station, besides Mixed's for each event.
	Crossed FitMethod = "crossed"
)

// ComponentRule says which of a record's values enter a regression.
type ComponentRule string

// The component rules.
const (
	Larger   ComponentRule = "larger"
	Both     ComponentRule = "both"
	Vertical ComponentRule = "vertical"
	RotD50   ComponentRule = "rotd50"
	// GeometricMean is that of the two horizontals as they were recorded.
	GeometricMean ComponentRule = "geomean"
)

// Fit governs the regressions.
type Fit struct {
	Method    FitMethod
	Component ComponentRule
	// Magnitude names a column, or is "auto".
	Magnitude string
	// MwConversion gives Mw to the rows without one, if Magnitude is "auto" or "mw".
	MwConversion MwConversion
	// Stations lists those with a term of their own, or is "all" for all but Reference.
	Stations, Reference string
	// FixedPGA and FixedPGV are station terms that are given, as "TLC=0.29,KAM=0".
	FixedPGA, FixedPGV string
	HingeMw            float64
	Attenuation        Attenuation
	// Against is what the scaling model relates to: f0_hz, a moment or a magnitude.
	Against        string
	SubtractSource bool
	// Sources limit the scaling model's records, as they do those behind events' mean sources.
	Sources SourceLimits
	// Formula is the right side of the formula model's log Y, and Coefficients its unknowns, as "a,b,h=6".
	Formula, Coefficients string

	MinMagnitude, MaxMagnitude   seis.Opt[float64]
	MinDistanceKm, MaxDistanceKm seis.Opt[float64]
	MinDepthKm, MaxDepthKm       seis.Opt[float64]

	// GMM is for the published models that the same rows are held against.
	GMM GMM
}

// Excludes reports whether the filters leave a record out. They do if it lacks a value that is filtered.
func (s Fit) Excludes(magnitude, distanceKm, depthKm seis.Opt[float64]) bool {
	outside := func(v, low, high seis.Opt[float64]) bool {
		if !v.OK {
			return low.OK || high.OK
		}
		return low.OK && v.V < low.V || high.OK && v.V > high.V
	}
	return outside(magnitude, s.MinMagnitude, s.MaxMagnitude) ||
		outside(distanceKm, s.MinDistanceKm, s.MaxDistanceKm) ||
		outside(depthKm, s.MinDepthKm, s.MaxDepthKm)
}

// List splits a setting at its commas.
func List(text string) []string {
	var items []string
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		if item != "" {
			items = append(items, item)
		}
	}
	return items
}

// StationTerms reads "TLC=0.29,KAM=0", and reports whether all of it could be read.
func StationTerms(text string) (map[string]float64, bool) {
	const largestTerm = 5 // in log10
	terms := map[string]float64{}
	for _, item := range List(text) {
		code, number, _ := strings.Cut(item, "=")
		v, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if err != nil || !(v > -largestTerm && v < largestTerm) {
			return nil, false
		}
		terms[strings.TrimSpace(code)] = v
	}
	return terms, true
}

func (s *Fit) fields() []Field {
	isTerms := func(text string) bool {
		_, ok := StationTerms(text)
		return ok
	}
	named := func(text string) bool { return text != "" }
	const terms = "nothing, or terms in log10 such as TLC=0.29,KAM=0"
	const filterHelp = "Rows beyond it are left out."
	model := []Field{
		choice(&s.Method, []FitMethod{OLS, Mixed, Crossed}, about{
			key:   "method",
			label: "Random terms",
			help:  "Without any, the fit is by least squares. A term for each event, or station, is found by REML.",
		}),
		choice(&s.Component, []ComponentRule{Larger, Both, Vertical, RotD50, GeometricMean}, about{
			key:   "component",
			label: "Component",
			help:  "For peak. The other models average the horizontals, unless this is vertical.",
		}),
		text(&s.Magnitude, "auto", "auto, or a column such as ml", named, about{
			key:   "magnitude",
			label: "Magnitude",
			help:  "auto takes mw where there is one, else magnitude.",
		}),
		s.MwConversion.field(),
		text(&s.Stations, "", "nothing, all, or codes such as KBG,PET", nil, about{
			key:   "stations",
			label: "Station terms",
			help:  "Stations with a fitted term of their own.",
		}),
		text(&s.Reference, "", "nothing, or a station's code", nil, about{
			key:   "reference_station",
			label: "Reference station",
			help:  "For stations=all and the site ratios; by default the one with most records.",
		}),
		text(&s.FixedPGA, "", terms, isTerms, about{
			key:   "station_terms_pga",
			label: "Fixed PGA terms",
			help:  "Station terms that are taken as given, as from coda ratios.",
		}),
		text(&s.FixedPGV, "", terms, isTerms, about{
			key:   "station_terms_pgv",
			label: "Fixed PGV terms",
			help:  "Station terms that are taken as given, as from coda ratios.",
		}),
		number(&s.HingeMw, 6.5, limits{0, 10}, about{
			key:   "hinge_mw",
			label: "Hinge Mw",
			help:  "Where the slope of the fsa model changes.",
		}),
		number(&s.Attenuation.Q0, 250, limits{1, 100000}, about{
			key:   "q0",
			label: "Q0",
			help:  "Q at and below 1 Hz, for the fsa model's distance reduction.",
		}),
		number(&s.Attenuation.QExponent, 0.8, limits{-0.5, 2}, about{
			key:   "q_exponent",
			label: "Q exponent",
			help:  "Q grows as this power of frequency above 1 Hz.",
		}),
		number(&s.Attenuation.SpeedKmS, 3.5, limits{0.5, 8}, about{
			key:   "q_speed_kms",
			label: "Speed for Q",
			unit:  "km/s",
			help:  "c in the fsa model's distance reduction.",
		}),
	}
	data := []Field{
		text(&s.Formula, "", "arithmetic on columns and coefficients, such as a + b*mw - c*log10(rhyp_km)", nil, about{
			key:   "formula",
			label: "Formula",
			help:  "The right side of log Y, for the formula model.",
		}),
		text(&s.Coefficients, "", "names, with starting values where wanted, such as a,b,h=6", nil, about{
			key:   "coefficients",
			label: "Coefficients",
			help:  "The formula's unknowns.",
		}),
		text(&s.Against, "f0_hz", "f0_hz, catalogue_m0, or a magnitude's column", named, about{
			key:   "against",
			label: "Scale against",
			help:  "The x of the scaling model.",
		}),
		toggle(&s.SubtractSource, false, about{
			key:   "subtract_source",
			label: "Subtract source",
			help:  "Remove the source's contribution from Trms before fitting durations.",
		}),
		omissible(&s.MinMagnitude, limits{-5, 25}, about{
			key:   "min_magnitude",
			label: "Magnitude from",
			help:  filterHelp,
		}),
		omissible(&s.MaxMagnitude, limits{-5, 25}, about{
			key:   "max_magnitude",
			label: "Magnitude up to",
			help:  filterHelp,
		}).abovePrevious(),
		omissible(&s.MinDistanceKm, limits{0, 20000}, about{
			key:   "min_distance_km",
			label: "R from",
			unit:  "km",
			help:  filterHelp,
		}),
		omissible(&s.MaxDistanceKm, limits{0, 20000}, about{
			key:   "max_distance_km",
			label: "R up to",
			unit:  "km",
			help:  filterHelp,
		}).abovePrevious(),
		omissible(&s.MinDepthKm, limits{-10, 800}, about{
			key:   "min_depth_km",
			label: "Depth from",
			unit:  "km",
			help:  filterHelp,
		}),
		omissible(&s.MaxDepthKm, limits{-10, 800}, about{
			key:   "max_depth_km",
			label: "Depth up to",
			unit:  "km",
			help:  filterHelp,
		}).abovePrevious(),
	}
	return slices.Concat(model, s.Attenuation.Spreading.fields(), s.Attenuation.Disc.fields(), data)
}
