package selection

import (
	"fmt"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// DividedOutColumn is the flatfile's column that says what was divided out before a source was read,
// and SiteTerm is what it holds if the station's site term was.
const (
	DividedOutColumn = "source_divided_out"
	SiteTerm         = "site term"
)

// SourceRecord is what decides whether a record's source enters its event's mean and the scaling laws.
type SourceRecord struct {
	// Ground and Sensor are as in a flatfile.
	Ground, Sensor string
	// HasSiteTerm says that the source was read with the station's site term divided out.
	HasSiteTerm bool
	DistanceKm  seis.Opt[float64]
}

// WhyBeyond says why the limits leave the record out, or returns "".
//
// Ground of unknown type counts as rock, as it does in the κ(R) law and the fsa model. A site term
// refers a station to the reference stations, so with one any station counts as rock. Without one a
// borehole does not, as the source model is that of a free surface.
func (r SourceRecord) WhyBeyond(limits settings.SourceLimits) string {
	groundMatters := limits.RockOnly && !r.HasSiteTerm
	switch {
	case groundMatters && r.Sensor == "borehole":
		return "in a borehole"
	case groundMatters && seis.Station{Ground: r.Ground}.OnSediment():
		return "on sediment"
	case !limits.WithinKm.OK:
		return ""
	case !r.DistanceKm.OK:
		return WithoutDistance
	case r.DistanceKm.V > limits.WithinKm.V:
		return fmt.Sprintf("beyond %g km", limits.WithinKm.V)
	}
	return ""
}

// TakenForRock reports whether the record is within the limits only because its ground is unknown.
func (r SourceRecord) TakenForRock(limits settings.SourceLimits) bool {
	return limits.RockOnly && r.Ground == "" && !r.HasSiteTerm && r.WhyBeyond(limits) == ""
}

// WhyBeyondSourceLimits is SourceRecord.WhyBeyond for the current row. A table with no column of distances,
// such as one of events, is not limited by distance; SourceWarnings says so.
func (r *Reader) WhyBeyondSourceLimits(limits settings.SourceLimits) string {
	if !r.Has("rhyp_km") {
		limits.WithinKm = seis.Opt[float64]{}
	}
	return r.sourceRecord().WhyBeyond(limits)
}

func (r *Reader) sourceRecord() SourceRecord {
	return SourceRecord{
		Ground:      r.Text("ground"),
		Sensor:      r.Text("sensor"),
		HasSiteTerm: strings.Contains(r.Text(DividedOutColumn), SiteTerm),
		DistanceKm:  seis.Finite(r.Number("rhyp_km")),
	}
}

// SourceWarnings say where a table does not tell enough for the limits to be held to.
func SourceWarnings(t table.Source, limits settings.SourceLimits) []string {
	var warnings []string
	rows := NewReader(t)
	if limits.WithinKm.OK && !rows.Has("rhyp_km") {
		warnings = append(warnings,
			fmt.Sprintf("The table has no distances, so the sources are not limited to %g km.", limits.WithinKm.V))
		limits.WithinKm = seis.Opt[float64]{}
	}
	for limits.RockOnly && rows.Next() {
		if rows.sourceRecord().TakenForRock(limits) {
			return append(warnings, "Ground of unknown type counts as rock.")
		}
	}
	return warnings
}
