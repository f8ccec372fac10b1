package source

import "math"

// RuptureLengthKm is the length L of an earthquake's rupture, in km:
//
//	log10 L = 0.5 Mw - 1.85 + a
//
// This is eq. 3 of Petukhin et al. (1999), whose 1.85 is for subduction earthquakes of the
// Pacific, with the term a of Petukhin and Gusev (2003, eq. A.4). That term, lengthTerm,
// allows for one source's directivity or stress drop, and is usually 0.
func RuptureLengthKm(mw, lengthTerm float64) float64 {
	return math.Pow(10, 0.5*mw-1.85+lengthTerm)
}

// DurationS is the time that rupture takes: RuptureLengthKm at 3.5 km/s (Petukhin and Gusev,
// 2003, eq. A.3).
func DurationS(mw, lengthTerm float64) float64 {
	const ruptureSpeedKmS = 3.5
	return RuptureLengthKm(mw, lengthTerm) / ruptureSpeedKmS
}

// RampShare is how long the source's squared envelope, a trapezoid, takes to rise and to
// fall, as a share of its length at half height.
const RampShare = 1.0 / 3

// TrmsS is the rms duration of that trapezoid, given its length T at half height. The
// trapezoid is a box of length T convolved with one of length T·RampShare, and the variances
// of the two, each its length squared over 12, add.
func TrmsS(durationS float64) float64 {
	return durationS * math.Sqrt((1+RampShare*RampShare)/12)
}
