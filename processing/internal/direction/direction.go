// Package direction reads the names that people give to components, and names components by
// where they point.
package direction

import (
	"math"

	"avacha/processing/seis"
)

// Direction is a component's name, with as much as is known of where it points. The zero value says nothing.
type Direction struct {
	Name string
	// AzimuthDeg is clockwise from north; DipDeg is down from the horizontal.
	AzimuthDeg, DipDeg seis.Opt[float64]
}

// The directions that have no azimuth.
var (
	Up   = Direction{Name: "Z", DipDeg: seis.Some(-90.0)}
	Down = Direction{Name: "Z", DipDeg: seis.Some(90.0)}
	// UpOrDown is for a file that does not say which is positive.
	UpOrDown = Direction{Name: "Z"}
	// First and Second are horizontals at right angles.
	First  = Direction{Name: "1", DipDeg: seis.Some(0.0)}
	Second = Direction{Name: "2", DipDeg: seis.Some(0.0)}
)

// Towards is a horizontal. Of two at right angles that do not point north and east, one
// is always 1 and the other 2, so separate files agree.
func Towards(azimuthDeg float64) Direction {
	azimuthDeg = math.Mod(math.Mod(azimuthDeg, 360)+360, 360)
	d := Direction{AzimuthDeg: seis.Some(azimuthDeg), DipDeg: seis.Some(0.0)}
	switch {
	case azimuthDeg == 0:
		d.Name = "N"
	case azimuthDeg == 90:
		d.Name = "E"
	case math.Mod(azimuthDeg+45, 180) < 90:
		d.Name = "1"
	default:
		d.Name = "2"
	}
	return d
}

// OfAngles names a component by its orientation, if enough of that is known.
func OfAngles(azimuthDeg, dipDeg seis.Opt[float64]) Direction {
	const steepDeg = 60
	switch {
	case dipDeg.OK && math.Abs(dipDeg.V) > steepDeg:
		return Direction{Name: "Z", DipDeg: dipDeg}
	case azimuthDeg.OK:
		return Towards(azimuthDeg.V)
	}
	return Direction{}
}

// Known reports whether the direction says anything.
func (d Direction) Known() bool { return d != Direction{} }

// Vertical reports whether it is up or down.
func (d Direction) Vertical() bool { return d.Name == "Z" }

// Horizontal reports whether it is known, and not vertical.
func (d Direction) Horizontal() bool { return d.Known() && !d.Vertical() }

// reversed points the other way along the same line.
func (d Direction) reversed() Direction {
	switch {
	case d == Up:
		return Down
	case d == Down:
		return Up
	case d.AzimuthDeg.OK:
		return Towards(d.AzimuthDeg.V + 180)
	}
	return d
}

// AtRightAngles allows two azimuths about 6° of error.
func AtRightAngles(firstDeg, secondDeg float64) bool {
	return math.Abs(math.Cos((firstDeg-secondDeg)*math.Pi/180)) <= 0.1
}
