package regress

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"avacha/processing/seis"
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

// Spectrum returns the median Fourier amplitude at the model's frequencies. Between them,
// spectrum.At interpolates in log-log.
func (m SpectralModel) Spectrum(c Case) seis.Curve {
	var curve seis.Curve
	for _, r := range m {
		curve.FHz = append(curve.FHz, r.FrequencyHz())
		curve.Values = append(curve.Values, r.Predict(c))
	}
	return curve
}

// PredictionsAt is Predictions at other frequencies within the model's, interpolated in log-log.
func (m SpectralModel) PredictionsAt(c Case, fHz []float64) (*table.Rows, error) {
	own := Predictions(m, c)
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
		row := []table.Cell{table.Number(f)}
		for column := 1; column < len(own.Header); column++ {
			from := own.Cell(below, column).Number.V
			to := own.Cell(above, column).Number.V
			row = append(row, table.Number(math.Pow(from, 1-share)*math.Pow(to, share)))
		}
		t.Add(row...)
	}
	return t, nil
}
