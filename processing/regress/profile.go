package regress

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/internal/formula"
	"avacha/processing/internal/mixed"
	"avacha/processing/seis"
)

// profile searches for the nonlinear coefficients of a formula. At each trial of them the linear ones are
// solved exactly, so that the likelihood is a profile over the nonlinear ones alone.
type profile struct {
	// y is the column that is fitted.
	y            string
	coefficients []formula.Coefficient
	evaluator    *formula.Evaluator
	cells        [][]formula.Cell
	logY         []float64
	groups       *mixed.Groups
	// order lists the coefficients as the columns of X have them: the linear ones, and then the others.
	order  []int
	linear int
	// starts are the values from which the search set out.
	starts []float64
}

// trial is a value for each coefficient, with the deviance there, which is −2 ln of the likelihood.
type trial struct {
	values   []float64
	deviance float64
}

func newProfile(r *Result, groups *mixed.Groups) *profile {
	f, points := r.Formula, r.Points
	p := &profile{y: r.Y, coefficients: f.read.Coefficients, evaluator: f.read.NewEvaluator(), groups: groups}
	room := make([]formula.Cell, 0, len(points)*len(f.read.Columns))
	p.cells = make([][]formula.Cell, len(points))
	p.logY = make([]float64, len(points))
	for i := range points {
		from := len(room)
		room, _ = f.appendCells(room, points[i].Case)
		p.cells[i] = room[from:]
		p.logY[i] = points[i].Value
	}
	var nonlinear []int
	for i, c := range p.coefficients {
		if c.Linear {
			p.order = append(p.order, i)
		} else {
			nonlinear = append(nonlinear, i)
		}
	}
	p.linear = len(p.order)
	p.order = append(p.order, nonlinear...)
	p.starts = startingValues(f.read)
	return p
}

// startingValues has 1 for a coefficient without one.
func startingValues(f *formula.Formula) []float64 {
	values := make([]float64, len(f.Coefficients))
	for i, c := range f.Coefficients {
		values[i] = 1
		if c.HasStart {
			values[i] = c.Start
		}
	}
	return values
}

func (p *profile) nonlinear() []int { return p.order[p.linear:] }

// linearised returns the regression of the residuals on the formula's derivatives by all the coefficients.
// It reports whether each row has finite ones.
func (p *profile) linearised(values []float64) (*mixed.Sums, bool) { return p.sums(values, p.order) }

func (p *profile) sums(values []float64, columns []int) (*mixed.Sums, bool) {
	sums := p.groups.NewSums(len(columns))
	gradient := make([]float64, len(values))
	x := make([]float64, len(columns))
	for row, cells := range p.cells {
		residual := p.logY[row] - p.evaluator.Value(cells, values)
		p.evaluator.Gradient(gradient)
		for column, i := range columns {
			x[column] = gradient[i]
		}
		if !seis.Finite(residual*residual + floats.Dot(x, x)).OK {
			return nil, false
		}
		sums.Add(row, x, residual)
	}
	return sums, true
}

// stepped adds a share of a fit's estimates to the values.
func (p *profile) stepped(values []float64, fit *mixed.Fit, share float64) []float64 {
	next := slices.Clone(values)
	for at, column := range fit.Kept {
		next[p.order[column]] += share * fit.Estimates[at]
	}
	return next
}

// solver is Fit, which searches for the variances, or Refit, which keeps their ratios.
type solver func(*mixed.Sums, mixed.Criterion) (*mixed.Fit, error)

var errNotFinite = errors.New("the formula has no value in some rows")

// try solves for the linear coefficients, at the nonlinear ones among the values. It fits what the given
// linear ones leave, which loses fewer digits than starting from 0.
func (p *profile) try(values []float64, solve solver) (trial, error) {
	linear := p.order[:p.linear]
	sums, whole := p.sums(values, linear)
	if !whole {
		return trial{}, errNotFinite
	}
	fit, err := solve(sums, mixed.ML)
	if err != nil {
		return trial{}, err
	}
	for column, i := range linear {
		if values[i] != 0 && !slices.Contains(fit.Kept, column) {
			return p.try(p.withoutLinear(values), solve) // one that the data do not resolve must be 0
		}
	}
	return trial{values: p.stepped(values, fit, 1), deviance: fit.Deviance}, nil
}

func (p *profile) withoutLinear(values []float64) []float64 {
	values = slices.Clone(values)
	for _, i := range p.order[:p.linear] {
		values[i] = 0
	}
	return values
}

// smallestGain is the fall of the deviance that counts as none. One standard error would gain 1.
const smallestGain = 1e-7

