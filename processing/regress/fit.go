package regress

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/table"
)

// ErrTooFew is wrapped by the error for data that cannot carry a fit.
var ErrTooFew = errors.New("too few rows")

// Fit fits a model to a table. With ErrTooFew or ErrNotConverged it also returns a Result that has the points
// and no terms. A formula that cannot be read gives a *FormulaMistake.
func Fit(t table.Source, request Request) (*Result, error) {
	options := request.Options
	request.Y = strings.ToLower(strings.TrimSpace(request.Y))
	r := &Result{
		Model:       request.Model,
		Y:           request.Y,
		HingeMw:     options.HingeMw,
		Attenuation: options.Attenuation,
		Against:     options.Against,
	}
	err := r.checkRequest()
	if err != nil {
		return nil, err
	}
	reader := newPointReader(t, request)
	if r.Definition().Typed {
		r.Formula, err = readFormula(FormOf(options, t), t)
		if err != nil {
			return nil, err
		}
		reader.useFormula(r.Formula)
	}
	definition := r.Definition()
	err = reader.checkColumns()
	if err != nil {
		return nil, err
	}
	points := reader.points()
	if reader.rows.Err() != nil {
		return nil, reader.rows.Err()
	}
	r.Component = reader.rule
	r.takePoints(points, request.usable)

	if definition.GivenStationTerms {
		r.fixStationTerms(options)
	}
	r.fixSiteTerms(request.SiteTerms, reader.sites)
	var stationTerms []string
	if definition.StationTerms {
		stationTerms = r.chooseStationTerms(options)
	}
	r.assignSites(stationTerms)

	r.Records = r.Points
	r.findRanges()
	if definition.ByEvent {
		r.Points = averageByEvent(r.Points)
		r.Excluded = averageByEvent(r.Excluded)
	}
	// A law holds over the events that it was fitted to. Their records scatter far more widely.
	r.Xs = rangeOver(r.Points, func(p *Point) float64 { return p.X })
	r.Count = len(r.Points)
	r.noteScales()
	r.Warnings = append(r.Warnings, reader.rows.Warnings()...)
	r.Warnings = append(r.Warnings, reader.sourceWarnings()...)

	if definition.Typed {
		r.Formula.describe(r.Points)
		err = r.estimateFormula(options.Method)
	} else {
		err = r.estimate(stationTerms, options.Method)
	}
	if err != nil {
		return r, err
	}
	r.findResiduals()
	r.warnOfData(options)
	r.warnOfSiteTerms(options)
	r.warnOfSensors()
	r.warnOfRows(reader)
	return r, nil
}

// FitEach fits a model to several columns. It returns the Results that Fit does, unfitted
// ones included, with the errors, each once.
func FitEach(t table.Source, request Request, ys []string) (results []*Result, errs []error) {
	reported := map[string]bool{}
	for _, y := range ys {
		request.Y = y
		r, err := Fit(t, request)
		if r != nil {
			results = append(results, r)
		}
		if err != nil && !reported[err.Error()] {
			reported[err.Error()] = true
			errs = append(errs, err)
		}
	}
	return results, errs
}

// ModelNames lists the models in words, with a conjunction before the last: "peak, fsa or kappa".
func ModelNames(conjunction string) string {
	var names []string
	for _, model := range Models() {
		names = append(names, string(model))
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " " + conjunction + " " + names[last]
}

func (r *Result) checkRequest() error {
	if !slices.Contains(Models(), r.Model) {
		return fmt.Errorf("%q is not one of the models %s", r.Model, ModelNames("and"))
	}
	if r.Definition().Spectral && !(r.FrequencyHz() > 0) {
		return fmt.Errorf("the %s model needs a column named for its frequency, such as fsa_5, not %s", r.Model, r.Y)
	}
	return nil
}

// takePoints sorts the points into Points and Excluded, reducing them if the model is Spectral.
func (r *Result) takePoints(points []Point, usable func(Point) bool) {
	spectral := r.Definition().Spectral
	r.Points = points[:0]
	for _, p := range points {
		if spectral {
			p.Value += r.reduction(p.Case)
		}
		if p.Why == "" && usable != nil && !usable(p) {
			p.Why = notInAll
		}
		if p.Why == "" {
			r.Points = append(r.Points, p)
		} else {
			r.Excluded = append(r.Excluded, p)
		}
	}
}

func (r *Result) findRanges() {
	r.Magnitudes = rangeOver(r.Points, func(p *Point) float64 { return p.Magnitude })
	r.DistancesKm = rangeOver(r.Points, func(p *Point) float64 { return p.DistanceKm })
}

// rangeOver is the range of a quantity over the points that have it. It is zero if none has.
func rangeOver(points []Point, quantity func(*Point) float64) Interval {
	covered := Interval{Min: math.Inf(1), Max: math.Inf(-1)}
	for i := range points {
		value := quantity(&points[i])
		if !math.IsNaN(value) {
			covered = Interval{Min: min(covered.Min, value), Max: max(covered.Max, value)}
		}
	}
	if covered.Min > covered.Max {
		return Interval{}
	}
	return covered
}

func (r *Result) findResiduals() {
	mean := r.Value
	if r.Formula != nil {
		mean = r.Formula.mean(r.Terms)
	}
	lists := [][]Point{r.Points, r.Excluded}
	if r.Definition().ByEvent {
		lists = append(lists, r.Records) // otherwise these are the Points themselves
	}
	for _, points := range lists {
		for i := range points {
			points[i].Residual = points[i].Value - mean(points[i].Case)
		}
	}
}
