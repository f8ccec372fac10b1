package response

import (
	"math"
	"math/cmplx"

	"avacha/processing/seis"
)

// PointAt returns a response H at one frequency: its amplitude |H|, in recorded units per m/s²,
// and its phase arg H, from -180° to 180°. A negative phase is a lag.
func PointAt(r seis.Response, fHz float64) Point {
	amplitude, phaseRad := cmplx.Polar(r.At(fHz))
	return Point{FHz: fHz, Amplitude: amplitude, PhaseDeg: phaseRad * 180 / math.Pi}
}
