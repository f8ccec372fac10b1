package regress

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"avacha/processing/internal/formula"
	"avacha/processing/internal/selection"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/table"
)

// pointReader turns a table's rows into the points of one Request.
type pointReader struct {
	Request
	definition *Definition
	table      table.Source
	rows       *selection.Reader
	// rule is the component rule in force, which need not be that of the Options.
	rule  settings.ComponentRule
	sites givenSites
	// formula is nil unless the model is Typed. The three after it tell whether it has a value in a row.
	formula   *FittedFormula
	evaluator *formula.Evaluator
	starts    []float64
	cells     []formula.Cell

	// firstSeen has the event and station that each record's name first came with.
	firstSeen map[string]eventAndStation
	// rowCounts counts the rows of each record's component.
	rowCounts map[recordComponent]int
	// nameClashes counts the rows that have the name of another event's or station's record.
	nameClashes int
	// droppedHorizontals counts the horizontals that are left out of a record that is used.
	droppedHorizontals int
}

func newPointReader(t table.Source, request Request) *pointReader {
	definition := request.Model.Definition()
	rule := ruleInForce(t, definition.Components, request.Options.Component)
	return &pointReader{
		Request:    request,
		definition: definition,
		table:      t,
		rows:       selection.NewReader(t),
		rule:       rule,
		sites:      newGivenSites(t, request, rule),
		firstSeen:  make(map[string]eventAndStation, t.Len()/4),
		rowCounts:  make(map[recordComponent]int, t.Len()/2),
	}
}

var magnitudeColumns = []string{"mw", "magnitude", "ml", "mjma", "mb", "ms", "ks", "mw_spectral"}

// MagnitudeColumns lists a table's columns that are known to hold magnitudes.
func MagnitudeColumns(t table.Source) []string {
	return slices.DeleteFunc(slices.Clone(magnitudeColumns), func(name string) bool { return table.Index(t, name) < 0 })
}

func (r *pointReader) checkColumns() error {
	needed := []string{r.Y}
	if r.definition.Uses(Distance) && r.formula == nil {
		needed = append(needed, "rhyp_km")
	}
	against := r.Options.Against
	if r.definition.Uses(Abscissa) && IsLogged(against) && against != catalogueMoment {
		needed = append(needed, against)
	}
	lacking := slices.DeleteFunc(needed, r.rows.Has)
	hasMagnitude := len(MagnitudeColumns(r.table)) > 0 || r.rows.Has(strings.ToLower(r.Options.Magnitude)) ||
		r.hasConvertibleColumn()
	if r.definition.Uses(Magnitude) && !hasMagnitude {
		lacking = append(lacking, "mw or magnitude")
	}
	if len(lacking) > 0 {
		return fmt.Errorf("the table has no column %s, which the %s model needs; table_columns can assign one",
			strings.Join(lacking, " and no column "), r.Model)
	}
	if r.subtractsSource() && !r.rows.Has(windowColumn) {
		return errNoWindow
	}
	return nil
}

// point reads the current row.
func (r *pointReader) point(component string) Point {
	p := Point{
		Event:          r.rows.Text("event"),
		Station:        r.rows.Text("station"),
		Component:      component,
		Value:          r.rows.Number(r.Y),
		Row:            r.rows.RowNumber() - 1,
		sensor:         r.rows.Text("sensor"),
		doubtfulSource: r.rows.Text("source_doubt") != "",
	}
	p.Magnitude, p.Scale, p.unconverted = r.rows.OnScale(r.Options.Magnitude, r.Options.MwConversion)
	p.DistanceKm = r.rows.Number("rhyp_km")
	p.hypocentralKm = p.DistanceKm
	p.DepthKm = seis.Finite(r.rows.Number("depth_km"))
	p.Vs30MS = seis.Finite(r.rows.Number(vs30Column))
	p.IDs = []string{r.recordID(p)}
	lackingColumn := ""
	if r.formula != nil {
		lackingColumn = r.formula.readInputs(r.rows, r.Options, &p)
	}
	p.narrowBand = r.Y == "pga" && r.rows.Number("shortest_period_s") > 0
	p.cutWindow = r.definition.RmsDuration && r.windowIsCut()
	if r.subtractsSource() {
		p.Value = r.pathTrmsS(p.Value, p.Magnitude)
	}
	if r.definition.Logarithmic() {
		p.Value = logOf(p.Value)
	}
	if r.definition.Uses(Abscissa) {
		p.X = r.abscissa()
	}
	byHand := slices.Contains(r.LeftOut, p.IDs[0])
	p.Why = r.rows.WhyLeftOut(r.Options, byHand, r.lacking(p, lackingColumn))
	return p
}

