package regress

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"

	"avacha/processing/seis"
)

// appendFactors appends what each of the terms is multiplied by. For a station's term that is 1
// at the station and 0 elsewhere. For a formula's it is the derivative by that coefficient.
func (r *Result) appendFactors(row []float64, terms []Term, c Case) []float64 {
	if r.Formula != nil {
		return r.Formula.appendSlopes(row, terms, c)
	}
	definition := r.Definition()
	site := r.siteName(c.Site)
	for _, term := range terms {
		own := definition.Term(term.Name)
		factor := 0.0
		switch {
		case own != nil && own.factor != nil:
			factor = own.factor(r, c)
		case own != nil, term.Name == site:
			factor = 1
		}
		row = append(row, factor)
	}
	return row
}

// Value returns the model's mean, in the terms of Point.Value.
func (r *Result) Value(c Case) float64 {
	if r.Formula != nil {
		return r.Formula.mean(r.Terms)(c)
	}
	definition := r.Definition()
	site := r.siteName(c.Site)
	sum := r.Fixed[site]
	for _, own := range definition.Terms {
		term := r.Term(own.Name)
		switch {
		case term.Name != "" && own.factor != nil:
			sum += own.factor(r, c) * term.Estimate
		case term.Name != "":
			sum += term.Estimate
		}
	}
	return sum + r.Term(site).Estimate
}

// Margin returns half the width of the 95 % prediction interval about Value: t √(σ² + xᵀCx), where
// t is Quantile, x holds the case's factors and C is the terms' Covariance.
func (r *Result) Margin(c Case) float64 {
	x := r.appendFactors(nil, r.Terms, c)
	variance := r.Sigma * r.Sigma
	for i, row := range r.Covariance {
		for j, covariance := range row {
			variance += x[i] * covariance * x[j]
		}
	}
	return r.Quantile() * math.Sqrt(variance)
}

// Quantile is how many standard errors make half a 95 % interval.
func (r *Result) Quantile() float64 { return studentT95(r.Count - len(r.Terms)) }

// studentT95 is the two-sided 95 % point of Student's t with these degrees of freedom.
func studentT95(freedom int) float64 {
	known, found := studentQuantiles.Load(freedom)
	if found {
		return known.(float64)
	}
	quantile := distuv.StudentsT{Sigma: 1, Nu: float64(max(freedom, 1))}.Quantile(0.975)
	studentQuantiles.Store(freedom, quantile)
	return quantile
}

// studentQuantiles keeps what studentT95 has found, as every point of a drawn interval asks for the same one.
var studentQuantiles sync.Map

// Predict returns the median in the units of the table's column, at the case's own distance.
func (r *Result) Predict(c Case) float64 {
	definition := r.Definition()
	value := r.Value(c)
	if definition.Spectral {
		value -= r.reduction(c)
	}
	if definition.Logarithmic() {
		return math.Pow(10, value)
	}
	return value
}

// PredictionInterval returns the range in which 95 % of new records are expected, in the units of Predict.
func (r *Result) PredictionInterval(c Case) Interval {
	median := r.Predict(c)
	margin := r.Margin(c)
	if r.Definition().Logarithmic() {
		factor := math.Pow(10, margin)
		return Interval{Min: median / factor, Max: median * factor}
	}
	return Interval{Min: median - margin, Max: median + margin}
}

func (in Interval) excludes(v float64) bool { return v < in.Min || v > in.Max }

// Outside says in what a case lies outside the data, or returns "".
func (r *Result) Outside(c Case) string {
	definition := r.Definition()
	var ways []string
	if definition.Uses(Abscissa) && r.Xs.excludes(c.X) {
		ways = append(ways, r.Against+" is outside the data's range")
	}
	if definition.Uses(Magnitude) && r.Magnitudes.excludes(c.Magnitude) {
		ways = append(ways, fmt.Sprintf("magnitude %.3g is outside the data's %.3g to %.3g",
			c.Magnitude, r.Magnitudes.Min, r.Magnitudes.Max))
	}
	if definition.Uses(Distance) && r.DistancesKm.excludes(c.DistanceKm) {
		ways = append(ways, fmt.Sprintf("%.4g km is outside the data's %.4g to %.4g km",
			c.DistanceKm, r.DistancesKm.Min, r.DistancesKm.Max))
	}
	ways = append(ways, r.othersOutside(c)...)
	held := r.heldSiteTerm(c.Site)
	if held != "" {
		ways = append(ways, held)
	}
	return strings.Join(ways, ", and ")
}

// The limits of a prediction, which are ours. The largest earthquake known had Mw 9.5.
const (
	largestMw  = 9.7
	nearestKm  = 1
	farthestKm = 2000
)

// Check says why a case cannot be predicted, or returns nil.
func (r *Result) Check(c Case) error {
	definition := r.Definition()
	if definition.Uses(Abscissa) && !seis.Finite(c.X).OK {
		return fmt.Errorf("%s must be a number above 0", r.Against)
	}
	if r.Formula != nil && math.IsNaN(r.Value(c)) {
		return errors.New("the formula has no value there")
	}
	if !definition.Uses(Magnitude) && !definition.Uses(Distance) {
		return nil
	}
	// A model that takes any scale accepts what its data hold, be it an energy class or below 0.
	anyScale := definition.Uses(Magnitude) && !definition.Spectral
	inData := c.Magnitude >= r.Magnitudes.Min && c.Magnitude <= r.Magnitudes.Max
	if !anyScale || !inData {
		err := checkMagnitude(c.Magnitude)
		if err != nil {
			return err
		}
	}
	// Rjb, which only a formula can have, is 0 over the rupture.
	overRupture := r.Formula != nil && c.DistanceKm >= 0 && c.DistanceKm < nearestKm
	if definition.Uses(Distance) && !overRupture {
		err := checkDistance(c.DistanceKm)
		if err != nil {
			return err
		}
	}
	return r.checkSite(c.Site, append([]string{Rock}, r.Sites()...))
}

func checkMagnitude(magnitude float64) error {
	if !(magnitude >= 0 && magnitude <= largestMw) {
		return fmt.Errorf("the magnitude is from 0 to %g", largestMw)
	}
	return nil
}

func checkDistance(km float64) error {
	if !(km >= nearestKm && km <= farthestKm) {
		return fmt.Errorf("the distance is from %d to %d km", nearestKm, farthestKm)
	}
	return nil
}

func (r *Result) checkSite(site string, known []string) error {
	if site != "" && !slices.Contains(known, r.siteName(site)) {
		return fmt.Errorf("the model has no site %q; it has %s", site, strings.Join(known, ", "))
	}
	return nil
}

// MiddleCase is a case amid the data: the middle magnitude, to a tenth, at 100 km or the nearest whole km
// that the data cover.
func (r *Result) MiddleCase() Case {
	roundedMiddle := func(in Interval) float64 { return math.Round(5*(in.Min+in.Max)) / 10 }
	km := min(max(100, math.Ceil(r.DistancesKm.Min)), math.Floor(r.DistancesKm.Max))
	// Rounding must not take the magnitude outside the data.
	magnitude := min(max(roundedMiddle(r.Magnitudes), r.Magnitudes.Min), r.Magnitudes.Max)
	return Case{Magnitude: magnitude, DistanceKm: max(km, nearestKm), X: roundedMiddle(r.Xs), Site: Rock}
}
