package regress

import (
	"math"
	"strconv"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

// absorptionPerKm is the loss of log amplitude in a km, π f log(e) / (Q c). Q is Q0 f^QExponent
// above 1 Hz and Q0 below, and c is the speed in km/s (Petukhin et al., 1999).
func absorptionPerKm(a settings.Attenuation, fHz float64) float64 {
	q := a.Q0 * math.Pow(max(fHz, 1), a.QExponent)
	return math.Pi * fHz * math.Log10E / (q * a.SpeedKmS)
}

// Att is the logarithm of the decay of a Fourier amplitude with the distance R, in km, from a
// disc-shaped source of radius Rs that radiates incoherently beyond Rc = 1 km:
//
//	Att = −log R − π f R log(e) / (Q c) + ½ log[ R² / (Rs² − Rc²) · ln((R² + Rs²) / (R² + Rc²)) ]
//
// Rs is 0.4 of the rupture's length. This is equation 2 of Petukhin et al. (1999), with Rs² − Rc² where they
// divide by Rs², which leaves the logarithm undefined below Mw 4.5. The ratios between distances are the same.
func Att(a settings.Attenuation, mw, distanceKm, fHz float64) float64 {
	const coherenceKm = 1
	radiusKm := 0.4 * source.RuptureLengthKm(mw, 0)
	// The first and last terms together are ½ log[ ln(1 + x)/x / (R² + Rc²) ], with x = (Rs² − Rc²)/(R² + Rc²).
	// In this form Rs = Rc is no special case but for the limit ln(1 + x)/x → 1.
	squaredKm := distanceKm*distanceKm + coherenceKm*coherenceKm
	x := (radiusKm*radiusKm - coherenceKm*coherenceKm) / squaredKm
	finiteSource := 1.0
	if x != 0 {
		finiteSource = math.Log1p(x) / x
	}
	return 0.5*math.Log10(finiteSource/squaredKm) - absorptionPerKm(a, fHz)*distanceKm
}

// reduction is what is added to a log spectrum to take it from the case's distance to the model's ReferenceKm.
func (r *Result) reduction(c Case) float64 {
	fHz := r.FrequencyHz()
	atReference := Att(r.Attenuation, c.Magnitude, r.Definition().ReferenceKm, fHz)
	return atReference - Att(r.Attenuation, c.Magnitude, c.DistanceKm, fHz)
}

// FrequencyHz is the frequency in the name of an fsa column, or the centre of a trms column's band, or 0.
func (r *Result) FrequencyHz() float64 {
	_, numbers, _ := strings.Cut(r.Y, "_")
	lowText, highText, _ := strings.Cut(numbers, "_")
	fHz, _ := strconv.ParseFloat(lowText, 64) // 0 is the answer for a name without a number
	highHz, err := strconv.ParseFloat(highText, 64)
	if err == nil {
		fHz = (fHz + highHz) / 2
	}
	return seis.Finite(fHz).V
}
