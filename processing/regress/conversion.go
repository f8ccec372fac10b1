package regress

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"avacha/processing/settings"
)

// convertedToMw begins the Scale of a magnitude that the analyst's conversion gave.
const convertedToMw = "mw from "

// Converted reports whether the point's Mw comes from the analyst's conversion.
func (p Point) Converted() bool { return strings.HasPrefix(p.Scale, convertedToMw) }

// noteConversions counts the records whose Mw is converted. counts has the records of each scale. If some
// of them are true Mw, or come from several scales, they are all entered there as "mw": that is one scale.
func (r *Result) noteConversions(counts map[string]int, usesMagnitude bool) {
	var scales, parts []string
	converted := 0
	for _, scale := range slices.Sorted(maps.Keys(counts)) {
		from, isConverted := strings.CutPrefix(scale, convertedToMw)
		if isConverted {
			scales = append(scales, scale)
			parts = append(parts, fmt.Sprintf("%d from %s", counts[scale], from))
			converted += counts[scale]
		}
	}
	if converted > 0 && usesMagnitude {
		r.warn("The Mw of %d of the %d records is converted by the table (%s).",
			converted, len(r.Records), strings.Join(parts, ", "))
	}
	beyond := 0
	for _, p := range r.Excluded {
		if p.unconverted != "" && p.Why == withoutMagnitude(p) {
			beyond += len(p.IDs)
		}
	}
	if beyond > 0 {
		r.warn("Records beyond the ends of the conversion to Mw are left out: there are %d.", beyond)
	}
	if len(counts) == 1 {
		return
	}
	for _, scale := range scales {
		counts["mw"] += counts[scale]
		delete(counts, scale)
	}
}

// withoutMagnitude is why a point that has none is left out.
func withoutMagnitude(p Point) string {
	if p.unconverted != "" {
		return "with " + p.unconverted + " beyond the conversion to Mw"
	}
	return "without a magnitude"
}

func (r *pointReader) hasConvertibleColumn() bool {
	isColumn := func(rule settings.MwRule) bool { return r.rows.Has(rule.Scale) }
	return slices.ContainsFunc(r.Options.MwConversion.Rules(), isColumn)
}
