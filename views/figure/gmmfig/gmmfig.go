// Package gmmfig draws published ground-motion models: over the data, over each other and over a record's
// response spectrum, and the residuals from them.
package gmmfig

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/gmm"
	"avacha/processing/residual"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/figure/recordfig"
	"avacha/views/words"
)

// Options say what is drawn besides the residuals themselves.
type Options struct {
	// Current is the ID of the record whose points are ringed.
	Current string
	// Models are drawn for the Scenario, which has only the one distance of the kind Distance.
	Models   []residual.Model
	Scenario gmm.Scenario
	Distance gmm.Distance
	// Remarks say what the Models assume for it.
	Remarks []string
	// ForeignUnits says that the motion is in the table's own unit.
	ForeignUnits bool
	// Events names the events, if the table is a study's.
	Events *words.Events
}

// NewOptions returns the Options for drawing a bench's models at a scenario, whose one distance is of that kind.
func NewOptions(b *residual.Bench, y string, s gmm.Scenario, d gmm.Distance) Options {
	return Options{
		Models:       b.Models(),
		Scenario:     s,
		Distance:     d,
		Remarks:      b.Remarks(y, s),
		ForeignUnits: !b.KnowsUnit(y),
	}
}

// Color is a model's one colour everywhere. The analyst's own is drawn in ink.
func Color(name string) figure.Color {
	at := slices.Index(gmm.Names(), name)
	if at < 0 {
		return figure.Ink
	}
	return figure.Category(at)
}

// All returns the figures of each column and model, and those against period.
func All(comparisons []*residual.Comparison, optionsFor func(*residual.Result) Options) []*figure.Figure {
	var figures []*figure.Figure
	var names []string
	for _, c := range comparisons {
		for _, r := range c.Results {
			o := optionsFor(r)
			figures = append(figures, Residuals(c, r, o), Terms(c, r, o), Data(c, r, o))
			if !slices.Contains(names, r.Name) {
				names = append(names, r.Name)
			}
		}
	}
	for _, name := range names {
		figures = append(figures, Periods(comparisons, name, nil))
	}
	return slices.DeleteFunc(figures, func(f *figure.Figure) bool { return len(f.Panels) == 0 })
}

// Kind is what a point stands for.
type Kind string

// The kinds.
const (
	Record  Kind = "record"
	Event   Kind = "event"
	Station Kind = "station"
)

func targetID(kind Kind, name string) string { return string(kind) + ":" + name }

// Target returns what was clicked: a record by its ID, or an event or a station by its name. The Kind is "" for none.
func Target(hit figure.Hit) (Kind, string) {
	kind, name, _ := strings.Cut(hit.ID, ":")
	return Kind(kind), name
}

// Title names a result: "PGA, RotD50, against Boore 2014".
func Title(r *residual.Result) string {
	name := words.Measure(r.Y)
	component := gmm.ComponentName(r.UsedComponent())
	if component != "" {
		name += ", " + component + ","
	}
	return name + " against " + words.Model(r.Name)
}

// Summary gives a result's scores in two lines: how far off the model is, and the scatter about that.
func Summary(r *residual.Result) []string {
	var fit, scatter []string
	if r.BiasSE.OK {
		fit = append(fit, fmt.Sprintf("bias %.3f ± %.3f", r.Bias.V, r.BiasSE.V))
	}
	if r.LLH.OK {
		fit = append(fit, fmt.Sprintf("LLH %.3f", r.LLH.V))
	}
	lines := []string{strings.Join(append(fit, fmt.Sprintf("N %d", len(r.Points))), ", ")}
	for _, part := range scatterParts {
		value := part.of(r.Scores)
		if value.OK {
			scatter = append(scatter, fmt.Sprintf("%s %.3f", part.symbol, value.V))
		}
	}
	if len(scatter) > 0 {
		lines = append(lines, strings.Join(scatter, ", "))
	}
	return lines
}

