package spectrum

import (
	"math"

	"avacha/processing/dsp"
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
	return Map(seis.Curve{FHz: fHz, Values: fHz}, func(f, _ float64) float64 { return s(f) })
}

// Smooth prepares the smoothing of a spectrum.
func (s Fourier) Smooth(o Options) Smoother {
	switch o.Method {
	case settings.Prewhitened:
		return s.cells(o.Valid, o.HalfWidth).prewhitened(o)
	case settings.KonnoOhmachi:
		reach := 3 * math.Pi / o.Bandwidth
		return s.konnoOhmachi(o, reach)
	}
	ratio := math.Pow(10, o.HalfWidth)
	return func(f float64) float64 { return math.Sqrt(s.meanPower(f/ratio, f*ratio)) }
}

// cellsPerDecade is fine enough that no slope of an earthquake's spectrum shows within a cell.
const cellsPerDecade = 100

// cells is a spectrum's mean power in narrow cells, even in log f.
type cells struct {
	// first is the position, in cells from 1 Hz, of the first cell's centre.
	first          float64
	power, widthHz []float64
}

func (s Fourier) cells(valid seis.Band, marginDecades float64) cells {
	c := cells{first: math.Floor((math.Log10(valid.LowHz)-marginDecades)*cellsPerDecade) - 1}
	ratio := math.Pow(10, 1.0/cellsPerDecade)
	top := min(valid.HighHz*math.Pow(10, marginDecades)*ratio, s.StepHz*float64(len(s.Power)-1))
	for low := math.Pow(10, (c.first-0.5)/cellsPerDecade); low < top || len(c.power) == 0; low *= ratio {
		c.power, c.widthHz = append(c.power, s.meanPower(low, low*ratio)), append(c.widthHz, low*(ratio-1))
	}
	return c
}

func (c cells) position(fHz float64) float64 { return math.Log10(fHz)*cellsPerDecade - c.first }

// mean averages values, one to a cell, evenly in f over half cells on each side of a position.
func (c cells) mean(values []float64, at, half float64) float64 {
	var sum, weights float64
	for i := max(int(math.Round(at-half)), 0); i <= min(int(math.Round(at+half)), len(values)-1); i++ {
		weight := c.widthHz[i] * (min(float64(i)+0.5, at+half) - max(float64(i)-0.5, at-half))
		sum, weights = sum+weight*values[i], weights+weight
	}
	return sum / weights
}

// prewhitened divides by the trend, smooths, and multiplies back (Chubarova et al., 2010).
func (c cells) prewhitened(o Options) Smoother {
	trend := c.trend(o.Valid)
	white := make([]float64, len(c.power))
	for i, power := range c.power {
		white[i] = power * math.Exp(-trend[i])
	}
	return func(f float64) float64 {
		at := c.position(f)
		return math.Sqrt(c.mean(white, at, o.HalfWidth*cellsPerDecade) * math.Exp(dsp.Sample(trend, at)))
	}
}

// trend is the logarithm of the power, smoothed so widely that it follows slopes and bends
// but not the scatter, which would bias the result.
func (c cells) trend(valid seis.Band) []float64 {
	const firstHalf, wideHalf = 5, 12
	last := len(c.power) - 1
	from := min(max(int(c.position(valid.LowHz)), 0), last)
	to := min(max(int(c.position(valid.HighHz)), from), last)
	// Beyond the valid band the spectrum is continued by its mirror image through the end
	// point, which keeps the slope.
	const margin = 6 * wideHalf
	logs := make([]float64, len(c.power)+2*margin)
	inner := logs[margin+from : margin+to+1]
	for i := range inner {
		half := min(firstHalf, float64(from+i)+0.5, float64(last-from-i)+0.5)
		inner[i] = math.Log(max(c.mean(c.power, float64(from+i), half), 1e-200))
	}
	for i, end := 0, len(inner)-1; i < len(logs); i++ {
		if j := i - margin - from; j < 0 {
			logs[i] = 2*inner[0] - inner[min(-j, end)]
		} else if j > end {
			logs[i] = 2*inner[end] - inner[max(2*end-j, 0)]
		}
	}
	blur := func(x []float64) []float64 {
		return dsp.MovingAverage(dsp.MovingAverage(dsp.MovingAverage(x, wideHalf), wideHalf), wideHalf)
	}
	// Blurring flattens bends; taking off what a second blur would add restores them.
	once := blur(logs)
	for i, twice := range blur(once) {
		once[i] = 2*once[i] - twice
	}
	return once[margin : margin+len(c.power)]
}

// konnoOhmachi averages amplitudes under the window of Konno and Ohmachi (1998), out to its third zero.
func (s Fourier) konnoOhmachi(o Options, reachDecades float64) Smoother {
	amplitudes := Fourier{s.StepHz, make([]float64, len(s.Power))}
	for k, power := range s.Power {
		amplitudes.Power[k] = math.Sqrt(power)
	}
	c := amplitudes.cells(o.Valid, reachDecades)
	return func(f float64) float64 {
		var sum, weights float64
		at, reach := c.position(f), reachDecades*cellsPerDecade
		for i := max(int(at-reach), 0); i <= min(int(at+reach), len(c.power)-1); i++ {
			weight := c.widthHz[i]
			if x := o.Bandwidth * (float64(i) - at) / cellsPerDecade; x != 0 {
				sinc := math.Sin(x) / x
				weight *= sinc * sinc * sinc * sinc
			}
			sum, weights = sum+weight*c.power[i], weights+weight
		}
		return sum / weights
	}
}
