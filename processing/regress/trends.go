package regress

import (
	"math"

	"avacha/processing/seis"
)

// Trend is the slope of a fit's residuals against something that should not matter.
type Trend struct {
	// Name is "R", "log R", "(log R)²" or "M"; the square is fitted together with log R.
	Term
	Intercept float64
	// Significant says that the slope differs from 0 at the 95 % level.
	Significant bool
}

const trendInDistance = "R"

// trendTest is a regression of the residuals. The slope that is tested is that of its last factor.
type trendTest struct {
	name    string
	factors func(Point) []float64
}

// trendTests has those against distance from Petukhin et al. (1999), Table 5, and ours against magnitude.
func trendTests() []trendTest {
	return []trendTest{
		{trendInDistance, func(p Point) []float64 { return []float64{1, p.DistanceKm} }},
		{"log R", func(p Point) []float64 { return []float64{1, math.Log10(p.DistanceKm)} }},
		{"(log R)²", func(p Point) []float64 {
			x := math.Log10(p.DistanceKm / 100)
			return []float64{1, x, x * x}
		}},
		{"M", func(p Point) []float64 { return []float64{1, p.Magnitude} }},
	}
}

// Trends tests the residuals. Those that the data cannot resolve are left out.
func (r *Result) Trends() []Trend {
	if !r.Fitted() {
		return nil
	}
	var trends []Trend
	for _, test := range trendTests() {
		trend, resolved := test.run(r.Points)
		if resolved {
			trends = append(trends, trend)
		}
	}
	return trends
}

// run fits the residuals by least squares, and applies Student's t test to the slope.
func (test trendTest) run(points []Point) (trend Trend, resolved bool) {
	// With exact data both the slope and its error are rounding, which this outweighs.
	const rounding = 1e-12
	terms := len(test.factors(Point{}))
	last := terms - 1
	equations := newNormalEquations(terms, false)
	for _, p := range points {
		x := test.factors(p)
		if !math.IsNaN(x[last]) {
			equations.add(x, p.Residual, "")
		}
	}
	best := equations.ordinary()
	if len(best.kept) < terms || best.freedom < 1 {
		return Trend{}, false
	}
	slope := best.estimates[last]
	se := math.Sqrt(best.covariance()[last][last])
	return Trend{
		Term:        Term{Name: test.name, Estimate: slope, SE: se},
		Intercept:   best.estimates[0],
		Significant: math.Abs(slope) > studentT95(best.freedom)*se+rounding,
	}, true
}

// ImpliedQ0 is the Q0 that would leave an fsa fit's residuals without a trend in R. It is
// missing if no positive Q would.
//
// The assumed loss per km, L, goes as 1/Q0. Residuals that grow by s per km make the true loss
// L − s, and so the true Q0 is Q0 · L / (L − s).
func (r *Result) ImpliedQ0() seis.Opt[float64] {
	if !r.Definition().Spectral {
		return seis.Opt[float64]{}
	}
	lossPerKm := absorptionPerKm(r.Attenuation, r.FrequencyHz())
	for _, trend := range r.Trends() {
		if trend.Name == trendInDistance && trend.Estimate < lossPerKm {
			return seis.Finite(r.Attenuation.Q0 * lossPerKm / (lossPerKm - trend.Estimate))
		}
	}
	return seis.Opt[float64]{}
}
