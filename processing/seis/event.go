package seis

import (
	"math"
	"strings"
	"time"
)

// Place is a point on the Earth, in degrees north and east.
type Place struct {
	LatDeg, LonDeg float64
}

// DistanceKm is the distance along the WGS84 ellipsoid, by Lambert's formula.
func (p Place) DistanceKm(q Place) float64 {
	const radiusKm, flattening, rad = 6378.137, 1 / 298.257223563, math.Pi / 180
	reduced := func(latDeg float64) float64 { return math.Atan((1 - flattening) * math.Tan(latDeg*rad)) }
	sin2 := func(x float64) float64 { return math.Sin(x) * math.Sin(x) }
	b1, b2 := reduced(p.LatDeg), reduced(q.LatDeg)
	half := min(sin2((b2-b1)/2)+math.Cos(b1)*math.Cos(b2)*sin2((q.LonDeg-p.LonDeg)*rad/2), 1)
	angle := 2 * math.Asin(math.Sqrt(half))
	if half == 0 || half > 0.9999 {
		return radiusKm * angle * (1 - flattening/2)
	}
	mean, spread := sin2((b1+b2)/2), sin2((b2-b1)/2)
	x := (angle - math.Sin(angle)) * mean * (1 - spread) / (1 - half)
	y := (angle + math.Sin(angle)) * (1 - mean) * spread / half
	return radiusKm * (angle - flattening/2*(x+y))
}

// Station is a recording site.
type Station struct {
	Network, Code string
	Name          string       `json:",omitzero"`
	Place         Opt[Place]   `json:",omitzero"`
	ElevationM    Opt[float64] `json:",omitzero"`
	// Ground is the ground type as the station table has it, such as "rock".
	Ground string `json:",omitzero"`
	// Start and End bound the time for which a station table's row holds. Zero leaves that side open.
	Start, End time.Time `json:",omitzero"`
}

// OnSediment reports whether the ground type is known and is not rock (or Eurocode 8's class A).
func (s Station) OnSediment() bool {
	ground := strings.ToLower(s.Ground)
	return ground != "" && ground != "a" && !strings.Contains(ground, "rock") && !strings.Contains(ground, "скал")
}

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

// Event is an earthquake.
type Event struct {
	// ID is the catalogue's id. Readers leave it empty where there is none.
	ID string
	// Time is the origin time, or the zero time if unknown.
	Time time.Time `json:",omitzero"`
	// RoughTime marks a Time too coarse for travel times, as K-NET's whole minute is.
	RoughTime bool         `json:",omitzero"`
	Place     Opt[Place]   `json:",omitzero"`
	DepthKm   Opt[float64] `json:",omitzero"`
	// Magnitudes has the preferred one first.
	Magnitudes []Magnitude `json:",omitzero"`
	Name       string      `json:",omitzero"`
	// Arrivals are the catalogue's picks, those of the preferred origin first.
	Arrivals []Arrival `json:",omitzero"`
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
		if value, ok := convertMagnitude(m.Value, m.Type, scale); ok {
			return Some(Magnitude{Value: value, Type: scale, From: m.Type})
		}
	}
	return Opt[Magnitude]{}
}

func convertMagnitude(value float64, from, to string) (float64, bool) {
	const mbSaturates = 5.8
	// ML = slope * value + offset.
	toML := map[string]struct{ slope, offset float64 }{"ml": {1, 0}, "ks": {0.5, -0.75}, "mb": {1, 0.30}, "mpva": {1, 0.12}}
	in, okIn := toML[from]
	out, okOut := toML[to]
	if !okIn || !okOut || from == "mb" && value >= mbSaturates {
		return 0, false
	}
	converted := (in.slope*value + in.offset - out.offset) / out.slope
	return converted, to != "mb" || converted < mbSaturates
}

// Phase is a seismic phase.
type Phase string

// The phases that are picked.
const (
	PhaseP Phase = "P"
	PhaseS Phase = "S"
)

// Arrival is a catalogue's pick at a station.
type Arrival struct {
	ID    ID
	Phase Phase
	Pick  Pick
}

// PickSource says where an onset came from.
type PickSource string

// The sources of onsets, from most to least trusted.
const (
	FromAnalyst PickSource = "analyst"
	// FromFile is a pick in the waveform file or the catalogue.
	FromFile PickSource = "file"
	FromAuto PickSource = "auto"
	// FromTrigger is the recorder's trigger, which is only near P.
	FromTrigger    PickSource = "trigger"
	FromTravelTime PickSource = "travel_time"
)

// Pick is an onset.
type Pick struct {
	Time         time.Time
	Source       PickSource
	UncertaintyS Opt[float64] `json:",omitzero"`
}

// TravelTime is a row of a travel-time table.
type TravelTime struct {
	HypocentralKm, PS, SS float64
}
