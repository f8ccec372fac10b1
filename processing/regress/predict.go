package regress

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"
)

// ownTerms names the model's terms, without the stations'.
func (m Model) ownTerms() []string {
	switch m {
	case Peak:
		return []string{"a", "b", "c"}
	case FSA:
		return []string{"c0", "beta1", "beta2"}
	case Duration:
		return []string{"log_t100", "n"}
	case Kappa:
		return []string{"kappa0", "slope"}
	}
	return []string{"intercept", "slope"}
}

// factor returns what a term is multiplied by.
func (r *Result) factor(term string, c Case) float64 {
	switch term {
	case "a", "c0", "log_t100", "kappa0", "intercept", c.Site:
		return 1
	case "b":
		return c.Magnitude - 5
	case "c":
		return -math.Log10(c.DistanceKm / 25)
	case "beta1":
		return min(c.Magnitude-r.HingeMw, 0)
	case "beta2":
		return max(c.Magnitude-r.HingeMw, 0)
	case "n":
		return math.Log10(c.DistanceKm / 100)
	case "slope":
		if r.Model == Kappa {
			return c.DistanceKm
		}
		return c.X
	}
	return 0
}

// factors appends what each of the terms is multiplied by.
func (r *Result) factors(row []float64, terms []Term, c Case) []float64 {
	for _, t := range terms {
		row = append(row, r.factor(t.Name, c))
	}
	return row
}

// Value returns the model's mean, in the terms of Point.Value.
func (r *Result) Value(c Case) float64 {
	sum := r.Fixed[c.Site]
	for _, t := range r.Terms {
		sum += r.factor(t.Name, c) * t.Estimate
	}
	return sum
}

// Margin returns half the width of the 95 % prediction interval about Value.
func (r *Result) Margin(c Case) float64 {
	variance, x := r.Sigma*r.Sigma, r.factors(nil, r.Terms, c)
	for i, row := range r.Covariance {
		for j, v := range row {
			variance += x[i] * v * x[j]
		}
	}
	return r.Quantile() * math.Sqrt(variance)
}

// Quantile is how many standard errors make half a 95 % interval.
func (r *Result) Quantile() float64 { return quantile(r.Count - len(r.Terms)) }

func quantile(freedom int) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: float64(max(freedom, 1))}.Quantile(0.975)
}

// Predict returns the median in the units of the table's column, at the case's own distance.
func (r *Result) Predict(c Case) float64 {
	switch v := r.Value(c); r.Model {
	case Kappa:
		return v
	case FSA:
		return math.Pow(10, v-r.reduction(c))
	default:
		return math.Pow(10, v)
	}
}

// Outside says in what a case lies outside the data, or returns "".
func (r *Result) Outside(c Case) string {
	var ways []string
	if x := r.Xs; r.Model == Scaling && (c.X < x.Min || c.X > x.Max) {
		ways = append(ways, r.Against+" is outside the data's range")
	}
	if m := r.Magnitudes; (r.Model == Peak || r.Model == FSA) && (c.Magnitude < m.Min || c.Magnitude > m.Max) {
		ways = append(ways, fmt.Sprintf("magnitude %.3g is outside the data's %.3g to %.3g", c.Magnitude, m.Min, m.Max))
	}
	if d := r.DistancesKm; r.Model != Scaling && (c.DistanceKm < d.Min || c.DistanceKm > d.Max) {
		ways = append(ways, fmt.Sprintf("%.4g km is outside the data's %.4g to %.4g km", c.DistanceKm, d.Min, d.Max))
	}
	return strings.Join(ways, ", and ")
}
