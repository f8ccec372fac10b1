// Package mwtable converts magnitudes to Mw by a table that the analyst supplies. Petukhin et al. (1999) did so
// for their smaller events, from MLH or else the energy class, by regional relations that are not linear.
package mwtable

import (
	"math"
	"slices"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Unstated is the scale of the rule for magnitudes whose own is not stated.
const Unstated = "magnitude"

// Convert returns Mw by the first rule whose scale is among the magnitudes and whose range holds that one's value.
// It interpolates linearly and never extrapolates: if there is no result, outside names the first scale whose
// value lies beyond its rule, or is "" if no rule is for these scales.
//
// A magnitude that is itself converted is not converted again. A true Mw is the caller's to prefer.
func Convert(rules []settings.MwRule, magnitudes []seis.Magnitude) (mw seis.Opt[seis.Magnitude], outside string) {
	for _, rule := range rules {
		at := slices.IndexFunc(magnitudes, func(m seis.Magnitude) bool { return isFor(rule, m) })
		if at < 0 {
			continue
		}
		value, within := interpolate(rule, magnitudes[at].Value)
		if within {
			return seis.Some(seis.Magnitude{Value: value, Type: "mw", From: rule.Scale}), ""
		}
		if outside == "" {
			outside = rule.Scale
		}
	}
	return seis.Opt[seis.Magnitude]{}, outside
}

// Of is an event's own Mw or, failing that, what Convert makes of its magnitudes. A nil event has none.
func Of(event *seis.Event, conversion settings.MwConversion) (mw seis.Opt[seis.Magnitude], outside string) {
	own := event.MagnitudeOf("mw")
	if own.OK || event == nil {
		return own, ""
	}
	return Convert(conversion.Rules(), event.Magnitudes)
}

func isFor(rule settings.MwRule, m seis.Magnitude) bool {
	return m.From == "" && (m.Type == rule.Scale || m.Type == "" && rule.Scale == Unstated)
}

func interpolate(rule settings.MwRule, value float64) (mw float64, within bool) {
	above, exact := slices.BinarySearch(rule.Values, value)
	switch {
	case exact:
		return rule.Mw[above], true
	case above == 0 || above == len(rule.Values):
		return 0, false
	}
	below := above - 1
	share := (value - rule.Values[below]) / (rule.Values[above] - rule.Values[below])
	mw = rule.Mw[below] + share*(rule.Mw[above]-rule.Mw[below])
	// An Mw of 3.6799999999999997 would fall outside a filter that begins at 3.68.
	const perUnit = 1e9
	return math.Round(mw*perUnit) / perUnit, true
}
