package regress

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// ErrTooFew is wrapped by the error for data that cannot carry a fit.
var ErrTooFew = errors.New("too few rows")

// Fit fits a model to a table. With ErrTooFew it also returns a Result that has the points and no terms.
func Fit(t table.Source, request Request) (*Result, error) {
	o := request.Options
	request.Y = strings.ToLower(strings.TrimSpace(request.Y))
	r := &Result{Model: request.Model, Y: request.Y, HingeMw: o.HingeMw, Attenuation: o.Attenuation, Against: o.Against}
	if !slices.Contains(Models(), r.Model) {
		return nil, fmt.Errorf("%q is not one of the models peak, fsa, duration, kappa and scaling", r.Model)
	}
	if r.Model == FSA && !(r.FrequencyHz() > 0) {
		return nil, fmt.Errorf("the fsa model needs a column named for its frequency, such as fsa_5, not %s", r.Y)
	}
	rows := newReader(t, request)
	if err := rows.checkColumns(); err != nil {
		return nil, err
	}
	points := rows.points()
	if r.Component = rows.Options.Component; rows.err != nil {
		return nil, rows.err
	}
	if r.Model == Peak {
		r.Fixed, _ = settings.StationTerms(map[string]string{"pga": o.FixedPGA, "pgv": o.FixedPGV}[r.Y])
	}
	r.Points = points[:0]
	for _, p := range points {
		if r.Model == FSA {
			p.Value += r.reduction(p.Case)
		}
		if p.Why == "" {
			r.Points = append(r.Points, p)
		} else {
			r.Excluded = append(r.Excluded, p)
		}
	}
	sites := r.chooseSites(o)
	r.Records = r.Points
	r.cover()
	if r.Model == FSA || r.Model == Scaling {
		r.Points, r.Excluded = averageByEvent(r.Points), averageByEvent(r.Excluded)
	}
	r.Count = len(r.Points)
	r.noteScales()
	r.cautionOfCells(rows)
	if err := r.solve(sites, o.Method); err != nil {
		return r, err
	}
	r.caution(o)
	r.cautionOfSensors()
	r.cautionOfRows(rows)
	return r, nil
}

// FitEach fits a model to several columns. It returns the Results that Fit does, unfitted
// ones included, with the errors, each once.
func FitEach(t table.Source, request Request, ys []string) (results []*Result, errs []error) {
	for _, request.Y = range ys {
		r, err := Fit(t, request)
		if r != nil {
			results = append(results, r)
		}
		if err != nil && !slices.ContainsFunc(errs, func(e error) bool { return e.Error() == err.Error() }) {
			errs = append(errs, err)
		}
	}
	return results, errs
}

// chooseSites returns the stations that get a fitted term, and leaves Site empty for the reference.
func (r *Result) chooseSites(o settings.Fit) []string {
	counts := map[string]int{}
	for _, p := range r.Points {
		counts[p.Station]++
	}
	var sites []string
	for _, site := range settings.List(o.Stations) {
		if !slices.Contains(sites, site) {
			sites = append(sites, site)
		}
	}
	if r.Model != Peak && r.Model != FSA {
		sites = nil
	} else if o.Stations == "all" && len(counts) > 0 {
		sites = slices.Sorted(maps.Keys(counts))
		reference := o.Reference
		if counts[reference] == 0 {
			reference = slices.MaxFunc(sites, func(a, b string) int { return cmp.Compare(counts[a], counts[b]) })
		}
		if reference != o.Reference && o.Reference != "" {
			r.warn("The reference station %s has no rows.", o.Reference)
		}
		r.warn("Station terms are against %s.", reference)
		sites = slices.DeleteFunc(sites, func(site string) bool { return site == reference || site == "" })
	}
	own := r.Model.ownTerms()
	sites = slices.DeleteFunc(sites, func(site string) bool {
		_, fixed := r.Fixed[site]
		if counts[site] == 0 && len(r.Points) > 0 {
			r.warn("%s has no rows, and so no term.", site)
		}
		return fixed || counts[site] == 0 || slices.Contains(own, site)
	})
	for _, points := range [][]Point{r.Points, r.Excluded} {
		for i := range points {
			if _, fixed := r.Fixed[points[i].Site]; !fixed && !slices.Contains(sites, points[i].Site) {
				points[i].Site = ""
			}
		}
	}
	return sites
}

