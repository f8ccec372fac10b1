package regress

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/internal/selection"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// Components that are already made of the horizontals.
const (
	larger        = "LARGER"
	rotD50        = "ROTD50"
	geometricMean = "GEOMEAN"
)

func componentOf(rows *selection.Reader) string {
	component := strings.ToUpper(seis.CanonicalComponent(rows.Text("component")))
	if component == "GM" || component == "GEOMETRIC MEAN" {
		return geometricMean
	}
	return component
}

// ruleInForce is the chosen component rule as far as the model allows it. Both stands for the mean of the
// horizontals in a model that averages them. A table whose rows all say larger, all rotd50 or all
// geomean is taken as such.
func ruleInForce(t table.Source, allowed Components, chosen settings.ComponentRule) settings.ComponentRule {
	sole := soleCombinedComponent(t)
	switch {
	case sole == geometricMean && allowed != AsChosen:
		return settings.Both
	case sole != "":
		return settings.ComponentRule(strings.ToLower(sole))
	case allowed == AsChosen, allowed == MeanOrVertical && chosen == settings.Vertical:
		return chosen
	}
	return settings.Both
}

// soleCombinedComponent returns larger, rotD50 or geometricMean if every row has that component, and else "".
func soleCombinedComponent(t table.Source) string {
	sole := ""
	rows := selection.NewReader(t)
	for rows.Next() {
		component := componentOf(rows)
		combined := component == larger || component == rotD50 || component == geometricMean
		if !combined || sole != "" && component != sole {
			return ""
		}
		sole = component
	}
	return sole
}

// takes reports whether the fit takes the current row's component, and whether that is
// joined with the record's other horizontal into one point.
func (r *pointReader) takes(component string) (taken, joined bool) {
	switch component {
	case "":
		return true, false
	case larger:
		return r.rule == settings.Larger, true
	case rotD50:
		return r.rule == settings.RotD50, false
	case geometricMean:
		return r.averagesHorizontals(), true
	}
	namedVertical := slices.Contains([]string{"Z", "VERTICAL", "V", "UP"}, component)
	if namedVertical || r.rows.Text("orientation") == "vertical" {
		return r.rule == settings.Vertical, false
	}
	if r.rule == settings.GeometricMean && isOtherRotation(component) {
		return false, false
	}
	joined = r.rule == settings.Larger || r.averagesHorizontals()
	return joined || r.rule == settings.Both, joined
}

// isOtherRotation reports whether a component is one such as RotD100 or GMRotI50, which is no single horizontal.
func isOtherRotation(component string) bool {
	return component != rotD50 && (strings.HasPrefix(component, "ROT") || strings.HasPrefix(component, "GMROT"))
}

// averagesHorizontals reports whether a record's point is the mean of its horizontals' Values.
func (r *pointReader) averagesHorizontals() bool {
	return r.rule == settings.GeometricMean || r.rule == settings.Both && r.definition.Components != AsChosen
}

type eventAndStation struct{ event, station string }

type recordComponent struct{ id, component string }

// recordID names the current row's record by what the table says of it, so that the name outlasts
// sorting. A component that comes again under one name begins another record.
func (r *pointReader) recordID(p Point) string {
	id := r.rows.Text("record")
	own := eventAndStation{p.Event, p.Station}
	first, seen := r.firstSeen[id]
	switch {
	case id == "" && p.Event == "" && p.Station == "":
		id = r.rows.Text("rhyp_km") + "/" + strconv.FormatFloat(p.Magnitude, 'g', -1, 64)
	case id == "":
		id = p.Event + "/" + p.Station + "/" + p.sensor + "/" + r.rows.Text("start") + "/" + r.rows.Text("rhyp_km")
	case !seen:
		r.firstSeen[id] = own
	case first != own:
		id += "/" + p.Event + "/" + p.Station
		r.nameClashes++
	}
	key := recordComponent{id, p.Component}
	count := r.rowCounts[key] + 1
	r.rowCounts[key] = count
	if count > 1 {
		id += "#" + strconv.Itoa(count)
	}
	return id
}

// points reads the whole table, and returns a point per record, or per horizontal if both are fitted.
func (r *pointReader) points() []Point {
	points, _ := r.countedPoints()
	return points
}

// countedPoints is points, and also returns how many rows' values each one holds.
func (r *pointReader) countedPoints() (points []Point, horizontals []int) {
	// A fit keeps the slice, and a flatfile has four rows for most of its points. So the room for them is
	// judged from the first ones.
	const firstPoints = 1000
	points = make([]Point, 0, min(r.table.Len(), firstPoints))
	// places has where each record's point is.
	places := make(map[string]int, r.table.Len()/4)
	for r.rows.Next() {
		component := componentOf(r.rows)
		taken, joined := r.takes(component)
		if !taken {
			continue
		}
		p := r.point(component)
		if joined {
			p.Component = ""
			at, seen := places[p.IDs[0]]
			if seen {
				horizontals[at] = r.join(&points[at], horizontals[at], p)
				continue
			}
			places[p.IDs[0]] = len(points)
		}
		if len(points) == firstPoints {
			const margin = 1.05
			rowsToCome := max(r.table.Len()-p.Row, 0)
			points = slices.Grow(points, int(margin*firstPoints*float64(rowsToCome)/float64(p.Row)))
		}
		points = append(points, p)
		horizontals = append(horizontals, 1)
	}
	return points, horizontals
}

// join takes another horizontal into a record's point, which holds count of them, and returns the new count.
// The point becomes the larger or the mean. A horizontal that is left out does not count if the other is usable.
func (r *pointReader) join(p *Point, count int, other Point) int {
	usable := p.Why == ""
	otherUsable := other.Why == ""
	if !math.IsNaN(p.Value+other.Value) && usable != otherUsable {
		r.droppedHorizontals++
	}
	switch {
	case math.IsNaN(other.Value) || usable && !otherUsable:
		return count
	case math.IsNaN(p.Value) || !usable && otherUsable:
		*p = other
		return 1
	case r.definition.Components == AsChosen && r.rule == settings.Larger:
		p.Value = max(p.Value, other.Value)
		return count + 1
	}
	count++
	p.Value += (other.Value - p.Value) / float64(count)
	p.X += (other.X - p.X) / float64(count)
	p.doubtfulSource = p.doubtfulSource || other.doubtfulSource
	return count
}
