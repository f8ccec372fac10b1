package source

import (
	"math"

	"gonum.org/v1/gonum/integrate"

	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// Andrews returns M0 and f0 from the integrals of the squared displacement and velocity
// spectra, after removing κ. The method is Andrews' (1986), as Mahdavian and Sasatani (1996)
// use it. With D the displacement spectrum in cm s, and the plateau its level at low f:
//
//	SD = 2∫D² df,  SV = 2∫(2πfD)² df,  f0 = √(SV/SD)/2π,  plateau = 2 SD^(3/4) SV^(-1/4).
//
// Those hold for integrals from 0 to infinity, and fsa covers only a band. So each integral is
// divided by the share of it that an ω² source has within that band. This correction is ours:
// without it the moment of a large earthquake comes out far too low. A corner that lies more
// than an octave outside the band is held at that distance, where NearEdge reports it.
func Andrews(fsa seis.Curve, kappaS float64, path Path) (Model, error) {
	err := checkSpectrum(fsa)
	if err != nil {
		return Model{}, err
	}
	corrected := spectrum.Map(fsa, func(f, v float64) float64 { return v * math.Exp(math.Pi*kappaS*f) })
	sd := squaredIntegral(spectrum.Integrated(corrected, 2))
	sv := squaredIntegral(spectrum.Integrated(corrected, 1))

	band := bandOf(fsa)
	apparentHz := math.Sqrt(sv/sd) / (2 * math.Pi)
	f0Hz := cornerWithin(band, apparentHz)
	displacementShare, _ := sharesWithin(band, f0Hz)
	// For an ω² source the whole SD is plateau² · π f0 / 2.
	plateau := math.Sqrt(sd / displacementShare / (math.Pi * f0Hz / 2))
	return Model{M0Nm: plateau / path.plateauCmS(), F0Hz: f0Hz, KappaS: kappaS}, nil
}

// squaredIntegral is 2∫c² df over the curve's band.
func squaredIntegral(c seis.Curve) float64 {
	squares := spectrum.Map(c, func(_, v float64) float64 { return v * v })
	return 2 * integrate.Trapezoidal(squares.FHz, squares.Values)
}

// sharesWithin returns the shares of SD and of SV that an ω² source has within a band.
// With x = f/f0, the shares below x are (2/π)(arctan x ± x/(1 + x²)).
func sharesWithin(band seis.Band, f0Hz float64) (displacement, velocity float64) {
	low := band.LowHz / f0Hz
	high := band.HighHz / f0Hz
	angle := math.Atan(high) - math.Atan(low)
	fraction := high/(1+high*high) - low/(1+low*low)
	displacement = 2 / math.Pi * (angle + fraction)
	velocity = 2 / math.Pi * (angle - fraction)
	return displacement, velocity
}

// cornerWithin finds, by bisection, the corner of the ω² source whose integrals over a band
// alone would give apparentHz.
func cornerWithin(band seis.Band, apparentHz float64) float64 {
	const halvings = 40
	lowHz, highHz := band.LowHz/2, 2*band.HighHz
	for range halvings {
		f0Hz := math.Sqrt(lowHz * highHz)
		displacement, velocity := sharesWithin(band, f0Hz)
		if f0Hz*math.Sqrt(velocity/displacement) < apparentHz {
			lowHz = f0Hz
		} else {
			highHz = f0Hz
		}
	}
	return math.Sqrt(lowHz * highHz)
}
