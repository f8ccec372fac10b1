package regress

import (
	"cmp"
	"fmt"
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
	// owners has the event and station of each record's name, and repeats counts its rows by component.
	owners  map[string][2]string
	repeats map[[2]string]int
	// strays counts the rows whose record's name is another's, and halves the horizontals
	// that are left out of a record that is used.
	strays, halves int
	// discarded has the numbers that are no values, and small whether magnitudes go down to 0, by column.
	discarded map[string]*discarded
	small     map[string]bool
}

func newReader(t table.Source, request Request) *reader {
	r := &reader{Request: request, table: t, columns: map[string]int{}, owners: map[string][2]string{}, repeats: map[[2]string]int{}}
	r.discarded, r.small = map[string]*discarded{}, map[string]bool{}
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

// stated reads a column of magnitudes as it is. Mww, Mwr and their kin are one scale.
func (r *reader) stated(column string) (float64, string) {
	scale := column
	if column == "magnitude" {
		scale = strings.ToLower(r.text("magnitude_type"))
	}
	if column == "magnitude" && strings.HasPrefix(scale, "mw") {
		scale = "mw"
	}
	return r.magnitudeIn(column, scale), scale
}

// magnitude reads the named scale, converting where there is a rule, or the best that there is.
func (r *reader) magnitude(name string) (float64, string) {
	if name = strings.ToLower(name); name == "auto" {
		for _, own := range []string{"mw", "magnitude", "ml", "mjma", "mb"} {
			if v, scale := r.stated(own); !math.IsNaN(v) {
				return v, scale
			}
		}
		name = "ml"
	}
	if v, scale := r.stated(name); !math.IsNaN(v) {
		return v, scale
	}
	var event seis.Event
	if v, scale := r.stated("magnitude"); !math.IsNaN(v) && scale == name {
		return v, scale
	} else if !math.IsNaN(v) {
		event.Magnitudes = []seis.Magnitude{{Value: v, Type: scale}}
	}
	for _, own := range []string{"ks", "ml", "mb"} {
		v := r.magnitudeIn(own, own)
		if !math.IsNaN(v) {
			event.Magnitudes = append(event.Magnitudes, seis.Magnitude{Value: v, Type: own})
		}
	}
	if m := event.MagnitudeOf(name); m.OK {
		return m.V.Value, m.V.Label()
	}
	return math.NaN(), ""
}

func (r *reader) point(component string) Point {
	p := Point{Event: r.text("event"), Station: r.text("station"), Component: component, Value: r.number(r.Y)}
	p.Magnitude, p.Scale = r.magnitude(r.Options.Magnitude)
	p.DistanceKm, p.Site, p.sensor = r.number("rhyp_km"), p.Station, r.text("sensor")
	p.IDs, p.doubtful = []string{r.identify(p)}, r.Model == Scaling && r.text("source_doubt") != ""
	p.narrow = r.Y == "pga" && r.number("shortest_period_s") > 0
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
	p.Why = cmp.Or(r.judged(p), r.lacking(p), r.filtered(p))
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
		return math.Log10(source.MomentNm(r.magnitudeIn("mw", "mw")))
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
	case slices.Contains([]string{"true", "yes", "1"}, strings.ToLower(r.text("left_out"))) || slices.Contains(r.LeftOut, p.IDs[0]):
		return ByAnalyst
	}
	for flag := range strings.FieldsSeq(r.text("flags")) {
		if verdict != string(seis.Accepted) && seis.Flag(flag).Disqualifies() {
			return "unreviewed and flagged " + flag
		}
	}
	// A table from a later release may have flags that this one does not know.
	if verdict != string(seis.Accepted) && strings.EqualFold(r.text("usable"), "false") {
		return "marked unusable"
	}
	return ""
}

func (r *reader) lacking(p Point) string {
	periodText, oscillator := strings.CutPrefix(r.Y, "psa_")
	var periodS float64
	if oscillator {
		periodS, _ = strconv.ParseFloat(periodText, 64) // a name without a period sets no limit
	}
	subtracting := r.Model == Duration && r.Options.SubtractSource
	switch {
	case math.IsNaN(p.Value) && math.IsNaN(r.number(r.Y)):
		return "without " + r.Y
	case math.IsNaN(p.Magnitude) && (r.Model == Peak || r.Model == FSA || subtracting):
		return "without a magnitude"
	case math.IsNaN(p.Value) && subtracting:
		return "shorter than the source alone"
	case math.IsNaN(p.Value):
		return "with " + r.Y + " not above 0"
	case p.Magnitude > mostMagnitude && r.Model == FSA:
		return "with a magnitude that cannot be Mw"
	case !(p.DistanceKm > 0) && r.Model != Scaling:
		return "without a distance"
	case math.IsNaN(p.X):
		return "without " + r.Options.Against
	case oscillator && periodS > 0.8/r.number("f1_hz")*(1+1e-9):
		return "with the period beyond 0.8/f1"
	case oscillator && periodS > 0 && periodS < r.number("shortest_period_s")*(1-1e-6):
		return "with the period too short for the band"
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
	lacking := slices.DeleteFunc(needed, r.has)
	hasMagnitude := len(MagnitudeColumns(r.table)) > 0 || r.has(strings.ToLower(r.Options.Magnitude))
	if (r.Model == Peak || r.Model == FSA) && !hasMagnitude {
		lacking = append(lacking, "mw or magnitude")
	}
	if len(lacking) > 0 {
		return fmt.Errorf("the table has no column %s, which the %s model needs; table_columns can assign one",
			strings.Join(lacking, " and no column "), r.Model)
	}
	return nil
}

// MagnitudeColumns lists a table's columns that are known to hold magnitudes.
func MagnitudeColumns(t table.Source) []string {
	known := []string{"mw", "magnitude", "ml", "mjma", "mb", "ms", "ks", "mw_spectral"}
	return slices.DeleteFunc(known, func(name string) bool { return table.Index(t, name) < 0 })
}
