package motion

import (
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
)

// samplesPerCycle is the least sampling of the band's top, and of an oscillator, for which
// the recursion and the interpolation of peaks hold to a fraction of a percent.
const samplesPerCycle = 5

// Excitation is an accelerogram made ready to drive oscillators.
type Excitation struct {
	spectrum Spectrum
	fine     seis.Series
	// count is how many of fine's samples a response is needed for.
	count int
}

// Excite resamples a spectrum to at least rateHz, by a whole factor.
func Excite(s Spectrum, rateHz float64) Excitation {
	factor := max(int(math.Ceil(rateHz*s.StepS-1e-6)), 1)
	return Excitation{spectrum: s, fine: s.Resampled(factor * s.N), count: factor * s.N}
}

// Until returns an excitation whose responses may end at that time, which spares work.
func (e Excitation) Until(timeS float64) Excitation {
	// The recursion takes two samples at a time.
	e.count = min(e.fine.Index(timeS)/2*2+2, len(e.fine.Values))
	return e
}

// ExcitationRateHz is the rate that Excite needs for a signal whose band ends at f2Hz.
func ExcitationRateHz(f2Hz float64) float64 { return samplesPerCycle * f2Hz }

// Respond returns the pseudo-acceleration ω²u of an oscillator, up to its sign. It may use
// the memory of buffer.
func (e Excitation) Respond(periodS, damping float64, buffer []float64) seis.Series {
	out := e.fine
	if cap(buffer) < len(out.Values) {
		buffer = make([]float64, len(out.Values))
	}
	out.Values = buffer[:len(out.Values)]
	if periodS < samplesPerCycle*out.StepS*(1-1e-9) {
		return e.respondStiff(periodS, damping, out.Values)
	}
	out.Values = out.Values[:e.count]
	// The sampled impulse response is exact but for its aliases, which are nearly the same
	// at all frequencies in the band; the direct term cancels them.
	w := 2 * math.Pi / periodS * out.StepS
	damped, decay := w*math.Sqrt(1-damping*damping), math.Exp(-damping*w)
	a1, a2 := 2*decay*math.Cos(damped), -decay*decay
	b := w * w / damped * decay * math.Sin(damped)
	direct := 1 - b/(1-a1-a2)
	// Two steps are taken at once, as each would otherwise wait for the one before.
	var y, before float64
	c1, c2, x, values := a1*a1+a2, a1*a2, e.fine.Values[:e.count], out.Values[:e.count]
	for i := 1; i < len(x); i += 2 {
		first, second := x[i-1], x[i]
		push := b * first
		next := a1*y + (a2*before + push)
		values[i-1], values[i] = y+direct*first, next+direct*second
		y, before = c1*y+(c2*before+(a1*push+b*second)), next
	}
	return out
}

// respondStiff works on the spectrum, for an oscillator too quick for the sampling.
func (e Excitation) respondStiff(periodS, damping float64, values []float64) seis.Series {
	s := e.spectrum
	lines, step := make([]complex128, len(s.Lines)), s.StepHz()*periodS
	for k, line := range s.Lines {
		r := float64(k) * step
		conjugate := complex(1-r*r, -2*damping*r)
		lines[k] = dsp.Scale(line*conjugate, 1/dsp.Power(conjugate))
	}
	s.Lines = lines
	return s.into(values)
}

// crestShare is the least share of a crest that its nearest sample reaches.
const crestShare = 0.8

// crest returns the top of the sinusoid through three samples, or the middle one's size
// if that is not the largest.
func crest(before, y, after float64) float64 {
	if y < 0 {
		before, y, after = -before, -y, -after
	}
	cos := (before + after) / (2 * y)
	if before > y || after > y || !(cos > 0 && cos < 1) {
		return y
	}
	slope := (after - before) / 2
	return math.Sqrt(y*y + slope*slope/(1-cos*cos))
}

// Crest returns the largest absolute value of a smooth signal, between its samples too.
func Crest(x []float64) float64 {
	// A glance at some samples spares the close look at all the small crests before the large ones.
	var top float64
	for i := 1; i < len(x)-1; i += 37 {
		top = max(top, math.Abs(x[i]))
	}
	floor := crestShare * top
	const block = 8
	for from := 1; from < len(x)-1; from += block {
		// Most blocks are far below the floor, which the sum of their squares shows at once.
		if b := x[from:]; len(b) >= block &&
			(b[0]*b[0]+b[1]*b[1])+(b[2]*b[2]+b[3]*b[3])+((b[4]*b[4]+b[5]*b[5])+(b[6]*b[6]+b[7]*b[7])) < floor*floor {
			continue
		}
		for i := from; i < min(from+block, len(x)-1); i++ {
			if x[i] > floor || x[i] < -floor {
				if c := crest(x[i-1], x[i], x[i+1]); c > top {
					top, floor = c, crestShare*c
				}
			}
		}
	}
	return top
}
