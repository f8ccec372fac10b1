// Package source reads an earthquake's moment and corner frequency, and the site's κ, from
// the S-wave spectrum of one horizontal component, after Mahdavian and Sasatani (1996).
// Spectra are Fourier amplitudes of acceleration in cm/s.
package source

import (
	"math"

	"avacha/processing/settings"
)

const (
	mPerKm   = 1000
	cmPerM   = 100
	paPerMPa = 1e6
)

// Model is an ω² source seen at a distance. Its displacement spectrum is eq. 1 of Mahdavian
// and Sasatani (1996):
//
//	D(f) = F M0 / (4πρβ³R) · exp(-πκf) / (1 + (f/f0)²)
//
// M0 is the moment in N m, f0 the corner frequency in Hz, and κ the decay at high frequencies
// in s. The other symbols are the Path's.
type Model struct {
	M0Nm, F0Hz, KappaS float64
}

// Path is what lies between the source and the station. The waves spread as 1/R.
type Path struct {
	// HypocentralKm is R.
	HypocentralKm float64
	// Medium has the density ρ and the S speed β at the source, and the factor F. The paper's
	// F = 0.89 is 0.63 for the radiation pattern, 2 for the free surface and 1/√2 for one horizontal.
	Medium settings.Source
}

// plateauCmS is F/(4πρβ³R): the level of the displacement spectrum, in cm s, for a moment of 1 N m.
func (p Path) plateauCmS() float64 {
	beta := mPerKm * p.Medium.VsKmS
	denominator := 4 * math.Pi * p.Medium.DensityKgM3 * beta * beta * beta * mPerKm * p.HypocentralKm
	return cmPerM * p.Medium.Radiation / denominator
}

// Acceleration is the model's Fourier amplitude of acceleration, (2πf)² D(f), in cm/s.
func (m Model) Acceleration(fHz float64, path Path) float64 {
	omega := 2 * math.Pi * fHz
	decay := math.Exp(-math.Pi * m.KappaS * fHz)
	overCorner := fHz / m.F0Hz
	return omega * omega * m.M0Nm * path.plateauCmS() * decay / (1 + overCorner*overCorner)
}

// RadiusKm is Brune's radius of a circular source, r = 2.34 β/(2π f0), β being vsKmS.
func (m Model) RadiusKm(vsKmS float64) float64 {
	return 2.34 * vsKmS / (2 * math.Pi * m.F0Hz)
}

// StressDropMPa is Brune's stress drop, 7 M0/(16 r³), r being RadiusKm.
func (m Model) StressDropMPa(vsKmS float64) float64 {
	radiusM := mPerKm * m.RadiusKm(vsKmS)
	radiusCubed := radiusM * radiusM * radiusM
	return 7 * m.M0Nm / (16 * radiusCubed) / paPerMPa
}

// CornerHz is the corner frequency of a source with that moment and stress drop.
func CornerHz(m0Nm, stressDropMPa, vsKmS float64) float64 {
	// At a given moment, the stress drop grows as f0³.
	dropAt1Hz := Model{M0Nm: m0Nm, F0Hz: 1}.StressDropMPa(vsKmS)
	return math.Cbrt(stressDropMPa / dropAt1Hz)
}

// Mw is the moment magnitude, (log10 M0 - 9.05)/1.5 with M0 in N m. In dyne cm that is the
// usual (2/3) log10 M0 - 10.7.
func Mw(m0Nm float64) float64 { return (math.Log10(m0Nm) - 9.05) / 1.5 }

// MomentNm is the inverse of Mw.
func MomentNm(mw float64) float64 { return math.Pow(10, 1.5*mw+9.05) }
