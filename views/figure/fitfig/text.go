package fitfig

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/views/words"
)

// Title names a fit: "PGA, larger horizontal".
func Title(r *regress.Result) string {
	name := words.Measure(r.Y)
	definition := r.Definition()
	// Such a model is of the earthquakes themselves, and not of what a component recorded.
	if definition.ByEvent && !definition.Uses(regress.Distance) {
		return name + " by event"
	}
	components := map[settings.ComponentRule]string{
		settings.Larger:   "larger horizontal",
		settings.Both:     "both horizontals",
		settings.Vertical: "vertical",
		settings.RotD50:   "RotD50",

		settings.GeometricMean: "geometric mean",
	}
	if definition.Components != regress.AsChosen {
		components[settings.Both] = "mean of the horizontals"
	}
	return name + ", " + components[r.Component]
}

// Formula spells a fit's model in symbols.
func Formula(r *regress.Result) string {
	y := words.Measure(r.Y)
	x := words.Measure(r.Against)
	if regress.IsLogged(r.Against) {
		x = "log " + x
	}
	placeholders := strings.NewReplacer("{hinge}", fmt.Sprintf("%g", r.HingeMw), "{y}", y, "{x}", x)
	formula := placeholders.Replace(r.Definition().Equation)
	if len(r.Sites()) > 0 {
		formula += " + station"
	}
	return formula
}

// Symbol is how a row of a fit's table of coefficients is shown to people: "β1" for beta1.
func Symbol(r *regress.Result, name string) string {
	for _, term := range r.Definition().Terms {
		switch name {
		case term.Name:
			return cmp.Or(term.Symbol, name)
		case term.Antilog:
			return cmp.Or(term.AntilogSymbol, name)
		}
	}
	return words.Term(name)
}

// Summary gives a fit's own terms in a line: "a 1.21, b 0.8, c 1.52, σ 0.25, N 24".
func Summary(r *regress.Result) string {
	var parts []string
	for _, term := range r.Terms {
		if r.Definition().Term(term.Name) != nil {
			parts = append(parts, fmt.Sprintf("%s %.3g", Symbol(r, term.Name), term.Estimate))
		}
	}
	parts = append(parts, fmt.Sprintf("σ %.2g", r.Sigma), fmt.Sprintf("N %d", r.Count))
	for _, part := range scatterParts {
		if part.of(r).OK {
			parts = append(parts, fmt.Sprintf("%s %.2g", Symbol(r, part.name), part.of(r).V))
		}
	}
	return strings.Join(parts, ", ")
}

// Remarks are a fit's warnings, and what was left out of it.
func Remarks(r *regress.Result) []string {
	var remarks []string
	for _, warning := range r.Warnings {
		remarks = append(remarks, words.Plain(warning))
	}
	if len(r.Excluded) > 0 && r.Fitted() {
		records := map[string]int{}
		for _, p := range r.Excluded {
			records[p.Why] += len(p.IDs)
		}
		remarks = append(remarks, words.LeftOut(records))
	}
	return remarks
}

func caption(r *regress.Result) []string {
	if !r.Fitted() {
		return Remarks(r)
	}
	model := Formula(r) + ": " + Summary(r) + ". The band is the 95 % prediction interval."
	held := r.Held(regress.Case{})
	if held != "" {
		model += " The data are reduced to " + held + "."
	}
	if r.DistancesKm.Min == 0 && r.DistancesKm.Max > 0 {
		model += " A distance of 0 is drawn at 0.1 km."
	}
	return append([]string{model}, Remarks(r)...)
}

// hint is what the pointer shows over a point.
func (o Options) hint(p regress.Point) string {
	var parts []string
	channel := strings.TrimSpace(p.Station + " " + p.Component)
	if channel != "" {
		parts = append(parts, channel)
	}
	if p.Event != "" {
		parts = append(parts, "event "+o.Events.When(p.Event))
	}
	if !math.IsNaN(p.Magnitude) {
		parts = append(parts, fmt.Sprintf("%s %.1f", words.Scale(p.Scale), p.Magnitude))
	}
	if !math.IsNaN(p.DistanceKm) {
		parts = append(parts, fmt.Sprintf("%.0f km", p.DistanceKm))
	}
	if len(p.IDs) > 1 {
		parts = append(parts, fmt.Sprintf("mean of %d records", len(p.IDs)))
	}
	if p.Why != "" {
		parts = append(parts, "left out, "+words.Reason(p.Why))
	}
	return strings.Join(parts, " · ")
}
