package selection

import (
	"fmt"
	"math"
	"strings"

	"avacha/processing/internal/missing"
	"avacha/processing/seis"
)

// Magnitude returns the current row's magnitude and its scale, such as "mw" or "ml from ks".
// It is NaN if the row has none.
//
// wanted is the magnitude setting: a column or a scale, or "auto" for the best that the row has.
func (r *Reader) Magnitude(wanted string) (magnitude float64, scale string) {
	wanted = strings.ToLower(wanted)
	if wanted != "auto" {
		return r.magnitudeOnScale(wanted)
	}
	for _, column := range []string{"mw", "magnitude", "ml", "mjma", "mb"} {
		magnitude, scale = r.StatedMagnitude(column)
		if !math.IsNaN(magnitude) {
			return magnitude, scale
		}
	}
	// Only the energy class Ks is left, which is no magnitude until it is converted.
	return r.magnitudeOnScale("ml")
}

// magnitudeOnScale takes the scale's own column, else the general column if that is on
// the scale, else a conversion by seis.Event.MagnitudeOf.
func (r *Reader) magnitudeOnScale(wanted string) (magnitude float64, scale string) {
	magnitude, scale = r.StatedMagnitude(wanted)
	if !math.IsNaN(magnitude) {
		return magnitude, scale
	}
	var event seis.Event
	for _, column := range []string{"magnitude", "ks", "ml", "mb"} {
		magnitude, scale = r.StatedMagnitude(column)
		if math.IsNaN(magnitude) {
			continue
		}
		if scale == wanted {
			return magnitude, scale
		}
		event.Magnitudes = append(event.Magnitudes, seis.Magnitude{Value: magnitude, Type: scale})
	}
	converted := event.MagnitudeOf(wanted)
	if !converted.OK {
		return math.NaN(), ""
	}
	return converted.V.Value, converted.V.Label()
}

// StatedMagnitude reads one column of magnitudes without conversion. The scale is the column's name,
// or for the column "magnitude" what magnitude_type says. Mww, Mwr and the like are all "mw".
func (r *Reader) StatedMagnitude(column string) (magnitude float64, scale string) {
	scale = column
	if column == "magnitude" {
		scale = strings.ToLower(r.Text("magnitude_type"))
		if strings.HasPrefix(scale, "mw") {
			scale = "mw"
		}
	}
	magnitude = r.numberWithin(column, missing.OfScale(scale))
	if missing.MayMarkMagnitude(magnitude) && !r.hasSmallMagnitudes(column) {
		const why = "%g is taken to mark a missing value, as there is no other magnitude below 1"
		r.discard(column, fmt.Sprintf(why, magnitude))
		return math.NaN(), scale
	}
	return magnitude, scale
}

// hasSmallMagnitudes reports whether a column goes down to about 0, so that a 0 or -1 in it may be real.
func (r *Reader) hasSmallMagnitudes(column string) bool {
	found, searched := r.smallMagnitudes[column]
	if searched {
		return found
	}
	for row := range r.table.Len() {
		number := r.table.Cell(row, r.columns[column]).Number
		if number.OK && missing.IsSmallMagnitude(number.V) {
			found = true
			break
		}
	}
	r.smallMagnitudes[column] = found
	return found
}
