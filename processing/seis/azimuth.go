package seis

import "math"

// AzimuthDeg is the direction in which q lies from p, clockwise from north, from 0 up to 360.
// From a station to an epicentre it is the back azimuth.
//
// It is the azimuth of the straight line from p to q on the WGS84 ellipsoid, projected on the
// horizontal at p. It means nothing where the two coincide, or are antipodes.
func (p Place) AzimuthDeg(q Place) float64 {
	const (
		flattening    = 1 / 298.257223563
		eccentricity2 = flattening * (2 - flattening)
		radPerDeg     = math.Pi / 180
	)
	// A point's distances from the Earth's axis and from the equator's plane, in equatorial radii.
	position := func(latDeg float64) (fromAxis, fromEquator float64) {
		sin, cos := math.Sincos(latDeg * radPerDeg)
		normal := 1 / math.Sqrt(1-eccentricity2*sin*sin)
		return normal * cos, normal * (1 - eccentricity2) * sin
	}
	pFromAxis, pFromEquator := position(p.LatDeg)
	qFromAxis, qFromEquator := position(q.LatDeg)
	sinLat, cosLat := math.Sincos(p.LatDeg * radPerDeg)
	sinLon, cosLon := math.Sincos((q.LonDeg - p.LonDeg) * radPerDeg)

	east := qFromAxis * sinLon
	north := (qFromEquator-pFromEquator)*cosLat - (qFromAxis*cosLon-pFromAxis)*sinLat
	return math.Mod(math.Atan2(east, north)/radPerDeg+360, 360)
}
