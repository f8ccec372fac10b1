package fitfig

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/regress"
	"avacha/processing/settings"
	"avacha/views/figure"
)

// Quantity returns a column's name for people and its unit in a flatfile, which is "" if unknown.
func Quantity(column string) (name, unit string) {
	switch kind, rest, _ := strings.Cut(column, "_"); kind {
	case "psa":
		return "PSA at " + rest + " s", "cm/s²"
	case "fsa":
		return "FSA at " + rest + " Hz", "cm/s"
	case "trms":
		return "Trms " + strings.Replace(rest, "_", "-", 1) + " Hz", "s"
	}
	if column == "catalogue_m0" {
		return "Catalogue M0", "N m"
	}
	measured, known := measure.ColumnNamed(column)
	if !known || measured.Auxiliary {
		return column, ""
	}
	return measured.Label, measured.Unit
}

// Unit is a column's unit as far as it is known.
func (o Options) Unit(column string) string {
	_, unit := Quantity(column)
	named := strings.HasSuffix(column, "_s") || strings.HasSuffix(column, "_nm") || strings.HasSuffix(column, "_hz") || strings.HasSuffix(column, "_mpa")
	if unit == "" || o.ForeignUnits && !named && unit != "s" {
		return "table's units"
	}
	return unit
}

// label names an axis; at says what the values are reduced to.
func (o Options) label(column, at string) string {
	name, _ := Quantity(column)
	if strings.Contains(name, " at ") {
		at = strings.Replace(at, "at ", "and ", 1)
	}
	return strings.TrimSpace(name+" "+at) + ", " + o.Unit(column)
}

func scaleName(scale string) string {
	own, from, converted := strings.Cut(scale, " from ")
	if converted {
		return scaleName(own) + " from " + scaleName(from)
	}
	return cmp.Or(map[string]string{"mw": "Mw", "ml": "ML", "mjma": "MJMA", "ms": "Ms", "ks": "Ks", "": "M"}[scale], scale)
}

func magnitudeAxis(scale string) figure.Axis {
	return figure.Axis{Label: strings.TrimSuffix("Magnitude "+scaleName(scale), " M")}
}

func distanceAxis(log bool) figure.Axis {
	return figure.Axis{Label: "Hypocentral distance, km", Log: log}
}

// Title names a fit: "PGA, larger horizontal".
func Title(r *regress.Result) string {
	name, _ := Quantity(r.Y)
	component := map[settings.ComponentRule]string{
		settings.Larger: "larger horizontal", settings.Both: "both horizontals", settings.Vertical: "vertical", settings.RotD50: "RotD50",
	}[r.Component]
	if r.Model == regress.Scaling {
		return name + " by event"
	} else if r.Model != regress.Peak && r.Component == settings.Both {
		component = "mean of the horizontals"
	}
	return name + ", " + component
}

// ReferenceName is what the stations without a term are called.
func ReferenceName(r *regress.Result) string {
	if r.Model == regress.FSA {
		return regress.Rock
	}
	return "reference"
}

// Formula spells a fit's model in symbols.
func Formula(r *regress.Result) string {
	station := ""
	if len(r.Sites()) > 0 {
		station = " + station"
	}
	switch r.Model {
	case regress.Peak:
		return "log Y = a + b (M − 5) − c log(R/25)" + station
	case regress.FSA:
		return fmt.Sprintf("log FSA(100 km) = c0 + β1 min(M − %g, 0) + β2 max(M − %[1]g, 0)%s", r.HingeMw, station)
	case regress.Duration:
		return "log Trms = log T100 + n log(R/100)"
	case regress.Kappa:
		return "κ = κ0 + slope · R"
	}
	name, _ := Quantity(r.Y)
	against, _ := Quantity(r.Against)
	if regress.IsLogged(r.Against) {
		against = "log " + against
	}
	return "log " + name + " = intercept + slope · " + against
}

// Summary gives a fit's own terms in a line: "a 1.21, b 0.8, c 1.52, σ 0.25, N 24".
func Summary(r *regress.Result) string {
	var parts []string
	for _, t := range r.Terms[:len(r.Terms)-fittedSites(r)] {
		parts = append(parts, fmt.Sprintf("%s %.3g", t.Name, t.Estimate))
	}
	return strings.Join(append(parts, fmt.Sprintf("σ %.2g", r.Sigma), fmt.Sprintf("N %d", r.Count)), ", ")
}

func fittedSites(r *regress.Result) int { return len(r.Sites()) - len(r.Fixed) }

// Remarks are a fit's warnings, and what was left out of it.
func Remarks(r *regress.Result) []string {
	remarks := append([]string(nil), r.Warnings...)
	if len(r.Excluded) > 0 && r.Fitted() {
		remarks = append(remarks, "Left out: "+r.LeftOut()+".")
	}
	return remarks
}

func caption(r *regress.Result) []string {
	if !r.Fitted() {
		return Remarks(r)
	}
	return append([]string{Formula(r) + ": " + Summary(r) + ". The band is the 95 % prediction interval."}, Remarks(r)...)
}

func hint(p regress.Point) string {
	var parts []string
	if who := strings.TrimSpace(p.Station + " " + p.Component); who != "" {
		parts = append(parts, who)
	}
	if p.Event != "" {
		parts = append(parts, "event "+p.Event[strings.LastIndexAny(p.Event, "/=")+1:])
	}
	if !math.IsNaN(p.Magnitude) {
		parts = append(parts, fmt.Sprintf("%s %.1f", scaleName(p.Scale), p.Magnitude))
	}
	if !math.IsNaN(p.DistanceKm) {
		parts = append(parts, fmt.Sprintf("%.0f km", p.DistanceKm))
	}
	if len(p.IDs) > 1 {
		parts = append(parts, fmt.Sprintf("mean of %d records", len(p.IDs)))
	}
	if p.Why != "" {
		parts = append(parts, "left out: "+p.Why)
	}
	return strings.Join(parts, " · ")
}
