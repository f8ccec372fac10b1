package envelope

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/stat"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// Delay is a band's tm at 200 km.
type Delay struct {
	Band seis.Band
	TmS  float64
}

// CentreHz is the band's arithmetic centre.
func (d Delay) CentreHz() float64 { return (d.Band.LowHz + d.Band.HighHz) / 2 }

// Medium is what the growth of tm with frequency says of the heterogeneity.
type Medium struct {
	// Gamma is the exponent in tm ∝ f^γ, and Alpha = 4 - γ that of the heterogeneity's spectrum.
	Gamma, Alpha float64
	// Cm relates tm to the mean free path. Clamped says that Alpha lay outside 3 to 4, where it is tabulated.
	Cm      float64
	Clamped bool
}

// MediumOf fits the delays of the octave bands; wider ones are passed over.
func MediumOf(delays []Delay) (Medium, error) {
	var x, y []float64
	for _, d := range delays {
		if d.Band.HighHz <= 2*d.Band.LowHz && d.TmS > 0 {
			x, y = append(x, math.Log(d.CentreHz())), append(y, math.Log(d.TmS))
		}
	}
	if len(x) < 2 {
		return Medium{}, errors.New("scattering needs the delay of the peak in two octave bands or more")
	}
	_, gamma := stat.LinearRegression(x, y, nil, false)
	alpha := min(max(4-gamma, 3), 4)
	return Medium{gamma, 4 - gamma, dsp.Interpolate([]float64{3, 3.5, 4}, []float64{0.0315, 0.045, 0.063}, alpha), alpha != 4-gamma}, nil
}

// FreePath returns the mean free path in km and the scattering Q at a distance, tm being proportional to it.
func (m Medium) FreePath(d Delay, distanceKm, vsKmS float64) (lengthKm, qs float64) {
	lengthKm = m.Cm * distanceKm * distanceKm / (vsKmS * d.TmS * distanceKm / ReferenceKm)
	return lengthKm, 2 * math.Pi * d.CentreHz() * lengthKm / vsKmS
}

// Scaled returns a shape after its onset with unit peak at unit delay, after damping it by
// exp(-loss · t/tm). It returns nothing for a shape that only falls.
func Scaled(shape seis.Series, loss float64) seis.Series {
	shape = shape.Cut(seis.Span{ToS: math.Inf(1)})
	delay := DelayS(shape)
	values := make([]float64, len(shape.Values))
	for i := 0; i < len(values) && delay.OK; i++ {
		values[i] = shape.Values[i] * math.Exp(-loss*shape.TimeS(i)/delay.V)
	}
	peak, at := dsp.Peak(values)
	if at == 0 {
		return seis.Series{}
	}
	for i := range values {
		values[i] /= peak
	}
	return seis.Series{StartS: shape.StartS / shape.TimeS(at), StepS: shape.StepS / shape.TimeS(at), Values: values}
}