// caption credits the model, and says all that the figure should be read with.
func caption(c *residual.Comparison, r *residual.Result, legend string) []string {
	model := r.Name
	if r.Published != nil {
		model = r.Published.Authors
	}
	lines := []string{model + ": " + strings.Join(Summary(r), ", ") + ". " + legend}
	isNearer := func(p residual.Point) bool { return p.Case.Scenario.DistanceKm(r.Distance).Or(nearestKm) < nearestKm }
	if slices.ContainsFunc(r.Points, isNearer) {
		lines[0] += fmt.Sprintf(" Distances under %g km are drawn at that.", nearestKm)
	}
	return append(lines, remarks(c, r))
}

// remarks says in a paragraph what was assumed and left out.
func remarks(c *residual.Comparison, r *residual.Result) string {
	sentences := slices.Concat(c.Warnings, r.Warnings, r.Tally.Sentences("records"))
	if len(r.Excluded) > 0 {
		sentences = append(sentences, LeftOut(r))
	}
	return words.Plain(strings.Join(sentences, " "))
}

// LeftOut says in a sentence how many records are left out, and why.
func LeftOut(r *residual.Result) string {
	records := map[string]int{}
	for _, p := range r.Excluded {
		records[p.Why]++
	}
	return words.LeftOut(records)
}

// NoRecords says why a result has no points.
func NoRecords(r *residual.Result) string {
	return "No record can be held against " + words.Model(r.Name) + ". " + LeftOut(r)
}

func figureName(kind string, r *residual.Result) string { return kind + "_" + r.Name + "_" + r.Y }

// motionAxis is that of a column's values.
func (o Options) motionAxis(y string) figure.Axis {
	name := words.Measure(y)
	return figure.Axis{Label: name + ", " + o.unit(y), Log: true}
}

func (o Options) unit(y string) string { return fitfig.Options{ForeignUnits: o.ForeignUnits}.Unit(y) }

// TermName names an event's or a station's term for people.
func TermName(r *residual.Result, kind Kind, term residual.Term, events *words.Events) string {
	first := r.Points[term.Points[0]]
	if kind == Event {
		return events.Name(first.EventName)
	}
	return first.StationName
}

// hint is what the pointer shows over a record's point.
func (o Options) hint(r *residual.Result, p residual.Point) string {
	s := p.Case.Scenario
	parts := []string{cmp.Or(p.StationName, fmt.Sprintf("line %d", p.Line))}
	if p.Event != "" {
		parts = append(parts, "event "+o.Events.When(p.EventName))
	}
	if !math.IsNaN(s.Mw) {
		parts = append(parts, fmt.Sprintf("M %.1f", s.Mw))
	}
	km := s.DistanceKm(r.Distance)
	if km.OK {
		parts = append(parts, r.Distance.Symbol()+" "+recordfig.Number(km.V)+" km")
	}
	parts = append(parts, fmt.Sprintf("residual %+.2f", p.Residual))
	if p.Why != "" {
		parts = append(parts, "left out, "+words.Reason(p.Why))
	}
	return strings.Join(parts, " · ")
}

// ScenarioText spells what is known of a scenario: "Mw 6.5, Rjb 20 km, Vs30 400 m/s, reverse".
func ScenarioText(s gmm.Scenario) string {
	parts := []string{fmt.Sprintf("Mw %.3g", s.Mw)}
	for _, d := range gmm.Distances() {
		km := s.DistanceKm(d)
		if km.OK {
			parts = append(parts, d.Symbol()+" "+recordfig.Number(km.V)+" km")
		}
	}
	if s.DepthKm.OK {
		parts = append(parts, "depth "+recordfig.Number(s.DepthKm.V)+" km")
	}
	if s.Vs30MS.OK {
		parts = append(parts, "Vs30 "+recordfig.Number(s.Vs30MS.V)+" m/s")
	}
	if s.Mechanism != "" {
		parts = append(parts, string(s.Mechanism))
	}
	if s.Backarc.V {
		parts = append(parts, "back-arc")
	}
	return strings.Join(parts, ", ")
}
