package regress

import (
	"math"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// Trend is the slope of a fit's residuals against something that should not matter.
type Trend struct {
	// Name is "R", "log R", "(log R)²" or "M"; the square is fitted together with log R.
	Term
	Intercept float64
	// Significant says that the slope differs from 0 at the 95 % level.
	Significant bool
}

// Trends tests the residuals. Those that the data cannot resolve are left out.
func (r *Result) Trends() []Trend {
	var trends []Trend
	for _, test := range []struct {
		name string
		x    func(p Point) []float64
	}{
		{"R", func(p Point) []float64 { return []float64{1, p.DistanceKm} }},
		{"log R", func(p Point) []float64 { return []float64{1, math.Log10(p.DistanceKm)} }},
		{"(log R)²", func(p Point) []float64 { x := math.Log10(p.DistanceKm / 100); return []float64{1, x, x * x} }},
		{"M", func(p Point) []float64 { return []float64{1, p.Magnitude} }},
	} {
		last := len(test.x(Point{})) - 1
		s := newSystem(last+1, false)
		for _, p := range r.Points {
			if x := test.x(p); !math.IsNaN(x[last]) {
				s.add(x, p.Residual, "")
			}
		}
		if best := s.solve(0); len(best.kept) > last && best.freedom > 0 && len(r.Terms) > 0 {
			slope, se := best.estimates[last], math.Sqrt(best.covariance()[last][last])
			trends = append(trends, Trend{Term{test.name, slope, se}, best.estimates[0], math.Abs(slope) > quantile(best.freedom)*se+1e-12})
		}
	}
	return trends
}

// ImpliedQ0 is the Q0 that would leave an fsa fit's residuals without a trend in R. It is
// missing if no positive Q would.
func (r *Result) ImpliedQ0() seis.Opt[float64] {
	for _, trend := range r.Trends() {
		if lossPerKm := absorption(r.Attenuation, r.FrequencyHz()); r.Model == FSA && trend.Name == "R" && trend.Estimate < lossPerKm {
			return seis.Finite(r.Attenuation.Q0 * lossPerKm / (lossPerKm - trend.Estimate))
		}
	}
	return seis.Opt[float64]{}
}

// Paired returns, for each record that has both, the mean Trms of the horizontals as Value
// and the vertical's as X, in log seconds.
func Paired(t table.Source, request Request) []Point {
	request.Model, request.Options.Component = Duration, settings.Vertical
	verticals := map[string]float64{}
	for _, p := range newReader(t, request).points() {
		if p.Why == "" {
			verticals[p.IDs[0]] = p.Value
		}
	}
	var pairs []Point
	request.Options.Component = settings.Both
	for _, p := range newReader(t, request).points() {
		if v, ok := verticals[p.IDs[0]]; ok && p.Why == "" {
			p.X = v
			pairs = append(pairs, p)
		}
	}
	return pairs
}
