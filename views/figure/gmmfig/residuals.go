package gmmfig

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/residual"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/words"
)

var zeroLine = figure.Marker{Horizontal: true, Style: figure.Style{Color: figure.Muted}}

// Residuals shows the whole residuals against those of distance, magnitude, Vs30 and depth
// in which the records differ.
func Residuals(c *residual.Comparison, r *residual.Result, o Options) *figure.Figure {
	name := figureName("residuals", r)
	if len(r.Points) == 0 {
		return figure.Empty(name, NoRecords(r))
	}
	const legend = "A residual is log10 of the record over the model's median."
	f := &figure.Figure{Name: name, Title: "Residuals of " + Title(r), Caption: caption(c, r, legend)}
	whole := func(p residual.Point) float64 { return p.Residual }
	abscissas := []abscissa{distance(r.Distance), magnitude(r), vs30(), depth()}
	abscissas = slices.DeleteFunc(abscissas, func(x abscissa) bool { return !x.varies(r.Points) })
	if len(abscissas) == 0 {
		abscissas = []abscissa{distance(r.Distance)}
	}
	for _, x := range abscissas {
		p := o.recordPanel(r, x, "Residual, log10", whole)
		p.Add(figure.Marker{Horizontal: true, At: r.Bias.V, Style: figure.Style{Dashed: true, Label: "bias"}})
		f.Panels = append(f.Panels, p)
	}
	if len(f.Panels) > 2 {
		f.Columns = 2
	}
	f.OneLegend = true
	return f
}

func (o Options) recordPanel(
	r *residual.Result, x abscissa, label string, y func(residual.Point) float64,
) figure.Panel {
	p := figure.Panel{X: x.axis, Y: figure.Axis{Label: label, Symmetric: true}}
	p.Add(zeroLine)
	p.Add(o.scatter(r, x, y, pointColor(r))...)
	xs, ys := make([]float64, len(r.Points)), make([]float64, len(r.Points))
	for i, point := range r.Points {
		xs[i], ys[i] = x.of(point), y(point)
	}
	p.Add(binMeans(xs, ys, x.axis.Log)...)
	unknown := len(r.Points) - x.known(r.Points)
	if unknown > 0 {
		text := "Unknown for " + words.Count(unknown, "record")
		p.Add(figure.Note{Text: text, Corner: figure.BottomLeft, Color: figure.Muted})
	}
	return p
}

// pointColor keeps ink for the means.
func pointColor(r *residual.Result) figure.Color {
	if r.Published == nil {
		return figure.Muted
	}
	return Color(r.Name)
}

// Terms shows the residuals' parts: the event terms against magnitude, the station terms against Vs30,
// and what is left against distance and magnitude.
func Terms(c *residual.Comparison, r *residual.Result, o Options) *figure.Figure {
	name := figureName("terms", r)
	if len(r.Points) == 0 {
		return figure.Empty(name, NoRecords(r))
	}
	events := o.termPanel(r, Event, r.Events, magnitude(r), "Event term δB, log10")
	stations := o.termPanel(r, Station, r.Stations, vs30(), "Station term δS2S, log10")
	if !r.Tau.OK {
		events = figure.Panel{X: hidden, Y: hidden, Message: "Too few events for event terms"}
	}
	if !r.PhiS2S.OK {
		stations = figure.Panel{X: hidden, Y: hidden, Message: "Too few repeated stations for station terms"}
	}
	label := "Remaining residual, log10"
	switch {
	case r.PhiSS.OK:
		label = "Remaining δWS, log10"
	case r.Tau.OK:
		label = "Within-event δW, log10"
	}
	within := func(p residual.Point) float64 { return p.Within }
	return &figure.Figure{
		Name:    name,
		Title:   "Event and station terms of " + Title(r),
		Columns: 2,
		Panels: []figure.Panel{
			events, stations,
			o.recordPanel(r, magnitude(r), label, within), o.recordPanel(r, distance(r.Distance), label, within),
		},
		Caption:   caption(c, r, "The bias is taken off. A term's bar is one standard error."),
		OneLegend: true,
	}
}

var hidden = figure.Axis{Hidden: true}

// termPanel puts each term where its first record is, and adds the means of many.
func (o Options) termPanel(
	r *residual.Result, kind Kind, terms []residual.Term, x abscissa, label string,
) figure.Panel {
	const fewestToAverage = 60
	isCurrent := func(at int) bool { return r.Points[at].ID == o.Current }
	var marks []fitfig.Term
	var xs, ys []float64
	for _, term := range terms {
		mark := fitfig.Term{Estimate: term.Estimate, SE: term.SE, X: x.of(r.Points[term.Points[0]])}
		mark.ID, mark.Hint = o.termTarget(r, kind, term)
		mark.Current = slices.ContainsFunc(term.Points, isCurrent)
		if kind == Station {
			mark.Name = term.Name
		}
		marks = append(marks, mark)
		if !math.IsNaN(mark.X) {
			xs = append(xs, mark.X)
			ys = append(ys, mark.Estimate)
		}
	}
	p, ranked := fitfig.TermPanel(marks, string(kind), x.axis, figure.Axis{Label: label}, pointColor(r))
	if !ranked && len(xs) >= fewestToAverage {
		p.Add(binMeans(xs, ys, x.axis.Log)...)
	}
	return p
}

// termTarget gives a term's ID and hint. One without a name is its single record's.
func (o Options) termTarget(r *residual.Result, kind Kind, term residual.Term) (id, text string) {
	first := r.Points[term.Points[0]]
	if term.Name == "" {
		return targetID(Record, first.ID), o.hint(r, first)
	}
	text = fmt.Sprintf("%s %s · %s · %+.2f ± %.2f",
		kind, TermName(r, kind, term, o.Events), words.Count(len(term.Points), "record"), term.Estimate, term.SE)
	return targetID(kind, term.Name), text
}
