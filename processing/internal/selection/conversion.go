package selection

import (
	"math"
	"strings"

	"avacha/processing/mwtable"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// OnScale is Magnitude with the analyst's conversion, which gives a row without a true Mw one if wanted is
// "auto" or "mw". Where the row's magnitude lies beyond the conversion it is NaN, and outside names its scale:
// to fall back on that scale would pass it off as Mw among the converted ones.
func (r *Reader) OnScale(wanted string, conversion settings.MwConversion) (magnitude float64, scale, outside string) {
	magnitude, scale = r.Magnitude(wanted)
	wantsMw := strings.EqualFold(wanted, "auto") || strings.EqualFold(wanted, "mw")
	if conversion == "" || !wantsMw || scale == "mw" {
		return magnitude, scale, ""
	}
	if conversion != r.conversion {
		r.conversion = conversion
		r.rules = conversion.Rules()
	}
	mw, outside := mwtable.Convert(r.rules, r.convertibleMagnitudes())
	switch {
	case mw.OK:
		return mw.V.Value, mw.V.Label(), ""
	case outside != "":
		return math.NaN(), "", outside
	}
	return magnitude, scale, ""
}

// convertibleMagnitudes are those in the columns that the rules name, and then that in the general column.
func (r *Reader) convertibleMagnitudes() []seis.Magnitude {
	var magnitudes []seis.Magnitude
	add := func(column string) {
		value, scale := r.StatedMagnitude(column)
		if !math.IsNaN(value) {
			magnitudes = append(magnitudes, seis.Magnitude{Value: value, Type: scale})
		}
	}
	for _, rule := range r.rules {
		add(rule.Scale)
	}
	add("magnitude")
	return magnitudes
}
