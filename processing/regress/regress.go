// Package regress fits the ground-motion models of the Kamchatka and Hokkaido papers to any
// table with a flatfile's columns, and predicts from them. Logarithms are to base 10.
package regress

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// Model names a regression.
type Model string

// The models.
const (
	// Peak is log Y = a + b (M - 5) - c log(R/25) + d (Chubarova et al., 2010).
	Peak Model = "peak"
	// FSA is log FSA at 100 km = c0 + β1 min(M - hinge, 0) + β2 max(M - hinge, 0) + d (Petukhin et al., 1999).
	FSA Model = "fsa"
	// Duration is log Trms = log T100 + n log(R/100) (Petukhin and Gusev, 2003).
	Duration Model = "duration"
	// Kappa is κ = κ0 + slope · R (Mahdavian and Sasatani, 1996).
	Kappa Model = "kappa"
	// Scaling is log M0 = intercept + slope · x, over events, x being log f0, a log moment or a magnitude.
	Scaling Model = "scaling"
)

// Models lists the models.
func Models() []Model { return []Model{Peak, FSA, Duration, Kappa, Scaling} }

// DefaultY returns the columns of a table that a model is fitted to unless others are named.
func (m Model) DefaultY(t table.Source) []string {
	return slices.DeleteFunc(slices.Clone(t.Columns()), func(name string) bool {
		return !map[Model]bool{
			Peak: name == "pga" || name == "pgv", FSA: strings.HasPrefix(name, "fsa_"), Duration: strings.HasPrefix(name, "trms_"),
			Kappa: name == "kappa_s", Scaling: name == "m0_nm",
		}[m]
	})
}

// Request says what to fit.
type Request struct {
	Model   Model
	Y       string
	Options settings.Fit
	// LeftOut lists the IDs of points that the analyst has taken out, besides those that the table's own columns do.
	LeftOut []string
}

// Case is an earthquake seen from a site.
type Case struct {
	Magnitude, DistanceKm float64
	// Site is a station with a term of its own; any other is the reference.
	Site string
	// X is the scaling model's abscissa, a logarithm unless it is a magnitude.
	X float64
}

// Point is one observation. Values that the table lacks are NaN.
type Point struct {
	Case
	// IDs are those of the records that it was made from: the record column's, else the row's number.
	IDs                       []string
	Event, Station, Component string
	// Value is log Y; for kappa it is κ, and for fsa it is reduced to 100 km.
	Value    float64
	Residual float64
	// Why says why the point is not in the fit, or is "".
	Why string
}

// Term is an estimate with its standard error.
type Term struct {
	Name         string
	Estimate, SE float64
}

// Interval is the range of some values.
type Interval struct{ Min, Max float64 }

// Result is a fitted model.
type Result struct {
	Model Model
	Y     string
	// Terms are the model's own and then the stations', less those that the data cannot resolve.
	Terms      []Term
	Covariance [][]float64 `json:",omitzero"`
	// Sigma is the whole scatter; Tau and Phi are its parts between and within events.
	Sigma    float64
	Tau, Phi seis.Opt[float64] `json:",omitzero"`
	Count    int
	// Fixed are station terms that were given, not fitted.
	Fixed       map[string]float64 `json:",omitzero"`
	HingeMw     float64
	Attenuation settings.Attenuation
	Component   settings.ComponentRule
	Against     string
	// Magnitudes, DistancesKm and Xs are what the data cover.
	Magnitudes, DistancesKm, Xs Interval

	// Warnings say in sentences what the fit cannot be trusted for.
	Warnings []string `json:",omitzero"`
	// Points are in the fit, and Excluded are not.
	Points, Excluded []Point `json:"-"`
}

// Term returns a term by name, or the zero Term if the fit has none.
func (r *Result) Term(name string) Term {
	if i := slices.IndexFunc(r.Terms, func(t Term) bool { return t.Name == name }); i >= 0 {
		return r.Terms[i]
	}
	return Term{}
}

// Sites lists the stations that have a term, fitted or fixed.
func (r *Result) Sites() []string {
	var sites []string
	own, _ := r.ownTerms(Case{})
	for _, t := range r.Terms {
		if !slices.Contains(own, t.Name) {
			sites = append(sites, t.Name)
		}
	}
	for site := range r.Fixed {
		sites = append(sites, site)
	}
	slices.Sort(sites)
	return sites
}

// ownTerms returns the model's terms with what each is multiplied by.
func (r *Result) ownTerms(c Case) ([]string, []float64) {
	switch r.Model {
	case Peak:
		return []string{"a", "b", "c"}, []float64{1, c.Magnitude - 5, -math.Log10(c.DistanceKm / 25)}
	case FSA:
		return []string{"c0", "beta1", "beta2"}, []float64{1, min(c.Magnitude-r.HingeMw, 0), max(c.Magnitude-r.HingeMw, 0)}
	case Duration:
		return []string{"log_t100", "n"}, []float64{1, math.Log10(c.DistanceKm / 100)}
	case Kappa:
		return []string{"kappa0", "slope"}, []float64{1, c.DistanceKm}
	}
	return []string{"intercept", "slope"}, []float64{1, c.X}
}

// factors returns what each of the named terms is multiplied by.
func (r *Result) factors(terms []Term, c Case) []float64 {
	names, values := r.ownTerms(c)
	row := make([]float64, len(terms))
	for i, t := range terms {
		if j := slices.Index(names, t.Name); j >= 0 {
			row[i] = values[j]
		} else if t.Name == c.Site {
			row[i] = 1
		}
	}
	return row
}

// Value returns the model's mean, in the terms of Point.Value.
func (r *Result) Value(c Case) float64 {
	sum := r.Fixed[c.Site]
	for i, factor := range r.factors(r.Terms, c) {
		sum += factor * r.Terms[i].Estimate
	}
	return sum
}

// Margin returns half the width of the 95 % prediction interval about Value.
func (r *Result) Margin(c Case) float64 {
	variance, x := r.Sigma*r.Sigma, r.factors(r.Terms, c)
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
	if m := r.Magnitudes; (r.Model == Peak || r.Model == FSA) && (c.Magnitude < m.Min || c.Magnitude > m.Max) {
		ways = append(ways, fmt.Sprintf("magnitude %.3g is outside the data's %.3g to %.3g", c.Magnitude, m.Min, m.Max))
	}
	if d := r.DistancesKm; r.Model != Scaling && (c.DistanceKm < d.Min || c.DistanceKm > d.Max) {
		ways = append(ways, fmt.Sprintf("%.4g km is outside the data's %.4g to %.4g km", c.DistanceKm, d.Min, d.Max))
	}
	return strings.Join(ways, ", and ")
}

// LeftOut counts the excluded points by reason, the commonest first: "3 rejected, 1 clipped".
func (r *Result) LeftOut() string {
	counts := map[string]int{}
	var reasons []string
	for _, p := range r.Excluded {
		if counts[p.Why]++; counts[p.Why] == 1 {
			reasons = append(reasons, p.Why)
		}
	}
	slices.SortStableFunc(reasons, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })
	for i, reason := range reasons {
		reasons[i] = fmt.Sprintf("%d %s", counts[reason], reason)
	}
	return strings.Join(reasons, ", ")
}

func (r *Result) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}
