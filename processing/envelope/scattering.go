package envelope

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Delay is a band's tm, the time from the onset to the envelope's peak, at 200 km.
type Delay struct {
	Band seis.Band
	TmS  float64
}

// CentreHz is the band's arithmetic centre.
func (d Delay) CentreHz() float64 { return (d.Band.LowHz + d.Band.HighHz) / 2 }

// Medium is what the growth of tm with frequency says of the heterogeneity.
type Medium struct {
	// Gamma is the exponent in tm ∝ f^γ. Alpha = 4 - γ is that of the heterogeneity's spectrum,
	// which falls as k^-α (eqs. 11 to 13).
	Gamma, Alpha float64
	// Cm relates tm to the mean free path (eq. 14). It is tabulated for α from 3 to 4.
	// Clamped says that Alpha lies outside that, and Cm is that of the nearer end.
	Cm      float64
	Clamped bool
}

// MediumOf fits log tm against log f by least squares. Bands wider than an octave are left out.
func MediumOf(delays []Delay) (Medium, error) {
	var logF, logTm []float64
	for _, d := range delays {
		if isOctave(d.Band) && d.TmS > 0 {
			logF = append(logF, math.Log(d.CentreHz()))
			logTm = append(logTm, math.Log(d.TmS))
		}
	}
	if len(logF) < 2 {
		return Medium{}, errors.New("scattering needs the delay of the peak in two octave bands or more")
	}
	_, gamma := stat.LinearRegression(logF, logTm, nil, false)
	alpha := 4 - gamma
	return Medium{Gamma: gamma, Alpha: alpha, Cm: cmOf(alpha), Clamped: tabulatedAlpha(alpha) != alpha}, nil
}

func isOctave(band seis.Band) bool { return band.HighHz <= 2*band.LowHz }

// tabulatedAlpha holds α within the table of cmOf.
func tabulatedAlpha(alpha float64) float64 { return min(max(alpha, 3), 4) }

// cmOf interpolates the values that the paper reads off a figure of Gusev and Abubakirov (1996).
func cmOf(alpha float64) float64 {
	alphas := []float64{3, 3.5, 4}
	cms := []float64{0.0315, 0.045, 0.063}
	return dsp.Interpolate(alphas, cms, tabulatedAlpha(alpha))
}

// FreePath returns the mean free path l and the scattering quality factor at a distance R:
//
//	l = Cm·R² / (vS·tm)   (eq. 15),   Qs = 2πf·l / vS.
//
// tm is taken to be proportional to R, and f is the band's centre.
func (m Medium) FreePath(d Delay, distanceKm, vsKmS float64) (lengthKm, qs float64) {
	lagKm := vsKmS * d.TmS * distanceKm / ReferenceKm // vS·tm at this distance
	lengthKm = m.Cm * distanceKm * distanceKm / lagKm
	qs = 2 * math.Pi * d.CentreHz() * lengthKm / vsKmS
	return lengthKm, qs
}

// Scaled returns a shape after its onset with unit peak at unit delay, after damping it by
// exp(-loss · t/tm), where tm is the undamped shape's delay. It returns nothing for a shape that only falls.
func Scaled(shape seis.Series, loss float64) seis.Series {
	shape = shape.Cut(afterOnset())
	tm := DelayS(shape)
	if !tm.OK {
		return seis.Series{}
	}
	damped := make([]float64, len(shape.Values))
	for i, v := range shape.Values {
		damped[i] = v * math.Exp(-loss*shape.TimeS(i)/tm.V)
	}
	peak, peakAt := dsp.Peak(damped)
	if peakAt == 0 {
		return seis.Series{}
	}
	for i := range damped {
		damped[i] /= peak
	}
	peakTime := shape.TimeS(peakAt)
	return seis.Series{StartS: shape.StartS / peakTime, StepS: shape.StepS / peakTime, Values: damped}
}