// logOf is log10, and NaN for 0 too.
func logOf(v float64) float64 {
	if !(v > 0) {
		return math.NaN()
	}
	return math.Log10(v)
}

// catalogueMoment is the value of the setting against that stands for the moment of the catalogue's Mw.
const catalogueMoment = "catalogue_m0"

// IsLogged reports whether the scaling model takes the logarithm of what it is fitted against.
func IsLogged(against string) bool {
	return slices.Contains([]string{"f0_hz", catalogueMoment, "m0_nm", "stress_drop_mpa"}, against)
}

func (r *pointReader) abscissa() float64 {
	against := r.Options.Against
	if against == catalogueMoment {
		mw, _ := r.rows.StatedMagnitude("mw")
		return math.Log10(source.MomentNm(mw))
	}
	if IsLogged(against) {
		return logOf(r.rows.Number(against))
	}
	if against == "magnitude" {
		against = r.Options.Magnitude
	}
	magnitude, _, _ := r.rows.OnScale(against, r.Options.MwConversion)
	return magnitude
}

// lacking says what keeps the model from using the current row's point, or returns "".
// column is one of a formula's in which the row has no value, or "".
func (r *pointReader) lacking(p Point, column string) string {
	noValue := math.IsNaN(p.Value)
	switch {
	case noValue && math.IsNaN(r.rows.Number(r.Y)):
		return "without " + r.Y
	case math.IsNaN(p.Magnitude) && (r.definition.Uses(Magnitude) || r.subtractsSource()):
		return withoutMagnitude(p)
	case noValue && r.subtractsSource():
		return r.whyNoPathTrms(p.Magnitude)
	case noValue:
		return "with " + r.Y + " not above 0"
	case p.Magnitude > largestMw && r.definition.Spectral:
		return "with a magnitude that cannot be Mw"
	case column != "":
		return "without " + column
	case !(p.DistanceKm > 0) && r.definition.Uses(Distance) && r.formula == nil:
		return selection.WithoutDistance
	case math.IsNaN(p.X):
		return "without " + r.Options.Against
	}
	outsideBand := r.periodOutsideBand()
	switch {
	case outsideBand != "":
		return outsideBand
	case r.segmentEndsBeforeS():
		return "whose segment ends before S"
	case r.definition.Spectral:
		return r.lackingSiteTerm(p)
	case r.formula != nil:
		return r.whyNotFinite(p)
	}
	return r.beyondSourceLimits()
}

// periodOutsideBand says why the record's band cannot carry a response spectrum at Y's period, or returns "".
func (r *pointReader) periodOutsideBand() string {
	// These keep a period that is on its limit from being lost to rounding.
	const longSlack, shortSlack = 1 + 1e-9, 1 - 1e-6
	periodText, isPSA := strings.CutPrefix(r.Y, "psa_")
	if !isPSA {
		return ""
	}
	periodS, _ := strconv.ParseFloat(periodText, 64) // a name without a period gives 0, which has no limit
	if periodS > motion.LongestPeriodS(r.rows.Number("f1_hz"))*longSlack {
		return "with the period beyond 0.8/f1"
	}
	if periodS > 0 && periodS < r.rows.Number("shortest_period_s")*shortSlack {
		return "with the period too short for the band"
	}
	return ""
}

// segmentEndsBeforeS reports whether the row is a flatfile's, with an S onset and no S window.
func (r *pointReader) segmentEndsBeforeS() bool {
	return r.rows.Has("record") && r.rows.Has("s_end") && r.rows.Text("s_end") == "" && r.rows.Text("s") != ""
}

// onSedimentWithoutTerm reports whether the row's station would count as rock although it is known not to be.
func (r *pointReader) onSedimentWithoutTerm(code string) bool {
	station := seis.Station{Ground: r.rows.Text("ground")}
	if !station.OnSediment() {
		return false
	}
	return r.Options.Stations != "all" && !slices.Contains(settings.List(r.Options.Stations), code)
}
