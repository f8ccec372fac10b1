package regress

import (
	"math"
	"strconv"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Components that are already made of the horizontals.
const (
	larger = "LARGER"
	rotD50 = "ROTD50"
)

func (r *reader) component() string {
	return strings.ToUpper(seis.CanonicalComponent(r.text("component")))
}

// settleRule sets the component rule that is in force: a table whose rows all say larger, or
// all rotd50, is taken as such, and the models other than peak average the horizontals.
func (r *reader) settleRule() {
	rule := &r.Options.Component
	if r.Model != Peak && (*rule != settings.Vertical || r.Model == Scaling) {
		*rule = settings.Both
	}
	only := ""
	for r.row = range r.table.Len() {
		c := r.component()
		if c != larger && c != rotD50 || only != "" && c != only {
			return
		}
		only = c
	}
	if only != "" {
		*rule = settings.ComponentRule(strings.ToLower(only))
	}
}

// wanted reports whether the row's component is one that the fit takes, and whether it is
// one of several that make a record's value.
func (r *reader) wanted(component string) (wanted, partial bool) {
	switch rule := r.Options.Component; {
	case component == "":
		return true, false
	case component == larger:
		return rule == settings.Larger, true
	case component == rotD50:
		return rule == settings.RotD50, false
	case component == "Z" || component == "VERTICAL" || component == "V" || component == "UP" || r.text("orientation") == "vertical":
		return rule == settings.Vertical, false
	default:
		return rule == settings.Larger || rule == settings.Both, r.Model != Peak || rule == settings.Larger
	}
}

// identify names the row's record by what the table says of it, so that the name outlasts
// sorting. A component that comes again under one name begins another record.
func (r *reader) identify(p Point) string {
	id, owner := r.text("record"), [2]string{p.Event, p.Station}
	switch first, seen := r.owners[id]; {
	case id == "" && owner == [2]string{}:
		id = r.text("rhyp_km") + "/" + strconv.FormatFloat(p.Magnitude, 'g', -1, 64)
	case id == "":
		id = p.Event + "/" + p.Station + "/" + r.text("sensor") + "/" + r.text("start") + "/" + r.text("rhyp_km")
	case !seen:
		r.owners[id] = owner
	case first != owner:
		id += "/" + p.Event + "/" + p.Station
		r.strays++
	}
	key := [2]string{id, p.Component}
	if r.repeats[key]++; r.repeats[key] > 1 {
		id += "#" + strconv.Itoa(r.repeats[key])
	}
	return id
}

// points returns a point per record, or per horizontal if both are fitted.
func (r *reader) points() []Point {
	r.settleRule()
	points := make([]Point, 0, r.table.Len())
	// places has where each record's point is, and counts how many horizontals it holds.
	places, counts := map[string]int{}, make([]float64, 0, r.table.Len())
	for r.row = range r.table.Len() {
		component := r.component()
		wanted, partial := r.wanted(component)
		if !wanted {
			continue
		}
		p := r.point(component)
		if partial {
			p.Component = ""
			if at, seen := places[p.IDs[0]]; seen {
				r.join(&points[at], &counts[at], p)
				continue
			}
			places[p.IDs[0]] = len(points)
		}
		points, counts = append(points, p), append(counts, 1)
	}
	return points
}

// join takes another horizontal into a record's point: the larger for peak, and else the mean.
// One that is left out does not count if the other is usable.
func (r *reader) join(p *Point, count *float64, other Point) {
	if !math.IsNaN(p.Value+other.Value) && (p.Why == "") != (other.Why == "") {
		r.halves++
	}
	switch {
	case math.IsNaN(other.Value) || p.Why == "" && other.Why != "":
	case math.IsNaN(p.Value) || p.Why != "" && other.Why == "":
		*p, *count = other, 1
	case r.Model == Peak:
		p.Value = max(p.Value, other.Value)
	default:
		*count++
		p.Value, p.X = p.Value + (other.Value-p.Value) / *count, p.X + (other.X-p.X) / *count
		p.doubtful = p.doubtful || other.doubtful
	}
}
