package seis

import "strings"

// StandardGravityCmS2 is g in cm/s².
const StandardGravityCmS2 = 980.665

// Unit is the unit of a trace's samples. Ground motion is always in centimetres.
type Unit string

// The units that samples can have.
const (
	UnknownUnit  Unit = ""
	Counts       Unit = "counts"
	Acceleration Unit = "cm/s2"
	Velocity     Unit = "cm/s"
	Displacement Unit = "cm"
)

// Physical reports whether u is a unit of ground motion.
func (u Unit) Physical() bool { return u == Acceleration || u == Velocity || u == Displacement }

var unitSpelling = strings.NewReplacer(
	" ", "", "(", "", ")", "", "**", "", "^", "", "²", "2", "µ", "u", "μ", "u",
	"seconds", "s", "second", "s", "sec", "s", "meters", "m", "metres", "m", "meter", "m", "metre", "m",
)

var (
	lengthsCm        = map[string]float64{"m": 100, "cm": 1, "mm": 0.1, "um": 1e-4, "nm": 1e-7}
	motionsByDivisor = map[string]Unit{"": Displacement, "s": Velocity, "s2": Acceleration, "s/s": Acceleration}
)

// ParseUnit reads a unit as files and people spell it ("m/s2", "NM/S**2", "gal", "g")
// and returns the factor that turns such values into the returned Unit.
func ParseUnit(text string) (unit Unit, scale float64, ok bool) {
	name := unitSpelling.Replace(strings.ToLower(strings.TrimSpace(text)))
	switch name {
	case "count", "counts":
		return Counts, 1, true
	case "gal":
		return Acceleration, 1, true
	case "mgal":
		return Acceleration, 1e-3, true
	case "g":
		return Acceleration, StandardGravityCmS2, true
	case "g/10":
		return Acceleration, StandardGravityCmS2 / 10, true
	case "%g":
		return Acceleration, StandardGravityCmS2 / 100, true
	case "mg":
		return Acceleration, StandardGravityCmS2 / 1e3, true
	}
	length, per, _ := strings.Cut(name, "/")
	scale, knownLength := lengthsCm[length]
	unit, knownMotion := motionsByDivisor[per]
	if !knownLength || !knownMotion {
		return UnknownUnit, 0, false
	}
	return unit, scale, true
}
