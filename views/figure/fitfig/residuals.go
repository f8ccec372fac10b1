package fitfig

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// Residuals shows the residuals against distance and magnitude, with the tests for a trend.
func Residuals(r *regress.Result, o Options) *figure.Figure {
	name := "residuals_" + string(r.Model) + "_" + r.Y
	if !r.Fitted() {
		return figure.Empty(name, "There is no fit, and so there are no residuals.")
	}
	f := &figure.Figure{Name: name, Title: "Residuals of " + Title(r), Caption: Remarks(r)}
	trends := r.Trends()
	if r.DistancesKm.Max > 0 {
		s := o.alongDistance(r)
		p := o.residualPanel(r, s)
		shown := shownTrends{line: "log R", x: math.Log10, notes: []string{"R", "log R", "(log R)²"}}
		p.Add(trendLayers(trends, s, shown)...)
		if r.Definition().Spectral {
			p.Add(impliedQNote(r))
		}
		f.Panels = append(f.Panels, p)
	}
	if r.Magnitudes.Max > r.Magnitudes.Min {
		s := alongMagnitude(r, r.Definition().ReferenceKm)
		p := o.residualPanel(r, s)
		shown := shownTrends{line: "M", x: identity, notes: []string{"M"}}
		p.Add(trendLayers(trends, s, shown)...)
		f.Panels = append(f.Panels, p)
	}
	if len(f.Panels) == 0 {
		f.Panels = append(f.Panels, o.residualPanel(r, o.mainSection(r)))
	}
	f.OneLegend = true
	return f
}

func (o Options) residualPanel(r *regress.Result, s section) figure.Panel {
	unit := cmp.Or(r.Definition().LinearUnit, "log10")
	p := figure.Panel{X: s.axis, Y: figure.Axis{Label: "Residual, " + unit}}
	shade := s.shading(r)
	p.Colors = shade.colors
	p.Add(figure.Marker{Horizontal: true, Style: figure.Style{Color: figure.Muted}})
	place := func(point regress.Point) (x, y float64) { return s.x(point.Case), point.Residual }
	p.Add(o.scatter(r, shade, place)...)
	return p
}

// shownTrends says, by their names, which trends a panel shows.
type shownTrends struct {
	// line is the trend that is drawn, and x turns the axis's values into what that trend is linear in.
	line string
	x    func(float64) float64
	// notes are the trends whose slopes are written out.
	notes []string
}

func trendLayers(trends []regress.Trend, s section, shown shownTrends) []figure.Layer {
	var layers []figure.Layer
	for _, trend := range trends {
		if trend.Name == shown.line && !isFitted(trend) {
			xs := steps(s.span, s.axis.Log)
			ys := evaluate(xs, func(x float64) float64 { return trend.Intercept + trend.Estimate*shown.x(x) })
			layers = append(layers, figure.Line{X: xs, Y: ys, Style: figure.Style{Dashed: true}, Backdrop: true})
		}
		if slices.Contains(shown.notes, trend.Name) {
			layers = append(layers, trendNote(trend))
		}
	}
	return layers
}

// isFitted reports whether the model has a term for the trend, which leaves it 0 but for rounding.
func isFitted(t regress.Trend) bool { return math.Abs(t.Estimate) < 1e-6*t.SE }

func trendNote(t regress.Trend) figure.Note {
	if isFitted(t) {
		return figure.Note{Text: "Against " + t.Name + ": none, as it is fitted", Color: figure.Muted}
	}
	text := fmt.Sprintf("Against %s: %.2g ± %.2g", t.Name, t.Estimate, t.SE)
	if t.Significant {
		return figure.Note{Text: text + ", significant at 95 %", Color: figure.Highlight}
	}
	return figure.Note{Text: text, Color: figure.Muted}
}

func impliedQNote(r *regress.Result) figure.Note {
	text := "The trend in R implies no positive Q0"
	q0 := r.ImpliedQ0()
	if q0.OK {
		text = fmt.Sprintf("The trend in R implies Q0 = %.0f, for the %g assumed", q0.V, r.Attenuation.Q0)
	}
	return figure.Note{Text: text, Corner: figure.BottomLeft}
}
