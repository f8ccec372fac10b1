package fitfig

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// Residuals shows the residuals against distance and magnitude, with the tests for a trend.
func Residuals(r *regress.Result, o Options) *figure.Figure {
	f := &figure.Figure{Name: "residuals_" + string(r.Model) + "_" + r.Y, Title: "Residuals of " + Title(r), Caption: Remarks(r)}
	if !r.Fitted() {
		return figure.Empty(f.Name, "There is no fit, and so there are no residuals.")
	}
	trends := r.Trends()
	panel := func(s section, drawn string, regressor func(float64) float64, tests ...string) figure.Panel {
		p := figure.Panel{X: s.axis, Y: figure.Axis{Label: "Residual, log10"}}
		if r.Model == regress.Kappa {
			p.Y.Label = "Residual, s"
		}
		p.Add(figure.Marker{Horizontal: true, Style: figure.Style{Color: figure.Muted}})
		p.Add(o.scatter(r, func(q regress.Point) (x, y float64) { return s.x(q.Case), q.Residual })...)
		for _, trend := range trends {
			if xs := steps(s.span, s.axis.Log); trend.Name == drawn && !isFitted(trend) {
				p.Add(figure.Line{X: xs, Y: each(xs, func(x float64) float64 { return trend.Intercept + trend.Estimate*regressor(x) }), Style: figure.Style{Dashed: true}})
			}
			if slices.Contains(tests, trend.Name) {
				p.Add(trendNote(trend))
			}
		}
		return p
	}
	if r.DistancesKm.Min > 0 {
		p := panel(alongDistance(r), "log R", math.Log10, "R", "log R", "(log R)²")
		if q0 := r.ImpliedQ0(); q0.OK {
			p.Add(figure.Note{Text: fmt.Sprintf("The trend in R implies Q0 = %.0f, for the %g assumed", q0.V, r.Attenuation.Q0), Corner: figure.BottomLeft})
		} else if r.Model == regress.FSA {
			p.Add(figure.Note{Text: "The trend in R implies no positive Q0", Corner: figure.BottomLeft})
		}
		f.Panels = append(f.Panels, p)
	}
	if r.Magnitudes.Max > r.Magnitudes.Min {
		f.Panels = append(f.Panels, panel(alongMagnitude(r, 100), "M", same, "M"))
	}
	if len(f.Panels) == 0 {
		f.Panels = append(f.Panels, panel(mainSection(r), "", same))
	}
	return withOneLegend(f)
}

// isFitted reports whether the model has a term for the trend, which leaves it 0 but for rounding.
func isFitted(t regress.Trend) bool { return math.Abs(t.Estimate) < 1e-6*t.SE }

func trendNote(t regress.Trend) figure.Note {
	if isFitted(t) {
		return figure.Note{Text: "Against " + t.Name + ": none, as it is fitted", Color: figure.Muted}
	}
	note := figure.Note{Text: fmt.Sprintf("Against %s: %.2g ± %.2g", t.Name, t.Estimate, t.SE), Color: figure.Muted}
	if t.Significant {
		note.Text, note.Color = note.Text+", significant at 95 %", figure.Highlight
	}
	return note
}

// Coverage shows where in magnitude and distance the records lie.
func Coverage(r *regress.Result, o Options) *figure.Figure {
	name, records := "coverage_"+string(r.Model), *r
	records.Points = r.Records
	p := figure.Panel{X: distanceAxis(true), Y: magnitudeAxis(r.Scale)}
	if p.Add(o.scatter(&records, func(q regress.Point) (x, y float64) { return q.DistanceKm, q.Magnitude })...); len(p.Layers) == 0 {
		return figure.Empty(name, "No row has both a magnitude and a distance.")
	}
	return figure.Single(name, "Coverage in magnitude and distance: "+Title(r), p)
}

// Pairs sets the vertical's Trms against the horizontals', with their correlation. pairs are from regress.Paired.
func Pairs(y string, pairs []regress.Point, o Options) *figure.Figure {
	if len(pairs) < 3 {
		return figure.Empty("pairs_"+y, "Fewer than three records have Trms on both the horizontals and the vertical.")
	}
	var horizontals, verticals []float64
	for _, p := range pairs {
		horizontals, verticals = append(horizontals, p.Value), append(verticals, p.X)
	}
	ends := []float64{pow10(slices.Min(horizontals)), pow10(slices.Max(horizontals))}
	p := figure.Panel{X: figure.Axis{Label: o.label(y, "of the horizontals"), Log: true}, Y: figure.Axis{Label: o.label(y, "of the vertical"), Log: true}}
	p.Add(figure.Line{X: ends, Y: ends, Style: figure.Style{Color: figure.Muted, Dashed: true, Label: "equal"}})
	p.Add(o.scatter(&regress.Result{Points: pairs}, func(q regress.Point) (x, y float64) { return pow10(q.Value), pow10(q.X) })...)
	if correlation := stat.Correlation(horizontals, verticals, nil); !math.IsNaN(correlation) {
		p.Add(figure.Note{Text: fmt.Sprintf("Correlation of the logarithms %.2f, over %d records", correlation, len(pairs))})
	}
	return figure.Single("pairs_"+y, "Rms duration of the vertical against the horizontals", p)
}
