package regress

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"avacha/processing/settings"
)

func (r *Result) tooFew(best solution) error {
	why := fmt.Sprintf("%d usable", r.Count)
	if len(r.Records) > r.Count {
		why = fmt.Sprintf("%d usable records make %d after averaging by event", len(r.Records), r.Count)
	}
	if best.freedom >= 1 {
		why += ", which do not differ in what the model depends on"
	}
	if len(r.Excluded) > 0 {
		why += "; left out: " + r.LeftOut()
	}
	return fmt.Errorf("%w to fit %s: %s", ErrTooFew, r.Y, why)
}

// warnOfTradeOff compares how well c is pinned down with the station terms and without them.
// Where they more than double its error, the stations differ more in distance than their records do.
func (r *Result) warnOfTradeOff(s *system, with solution, ownTerms int) {
	const c, tolerated = 2, 4
	at := slices.Index(with.kept, c)
	if r.Model != Peak || s.size == ownTerms || at < 0 {
		return
	}
	without := s.leading(ownTerms).solve(0)
	if inflation := with.inverse.At(at, at) / without.inverse.At(at, at); inflation > tolerated {
		r.warn("The stations lie in separate distance ranges, so their terms trade off against c, which is %.1f times less well pinned down than without them. Fix the terms, as from coda ratios.", math.Sqrt(inflation))
	}
}

func (r *Result) usesMagnitude() bool {
	return r.Model == Peak || r.Model == FSA || r.Model == Scaling && r.Against == "magnitude"
}

// noteScales says which magnitudes were used.
func (r *Result) noteScales() {
	counts := map[string]int{}
	for _, p := range r.Records {
		counts[p.Scale]++
	}
	var parts []string
	for _, scale := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%d %s", counts[scale], cmp.Or(scale, "unstated")))
		if len(counts) == 1 {
			r.Scale = scale
		}
	}
	switch {
	case !r.usesMagnitude():
	case len(counts) > 1:
		r.warn("The magnitudes are on several scales (%s); the magnitude setting chooses one.", strings.Join(parts, ", "))
	case r.Model == FSA && len(counts) == 1 && !strings.HasPrefix(r.Scale, "mw"):
		r.warn("The magnitudes (%s) are taken as Mw.", cmp.Or(r.Scale, "of no stated scale"))
	}
}

func (r *Result) caution(o settings.Fit) {
	events := map[string]bool{}
	var doubts, narrow int
	for _, p := range r.Records {
		events[p.Event] = true
		if p.doubtful {
			doubts++
		}
		if p.narrow {
			narrow++
		}
	}
	if narrow > 0 {
		r.warn("The band of %d of the %d records ends while their spectrum is still strong, so their PGA may be too low.",
			narrow, len(r.Records))
	}
	if r.Model == Peak && r.Has("b") && len(events) == 2 && !events[""] {
		r.warn("b rests on two events, so its error is understated.")
	}
	if r.Model == Duration && r.Magnitudes.Max > 4.5 && !o.SubtractSource {
		r.warn("Above magnitude 4.5 the source lengthens Trms; subtract its share, or filter by magnitude.")
	}
	if doubts > 0 {
		r.warn("The source parameters of %d of the %d records are marked as doubtful.", doubts, len(r.Records))
	}
	if r.Count < 2*len(r.Terms)+2 {
		r.warn("There are only %d points for %d terms.", r.Count, len(r.Terms))
	}
}

// cautionOfSensors tells of records that are no independent samples of the motion at the surface.
func (r *Result) cautionOfSensors() {
	buried, repeats, seen := 0, 0, map[[3]string]bool{}
	for _, p := range r.Records {
		switch key := [3]string{p.Event, p.Station, p.Component}; {
		case p.sensor == "":
		case p.sensor == "borehole":
			buried++
		case seen[key] && p.Event != "":
			repeats++
		default:
			seen[key] = true
		}
	}
	if buried > 0 && buried < len(r.Records) {
		r.warn("Borehole sensors are fitted together with those at the surface: %d of the %d. Leave them out unless that is meant.", buried, len(r.Records))
	}
	if repeats > 0 {
		r.warn("Some stations count more than once for an event, through a second sensor or file: there are %d repeats.", repeats)
	}
}

func (r *Result) cautionOfRows(rows *reader) {
	if rows.strays > 0 {
		r.warn("Rows that share a record's name but not its event and station are taken as other records: there are %d.", rows.strays)
	}
	if rows.halves > 0 {
		r.warn("Records with one horizontal's row left out rest on the other: there are %d.", rows.halves)
	}
}
