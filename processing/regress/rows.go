package regress

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/table"
)

// ByAnalyst is Point.Why for a point that was taken out by hand.
const ByAnalyst = "taken out by hand"

// reader turns a table's rows into points, and keeps the first error.
type reader struct {
	Request
	table   table.Source
	columns map[string]int
	row     int
	err     error
	// scales are the magnitude scales of the rows that are used, and doubts counts doubtful source parameters.
	scales map[string]bool
	doubts int
}

func newReader(t table.Source, request Request) *reader {
	r := &reader{Request: request, table: t, columns: map[string]int{}, scales: map[string]bool{}}
	for i, name := range t.Columns() {
		r.columns[name] = i + 1
	}
	return r
}

func (r *reader) has(name string) bool { return r.columns[name] > 0 }

func (r *reader) text(name string) string {
	if column := r.columns[name]; column > 0 {
		return r.table.Cell(r.row, column-1).String()
	}
	return ""
}

// number is NaN for an empty cell.
func (r *reader) number(name string) float64 {
	column := r.columns[name]
	if column == 0 {
		return math.NaN()
	}
	v, err := table.NumberAt(r.table, r.row, column-1)
	r.err = cmp.Or(r.err, err)
	return v.Or(math.NaN())
}

// magnitude reads the named scale, converting where there is a rule, or the best that there is.
func (r *reader) magnitude(name string) (float64, string) {
	if name = strings.ToLower(name); name == "auto" {
		for _, own := range []string{"mw", "magnitude", "ml", "mjma", "mb"} {
			if v := r.number(own); !math.IsNaN(v) && own == "magnitude" {
				return v, r.text("magnitude_type")
			} else if !math.IsNaN(v) {
				return v, own
			}
		}
		name = "ml"
	}
	if v := r.number(name); !math.IsNaN(v) {
		return v, name
	}
	var event seis.Event
	for _, own := range []string{"ks", "ml", "mb"} {
		if v := r.number(own); !math.IsNaN(v) {
			event.Magnitudes = append(event.Magnitudes, seis.Magnitude{Value: v, Type: own})
		}
	}
	if m := event.MagnitudeOf(name); m.OK {
		return m.V.Value, m.V.Label()
	}
	return math.NaN(), ""
}

// wanted reports whether the row's component is one that the fit takes, and whether it is
// one of several that make a record's value.
func (r *reader) wanted(component string) (wanted, partial bool) {
	rule := r.Options.Component
	if r.Model != Peak && (rule != settings.Vertical || r.Model == Scaling) {
		rule = settings.Both
	}
	switch {
	case component == "":
		return true, false
	case component == "LARGER":
		return rule == settings.Larger || r.Model != Peak, false
	case component == "ROTD50":
		return rule == settings.RotD50, false
	case component == "Z" || component == "VERTICAL" || component == "V" || r.text("orientation") == "vertical":
		return rule == settings.Vertical, false
	}
	return rule == settings.Larger || rule == settings.Both, r.Model != Peak || rule == settings.Larger
}

func (r *reader) component() string {
	return strings.ToUpper(seis.CanonicalComponent(r.text("component")))
}

// points returns a point per record, or per horizontal if both are fitted.
func (r *reader) points() []Point {
	// A table whose rows all say larger, or all rotd50, is taken as such.
	only := ""
	for r.row = range r.table.Len() {
		if c := r.component(); r.row > 0 && c != only || c != "LARGER" && c != "ROTD50" {
			only = ""
			break
		} else {
			only = c
		}
	}
	if only != "" && r.Model == Peak {
		r.Options.Component = settings.ComponentRule(strings.ToLower(only))
	}
	var points []Point
	var parts [][]float64
	places := map[string]int{}
	for r.row = range r.table.Len() {
		component := r.component()
		wanted, partial := r.wanted(component)
		if !wanted && only == "" {
			continue
		}
		p := r.point(component, partial)
		if at, seen := places[p.IDs[0]]; partial && seen {
			if math.IsNaN(points[at].Value) {
				points[at] = p
			}
			parts[at] = append(parts[at], p.Value, p.X)
			continue
		}
		if places[p.IDs[0]] = len(points); partial {
			p.Component = ""
		}
		points, parts = append(points, p), append(parts, []float64{p.Value, p.X})
	}
	for i := range points {
		if len(parts[i]) > 2 {
			r.combine(&points[i], parts[i])
		}
	}
	return points
}

// combine takes the larger of a record's horizontals for peak, and else their mean.
// parts holds each one's Value and X in turn.
func (r *reader) combine(p *Point, parts []float64) {
	var sum, sumX, n float64
	for i := 0; i < len(parts); i += 2 {
		if v := parts[i]; !math.IsNaN(v) {
			sum, sumX, n, p.Value = sum+v, sumX+parts[i+1], n+1, max(p.Value, v)
		}
	}
	if p.Component = ""; r.Model != Peak && n > 0 {
		p.Value, p.X = sum/n, sumX/n
	}
}

