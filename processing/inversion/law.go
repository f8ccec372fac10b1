package inversion

import "math"

// law is Q = Q0 f^η in the form in which it is fitted, as an attenuation in 1/km:
//
//	π f / (Q β) = at1Hz · f^(1 - η),  at1Hz = π / (Q0 β)
//
// Attenuations scatter evenly about the truth, through zero too. Their Qs do not, and a line
// through the logarithms of the positive ones would come out too low.
type law struct {
	at1Hz, exponent float64
}

// The exponents among which the law's is sought.
const (
	leastExponent = -0.5
	mostExponent  = 2.0
)

// lawFitter fits the law by weighted least squares, to frequencies from 1 Hz up, where it holds.
type lawFitter struct {
	// places are those of the frequencies that take part. hz and weights follow them.
	places      []int
	hz, weights []float64
}

// newLawFitter takes the standard errors of the attenuations. ok is false unless the free
// frequencies span two octaves.
func newLawFitter(frequencies []*frequency, free []bool, errorsPerKm []float64) (fitter lawFitter, ok bool) {
	for k, f := range frequencies {
		if free[k] && f.hz >= 1 {
			fitter.places = append(fitter.places, k)
			fitter.hz = append(fitter.hz, f.hz)
			fitter.weights = append(fitter.weights, 1/(errorsPerKm[k]*errorsPerKm[k]))
		}
	}
	const twoOctaves = 3.9
	last := len(fitter.hz) - 1
	return fitter, last > 0 && fitter.hz[last] >= twoOctaves*fitter.hz[0]
}

func (l lawFitter) fit(attenuationPerKm []float64) law {
	const steps = 25
	exponent := minimum(leastExponent, mostExponent, steps, func(exponent float64) float64 {
		_, misfit := l.fitLevel(attenuationPerKm, exponent)
		return misfit
	})
	at1Hz, _ := l.fitLevel(attenuationPerKm, exponent)
	return law{at1Hz: at1Hz, exponent: exponent}
}

// fitLevel finds at1Hz for a given η, which is a regression through the origin.
func (l lawFitter) fitLevel(attenuationPerKm []float64, exponent float64) (at1Hz, misfit float64) {
	var xx, xy, yy float64
	for i, k := range l.places {
		x := math.Pow(l.hz[i], 1-exponent)
		y := attenuationPerKm[k]
		xx += l.weights[i] * x * x
		xy += l.weights[i] * x * y
		yy += l.weights[i] * y * y
	}
	return xy / xx, yy - xy*xy/xx
}
