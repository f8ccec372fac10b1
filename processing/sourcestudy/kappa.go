package sourcestudy

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

// KappaLaw is κ = κ0 + slope · R on one type of ground, with κ in s and the hypocentral distance
// R in km. Mahdavian and Sasatani (1996) use one such law on rock and one on sediment (their eq. 6).
type KappaLaw struct {
	// Sediment is what seis.Station.OnSediment says of the stations.
	Sediment bool
	// Kappa0S is in s, and SlopeSKm in s/km.
	Kappa0S, SlopeSKm regress.Term
	// Fit has the points, their scatter, and the warnings.
	Fit *regress.Result
}

// KappaLaws has a law for each type of ground that has enough records, rock first.
type KappaLaws []KappaLaw

func kappaRequest(s *study.Snapshot) regress.Request {
	return regress.Request{Model: regress.Kappa, Y: "kappa_s", Options: s.Settings.Fit}
}

// FitKappaLaws fits the measured κ against distance, apart for rock and for sediment. Ground of
// unknown type counts as rock. The records are those that the regressions take.
func FitKappaLaws(s *study.Snapshot) KappaLaws {
	var laws KappaLaws
	for _, sediment := range []bool{false, true} {
		onOtherGround := func(e *study.Entry) bool { return e.Station.OnSediment() != sediment }
		onThisGround := *s
		onThisGround.Entries = slices.DeleteFunc(slices.Clone(s.Entries), onOtherGround)
		fit, err := regress.Fit(onThisGround.Flatfile(), kappaRequest(s))
		if err != nil {
			continue
		}
		laws = append(laws, KappaLaw{
			Sediment: sediment,
			Kappa0S:  fit.Term("kappa0"),
			SlopeSKm: fit.Term("slope"),
			Fit:      fit,
		})
	}
	return laws
}

func (l KappaLaw) ground() string {
	if l.Sediment {
		return "sediment"
	}
	return "rock or unknown ground"
}

// Sentences gives each law in words, with its standard errors and the distances that it was fitted over.
func (laws KappaLaws) Sentences() []string {
	var sentences []string
	for _, l := range laws {
		sentences = append(sentences, fmt.Sprintf(
			"κ0 = %.3g ± %.2g s and slope = %.3g ± %.2g s/km on %s, from %d records at %.0f to %.0f km",
			l.Kappa0S.Estimate, l.Kappa0S.SE, l.SlopeSKm.Estimate, l.SlopeSKm.SE,
			l.ground(), l.Fit.Count, l.Fit.DistancesKm.Min, l.Fit.DistancesKm.Max))
	}
	return sentences
}

// doubts say in sentences which terms are not resolved, and what the fit warns of.
func (l KappaLaw) doubts() []string {
	// Our test of a term is the usual one, at about 95 %.
	const leastStandardErrors = 2
	var doubts []string
	if !(l.Kappa0S.Estimate > leastStandardErrors*l.Kappa0S.SE) {
		doubts = append(doubts, "κ0 is not resolved: it is less than two standard errors above 0.")
	}
	if !(l.SlopeSKm.Estimate > leastStandardErrors*l.SlopeSKm.SE) {
		doubts = append(doubts, "The slope is not resolved: it is less than two standard errors above 0.")
	}
	return append(doubts, l.Fit.Warnings...)
}

// Doubts say in sentences why the laws should not be adopted without a look: what they do not resolve,
// and which of the study's records would have another law than one of these removed.
func (laws KappaLaws) Doubts(s *study.Snapshot) []string {
	var doubts []string
	for _, l := range laws {
		for _, doubt := range l.doubts() {
			doubts = append(doubts, "On "+l.ground()+": "+doubt)
		}
	}
	for _, e := range s.Usable() {
		ground := KappaLaw{Sediment: e.Station.OnSediment()}
		if !slices.ContainsFunc(laws, func(l KappaLaw) bool { return l.Sediment == ground.Sediment }) {
			return append(doubts, "On "+ground.ground()+" too few records have a κ, so the law there stays as it is.")
		}
	}
	return doubts
}

// Refusal says why the laws cannot be removed from the spectra under those settings, or returns nil.
// They are fitted to the observed κ, which holds what a path's Q and site terms take off.
func (laws KappaLaws) Refusal(s settings.Settings) error {
	const holds = "the fitted κ(R) is that of the spectra as observed, so it holds the path and the ground, "
	switch {
	case s.Path.Q0.OK:
		return errors.New(holds + "and with the path's Q divided out too, absorption would be removed twice")
	case s.SiteTerms != "":
		return errors.New(holds + "and with site terms divided out too, the ground's κ would be removed twice")
	}
	err := s.SetAll(laws.Settings()...)
	if err != nil {
		return fmt.Errorf("%s cannot serve as a law: %w", strings.Join(laws.Sentences(), " and "), err)
	}
	return nil
}

// Settings returns, as key=value, the settings that remove these laws from every spectrum.
// A type of ground without a law keeps the one that it has. The values may be out of the
// settings' bounds, as a negative κ0 is.
func (laws KappaLaws) Settings() []string {
	var pairs []string
	for _, l := range laws {
		prefix := ""
		if l.Sediment {
			prefix = "sediment_"
		}
		pairs = append(pairs,
			fmt.Sprintf("%skappa0_s=%.4g", prefix, l.Kappa0S.Estimate),
			fmt.Sprintf("%skappa_slope_skm=%.4g", prefix, l.SlopeSKm.Estimate),
		)
	}
	return append(pairs, "kappa=law")
}

// Table has a row to a law. A slope that the distances cannot resolve is empty, and 0 in Settings.
func (laws KappaLaws) Table() *table.Rows {
	t := table.New("ground", "kappa0_s", "kappa0_se", "slope_skm", "slope_se", "sigma_s", "count", "remarks")
	for _, l := range laws {
		var slope, slopeError table.Cell
		if l.Fit.Has("slope") {
			slope = table.Number(l.SlopeSKm.Estimate)
			slopeError = table.Number(l.SlopeSKm.SE)
		}
		t.Add(
			table.Text(l.ground()),
			table.Number(l.Kappa0S.Estimate),
			table.Number(l.Kappa0S.SE),
			slope,
			slopeError,
			table.Number(l.Fit.Sigma),
			table.Number(float64(l.Fit.Count)),
			table.Text(strings.Join(l.doubts(), " ")),
		)
	}
	return t
}
