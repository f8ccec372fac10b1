package regress

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"avacha/processing/internal/mixed"
	"avacha/processing/settings"
)

func (r *Result) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// tooFew is the error for too few points or, if alike, for points that differ too little.
func (r *Result) tooFew(alike bool) error {
	why := fmt.Sprintf("%d usable", r.Count)
	if len(r.Records) > r.Count {
		why = fmt.Sprintf("%d usable records make %d after averaging by event", len(r.Records), r.Count)
	}
	if alike {
		why += ", which do not differ in what the model depends on"
	}
	if len(r.Excluded) > 0 {
		why += "; left out: " + r.LeftOut()
	}
	return fmt.Errorf("%w to fit %s: %s", ErrTooFew, r.Y, why)
}

// warnOfTradeOff compares the variance of the term of distance with the station terms and without them,
// at equal σ. Where they more than double its standard error, the stations differ more in distance than
// each one's records do. Chubarova et al. (2010) met this trade-off; the test is ours.
func (r *Result) warnOfTradeOff(sums *mixed.Sums) {
	const largestVarianceInflation = 4
	definition := r.Definition()
	name := definition.tradeOffTerm
	term := slices.IndexFunc(definition.Terms, func(t TermDefinition) bool { return t.Name == name })
	if term < 0 {
		return
	}
	variance := func(sums *mixed.Sums) float64 {
		fit, err := sums.Fit(mixed.REML)
		if err != nil || !slices.Contains(fit.Kept, term) {
			return math.NaN()
		}
		at := slices.Index(fit.Kept, term)
		return fit.Inverse[at][at]
	}
	inflation := variance(sums) / variance(sums.First(len(definition.Terms)))
	if inflation > largestVarianceInflation {
		r.warn("The stations lie in separate distance ranges, so their terms trade off against %s, "+
			"which is %.1f times less well pinned down than without them. Fix the terms, as from coda ratios.",
			name, math.Sqrt(inflation))
	}
}

// noteScales sets Scale if the records' magnitudes share one, and warns if they do not suit the model.
func (r *Result) noteScales() {
	counts := map[string]int{}
	for _, p := range r.Records {
		counts[p.Scale]++
	}
	definition := r.Definition()
	usesMagnitude := definition.Uses(Magnitude) || definition.Uses(Abscissa) && r.Against == "magnitude"
	r.noteConversions(counts, usesMagnitude || definition.Uses(Abscissa) && r.Against == "mw")
	scales := slices.Sorted(maps.Keys(counts))
	if len(scales) == 1 {
		r.Scale = scales[0]
	}
	if usesMagnitude && len(scales) > 1 {
		var parts []string
		for _, scale := range scales {
			parts = append(parts, fmt.Sprintf("%d %s", counts[scale], cmp.Or(scale, "unstated")))
		}
		r.warn("The magnitudes are on several scales (%s); the magnitude setting chooses one.",
			strings.Join(parts, ", "))
	}
	if definition.Spectral && len(scales) == 1 && !strings.HasPrefix(r.Scale, "mw") {
		r.warn("The magnitudes (%s) are taken as Mw.", cmp.Or(r.Scale, "of no stated scale"))
	}
}

func (r *Result) countRecords(counted func(Point) bool) int {
	count := 0
	for _, p := range r.Records {
		if counted(p) {
			count++
		}
	}
	return count
}

// warnOfData tells of data that a fit could be made to, and that may not bear it out.
func (r *Result) warnOfData(options settings.Fit) {
	narrow := r.countRecords(func(p Point) bool { return p.narrowBand })
	if narrow > 0 {
		r.warn("The band of %d of the %d records ends while their spectrum is still strong, "+
			"so their PGA may be too low.", narrow, len(r.Records))
	}
	warnOfModel := r.Definition().warn
	if warnOfModel != nil {
		warnOfModel(r, options)
	}
	if r.Count < 2*len(r.Terms)+2 {
		r.warn("There are only %d points for %d terms.", r.Count, len(r.Terms))
	}
}

// warnOfSensors tells of records that are not independent samples of the motion at the surface.
func (r *Result) warnOfSensors() {
	type sample struct{ event, station, component string }
	var boreholes, repeats int
	seen := make(map[sample]bool, len(r.Records))
	for _, p := range r.Records {
		key := sample{p.Event, p.Station, p.Component}
		switch {
		case p.sensor == "":
			continue
		case p.sensor == "borehole" && r.SiteTerms != "":
			continue // it is a site of its own, with a term
		case p.sensor == "borehole":
			boreholes++
		case seen[key] && p.Event != "":
			repeats++
		default:
			seen[key] = true
		}
	}
	if boreholes > 0 && boreholes < len(r.Records) {
		r.warn("Borehole sensors are fitted together with those at the surface: %d of the %d. "+
			"Leave them out unless that is meant.", boreholes, len(r.Records))
	}
	if repeats > 0 {
		r.warn("Some stations count more than once for an event, through a second sensor or file: "+
			"there are %d repeats.", repeats)
	}
}

// warnOfRows tells of rows that disagree with the others of their record.
func (r *Result) warnOfRows(reader *pointReader) {
	if reader.nameClashes > 0 {
		r.warn("Rows that share a record's name but not its event and station are taken as other records: "+
			"there are %d.", reader.nameClashes)
	}
	if reader.droppedHorizontals > 0 {
		r.warn("Records with one horizontal's row left out rest on the other: there are %d.", reader.droppedHorizontals)
	}
}
