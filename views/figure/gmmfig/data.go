package gmmfig

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"avacha/processing/residual"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/words"
)

// How near to the scenario a record is that is drawn as it was recorded.
const (
	nearMagnitudes = 0.3
	nearFactor     = 1.5
	// nearKm keeps a scenario on top of the rupture from having no records near it.
	nearKm = 2
)

// Data lays the models over the records, against distance and against magnitude. On the left are the records
// near the Scenario, as they were recorded. On the right are all of them, moved to it along r's model.
func Data(c *residual.Comparison, r *residual.Result, o Options) *figure.Figure {
	name := figureName("data", r)
	at := slices.IndexFunc(o.Models, func(m residual.Model) bool { return m.Name == r.Name })
	if len(r.Points) == 0 || at < 0 {
		return figure.Empty(name, NoRecords(r))
	}
	km, mw := distance(o.Distance), magnitude(r)
	scenarioKm := o.Scenario.DistanceKm(o.Distance).V
	nearestKm := max(min(scenarioKm/nearFactor, scenarioKm-nearKm), 0)
	farthestKm := max(scenarioKm*nearFactor, scenarioKm+nearKm)
	const rounding = 1e-9
	sections := []section{{
		x:         km,
		sweep:     o.alongDistance(r.Y, km.span(r.Points)),
		near:      func(p residual.Point) bool { return math.Abs(mw.of(p)-o.Scenario.Mw) <= nearMagnitudes+rounding },
		nearTitle: fmt.Sprintf("As recorded, Mw %.3g ± %g", o.Scenario.Mw, nearMagnitudes),
		allTitle:  fmt.Sprintf("All, moved to Mw %.3g and the site", o.Scenario.Mw),
	}, {
		x:         mw,
		sweep:     o.alongMagnitude(r.Y, mw.span(r.Points)),
		near:      func(p residual.Point) bool { return km.of(p) >= nearestKm && km.of(p) <= farthestKm },
		nearTitle: fmt.Sprintf("As recorded, %s to %s km", recordfig.Number(nearestKm), recordfig.Number(farthestKm)),
		allTitle:  fmt.Sprintf("All, moved to %s km and the site", recordfig.Number(scenarioKm)),
	}}
	legend := curveLegend + words.Model(r.Name) + ", along which the records on the right are moved."
	f := &figure.Figure{
		Name:    name,
		Title:   Title(r) + ", for " + ScenarioText(o.Scenario),
		Columns: 2,
		Caption: caption(c, r, legend),
	}
	if len(o.Remarks) > 0 {
		f.Caption = append(f.Caption, "For the curves. "+words.Plain(strings.Join(o.Remarks, " ")))
	}
	for _, s := range sections {
		f.Panels = append(f.Panels, o.sectionPanels(r, o.Models[at], s)...)
	}
	f.OneLegend = true
	return f
}

// section is one row of the figure of Data.
type section struct {
	x                   abscissa
	sweep               sweep
	near                func(residual.Point) bool
	nearTitle, allTitle string
}

func (o Options) sectionPanels(r *residual.Result, model residual.Model, s section) []figure.Panel {
	asRecorded := func(p residual.Point) float64 {
		if !s.near(p) {
			return math.NaN()
		}
		return p.Observed
	}
	// A record that is moved keeps its residual.
	moved := func(p residual.Point) float64 {
		there, _, err := model.Predict(s.sweep.at(s.x.of(p)))
		if err != nil {
			return math.NaN()
		}
		return there.Median * math.Pow(10, p.Residual)
	}
	band, lines := o.medians(s.sweep, r.Name)
	panel := func(title string, y func(residual.Point) float64) figure.Panel {
		points := o.scatter(r, s.x, y, figure.Muted)
		return figure.Panel{Title: title, X: s.x.axis, Y: o.motionAxis(r.Y), Layers: slices.Concat(band, points, lines)}
	}
	return []figure.Panel{panel(s.nearTitle, asRecorded), panel(s.allTitle, moved)}
}

// span is the range of the points, and a little more.
func (x abscissa) span(points []residual.Point) figure.Range {
	const magnitudeMargin, logMargin = 0.2, 1.2
	in := figure.Range{Min: math.Inf(1), Max: math.Inf(-1)}
	for _, p := range points {
		v := x.of(p)
		if !math.IsNaN(v) {
			in = figure.Range{Min: min(in.Min, v), Max: max(in.Max, v)}
		}
	}
	if x.axis.Log {
		return figure.Range{Min: in.Min / logMargin, Max: in.Max * logMargin}
	}
	return figure.Range{Min: in.Min - magnitudeMargin, Max: in.Max + magnitudeMargin}
}
