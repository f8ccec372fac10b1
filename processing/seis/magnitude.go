package seis

import "strings"

// Magnitude is a magnitude with its scale.
type Magnitude struct {
	Value float64
	// Type is the scale in lower case ("mw", "ml", "mb", "ks", "mjma"), or "" if unstated.
	Type string `json:",omitzero"`
	// From is the scale that Value was converted from, or "".
	From string `json:",omitzero"`
}

// Label names the scale, and says so if the value is converted: "ml from ks".
func (m Magnitude) Label() string {
	if m.From != "" {
		return m.Type + " from " + m.From
	}
	return m.Type
}

// Magnitude returns the preferred magnitude. The energy class Ks is not a
// magnitude, so it is given as ML = Ks/2 - 0.75. A nil Event has none.
func (e *Event) Magnitude() Opt[Magnitude] {
	if e == nil || len(e.Magnitudes) == 0 {
		return Opt[Magnitude]{}
	}
	if e.Magnitudes[0].Type == "ks" {
		return e.MagnitudeOf("ml")
	}
	return Some(e.Magnitudes[0])
}

// MagnitudeOf returns the magnitude on one scale. If the event has none, it is converted
// where Chubarova et al. (2010) give a rule: among ks, ml, mb (below 5.8) and mpva.
func (e *Event) MagnitudeOf(scale string) Opt[Magnitude] {
	if e == nil {
		return Opt[Magnitude]{}
	}
	for _, m := range e.Magnitudes {
		// Mww, Mwr, Mwc and their kin are all moment magnitudes.
		if m.Type == scale || scale == "mw" && strings.HasPrefix(m.Type, "mw") {
			return Some(m)
		}
	}
	for _, m := range e.Magnitudes {
		value, ok := convertMagnitude(m.Value, m.Type, scale)
		if ok {
			return Some(Magnitude{Value: value, Type: scale, From: m.Type})
		}
	}
	return Opt[Magnitude]{}
}

// toML holds ML = slope · value + offset for each scale, from Chubarova et al. (2010). They are for Kamchatka.
var toML = map[string]struct{ slope, offset float64 }{
	"ml":   {slope: 1, offset: 0},
	"ks":   {slope: 0.5, offset: -0.75},
	"mb":   {slope: 1, offset: 0.30},
	"mpva": {slope: 1, offset: 0.12},
}

// convertMagnitude goes from one scale to another by way of ML, and reports whether a rule holds.
func convertMagnitude(value float64, from, to string) (float64, bool) {
	const mbSaturates = 5.8
	in, knownFrom := toML[from]
	out, knownTo := toML[to]
	if !knownFrom || !knownTo || from == "mb" && value >= mbSaturates {
		return 0, false
	}
	ml := in.slope*value + in.offset
	converted := (ml - out.offset) / out.slope
	return converted, to != "mb" || converted < mbSaturates
}
