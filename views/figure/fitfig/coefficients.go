package fitfig

import (
	"cmp"
	"fmt"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/views/figure"
)

// sigma names the panel of σ among those of the terms, as it does the row of a table of coefficients.
const sigma = "sigma"

// Coefficients shows each term, and σ, against frequency or period, with one standard error.
func Coefficients(results []*regress.Result, o Options) *figure.Figure {
	fits := byFrequency(results)
	if len(fits) < 2 {
		return figure.Empty("coefficients",
			"This needs fits at two frequencies or more: the fsa or duration model, or a psa column.")
	}
	f := &figure.Figure{
		Name:      "coefficients_" + string(fits[0].Model),
		Title:     "Coefficients of " + Formula(fits[0]),
		Caption:   []string{"Bars are one standard error."},
		Columns:   2,
		OneLegend: true,
	}
	if fits[0].Formula != nil {
		// A formula is too long for a title.
		f.Title = "Coefficients against period"
		f.Caption = append(f.Caption, Formula(fits[0]))
	}
	axis := figure.Axis{Label: "Frequency, Hz", Log: true}
	if Family(fits[0].Y) == "psa" {
		axis.Label = "Period, s"
	}
	others, othersFits := o.overlaysByName(fits)
	own := figure.Style{Color: figure.Blue, Width: 1.5}
	if len(others) > 0 {
		own.Label = "this fit"
	}
	for _, name := range termNames(fits) {
		p := figure.Panel{X: axis, Y: figure.Axis{Label: termLabel(fits[0], name)}}
		for i, other := range others {
			p.Add(termCurve(othersFits[other.Name], name, figure.Ring, overlayStyle(i, other))...)
		}
		p.Add(termCurve(fits, name, figure.Dot, own)...)
		f.Panels = append(f.Panels, p)
	}
	const mostInTwoColumns = 6
	if len(f.Panels) > mostInTwoColumns {
		f.Columns = 3
	}
	// In a row that is not full, the last panel is wider than the one above it.
	f.SharedX = len(f.Panels)%f.Columns == 0
	f.Panels[len(f.Panels)-1].Add(scatterCurves(fits)...)
	return f
}

// scatterPart is a part of σ.
type scatterPart struct {
	name string
	of   func(*regress.Result) seis.Opt[float64]
}

// scatterParts make up σ: φ stands in where it is not split.
var scatterParts = []scatterPart{
	{"tau", func(r *regress.Result) seis.Opt[float64] { return r.Tau }},
	{"phi", func(r *regress.Result) seis.Opt[float64] {
		return seis.Opt[float64]{V: r.Phi.V, OK: r.Phi.OK && !r.PhiS2S.OK}
	}},
	{"phi_s2s", func(r *regress.Result) seis.Opt[float64] { return r.PhiS2S }},
	{"phi_ss", func(r *regress.Result) seis.Opt[float64] { return r.PhiSS }},
}

func scatterCurves(fits []*regress.Result) []figure.Layer {
	var layers []figure.Layer
	for i, part := range scatterParts {
		line := figure.Line{Style: categoryStyle(i+1, Symbol(fits[0], part.name))}
		for _, r := range fits {
			if part.of(r).OK {
				line.X = append(line.X, r.FrequencyHz())
				line.Y = append(line.Y, part.of(r).V)
			}
		}
		if len(line.X) > 0 {
			layers = append(layers, line)
		}
	}
	return layers
}

// byFrequency keeps the fits that stand for one frequency or period, in rising order.
func byFrequency(results []*regress.Result) []*regress.Result {
	const wideBand = "trms_0.5_16"
	fits := slices.DeleteFunc(slices.Clone(results), func(r *regress.Result) bool {
		return !r.Fitted() || Family(r.Y) == "" || r.FrequencyHz() <= 0 || r.Y == wideBand
	})
	slices.SortStableFunc(fits, func(a, b *regress.Result) int { return cmp.Compare(a.FrequencyHz(), b.FrequencyHz()) })
	return fits
}

// overlaysByName returns the other models that belong beside the fits, and by name each one's fits at all frequencies.
func (o Options) overlaysByName(fits []*regress.Result) ([]regress.Relation, map[string][]*regress.Result) {
	var others []regress.Relation
	byName := map[string][]*regress.Result{}
	for _, r := range fits {
		for _, other := range o.overlays(r) {
			if len(byName[other.Name]) == 0 {
				others = append(others, other)
			}
			// A relation that names no column has no frequency to be drawn at.
			if other.Y != "" {
				byName[other.Name] = append(byName[other.Name], other.Result)
			}
		}
	}
	return others, byName
}

// termNames lists as many terms as there is room for, the model's own first, and sigma.
func termNames(fits []*regress.Result) []string {
	const most = 11
	var own, stations []string
	for _, r := range fits {
		for _, term := range r.Terms {
			switch {
			case slices.Contains(own, term.Name) || slices.Contains(stations, term.Name):
				continue
			case r.Definition().Term(term.Name) != nil:
				own = append(own, term.Name)
			default:
				stations = append(stations, term.Name)
			}
		}
	}
	names := slices.Concat(own, stations)
	return append(names[:min(len(names), most)], sigma)
}

// antilogOf names what is plotted in place of a term that is a logarithm, or is "".
func antilogOf(r *regress.Result, name string) string {
	own := r.Definition().Term(name)
	if own == nil {
		return ""
	}
	return own.Antilog
}

func termLabel(r *regress.Result, name string) string {
	return Symbol(r, cmp.Or(antilogOf(r, name), name))
}

func termCurve(fits []*regress.Result, name string, glyph figure.Glyph, style figure.Style) []figure.Layer {
	line := figure.Line{Style: style}
	marks := figure.Points{Glyph: glyph, Style: figure.Style{Color: style.Color}}
	for _, r := range fits {
		term := r.Term(name)
		if name == sigma && r.Sigma > 0 {
			term = regress.Term{Name: sigma, Estimate: r.Sigma}
		}
		if term.Name == "" {
			continue
		}
		shown := identity
		if antilogOf(r, name) != "" {
			shown = pow10
		}
		point := figure.Point{
			X:    r.FrequencyHz(),
			Y:    shown(term.Estimate),
			Low:  shown(term.Estimate - term.SE),
			High: shown(term.Estimate + term.SE),
		}
		point.Hint = fmt.Sprintf("%s: %s %.3g, from %d points", r.Y, Symbol(r, name), point.Y, r.Count)
		line.X = append(line.X, point.X)
		line.Y = append(line.Y, point.Y)
		marks.Points = append(marks.Points, point)
	}
	if len(line.X) == 0 {
		return nil
	}
	return []figure.Layer{line, marks}
}
