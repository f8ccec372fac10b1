package regress

import (
	"math"
	"strconv"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
)

// propagation is the part of Att that holds for a point source: the spreading and Q.
func propagation(a settings.Attenuation) source.Propagation {
	path := settings.Path{
		Spreading:       a.Spreading.Exponent,
		HingeKm:         a.Spreading.HingeKm,
		SpreadingBeyond: a.Spreading.Beyond,
		Q0:              seis.Some(a.Q0),
		QExponent:       a.QExponent,
	}
	return source.Propagation{Path: path, SpeedKmS: a.SpeedKmS}
}

// absorptionPerKm is the loss of log amplitude in a km, π f log(e) / (Q c).
func absorptionPerKm(a settings.Attenuation, fHz float64) float64 {
	return math.Log10E * propagation(a).AttenuationPerKm(fHz)
}

// ruptureLengthKm is Ls, from log Ls = 0.5 Mw − CL.
func ruptureLengthKm(disc settings.SourceDisc, mw float64) float64 {
	published := settings.SourceDisc{}.OrPublished()
	return source.RuptureLengthKm(mw, published.LengthConstant-disc.OrPublished().LengthConstant)
}

// Att is the logarithm of the decay of a Fourier amplitude with the distance R, in km, from a
// disc-shaped source of radius Rs that radiates incoherently beyond Rc:
//
//	Att = −n log R − π f R log(e) / (Q c) + ½ log[ R² / (Rs² − Rc²) · ln((R² + Rs²) / (R² + Rc²)) ]
//
// The first two terms are source.Propagation's, so n may change at a hinge. By default n is 1, Rc is 1 km and Rs is
// 0.4 of the rupture's length. This is then equation 2 of Petukhin et al. (1999), with Rs² − Rc² where they
// divide by Rs², which leaves the logarithm undefined below Mw 4.5. The ratios between distances are the same.
// The last term is derived for 1/R, and is kept as it is for any n.
func Att(a settings.Attenuation, mw, distanceKm, fHz float64) float64 {
	att := discDecay(a.Disc, mw, distanceKm) - absorptionPerKm(a, fHz)*distanceKm
	if spreadsPlainly(a) {
		return att
	}
	// The spreading takes the place of the 1/R in the disc's decay.
	return att + math.Log10(distanceKm) + math.Log10E*propagation(a).LnSpreading(distanceKm)
}

// discDecay is −log R and the last term of Att together: ½ log[ ln(1 + x)/x / (R² + Rc²) ], with
// x = (Rs² − Rc²)/(R² + Rc²). In this form Rs = Rc is no special case but for the limit ln(1 + x)/x → 1.
func discDecay(disc settings.SourceDisc, mw, distanceKm float64) float64 {
	disc = disc.OrPublished()
	radiusKm := disc.RadiusShare * ruptureLengthKm(disc, mw)
	squaredKm := distanceKm*distanceKm + disc.CoherenceKm*disc.CoherenceKm
	x := (radiusKm*radiusKm - disc.CoherenceKm*disc.CoherenceKm) / squaredKm
	saturation := 1.0
	if x != 0 {
		saturation = math.Log1p(x) / x
	}
	return 0.5 * math.Log10(saturation/squaredKm)
}

func spreadsPlainly(a settings.Attenuation) bool {
	return propagation(a).NearSpreading() == 1 && !a.Spreading.HingeKm.OK
}

// hasPublishedGeometry reports whether the spreading is 1/R and the disc is the paper's.
func hasPublishedGeometry(a settings.Attenuation) bool {
	return spreadsPlainly(a) && a.Disc.OrPublished() == settings.SourceDisc{}.OrPublished()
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
