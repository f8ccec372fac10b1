package source

import (
	"cmp"
	"math"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Propagation is what S waves lose between 1 km and the distance R, in km:
//
//	ln A = -n ln R - π f R / (Q(f) β)
//
// Beyond a hinge the spreading goes on with another exponent. The zero Propagation is 1/R.
type Propagation struct {
	settings.Path
	// SpeedKmS is β along the path.
	SpeedKmS float64
}

// NearSpreading is n up to the hinge.
func (p Propagation) NearSpreading() float64 { return cmp.Or(p.Spreading, 1) }

// LnDistances divides ln R into its part up to the hinge and its part beyond.
func (p Propagation) LnDistances(km float64) (near, beyond float64) {
	if !p.HingeKm.OK || km <= p.HingeKm.V {
		return math.Log(km), 0
	}
	return math.Log(p.HingeKm.V), math.Log(km / p.HingeKm.V)
}

// Q is Q0 f^η above 1 Hz and Q0 below, as in Petukhin et al. (1999).
func (p Propagation) Q(fHz float64) seis.Opt[float64] {
	if !p.Q0.OK {
		return seis.Opt[float64]{}
	}
	return seis.Some(p.Q0.V * math.Pow(max(fHz, 1), p.QExponent))
}

// AttenuationPerKm is π f / (Q β): what ln A loses in a km. It is 0 without a Q.
func (p Propagation) AttenuationPerKm(fHz float64) float64 {
	q := p.Q(fHz)
	if !q.OK {
		return 0
	}
	return math.Pi * fHz / (q.V * p.SpeedKmS)
}

// LnSpreading is the part of ln A that does not depend on the frequency.
func (p Propagation) LnSpreading(km float64) float64 {
	near, beyond := p.LnDistances(km)
	return -p.NearSpreading()*near - p.SpreadingBeyond*beyond
}

// LnAmplitude is ln A.
func (p Propagation) LnAmplitude(fHz, km float64) float64 {
	return p.LnSpreading(km) - p.AttenuationPerKm(fHz)*km
}

// Plain reports whether the waves spread as 1/R and nothing is absorbed, as Path takes them to.
func (p Propagation) Plain() bool { return p.NearSpreading() == 1 && !p.HingeKm.OK && !p.Q0.OK }

// OverPlain is A over 1/R.
func (p Propagation) OverPlain(fHz, km float64) float64 {
	if p.Plain() {
		return 1
	}
	return km * math.Exp(p.LnAmplitude(fHz, km))
}
