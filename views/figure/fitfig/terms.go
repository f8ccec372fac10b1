package fitfig

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// Terms shows a fit's event terms against magnitude, its station terms against Vs30, and what they leave
// against distance. A term's point stands for all of its records.
func Terms(r *regress.Result, o Options) *figure.Figure {
	name := "terms_" + string(r.Model) + "_" + r.Y
	if len(r.EventTerms)+len(r.StationTerms) == 0 {
		return figure.Empty(name, "This fit has no event terms. Choose them under Terms, on the left.")
	}
	f := &figure.Figure{
		Name:    name,
		Title:   "Event and station terms of " + Title(r),
		Caption: append([]string{"Bars are one standard error."}, Remarks(r)...),
	}
	if len(r.EventTerms) > 0 {
		f.Panels = append(f.Panels, o.eventTerms(r))
	}
	if len(r.StationTerms) > 0 {
		f.Panels = append(f.Panels, o.stationTerms(r))
	}
	s := o.alongDistance(r)
	shade := s.shading(r)
	rest := figure.Panel{X: s.axis, Y: termAxis(r, "Remaining residual"), Colors: shade.colors}
	rest.Add(figure.Marker{Horizontal: true, Style: figure.Style{Color: figure.Muted}})
	rest.Add(o.scatter(r, shade, func(p regress.Point) (x, y float64) {
		return s.x(p.Case), p.Residual - p.EventTerm - p.StationTerm
	})...)
	if r.DistancesKm.Max > 0 {
		f.Panels = append(f.Panels, rest)
	}
	return f
}

func termAxis(r *regress.Result, what string) figure.Axis {
	return figure.Axis{Label: what + ", " + cmp.Or(r.Definition().LinearUnit, "log10"), Symmetric: true}
}

func pointsBy(points []regress.Point, nameOf func(regress.Point) string) map[string][]regress.Point {
	byName := map[string][]regress.Point{}
	for _, p := range points {
		byName[nameOf(p)] = append(byName[nameOf(p)], p)
	}
	return byName
}

// term leads to the records of the points that a random term is made from.
func (o Options) term(t regress.RandomTerm, name string, x float64, points []regress.Point) Term {
	var ids []string
	for _, p := range points {
		ids = append(ids, p.IDs...)
	}
	ids = slices.Compact(ids) // both horizontals of a record may be points
	return Term{
		Estimate: t.Estimate,
		SE:       t.SE,
		X:        x,
		ID:       strings.Join(ids, idSeparator),
		Hint:     fmt.Sprintf("%s · %.2f ± %.2f · %d points", name, t.Estimate, t.SE, t.Count),
		Current:  slices.Contains(ids, o.Current),
	}
}

func (o Options) eventTerms(r *regress.Result) figure.Panel {
	points := pointsBy(r.Points, func(p regress.Point) string { return p.Event })
	var terms []Term
	for _, t := range r.EventTerms {
		magnitude := math.NaN()
		if r.Magnitudes.Max > r.Magnitudes.Min {
			magnitude = points[t.Name][0].Magnitude
		}
		terms = append(terms, o.term(t, o.Events.Name(t.Name), magnitude, points[t.Name]))
	}
	p, _ := TermPanel(terms, "event", magnitudeAxis(r.Scale), termAxis(r, "Event term"), figure.Blue)
	return p
}

func (o Options) stationTerms(r *regress.Result) figure.Panel {
	points := pointsBy(r.Points, func(p regress.Point) string { return p.Station })
	var terms []Term
	for _, t := range r.StationTerms {
		term := o.term(t, t.Name, points[t.Name][0].Vs30MS.Or(math.NaN()), points[t.Name])
		term.Name = t.Name
		terms = append(terms, term)
	}
	vs30 := figure.Axis{Label: "Vs30, m/s", Log: true}
	p, _ := TermPanel(terms, "station", vs30, termAxis(r, "Station term"), figure.Blue)
	return p
}
