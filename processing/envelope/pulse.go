package envelope

import (
	"math"
	"math/rand/v2"

	"avacha/processing/dsp"
	"avacha/processing/internal/numeric"
	"avacha/processing/seis"
)

// KolmogorovAlpha is the exponent α of a turbulent medium, whose spectrum falls as k^-α.
const KolmogorovAlpha = 11.0 / 3

// The grid of the model pulses, in Williamson's dimensionless time τ = t·vS·l/R², where t is the
// time after the onset, l the mean free path and R the distance.
const (
	pulseStep   = 0.001
	pulseLength = 4000
)

func emptyPulse() seis.Series {
	return seis.Series{StepS: pulseStep, Values: make([]float64, pulseLength)}
}

// Williamson returns the squared envelope of a pulse after small-angle multiple scattering in a
// Gaussian medium (Williamson, 1972, as given in eq. 10):
//
//	W(τ) = 2π² Σ (-1)^(n-1)·n²·exp(-π²n²τ),   n = 1, 2, ...
//
// Its time is the dimensionless τ. It has unit area and peaks at τ = 0.0918.
func Williamson() seis.Series {
	const (
		// Before τ = 0.005 the pulse is below rounding, and the series would only add noise.
		firstSample = 5
		// Terms from n²τ = 6 on are below rounding too.
		negligible = 6
	)
	pulse := emptyPulse()
	for i := firstSample; i < pulseLength; i++ {
		tau := pulse.TimeS(i)
		sum := 0.0
		sign := 1.0
		for n := 1.0; n*n*tau < negligible; n++ {
			sum += 2 * math.Pi * math.Pi * sign * n * n * math.Exp(-math.Pi*math.Pi*n*n*tau)
			sign = -sign
		}
		pulse.Values[i] = max(sum, 0)
	}
	return pulse
}

// Delays span decades, so they are counted in a histogram of ln τ, from -7 to 3.
const (
	leastLogDelay = -7.0
	binsPerLog    = 100
	delayBins     = 10 * binsPerLog
)

// delayBin is a delay's fractional position in that histogram.
func delayBin(tau float64) float64 { return (math.Log(tau) - leastLogDelay) * binsPerLog }

// Pulse returns the squared envelope of a pulse in a medium whose spectrum falls with the exponent
// alpha, from above 2 to 4. It is the probability density of the delay, estimated from that many rays
// with a fixed seed.
//
// The method is ours, since the paper draws this pulse and gives no formula. At α = 4 it must return
// Williamson's, and a test checks that.
func Pulse(alpha float64, rays int) seis.Series {
	random := rand.New(rand.NewPCG(1, 2))
	counts := make([]float64, delayBins)
	for range rays {
		bin := math.Round(delayBin(rayDelay(random, alpha)))
		if bin >= 0 && bin < delayBins {
			counts[int(bin)]++
		}
	}
	// Blurring lowers the peak. A second blur lowers it by about as much again, which is added back.
	once := blur(counts)
	twice := blur(once)
	pulse := emptyPulse()
	for i := 1; i < pulseLength; i++ {
		tau := pulse.TimeS(i)
		bin := delayBin(tau)
		count := max(2*numeric.Sample(once, bin)-numeric.Sample(twice, bin), 0)
		// A bin is τ/binsPerLog wide.
		pulse.Values[i] = count * binsPerLog / float64(rays) / tau
	}
	return pulse
}

// blur smooths the histogram with three moving averages, which together are nearly a Gaussian.
func blur(counts []float64) []float64 {
	const halfWidthBins = 16
	for range 3 {
		counts = dsp.MovingAverage(counts, halfWidthBins)
	}
	return counts
}

// rayDelay follows one ray along a path of unit length. Its direction, two small angles, takes a
// Lévy flight of index α - 2, which is Brownian at α = 4. Its delay behind the straight line to its
// end is half the variance of that direction along the path.
func rayDelay(random *rand.Rand, alpha float64) float64 {
	const steps = 40
	halfIndex := (alpha - 2) / 2
	// With this scale the whole flight is as wide however many steps it has.
	stepScale := math.Pow(steps, -0.5/halfIndex)
	var angleX, angleY, sumX, sumY, sumOfSquares float64
	for range steps {
		// A Gaussian vector times the root of a positive stable number is an isotropic stable
		// vector of twice that number's index.
		deflection := stepScale * math.Sqrt(positiveStable(random, halfIndex))
		angleX += deflection * random.NormFloat64()
		angleY += deflection * random.NormFloat64()
		sumX += angleX
		sumY += angleY
		sumOfSquares = sumOfSquares + angleX*angleX + angleY*angleY
	}
	variance := (sumOfSquares - (sumX*sumX+sumY*sumY)/steps) / steps
	return variance / 2
}

// positiveStable draws from the one-sided stable law of index a, above 0 and up to 1, by Kanter's method:
//
//	sin(a·U) · (sin((1-a)·U) / E)^((1-a)/a) / sin(U)^(1/a),
//
// where U is uniform from 0 to π and E is exponential with mean 1. At a = 1 it is the constant 1.
func positiveStable(random *rand.Rand, a float64) float64 {
	if a >= 1 {
		return 1
	}
	u := math.Pi * (1 - random.Float64())
	e := random.ExpFloat64()
	logOver := (1 - a) / a * math.Log(math.Sin((1-a)*u)/e)
	logUnder := math.Log(math.Sin(u)) / a
	return math.Sin(a*u) * math.Exp(logOver-logUnder)
}
