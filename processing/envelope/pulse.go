package envelope

import (
	"math"
	"math/rand/v2"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// KolmogorovAlpha is the exponent of a turbulent medium's spectrum.
const KolmogorovAlpha = 11.0 / 3

// The grid of the model pulses, in Williamson's dimensionless time.
const (
	pulseStep   = 0.001
	pulseLength = 4000
)

// Williamson returns the pulse of small-angle multiple scattering in a Gaussian medium
// (Williamson, 1972), which has unit area and peaks at 0.0918.
func Williamson() seis.Series {
	pulse := seis.Series{StepS: pulseStep, Values: make([]float64, pulseLength)}
	// Before 0.005 the pulse is below rounding, where the series would only add noise.
	for i := 5; i < pulseLength; i++ {
		for n, sign := 1.0, 1.0; n*n*pulse.TimeS(i) < 6; n, sign = n+1, -sign {
			pulse.Values[i] += 2 * math.Pi * math.Pi * sign * n * n * math.Exp(-math.Pi*math.Pi*n*n*pulse.TimeS(i))
		}
		pulse.Values[i] = max(pulse.Values[i], 0)
	}
	return pulse
}

// Pulse computes the pulse in a medium whose spectrum falls with the exponent alpha, from
// above 2 to 4, by following that many rays. A ray's direction takes a Lévy flight of index
// α - 2, and its delay behind the straight line to its end is half the variance of that
// direction. At α = 4 the flight is Brownian and the pulse is Williamson's.
func Pulse(alpha float64, rays int) seis.Series {
	const steps, binsPerE, firstLog = 40, 100, -7.0
	random, index := rand.New(rand.NewPCG(1, 2)), (alpha-2)/2
	// Delays span decades, so they are counted and smoothed in their logarithm.
	counts, stride := make([]float64, 10*binsPerE), math.Pow(steps, -0.5/index)
	for range rays {
		var x, y, sumX, sumY, squares float64
		for range steps {
			size := stride * math.Sqrt(positiveStable(random, index))
			x, y = x+size*random.NormFloat64(), y+size*random.NormFloat64()
			sumX, sumY, squares = sumX+x, sumY+y, squares+x*x+y*y
		}
		delay := (squares - (sumX*sumX+sumY*sumY)/steps) / steps / 2
		if bin := math.Round((math.Log(delay) - firstLog) * binsPerE); bin >= 0 && bin < float64(len(counts)) {
			counts[int(bin)]++
		}
	}
	blur := func(x []float64) []float64 {
		return dsp.MovingAverage(dsp.MovingAverage(dsp.MovingAverage(x, 16), 16), 16)
	}
	once := blur(counts)
	twice := blur(once)
	pulse := seis.Series{StepS: pulseStep, Values: make([]float64, pulseLength)}
	for i := 1; i < pulseLength; i++ {
		// Taking off what a second blur adds keeps the peak's height.
		at := (math.Log(pulse.TimeS(i)) - firstLog) * binsPerE
		pulse.Values[i] = max(2*dsp.Sample(once, at)-dsp.Sample(twice, at), 0) * binsPerE / float64(rays) / pulse.TimeS(i)
	}
	return pulse
}

// positiveStable draws by Kanter's method. Its root times a Gaussian vector is an isotropic
// stable vector of twice the index.
func positiveStable(random *rand.Rand, index float64) float64 {
	if index >= 1 {
		return 1
	}
	u := math.Pi * (1 - random.Float64())
	return math.Sin(index*u) * math.Exp((1-index)/index*math.Log(math.Sin((1-index)*u)/random.ExpFloat64())-math.Log(math.Sin(u))/index)
}