// averageByEvent makes one point of each event's records within a group, so that an event
// with many records does not outweigh the others. Records that were taken out by hand are
// joined likewise, so that they go back as the one point that they were.
func averageByEvent(points []Point) []Point {
	var merged []Point
	places := map[[3]string]int{}
	for _, p := range points {
		group := [3]string{p.Event, p.Site, p.Why}
		at, seen := places[group]
		if !seen || p.Event == "" || p.Why != "" && p.Why != ByAnalyst {
			places[group], merged = len(merged), append(merged, p)
			continue
		}
		m := &merged[at]
		m.IDs = append(slices.Clip(m.IDs), p.IDs...)
		n := float64(len(m.IDs))
		m.Value, m.X, m.Magnitude = m.Value+(p.Value-m.Value)/n, m.X+(p.X-m.X)/n, m.Magnitude+(p.Magnitude-m.Magnitude)/n
		m.DistanceKm *= math.Pow(p.DistanceKm/m.DistanceKm, 1/n)
		if !slices.Contains(strings.Split(m.Station, ", "), p.Station) {
			m.Station += ", " + p.Station
		}
	}
	return merged
}

func (r *Result) cover() {
	span := func(of func(Point) float64) (in Interval) {
		first := true
		for _, p := range r.Points {
			if v := of(p); !math.IsNaN(v) && first {
				in, first = Interval{v, v}, false
			} else if !math.IsNaN(v) {
				in = Interval{min(in.Min, v), max(in.Max, v)}
			}
		}
		return in
	}
	r.Magnitudes, r.DistancesKm = span(func(p Point) float64 { return p.Magnitude }), span(func(p Point) float64 { return p.DistanceKm })
	r.Xs, r.Count = span(func(p Point) float64 { return p.X }), len(r.Points)
}

func (r *Result) solve(sites []string, method settings.FitMethod) error {
	own := r.Model.ownTerms()
	var terms []Term
	for _, name := range slices.Concat(own, sites) {
		terms = append(terms, Term{Name: name})
	}
	s := newSystem(len(terms), method == settings.Mixed)
	row := make([]float64, 0, len(terms)+1)
	for _, p := range r.Points {
		s.add(r.factors(row, terms, p.Case), p.Value-r.Fixed[p.Site], p.Event)
	}
	best := s.solve(0)
	if best.freedom < 1 || len(best.kept) < 2 {
		return r.tooFew(best)
	}
	r.warnOfTradeOff(s, best, len(own))
	if method == settings.Mixed && (len(s.sums) < 3 || len(s.sums) == r.Count) {
		r.warn("An event term needs three events, and several points to an event, so the fit is by least squares.")
	} else if method == settings.Mixed {
		best = s.restrictedMaximum()
		r.Tau, r.Phi = seis.Some(math.Sqrt(best.ratio*best.variance)), seis.Some(math.Sqrt(best.variance))
	}
	r.Sigma, r.Covariance = math.Sqrt((1+best.ratio)*best.variance), best.covariance()
	for i, term := range terms {
		if at := slices.Index(best.kept, i); at >= 0 {
			r.Terms = append(r.Terms, Term{term.Name, best.estimates[at], math.Sqrt(r.Covariance[at][at])})
		} else {
			r.warn("The data cannot resolve %s, so it is dropped and the other terms take it up.", term.Name)
		}
	}
	for _, points := range [][]Point{r.Points, r.Excluded, r.Records} {
		for i := range points {
			points[i].Residual = points[i].Value - r.Value(points[i].Case)
		}
	}
	return nil
}
