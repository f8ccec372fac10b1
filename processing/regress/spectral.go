package regress

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/spectrum"
	"avacha/processing/table"
)

// SpectralModel is an fsa model at several frequencies, in rising order.
type SpectralModel []*Result

// NewSpectralModel takes the fits of Fourier spectra among some results.
func NewSpectralModel(results []*Result) (SpectralModel, error) {
	var m SpectralModel
	for _, r := range results {
		if r.Definition().Spectral && r.Fitted() {
			m = append(m, r)
		}
	}
	if len(m) < 2 {
		return nil, errors.New("a spectrum needs an fsa model at two frequencies or more")
	}
	slices.SortFunc(m, func(a, b *Result) int { return cmp.Compare(a.FrequencyHz(), b.FrequencyHz()) })
	return m, nil
}

// Sites lists rock and the stations that have a term at every frequency.
func (m SpectralModel) Sites() []string {
	common := m[0].Sites()
	for _, r := range m[1:] {
		own := r.Sites()
		common = slices.DeleteFunc(common, func(site string) bool { return !slices.Contains(own, site) })
	}
	return append([]string{Rock}, common...)
}

// Check says why a case cannot be predicted, or returns nil.
func (m SpectralModel) Check(c Case) error {
	return cmp.Or(checkMagnitude(c.Magnitude), checkDistance(c.DistanceKm), m[0].checkSite(c.Site, m.Sites()))
}

// Outside says in what a case lies outside the data at the lowest frequency where it does, or returns "".
func (m SpectralModel) Outside(c Case) string {
	for _, r := range m {
		outside := r.Outside(c)
		if outside != "" {
			return outside
		}
	}
	return ""
}

// Spectrum returns the median Fourier amplitude at the model's frequencies, and at those of the site's
// SiteResponse between them. Elsewhere, spectrum.At interpolates in log-log.
func (m SpectralModel) Spectrum(c Case) seis.Curve {
	response := m.SiteResponse(c.Site)
	if len(response.FHz) > 0 {
		c.Site = Rock
		return throughSite(m.Spectrum(c), response)
	}
	var curve seis.Curve
	for _, r := range m {
		curve.FHz = append(curve.FHz, r.FrequencyHz())
		curve.Values = append(curve.Values, r.Predict(c))
	}
	return curve
}

// PredictionsAt is Predictions at other frequencies within the model's, interpolated in log-log.
// At a site with a SiteResponse they follow that.
func (m SpectralModel) PredictionsAt(c Case, fHz []float64) (*table.Rows, error) {
	own := Predictions(m, c)
	response := m.SiteResponse(c.Site)
	lowestHz := m[0].FrequencyHz()
	highestHz := m[len(m)-1].FrequencyHz()
	t := table.New(own.Header...)
	for _, f := range fHz {
		if !(f >= lowestHz && f <= highestHz) {
			return nil, fmt.Errorf("the model runs from %g to %g Hz, and %g is outside that", lowestHz, highestHz, f)
		}
		above := max(slices.IndexFunc(m, func(r *Result) bool { return r.FrequencyHz() >= f }), 1)
		below := above - 1
		share := math.Log(f/m[below].FrequencyHz()) / math.Log(m[above].FrequencyHz()/m[below].FrequencyHz())
		between := func(from, to float64) float64 { return math.Pow(from, 1-share) * math.Pow(to, share) }
		// siteDetail is what the response has at f that interpolation between the fits does not.
		siteDetail := 1.0
		if len(response.FHz) > 0 {
			atBelow := spectrum.AtOrEnd(response, m[below].FrequencyHz())
			atAbove := spectrum.AtOrEnd(response, m[above].FrequencyHz())
			siteDetail = spectrum.AtOrEnd(response, f) / between(atBelow, atAbove)
		}
		row := []table.Cell{table.Number(f)}
		for column := 1; column < len(own.Header); column++ {
			value := between(own.Cell(below, column).Number.V, own.Cell(above, column).Number.V)
			if own.Header[column] != sigmaRow {
				value *= siteDetail
			}
			row = append(row, table.Number(value))
		}
		t.Add(row...)
	}
	return t, nil
}
