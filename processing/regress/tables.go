package regress

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/table"
)

// Tables returns the coefficients, the residuals and their trend tests.
func Tables(results []*Result) []table.Named {
	return []table.Named{{Name: "coefficients", Table: Coefficients(results)}, {Name: "residuals", Table: Residuals(results)}, {Name: "trends", Table: TrendTable(results)}}
}

// Coefficients returns the fits' terms as a table: y, term, estimate, se.
func Coefficients(results []*Result) *table.Rows {
	t := table.New("y", "term", "estimate", "se")
	for _, r := range results {
		add := func(name string, estimate, se seis.Opt[float64]) {
			if estimate.OK && len(r.Terms) > 0 {
				t.Add(table.Text(r.Y), table.Text(name), table.Optional(estimate), table.Optional(se))
			}
		}
		for _, term := range r.Terms {
			if t100 := math.Pow(10, term.Estimate); term.Name == "log_t100" {
				add("t100", seis.Finite(t100), seis.Finite(t100*math.Ln10*term.SE))
			}
			add(term.Name, seis.Some(term.Estimate), seis.Some(term.SE))
		}
		none := seis.Opt[float64]{}
		for _, site := range r.Sites() {
			v, fixed := r.Fixed[site]
			add(site, seis.Opt[float64]{V: v, OK: fixed}, none)
		}
		add("tau", r.Tau, none)
		add("phi", r.Phi, none)
		add("sigma", seis.Some(r.Sigma), none)
		add("count", seis.Some(float64(r.Count)), none)
	}
	return t
}

// Residuals returns a row per point, those that were left out included, with the reason.
func Residuals(results []*Result) *table.Rows {
	t := table.New("y", "event", "station", "component", "magnitude", "rhyp_km", "value", "residual", "left_out", "record")
	for _, r := range results {
		for _, p := range slices.Concat(r.Points, r.Excluded) {
			residual := seis.Opt[float64]{V: p.Residual, OK: len(r.Terms) > 0}
			t.Add(table.Text(r.Y), table.Text(p.Event), table.Text(p.Station), table.Text(p.Component), table.Number(p.Magnitude),
				table.Number(p.DistanceKm), table.Number(p.Value), table.Optional(residual), table.Text(p.Why), table.Text(strings.Join(p.IDs, " ")))
		}
	}
	return t
}

// TrendTable returns the tests of the residuals, with the Q0 that they imply for fsa.
func TrendTable(results []*Result) *table.Rows {
	t := table.New("y", "against", "slope", "se", "significant", "implied_q0")
	for _, r := range results {
		for _, trend := range r.Trends() {
			q0 := r.ImpliedQ0()
			q0.OK = q0.OK && trend.Name == "R"
			t.Add(table.Text(r.Y), table.Text(trend.Name), table.Number(trend.Estimate), table.Number(trend.SE),
				table.Text(strconv.FormatBool(trend.Significant)), table.Optional(q0))
		}
	}
	return t
}

// Predictions returns each fit's median for a case, with its σ and 95 % prediction interval.
// For fsa the first columns are f_hz and fsa, and for the others y and median.
func Predictions(results []*Result, c Case) *table.Rows {
	t := table.New("y", "median", "sigma", "low_95", "high_95")
	for _, r := range results {
		name, median, margin := table.Text(r.Y), r.Predict(c), r.Margin(c)
		low, high := median/math.Pow(10, margin), median*math.Pow(10, margin)
		switch r.Model {
		case FSA:
			name, t.Header[0], t.Header[1] = table.Number(r.FrequencyHz()), "f_hz", "fsa"
		case Kappa:
			low, high = median-margin, median+margin
		}
		if len(r.Terms) > 0 {
			t.Add(name, table.Number(median), table.Number(r.Sigma), table.Number(low), table.Number(high))
		}
	}
	return t
}

// PredictionsAt is Predictions at other frequencies within the model's, interpolated in log-log.
func (m SpectralModel) PredictionsAt(c Case, fHz []float64) (*table.Rows, error) {
	own := Predictions(m, c)
	t := table.New(own.Header...)
	for _, f := range fHz {
		if low, high := m[0].FrequencyHz(), m[len(m)-1].FrequencyHz(); !(f >= low && f <= high) {
			return nil, fmt.Errorf("the model runs from %g to %g Hz, and %g is outside that", low, high, f)
		}
		above := max(slices.IndexFunc(m, func(r *Result) bool { return r.FrequencyHz() >= f }), 1)
		share := math.Log(f/m[above-1].FrequencyHz()) / math.Log(m[above].FrequencyHz()/m[above-1].FrequencyHz())
		row := []table.Cell{table.Number(f)}
		for column := 1; column < len(own.Header); column++ {
			from, to := own.Cell(above-1, column).Number.V, own.Cell(above, column).Number.V
			row = append(row, table.Number(math.Pow(from, 1-share)*math.Pow(to, share)))
		}
		t.Add(row...)
	}
	return t, nil
}
