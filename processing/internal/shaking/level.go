package shaking

import "math"

// RoughLogPGA is the base-10 logarithm of the horizontal peak acceleration, in cm/s², that is
// usual at a magnitude and a hypocentral distance. It is ours, and only good to a factor of
// several: it serves to catch a wrong unit or gain, and to compare two earthquakes at one site.
//
//	log PGA = 3.8 + 0.85 min(M − 5, 0) + 0.45 max(M − 5, 0) − 1.6 log R − 0.0015 R
//	R = √(Rhyp² + h²), with h = max(0.01 · 10^(0.45 M), 2) km
func RoughLogPGA(magnitude, hypocentralKm float64) float64 {
	// Peaks grow almost as the amplitudes that define a magnitude, until the corner
	// frequency falls below their band.
	const hinge, slopeBelow, slopeAbove = 5, 0.85, 0.45
	size := slopeBelow*min(magnitude-hinge, 0) + slopeAbove*max(magnitude-hinge, 0)
	// Near a large rupture the distance to its hypocentre no longer matters.
	pseudoDepthKm := 0.01 * math.Pow(10, 0.45*magnitude)
	km := math.Hypot(hypocentralKm, max(pseudoDepthKm, 2))
	return 3.8 + size - 1.6*math.Log10(km) - 0.0015*km
}
