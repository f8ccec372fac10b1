package fitfig

import (
	"slices"
	"strings"

	"avacha/views/figure"
	"avacha/views/words"
)

// Family is "psa", "fsa" or "trms" for a column that is one of several periods or frequencies, and else "".
func Family(column string) string {
	kind, _, _ := strings.Cut(column, "_")
	if slices.Contains([]string{"psa", "fsa", "trms"}, kind) {
		return kind
	}
	return ""
}

// Unit is a column's unit as far as it is known.
func (o Options) Unit(column string) string {
	_, unit := words.Quantity(column)
	endsWith := func(suffix string) bool { return strings.HasSuffix(column, suffix) }
	// Any table has its times in seconds, and a unit that is part of the column's name.
	certain := unit == "s" || slices.ContainsFunc([]string{"_s", "_nm", "_hz", "_mpa"}, endsWith)
	if unit == "" || o.ForeignUnits && !certain {
		return "table's units"
	}
	return unit
}

// label names an axis; held says what the values are reduced to.
func (o Options) label(column, held string) string {
	name := words.Measure(column)
	if strings.Contains(name, " at ") {
		held = strings.Replace(held, "at ", "and ", 1) // as in "FSA at 1 Hz and 100 km"
	}
	return strings.TrimSpace(name+" "+held) + ", " + o.Unit(column)
}

func magnitudeAxis(scale string) figure.Axis {
	if scale == "" {
		return figure.Axis{Label: "Magnitude"}
	}
	return figure.Axis{Label: "Magnitude " + words.Scale(scale)}
}

func distanceAxis(column string, log bool) figure.Axis {
	names := map[string]string{
		"rhyp_km": "Hypocentral distance",
		"repi_km": "Epicentral distance",
		"rjb_km":  "Joyner-Boore distance",
		"rrup_km": "Rupture distance",
	}
	return figure.Axis{Label: names[column] + ", km", Log: log}
}
