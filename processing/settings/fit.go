package settings

import (
	"strconv"
	"strings"

	"avacha/processing/seis"
)

// FitMethod says whether a regression has a random event term.
type FitMethod string

// The methods.
const (
	OLS   FitMethod = "ols"
	Mixed FitMethod = "mixed"
)

// ComponentRule says which of a record's values enter a regression.
type ComponentRule string

// The component rules.
const (
	Larger   ComponentRule = "larger"
	Both     ComponentRule = "both"
	Vertical ComponentRule = "vertical"
	RotD50   ComponentRule = "rotd50"
)

// Attenuation is the path of Petukhin et al. (1999): Q = Q0·f^QExponent above 1 Hz, at a speed.
type Attenuation struct {
	Q0, QExponent, SpeedKmS float64
}

// Fit governs the regressions.
type Fit struct {
	Method    FitMethod
	Component ComponentRule
	// Magnitude names a column, or is "auto".
	Magnitude string
	// Stations lists those with a term of their own, or is "all" for all but Reference.
	Stations, Reference string
	// FixedPGA and FixedPGV are station terms that are given, as "TLC=0.29,KAM=0".
	FixedPGA, FixedPGV string
	HingeMw            float64
	Attenuation        Attenuation
	// Against is what the scaling model relates to: f0_hz, a moment or a magnitude.
	Against        string
	SubtractSource bool

	MinMagnitude, MaxMagnitude   seis.Opt[float64]
	MinDistanceKm, MaxDistanceKm seis.Opt[float64]
	MinDepthKm, MaxDepthKm       seis.Opt[float64]
}

// Excludes reports whether the filters leave a record out. One that lacks a filtered value is.
func (s Fit) Excludes(magnitude, distanceKm, depthKm seis.Opt[float64]) bool {
	outside := func(v, low, high seis.Opt[float64]) bool {
		return low.OK && (!v.OK || v.V < low.V) || high.OK && (!v.OK || v.V > high.V)
	}
	return outside(magnitude, s.MinMagnitude, s.MaxMagnitude) || outside(distanceKm, s.MinDistanceKm, s.MaxDistanceKm) ||
		outside(depthKm, s.MinDepthKm, s.MaxDepthKm)
}

// List splits a setting at its commas.
func List(text string) []string {
	var items []string
	for item := range strings.SplitSeq(text, ",") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// StationTerms reads "TLC=0.29,KAM=0", and reports whether all of it could be read.
func StationTerms(text string) (map[string]float64, bool) {
	terms := map[string]float64{}
	for _, item := range List(text) {
		code, number, _ := strings.Cut(item, "=")
		v, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if err != nil || !(v > -5 && v < 5) {
			return nil, false
		}
		terms[strings.TrimSpace(code)] = v
	}
	return terms, true
}

func (s *Fit) fields() []Field {
	isTerms := func(text string) bool { _, ok := StationTerms(text); return ok }
	named := func(text string) bool { return text != "" }
	const terms, limit = "nothing, or terms in log10 such as TLC=0.29,KAM=0", "Rows beyond it are left out."
	return []Field{
		choice(&s.Method, []FitMethod{OLS, Mixed}, about{"method", "Method", "", "Least squares, or a random event term by REML."}),
		choice(&s.Component, []ComponentRule{Larger, Both, Vertical, RotD50}, about{"component", "Component", "", "For peak. The other models average the horizontals, unless this is vertical."}),
		text(&s.Magnitude, "auto", "auto, or a column such as ml", named, about{"magnitude", "Magnitude", "", "auto takes mw where there is one, else magnitude."}),
		text(&s.Stations, "", "nothing, all, or codes such as KBG,PET", nil, about{"stations", "Station terms", "", "Stations with a fitted term of their own."}),
		text(&s.Reference, "", "nothing, or a station's code", nil, about{"reference_station", "Reference station", "", "For stations=all and the site ratios; by default the one with most records."}),
		text(&s.FixedPGA, "", terms, isTerms, about{"station_terms_pga", "Fixed PGA terms", "", "Station terms that are taken as given, as from coda ratios."}),
		text(&s.FixedPGV, "", terms, isTerms, about{"station_terms_pgv", "Fixed PGV terms", "", "Station terms that are taken as given, as from coda ratios."}),
		number(&s.HingeMw, 6.5, 0, 10, about{"hinge_mw", "Hinge Mw", "", "Where the slope of the fsa model changes."}),
		number(&s.Attenuation.Q0, 250, 10, 10000, about{"q0", "Q0", "", "Q at and below 1 Hz, for the fsa model's distance reduction."}),
		number(&s.Attenuation.QExponent, 0.8, 0, 1.5, about{"q_exponent", "Q exponent", "", "Q grows as this power of frequency above 1 Hz."}),
		number(&s.Attenuation.SpeedKmS, 3.5, 0.5, 8, about{"q_speed_kms", "Speed for Q", "km/s", "c in the fsa model's distance reduction."}),
		text(&s.Against, "f0_hz", "f0_hz, catalogue_m0, or a magnitude's column", named, about{"against", "Scale against", "", "What the scaling model relates its y to."}),
		toggle(&s.SubtractSource, false, about{"subtract_source", "Subtract source", "", "Take the source's Trms² off before fitting durations."}),
		omissible(&s.MinMagnitude, -5, 25, about{"min_magnitude", "Magnitude from", "", limit}),
		omissible(&s.MaxMagnitude, -5, 25, about{"max_magnitude", "Magnitude up to", "", limit}).abovePrevious(),
		omissible(&s.MinDistanceKm, 0, 20000, about{"min_distance_km", "R from", "km", limit}),
		omissible(&s.MaxDistanceKm, 0, 20000, about{"max_distance_km", "R up to", "km", limit}).abovePrevious(),
		omissible(&s.MinDepthKm, -10, 800, about{"min_depth_km", "Depth from", "km", limit}),
		omissible(&s.MaxDepthKm, -10, 800, about{"max_depth_km", "Depth up to", "km", limit}).abovePrevious(),
	}
}
