package sourcestudy

import (
	"fmt"
	"slices"
	"strings"

	"avacha/processing/regress"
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

// Sentences gives each law in words.
func (laws KappaLaws) Sentences() []string {
	var sentences []string
	for _, l := range laws {
		sentence := fmt.Sprintf("κ0 %.4g s and %.4g s/km on %s", l.Kappa0S.Estimate, l.SlopeSKm.Estimate, l.ground())
		sentences = append(sentences, sentence)
	}
	return sentences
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
			table.Text(strings.Join(l.Fit.Warnings, " ")),
		)
	}
	return t
}
