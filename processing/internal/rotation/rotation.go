// Package rotation turns two horizontals into the radial and the transverse component.
//
// R points away from the epicentre, and T 90° clockwise from R as seen from above. With the back
// azimuth b, from the station to the epicentre and clockwise from north,
//
//	R = −N cos b − E sin b,  T = N sin b − E cos b
//
// This is the convention of ObsPy's obspy.signal.rotate.
package rotation

import (
	"errors"
	"fmt"
	"math"

	"avacha/processing/seis"
)

// The limits are ours.
const (
	// leastEpicentralKm is about the error of a good epicentre.
	leastEpicentralKm = 1
	// mostTiltDeg lets 3.5 % of the vertical motion into a horizontal.
	mostTiltDeg = 2
	// leastAngleDeg between the horizontals keeps their noise from growing more than threefold.
	leastAngleDeg = 30
	// namedWithinDeg is how far a component that is called N or E may point from there.
	namedWithinDeg = 5
)

const radPerDeg = math.Pi / 180

// BackAzimuthDeg is the direction from a record's station to its epicentre, clockwise from north.
func BackAzimuthDeg(record *seis.RecordInfo) (float64, error) {
	station := record.Station.Place
	switch {
	case record.Event == nil:
		return 0, errors.New("the record has no event")
	case !record.Event.Place.OK:
		return 0, errors.New("the epicentre is unknown")
	case !station.OK:
		return 0, errors.New("the station's coordinates are unknown")
	}
	epicentre := record.Event.Place.V
	km := station.V.DistanceKm(epicentre)
	if !(km >= leastEpicentralKm) {
		return 0, fmt.Errorf("the station is %.2f km from the epicentre, and under %d km that gives no direction",
			km, leastEpicentralKm)
	}
	return station.V.AzimuthDeg(epicentre), nil
}

// RadialDeg is the azimuth of R.
func RadialDeg(backAzimuthDeg float64) float64 { return math.Mod(backAzimuthDeg+180, 360) }

// TransverseDeg is the azimuth of T.
func TransverseDeg(backAzimuthDeg float64) float64 { return math.Mod(backAzimuthDeg+270, 360) }

// Sensor has the azimuths of two horizontals, in degrees clockwise from north.
type Sensor [2]float64

// SensorOf takes the stated azimuths. Where one is not stated, the name N or E stands for it,
// unless the other horizontal shows that the sensor is turned. No other name says anything.
func SensorOf(first, second *seis.Component) (Sensor, error) {
	var sensor Sensor
	pair := [2]*seis.Component{first, second}
	for i, c := range pair {
		header := c.Trace.Header
		if !(math.Abs(header.DipDeg.V) <= mostTiltDeg) {
			return Sensor{}, fmt.Errorf("component %s is not level: its dip is %g°", c.Name, header.DipDeg.V)
		}
		azimuthDeg := header.AzimuthDeg
		if !azimuthDeg.OK && !contradictsName(pair[1-i]) {
			azimuthDeg = namedAzimuthDeg(c)
		}
		if !azimuthDeg.OK {
			return Sensor{}, fmt.Errorf("the azimuth of component %s is unknown", c.Name)
		}
		sensor[i] = azimuthDeg.V
	}
	if !(sensor.AngleDeg() >= leastAngleDeg) {
		return Sensor{}, fmt.Errorf("components %s and %s point to %g° and %g°, which is within %d° of one line",
			first.Name, second.Name, sensor[0], sensor[1], leastAngleDeg)
	}
	return sensor, nil
}

func namedAzimuthDeg(c *seis.Component) seis.Opt[float64] {
	switch c.Name {
	case "N":
		return seis.Some(0.0)
	case "E":
		return seis.Some(90.0)
	}
	return seis.Opt[float64]{}
}

// contradictsName reports whether a component called N or E is stated to point elsewhere.
func contradictsName(c *seis.Component) bool {
	stated, named := c.Trace.Header.AzimuthDeg, namedAzimuthDeg(c)
	return stated.OK && named.OK && math.Abs(math.Remainder(stated.V-named.V, 360)) > namedWithinDeg
}

// AngleDeg is the angle between the horizontals' lines, from 0 to 90.
func (s Sensor) AngleDeg() float64 { return math.Abs(math.Remainder(s[1]-s[0], 180)) }

// Weights returns what the two horizontals are multiplied by and summed, to give the motion
// towards an azimuth φ. A horizontal at the azimuth a records x = N cos a + E sin a. Two of them give
//
//	u(φ) = [ x1 sin(a2 − φ) + x2 sin(φ − a1) ] / sin(a2 − a1)
//
// which holds at any angle between them, and whichever is clockwise from the other.
func (s Sensor) Weights(azimuthDeg float64) [2]float64 {
	sin := func(deg float64) float64 { return math.Sin(deg * radPerDeg) }
	between := sin(s[1] - s[0])
	return [2]float64{sin(s[1]-azimuthDeg) / between, sin(azimuthDeg-s[0]) / between}
}
