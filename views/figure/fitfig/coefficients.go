package fitfig

import (
	"cmp"
	"slices"
	"strings"

	"avacha/processing/regress"
	"avacha/views/figure"
)

// Coefficients shows each term, and σ, against frequency or period, with one standard error.
func Coefficients(results []*regress.Result, o Options) *figure.Figure {
	fits := spectral(results)
	if len(fits) < 2 {
		return figure.Empty("coefficients", "This needs fits at two frequencies or more: the fsa or duration model, or peak on a psa column.")
	}
	f := &figure.Figure{Name: "coefficients_" + string(fits[0].Model), Title: "Coefficients of " + Formula(fits[0]), Columns: 2, SharedX: true,
		Caption: []string{"Bars are one standard error."}}
	axis := figure.Axis{Label: "Frequency, Hz", Log: true}
	if strings.HasPrefix(fits[0].Y, "psa_") {
		axis.Label = "Period, s"
	}
	theirs := map[string][]*regress.Result{}
	var others []regress.Relation
	for _, r := range fits {
		for _, other := range o.over(r) {
			if len(theirs[other.Name]) == 0 {
				others = append(others, other)
			}
			if other.Y != "" {
				theirs[other.Name] = append(theirs[other.Name], other.Result)
			}
		}
	}
	for _, name := range termNames(fits) {
		p := figure.Panel{X: axis, Y: figure.Axis{Label: cmp.Or(map[string]string{"log_t100": "T100, s", "sigma": "σ", "beta1": "β1", "beta2": "β2"}[name], name)}}
		for i, other := range others {
			p.Add(termCurve(theirs[other.Name], name, figure.Ring, overlayStyle(i, other))...)
		}
		p.Add(termCurve(fits, name, figure.Dot, figure.Style{Color: figure.Blue, Width: 1.5, Label: "this fit"})...)
		f.Panels = append(f.Panels, p)
	}
	return withOneLegend(f)
}

// spectral keeps the fits that stand for one frequency or period, which a band wider than an octave does not.
func spectral(results []*regress.Result) []*regress.Result {
	fits := slices.DeleteFunc(slices.Clone(results), func(r *regress.Result) bool {
		kind, _, _ := strings.Cut(r.Y, "_")
		return !r.Fitted() || !slices.Contains([]string{"fsa", "psa", "trms"}, kind) || r.FrequencyHz() <= 0 || r.Y == "trms_0.5_16"
	})
	slices.SortStableFunc(fits, func(a, b *regress.Result) int { return cmp.Compare(a.FrequencyHz(), b.FrequencyHz()) })
	return fits
}

// termNames lists as many terms as there is room for, the model's own first, and sigma.
func termNames(fits []*regress.Result) []string {
	const most = 9
	var own, sites []string
	for _, r := range fits {
		for i, t := range r.Terms {
			if list := &own; !slices.Contains(own, t.Name) && !slices.Contains(sites, t.Name) {
				if i >= len(r.Terms)-fittedSites(r) {
					list = &sites
				}
				*list = append(*list, t.Name)
			}
		}
	}
	names := append(own, sites...)
	return append(names[:min(len(names), most)], "sigma")
}

func termCurve(fits []*regress.Result, name string, glyph figure.Glyph, style figure.Style) []figure.Layer {
	line, marks := figure.Line{Style: style}, figure.Points{Glyph: glyph, Style: figure.Style{Color: style.Color}}
	for _, r := range fits {
		t, shown := r.Term(name), same
		if name == "sigma" && r.Sigma > 0 {
			t = regress.Term{Name: name, Estimate: r.Sigma}
		} else if name == "log_t100" {
			shown = pow10
		}
		if t.Name != "" {
			line.X, line.Y = append(line.X, r.FrequencyHz()), append(line.Y, shown(t.Estimate))
			marks.Points = append(marks.Points, figure.Point{X: r.FrequencyHz(), Y: shown(t.Estimate), Low: shown(t.Estimate - t.SE), High: shown(t.Estimate + t.SE)})
		}
	}
	if len(line.X) == 0 {
		return nil
	}
	return []figure.Layer{line, marks}
}
