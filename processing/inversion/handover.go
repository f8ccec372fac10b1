package inversion

import (
	"fmt"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Settings returns, as key=value, the settings that hand the result to the rest of the study. With
// them each record's source is read with this path, site and κ, and the fsa model, and so the
// simulator, takes this path and these sites. What was not resolved is not among them.
func (r *Result) Settings() []string {
	if !r.Solved() {
		return nil
	}
	var pairs []string
	set := func(value float64, keys ...string) {
		for _, key := range keys {
			pairs = append(pairs, fmt.Sprintf("%s=%.4g", key, value))
		}
	}
	law := r.Path.Law()
	set(law.NearSpreading(), "spreading", "fsa_spreading")
	set(law.SpreadingBeyond, "spreading_beyond", "fsa_spreading_beyond")
	hinge := "none"
	if law.HingeKm.OK {
		hinge = fmt.Sprint(law.HingeKm.V)
	}
	pairs = append(pairs, "fsa_hinge_km="+hinge)

	// Where Q was solved for and follows no law, the records' sources cannot take it off as the
	// inversion did. Their own κ then has to, and so the common one is not handed over.
	sameQ := r.Path.Q0.OK || !r.Path.AnySolved()
	if sameQ && law.Q0.OK {
		set(law.Q0.V, "path_q0", "q0")
		set(law.QExponent, "path_q_exponent", "q_exponent")
		set(law.SpeedKmS, "q_speed_kms")
	}
	if sameQ && r.KappaS.OK {
		pairs = append(pairs, "kappa="+string(settings.KappaLaw))
		set(r.KappaS.V.Value, "kappa0_s", "sediment_kappa0_s")
		set(0, "kappa_slope_skm", "sediment_kappa_slope_skm")
	}

	var terms settings.SiteTerms
	for _, site := range r.Sites {
		terms = terms.With(site.Station, seis.Curve{FHz: r.FHz, Values: site.Ratio.Values})
	}
	return append(pairs, "site_terms="+string(terms))
}

// WithoutHandover returns, as key=value, the defaults of all that Result.Settings can set.
func WithoutHandover() []string {
	keys := []string{
		"spreading", "spreading_beyond", "path_q0", "path_q_exponent", "q0", "q_exponent", "q_speed_kms",
		"fsa_spreading", "fsa_spreading_beyond", "fsa_hinge_km",
		"kappa", "kappa0_s", "kappa_slope_skm", "sediment_kappa0_s", "sediment_kappa_slope_skm", "site_terms",
	}
	var pairs []string
	for _, field := range new(settings.Default()).Fields() {
		if slices.Contains(keys, field.Key) {
			pairs = append(pairs, field.Key+"="+field.Default)
		}
	}
	return pairs
}

// InUse reports whether a study's settings are those that the result hands over.
func (r *Result) InUse(s settings.Settings) bool {
	handed := s
	err := handed.SetAll(r.Settings()...)
	return r.Solved() && err == nil && handed == s
}
