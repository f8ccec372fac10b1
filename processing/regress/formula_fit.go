package regress

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/internal/formula"
	"avacha/processing/internal/mixed"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// ErrNotConverged is wrapped by the error for a formula whose nonlinear coefficients find no best value.
var ErrNotConverged = errors.New("the fit does not converge")

// formulaEstimate is a formula's fit.
type formulaEstimate struct {
	// values has one for each coefficient.
	values []float64
	// all is the REML fit of the formula taken as linear in all coefficients about the values. It gives the
	// variances and the covariance, so that every error includes those of the nonlinear coefficients.
	all *mixed.Fit
	// linear is the fit of the linear coefficients alone, which gives the residuals.
	linear *mixed.Fit
	// deviance is −2 ln of the greatest likelihood.
	deviance float64
}

// estimateFormula finds the coefficients, their covariance, σ and AIC.
func (r *Result) estimateFormula(method settings.FitMethod) error {
	groups, err := r.groupsOf(r.Points, method)
	if err != nil {
		return err
	}
	search := newProfile(r, groups)
	estimate := search.estimateLinear
	if len(search.nonlinear()) > 0 {
		estimate = search.estimateNonlinear
	}
	found, err := estimate()
	switch {
	case errors.Is(err, mixed.ErrTooFew):
		return r.tooFew(false)
	case errors.Is(err, errNoneResolved):
		return r.tooFew(true)
	case err != nil:
		return err
	}
	r.groups = groups
	r.takeCoefficients(search, found.values, found.all)
	r.takeScatter(found.linear, method)
	r.AIC = seis.Some(found.deviance + 2*float64(len(r.Terms)+r.variances()))
	return nil
}

// estimateLinear fits a formula that is linear in all its coefficients, which needs no search.
func (p *profile) estimateLinear() (formulaEstimate, error) {
	zeros := p.withoutLinear(p.starts)
	sums, all, err := p.fitAbout(zeros)
	if err != nil {
		return formulaEstimate{}, err
	}
	deviance, err := sums.LeastDeviance()
	return formulaEstimate{values: p.stepped(zeros, all, 1), all: all, linear: all, deviance: deviance}, err
}

// estimateNonlinear takes the nonlinear coefficients that maximise the likelihood, and fits the others at them.
func (p *profile) estimateNonlinear() (formulaEstimate, error) {
	best, err := p.run()
	if err != nil {
		return formulaEstimate{}, err
	}
	sums, all, err := p.fitAbout(best.values)
	if err != nil {
		return formulaEstimate{}, err
	}
	// The nonlinear coefficients stay as they are, without the step that all would add to them.
	linear, err := sums.First(p.linear).Refit(mixed.REML)
	if err != nil {
		return formulaEstimate{}, err
	}
	linear.Tau, linear.PhiS2S, linear.PhiSS, linear.Converged = all.Tau, all.PhiS2S, all.PhiSS, all.Converged
	values := p.stepped(best.values, linear, 1)
	found := formulaEstimate{values: values, all: all, linear: linear, deviance: best.deviance}
	return found, p.checkSettled(values, all)
}

var errNoneResolved = errors.New("the data resolve no coefficient")

// fitAbout takes the formula as linear in all its coefficients about some values, and fits that by REML.
func (p *profile) fitAbout(values []float64) (*mixed.Sums, *mixed.Fit, error) {
	sums, whole := p.linearised(values)
	if !whole {
		return nil, nil, p.notConverged(values, "the formula has no slope in some rows")
	}
	all, err := sums.Fit(mixed.REML)
	if err == nil && len(all.Kept) == 0 {
		err = errNoneResolved
	}
	return sums, all, err
}

// variances counts those that were estimated.
func (r *Result) variances() int {
	count := 1
	for _, part := range []seis.Opt[float64]{r.Tau, r.PhiS2S} {
		if part.OK {
			count++
		}
	}
	return count
}

// takeCoefficients lists the terms in the analyst's order, and tells of those that the data do not resolve.
func (r *Result) takeCoefficients(search *profile, values []float64, all *mixed.Fit) {
	var places []int
	for i, c := range r.Formula.read.Coefficients {
		at := slices.Index(all.Kept, slices.Index(search.order, i))
		if at < 0 {
			r.holdUnresolved(c, values[i])
			continue
		}
		places = append(places, at)
		term := Term{Name: c.Name, Estimate: values[i], SE: math.Sqrt(all.Covariance[at][at])}
		r.Terms = append(r.Terms, term)
		if !c.Linear && term.SE > math.Abs(term.Estimate) {
			r.warn("The data hardly resolve %s: its error is larger than it is. Put a number in its place.", c.Name)
		}
	}
	for _, i := range places {
		row := make([]float64, len(places))
		for column, j := range places {
			row[column] = all.Covariance[i][j]
		}
		r.Covariance = append(r.Covariance, row)
	}
}

func (r *Result) holdUnresolved(c formula.Coefficient, value float64) {
	if r.Formula.Unresolved == nil {
		r.Formula.Unresolved = map[string]float64{}
	}
	r.Formula.Unresolved[c.Name] = value
	if c.Linear {
		r.warn(unresolved, c.Name)
		return
	}
	r.warn("The data cannot resolve %s near %.4g, so it is held there. Another starting value may do better.",
		c.Name, value)
}

// warnOfFormula tells of what the formula or the settings name in vain, and of a name with two meanings.
func warnOfFormula(r *Result, options settings.Fit) {
	for _, column := range r.Formula.read.Columns {
		at := slices.IndexFunc(r.Formula.Others, func(other OtherColumn) bool { return other.Column == column.Name })
		for _, text := range column.Texts {
			if at < 0 || text == "" || slices.Contains(r.Formula.Others[at].Texts, strings.ToLower(text)) {
				continue
			}
			const mostListed = 8
			there := r.Formula.Others[at].Texts
			listed := strings.Join(there[:min(len(there), mostListed)], ", ")
			r.warn("No point has %q in %s, which holds such as %s.", text, column.Name, listed)
		}
	}
	if options.Formula == "" {
		r.warn("No formula is set, so this is the ready form %s.", r.Formula.Formula)
	}
	if options.Stations != "" {
		r.warn("A formula takes no list of stations. Fit with station terms (method=crossed), " +
			"or add a term such as d*(station == \"PET\").")
	}
}

// whyNotFinite keeps a point out of the fit if the formula has no value for it where the search begins.
func (r *pointReader) whyNotFinite(p Point) string {
	cells, _ := r.formula.appendCells(r.cells[:0], p.Case)
	r.cells = cells
	if seis.Finite(r.evaluator.Value(cells, r.starts)).OK {
		return ""
	}
	return "where the formula has no value"
}

// useFormula makes the reader read a formula's columns.
func (r *pointReader) useFormula(f *FittedFormula) {
	r.formula = f
	r.definition = f.definition
	r.evaluator = f.read.NewEvaluator()
	r.starts = startingValues(f.read)
}

func (p *profile) notConverged(values []float64, why string) error {
	var reached []string
	for _, i := range p.nonlinear() {
		reached = append(reached, fmt.Sprintf("%s = %.4g", p.coefficients[i].Name, values[i]))
	}
	return fmt.Errorf("%w for %s: %s, at %s. Give other starting values, or put a number in place of a coefficient",
		ErrNotConverged, p.y, why, strings.Join(reached, ", "))
}
