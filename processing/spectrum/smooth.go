package spectrum

import (
	"math"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Options say how a spectrum is smoothed.
type Options struct {
	Method settings.Smoothing
	// HalfWidth is h: plain and prewhitened smoothing run from f/10^h to f·10^h.
	HalfWidth float64
	// Bandwidth is Konno and Ohmachi's b.
	Bandwidth float64
	// Valid is the band that no filter has touched, within which the trend is estimated.
	Valid seis.Band
}

// Smoother gives a smoothed spectrum's amplitude at any frequency within the valid band.
type Smoother func(fHz float64) float64

// Curve evaluates the smoother at those frequencies.
func (s Smoother) Curve(fHz []float64) seis.Curve {
	values := make([]float64, len(fHz))
	for i, f := range fHz {
		values[i] = s(f)
	}
	return seis.Curve{FHz: fHz, Values: values}
}

// Smooth prepares the smoothing of a spectrum.
func (s Fourier) Smooth(o Options) Smoother {
	switch o.Method {
	case settings.Prewhitened:
		return s.prewhitened(o)
	case settings.KonnoOhmachi:
		return s.konnoOhmachi(o)
	}
	return s.plain(o)
}

// plain is the root mean square of the amplitude from f/10^h to f·10^h, weighted evenly in f.
// Petukhin et al. (1999) smooth with h = 0.1.
func (s Fourier) plain(o Options) Smoother {
	ratio := math.Pow(10, o.HalfWidth)
	return func(fHz float64) float64 { return math.Sqrt(s.meanPower(fHz/ratio, fHz*ratio)) }
}

// konnoOhmachi averages the amplitudes about a frequency fc under the window of Konno and
// Ohmachi (1998), out to its third zero:
//
//	W(f) = (sin x / x)⁴,  x = b log10(f/fc)
func (s Fourier) konnoOhmachi(o Options) Smoother {
	reachDecades := 3 * math.Pi / o.Bandwidth
	reachCells := reachDecades * cellsPerDecade

	// This smoothing is of amplitudes, so they take the place of the power in the cells.
	amplitudes := Fourier{StepHz: s.StepHz, Power: make([]float64, len(s.Power))}
	for k, power := range s.Power {
		amplitudes.Power[k] = math.Sqrt(power)
	}
	grid := amplitudes.onLogGrid(o.Valid, reachDecades)

	return func(fHz float64) float64 {
		centre := grid.position(fHz)
		first := max(int(centre-reachCells), 0)
		last := min(int(centre+reachCells), len(grid.values)-1)
		var sum, weights float64
		for i := first; i <= last; i++ {
			weight := grid.widthHz[i]
			x := o.Bandwidth * (float64(i) - centre) / cellsPerDecade
			if x != 0 {
				sinc := math.Sin(x) / x
				weight *= sinc * sinc * sinc * sinc
			}
			sum += weight * grid.values[i]
			weights += weight
		}
		return sum / weights
	}
}

// SmoothedWithin returns the frequencies at which a smoothing of that half width, in decades, stays
// within a band. Nearer the edges it takes in what lies outside.
func SmoothedWithin(band seis.Band, halfWidth float64) seis.Band {
	ratio := math.Pow(10, halfWidth)
	return seis.Band{LowHz: band.LowHz * ratio, HighHz: band.HighHz / ratio}
}