func (r *reader) point(component string, partial bool) Point {
	p := Point{Event: r.text("event"), Station: r.text("station"), Component: component, Value: r.number(r.Y)}
	id := r.text("record")
	if id == "" && partial && p.Station != "" {
		id = strings.Join([]string{p.Event, p.Station, r.text("sensor"), r.text("start"), r.text("rhyp_km")}, "/")
	}
	p.IDs = []string{cmp.Or(id, "row "+strconv.Itoa(r.row+1))}
	var scale string
	p.Magnitude, scale = r.magnitude(r.Options.Magnitude)
	p.DistanceKm, p.Site = r.number("rhyp_km"), p.Station
	if r.Model == Duration && r.Options.SubtractSource {
		own := source.TrmsS(source.DurationS(p.Magnitude, 0))
		p.Value = math.Sqrt(p.Value*p.Value - own*own)
	}
	if r.Model != Kappa {
		p.Value = logOf(p.Value)
	}
	if r.Model == Scaling {
		p.X = r.abscissa()
	}
	if p.Why = cmp.Or(r.judged(p), r.lacking(p), r.filtered(p)); p.Why == "" {
		if r.scales[scale] = true; r.text("source_doubt") != "" {
			r.doubts++
		}
	}
	return p
}

func logOf(v float64) float64 {
	if !(v > 0) {
		return math.NaN()
	}
	return math.Log10(v)
}

// IsLogged reports whether the scaling model takes the logarithm of what it is fitted against.
func IsLogged(against string) bool {
	return slices.Contains([]string{"f0_hz", "catalogue_m0", "m0_nm", "stress_drop_mpa"}, against)
}

func (r *reader) abscissa() float64 {
	switch against := r.Options.Against; {
	case against == "catalogue_m0":
		return math.Log10(source.MomentNm(r.number("mw")))
	case IsLogged(against):
		return logOf(r.number(against))
	case against == "magnitude":
		v, _ := r.magnitude(r.Options.Magnitude)
		return v
	default:
		v, _ := r.magnitude(against)
		return v
	}
}

func (r *reader) judged(p Point) string {
	verdict := strings.ToLower(r.text("verdict"))
	switch {
	case verdict == string(seis.Rejected):
		return "rejected"
	case strings.EqualFold(r.text("left_out"), "true") || slices.Contains(r.LeftOut, p.IDs[0]):
		return ByAnalyst
	}
	for flag := range strings.FieldsSeq(r.text("flags")) {
		if verdict != string(seis.Accepted) && seis.Flag(flag).Disqualifies() {
			return "unreviewed and flagged " + flag
		}
	}
	return ""
}

func (r *reader) lacking(p Point) string {
	periodText, oscillator := strings.CutPrefix(r.Y, "psa_")
	periodS, _ := strconv.ParseFloat(periodText, 64)
	switch {
	case math.IsNaN(p.Value):
		return "without " + r.Y
	case math.IsNaN(p.Magnitude) && (r.Model == Peak || r.Model == FSA):
		return "without a magnitude"
	case !(p.DistanceKm > 0) && r.Model != Scaling:
		return "without a distance"
	case math.IsNaN(p.X):
		return "without " + r.Options.Against
	case oscillator && periodS > 0.8/r.number("f1_hz")*(1+1e-9):
		return "with the period beyond 0.8/f1"
	case r.has("record") && r.has("s_end") && r.text("s_end") == "" && r.text("s") != "":
		return "whose segment ends before S"
	case r.Model == FSA && (seis.Station{Ground: r.text("ground")}).OnSediment() && r.Options.Stations != "all" &&
		!slices.Contains(settings.List(r.Options.Stations), p.Station):
		return "on sediment and without a station term"
	}
	return ""
}

func (r *reader) filtered(p Point) string {
	if r.Options.Excludes(seis.Finite(p.Magnitude), seis.Finite(p.DistanceKm), seis.Finite(r.number("depth_km"))) {
		return "outside the filters"
	}
	return ""
}

func (r *reader) checkColumns() error {
	needed := []string{r.Y}
	if r.Model != Scaling {
		needed = append(needed, "rhyp_km")
	} else if IsLogged(r.Options.Against) && r.Options.Against != "catalogue_m0" {
		needed = append(needed, r.Options.Against)
	}
	for _, name := range needed {
		if !r.has(name) {
			return fmt.Errorf("the table has no column %s", name)
		}
	}
	return nil
}

// mixedScales lists the magnitude scales if there are several.
func (r *reader) mixedScales() string {
	scales := map[string]bool{}
	for scale := range r.scales {
		if strings.HasPrefix(scale, "mw") {
			scale = "mw"
		}
		scales[cmp.Or(scale, "unstated")] = true
	}
	if len(scales) < 2 {
		return ""
	}
	return strings.Join(slices.Sorted(maps.Keys(scales)), ", ")
}
