package regress

import "strings"

// RuptureLengthKm is the length Ls of the rupture at a moment magnitude, by the fit's own length constant.
// Nearer than that, Petukhin et al. (1999) no longer take the source as a point.
func (r *Result) RuptureLengthKm(mw float64) float64 { return ruptureLengthKm(r.Attenuation.Disc, mw) }

// OnMw reports whether the fit's magnitudes are moment magnitudes, or are taken as such.
func (r *Result) OnMw() bool { return r.Definition().Spectral || strings.HasPrefix(r.Scale, "mw") }

// NearSource counts the fit's records that lie within so many rupture lengths of their hypocentre.
func (r *Result) NearSource(lengths float64) int {
	return r.countRecords(func(p Point) bool { return p.DistanceKm < lengths*r.RuptureLengthKm(p.Magnitude) })
}
