// Package direction reads the names that people give to components, and names components by
// where they point.
package direction

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"avacha/processing/seis"
)

// Direction is a component's name, with as much as is known of where it points.
type Direction struct {
	Name string
	// AzimuthDeg is clockwise from north; DipDeg is down from the horizontal.
	AzimuthDeg, DipDeg seis.Opt[float64]
}

// The dips of the two verticals.
const (
	UpDeg   = -90.0
	DownDeg = 90.0
)

// IsVertical reports whether a dip is nearer to the vertical than any horizontal sensor is set.
func IsVertical(dipDeg float64) bool { return math.Abs(dipDeg) > 60 }

// OfAzimuth names a horizontal. Of two at right angles that do not point north and east, one
// is always 1 and the other 2, so separate files agree.
func OfAzimuth(azimuthDeg float64) Direction {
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
func OfAngles(azimuthDeg, dipDeg seis.Opt[float64]) (Direction, bool) {
	if dipDeg.OK && IsVertical(dipDeg.V) {
		return Direction{Name: "Z", DipDeg: dipDeg}, true
	}
	if !azimuthDeg.OK {
		return Direction{}, false
	}
	return OfAzimuth(azimuthDeg.V), true
}

// AtRightAngles allows two azimuths about 6° of error.
func AtRightAngles(firstDeg, secondDeg float64) bool {
	return math.Abs(math.Cos((firstDeg-secondDeg)*math.Pi/180)) <= 0.1
}

var (
	// 001 to 009, and 01 to 09, are channels' numbers.
	degrees = regexp.MustCompile(`^(000?|0?[1-9]\d|[1-3]\d\d)$`)
	bearing = regexp.MustCompile(`^([NS])(\d\d)([EW])$`)
)

// Parse reads a name such as NORTH, EW, 090, S45E, H1, Long or VER. It does not know SEED's codes.
func Parse(name string) (Direction, bool) {
	name = strings.ToUpper(strings.TrimSpace(name))
	if degrees.MatchString(name) {
		azimuthDeg, _ := strconv.ParseFloat(name, 64)
		return OfAzimuth(azimuthDeg), azimuthDeg <= 360
	}
	parts := bearing.FindStringSubmatch(name)
	if parts != nil {
		return ofBearing(parts[1], parts[2], parts[3]), true
	}
	return ofWord(name)
}

// ofBearing reads a surveyor's bearing: from north or south, so many degrees towards east or west.
func ofBearing(from, angle, towards string) Direction {
	azimuthDeg, _ := strconv.ParseFloat(angle, 64)
	if from == "S" {
		azimuthDeg = 180 - azimuthDeg
	}
	if towards == "W" {
		azimuthDeg = -azimuthDeg
	}
	return OfAzimuth(azimuthDeg)
}

// ofWord also knows the words as they are when SAC's eight letters, or SEED's three, have cut them short.
func ofWord(word string) (Direction, bool) {
	switch word {
	case "N", "NS", "N-S", "NOR", "NORTH":
		return Direction{Name: "N"}, true
	case "E", "EW", "E-W", "EAS", "EAST":
		return Direction{Name: "E"}, true
	case "SOUTH":
		return OfAzimuth(180), true
	case "WEST":
		return OfAzimuth(270), true
	case "Z", "UD", "U-D", "UP", "VER", "VRT", "VERT", "VERTICAL":
		return Direction{Name: "Z"}, true
	case "DOWN", "DWN":
		return Direction{Name: "Z", DipDeg: seis.Some(DownDeg)}, true
	case "H1", "HOR1":
		return Direction{Name: "1"}, true
	case "H2", "HOR2":
		return Direction{Name: "2"}, true
	case "LON", "LNG", "LONG", "LONGITUD", "LONGITUDINAL":
		return Direction{Name: "L"}, true
	case "RAD", "RADIAL":
		return Direction{Name: "R"}, true
	case "TRA", "TRN", "TRAN", "TRANS", "TRANSV", "TRANSVER", "TRANSVERSE", "TANGENTI", "TANGENTIAL":
		return Direction{Name: "T"}, true
	}
	return Direction{}, false
}
