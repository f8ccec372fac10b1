package sourcestudy

import (
	"slices"

	"avacha/processing/regress"
	"avacha/processing/study"
	"avacha/processing/table"
)

// What the scaling laws are fitted against, as the table source_fits names it. The first three
// explain log M0, and the last κ (Mahdavian and Sasatani, 1996).
const (
	AgainstCorner          = "f0_hz"
	AgainstMagnitude       = "magnitude"
	AgainstCatalogueMoment = "catalogue_m0"
	AgainstDistance        = "rhyp_km"
)

// ScalingFit is one of the scaling laws.
type ScalingFit struct {
	Against string
	// Result and Err are those of regress.Fit: with too few points there are both.
	Result *regress.Result
	Err    error
}

func fitScaling(s *study.Snapshot) []ScalingFit {
	flatfile := s.Flatfile()
	var fits []ScalingFit
	for _, against := range []string{AgainstCorner, AgainstMagnitude, AgainstCatalogueMoment, AgainstDistance} {
		request := regress.Request{Model: regress.Scaling, Y: "m0_nm", Options: s.Settings.Fit}
		if against == AgainstDistance {
			request = kappaRequest(s)
		}
		request.Options.Against = against
		result, err := regress.Fit(flatfile, request)
		fits = append(fits, ScalingFit{Against: against, Result: result, Err: err})
	}
	return fits
}

// Entries returns the records that are in a fit of log M0; s is the study that it is of.
func (f ScalingFit) Entries(s *study.Snapshot) []*study.Entry {
	if f.Result == nil {
		return nil
	}
	inFit := map[string]bool{}
	for _, point := range f.Result.Records {
		inFit[point.IDs[0]] = true
	}
	return slices.DeleteFunc(s.Usable(), func(e *study.Entry) bool { return !inFit[string(e.Key)] })
}

// scalingTable has the coefficients of the laws that could be fitted.
func scalingTable(fits []ScalingFit) *table.Rows {
	t := table.New("against", "y", "term", "estimate", "se")
	for _, fit := range fits {
		if fit.Err != nil {
			continue
		}
		for _, row := range regress.Coefficients([]*regress.Result{fit.Result}).Cells {
			t.Add(append([]table.Cell{table.Text(fit.Against)}, row...)...)
		}
	}
	return t
}
