// Package source reads an earthquake's moment and corner frequency, and the site's κ, from
// the S-wave spectrum of one horizontal component, after Mahdavian and Sasatani (1996).
// Spectra are Fourier amplitudes of acceleration in cm/s.
package source

import (
	"math"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Model is an ω² source seen at a distance, with Brune's relations.
type Model struct {
	M0Nm, F0Hz, KappaS float64
}

// Path is what lies between the source and the spectrum.
type Path struct {
	HypocentralKm float64
	Medium        settings.Source
}

// plateauCmS is the displacement spectrum's level for 1 N m.
func (p Path) plateauCmS() float64 {
	beta := 1000 * p.Medium.VsKmS
	return 100 * p.Medium.Radiation / (4 * math.Pi * p.Medium.DensityKgM3 * beta * beta * beta * 1000 * p.HypocentralKm)
}

// Acceleration is the model's Fourier amplitude in cm/s.
func (m Model) Acceleration(fHz float64, path Path) float64 {
	w, ratio := 2*math.Pi*fHz, fHz/m.F0Hz
	return w * w * m.M0Nm * path.plateauCmS() * math.Exp(-math.Pi*m.KappaS*fHz) / (1 + ratio*ratio)
}

// RadiusKm is Brune's source radius.
func (m Model) RadiusKm(vsKmS float64) float64 { return 2.34 * vsKmS / (2 * math.Pi * m.F0Hz) }

// StressDropMPa is Brune's stress drop.
func (m Model) StressDropMPa(vsKmS float64) float64 {
	return 7 * m.M0Nm / (16 * math.Pow(1000*m.RadiusKm(vsKmS), 3)) / 1e6
}

// CornerHz is the corner frequency of a source with that moment and stress drop.
func CornerHz(m0Nm, stressDropMPa, vsKmS float64) float64 {
	return math.Cbrt(stressDropMPa / Model{M0Nm: m0Nm, F0Hz: 1}.StressDropMPa(vsKmS))
}

// Mw is the moment magnitude.
func Mw(m0Nm float64) float64 { return (math.Log10(m0Nm) - 9.05) / 1.5 }

// MomentNm undoes Mw.
func MomentNm(mw float64) float64 { return math.Pow(10, 1.5*mw+9.05) }

// DurationS is the time that rupture takes: the fault's length, log L = 0.5 Mw - 1.85 + a
// in km, at 3.5 km/s (Petukhin and Gusev, 2003).
func DurationS(mw, a float64) float64 { return math.Pow(10, 0.5*mw-1.85+a) / 3.5 }

// RampShare is how long the source's squared envelope, a trapezoid, takes to rise and to
// fall, as a share of its length at half height.
const RampShare = 1.0 / 3

// TrmsS is the rms duration of that trapezoid, given its length at half height.
func TrmsS(durationS float64) float64 { return durationS * math.Sqrt((1+RampShare*RampShare)/12) }

// TwoCorners is the sum of two ω² sources, as a large rupture with a strong patch gives.
type TwoCorners struct {
	Low, High Model
}

// Doubts says, for each of the two sources, why a spectrum over that band does not support it, or "".
func (t TwoCorners) Doubts(band seis.Band) (low, high string) {
	doubt := func(own, other Model, strongestAtHz float64) string {
		path := Path{HypocentralKm: 1, Medium: settings.Source{DensityKgM3: 1, VsKmS: 1, Radiation: 1}}
		switch {
		case t.High.F0Hz < 2*t.Low.F0Hz:
			return "the corners are within an octave of each other, so their moments trade off"
		case own.Acceleration(strongestAtHz, path) < other.Acceleration(strongestAtHz, path)/2:
			return "this source hardly shows, so one corner serves as well"
		case NearEdge(own.F0Hz, band):
			return EdgeDoubt
		}
		return ""
	}
	return doubt(t.Low, t.High, band.LowHz), doubt(t.High, t.Low, band.HighHz)
}

// Acceleration is the model's Fourier amplitude in cm/s.
func (t TwoCorners) Acceleration(fHz float64, path Path) float64 {
	return t.Low.Acceleration(fHz, path) + t.High.Acceleration(fHz, path)
}