// better tries some values, and returns the better of that and the best so far.
func (p *profile) better(best trial, values []float64) (trial, bool) {
	tried, err := p.try(values, (*mixed.Sums).Refit)
	if err != nil || !(tried.deviance < best.deviance-smallestGain) {
		return best, false
	}
	return tried, true
}

// run searches in turn for the nonlinear coefficients and for the variances, until neither gains.
func (p *profile) run() (trial, error) {
	const mostRounds = 100
	best, err := p.try(p.withoutLinear(p.starts), (*mixed.Sums).Fit)
	if err != nil {
		return best, err
	}
	best = p.scanUnstarted(best)
	p.starts = best.values
	varianceRounds := 0
	for range mostRounds {
		var gained bool
		best, gained = p.step(best)
		if gained {
			continue
		}
		before := best.deviance
		best, err = p.try(best.values, (*mixed.Sums).Fit)
		if err != nil || !(best.deviance < before-smallestGain) {
			return p.withStartingSigns(best), err
		}
		varianceRounds++
	}
	// With hardly more rows than terms, the likelihood grows without end as one variance shrinks.
	if varianceRounds > mostRounds/4 {
		return best, fmt.Errorf("%w for %s: its %d rows do not settle the variances of the event and station terms. "+
			"Fit fewer such terms, or put a number in place of a coefficient", ErrNotConverged, p.y, len(p.logY))
	}
	return best, p.notConverged(best.values, "it is still moving after 100 steps")
}

// scanUnstarted tries the sizes that the field's coefficients have, for each nonlinear one without a starting
// value: rates, hinge magnitudes, depths, distances and speeds.
func (p *profile) scanUnstarted(best trial) trial {
	sizes := []float64{-1, -0.1, -0.01, 0.01, 0.1, 0.5, 2, 3, 4, 5, 6, 7, 8, 15, 30, 70, 150, 400, 800}
	for _, i := range p.nonlinear() {
		if p.coefficients[i].HasStart {
			continue
		}
		for _, size := range sizes {
			values := slices.Clone(best.values)
			values[i] = size
			best, _ = p.better(best, values)
		}
	}
	return best
}

// step takes a Gauss-Newton step, halved until it gains. If none does, it looks a few standard errors to either
// side of each coefficient, since a hinge gives the likelihood corners and small hollows.
func (p *profile) step(best trial) (next trial, gained bool) {
	const mostHalvings = 12
	sums, whole := p.linearised(best.values)
	if !whole {
		return best, false
	}
	fit, err := sums.Refit(mixed.ML)
	if err != nil {
		return best, false
	}
	promised := best.deviance - fit.Deviance
	for halvings := 0; halvings < mostHalvings && promised > smallestGain; halvings++ {
		next, gained = p.better(best, p.stepped(best.values, fit, math.Pow(0.5, float64(halvings))))
		if gained {
			return next, true
		}
	}
	for at, column := range fit.Kept {
		if column < p.linear {
			continue
		}
		se := math.Sqrt(fit.Covariance[at][at])
		for _, errors := range []float64{-0.1, 0.1, -0.5, 0.5, -1.5, 1.5, -4, 4} {
			values := slices.Clone(best.values)
			values[p.order[column]] += errors * se
			next, gained = p.better(best, values)
			if gained {
				return next, true
			}
		}
	}
	return best, false
}

// withStartingSigns mends a coefficient that enters squared, as a pseudo-depth does, and has crossed 0.
// Without a starting value it is given as positive.
func (p *profile) withStartingSigns(best trial) trial {
	for _, i := range p.nonlinear() {
		wanted := 1.0
		if p.coefficients[i].HasStart {
			wanted = p.coefficients[i].Start
		}
		if len(best.values) == 0 || best.values[i]*wanted >= 0 {
			continue
		}
		values := slices.Clone(best.values)
		values[i] = -values[i]
		flipped, err := p.try(values, (*mixed.Sums).Refit)
		if err == nil && flipped.deviance < best.deviance+smallestGain {
			best = flipped
		}
	}
	return best
}

// checkSettled fails if a coefficient has run to where the data no longer resolve it.
func (p *profile) checkSettled(values []float64, all *mixed.Fit) error {
	for column := p.linear; column < len(p.order); column++ {
		i := p.order[column]
		moved := values[i] != p.starts[i]
		if moved && !slices.Contains(all.Kept, column) {
			return p.notConverged(values, p.coefficients[i].Name+" runs to where the data no longer resolve it")
		}
	}
	return nil
}
