package motion

import (
	"math"

	"avacha/processing/internal/spare"
	"avacha/processing/seis"
)

// samplesPerCycle is the least sampling of the band's top, and of an oscillator, for which
// the recursion and the interpolation of peaks hold to a fraction of a percent.
const samplesPerCycle = 5

// Excitation is an accelerogram made ready to drive oscillators.
type Excitation struct {
	spectrum Spectrum
	// ground is the acceleration with its pads, resampled.
	ground seis.Series
	// count is how many of ground's samples a response is needed for.
	count int
}

// Excite resamples a spectrum to at least rateHz, by a whole factor.
func Excite(s Spectrum, rateHz float64) Excitation {
	return exciteInto(make([]float64, excitedCount(s, rateHz)), s)
}

// excitedCount is the number of samples that Excite makes.
func excitedCount(s Spectrum, rateHz float64) int {
	// A ratio that is whole but for rounding must not be rounded up.
	const rounding = 1e-6
	factor := max(int(math.Ceil(rateHz*s.StepS-rounding)), 1)
	return factor * s.N
}

// exciteInto is Excite in the memory of ground.
func exciteInto(ground []float64, s Spectrum) Excitation {
	return Excitation{spectrum: s, ground: s.into(ground), count: len(ground)}
}

// Until returns an excitation whose responses may end at that time, which spares work.
func (e Excitation) Until(timeS float64) Excitation {
	// The recursion takes two samples at a time.
	nextEven := e.ground.Index(timeS)/2*2 + 2
	e.count = min(nextEven, len(e.ground.Values))
	return e
}

// ExcitationRateHz is the rate that Excite needs for a signal whose band ends at f2Hz.
func ExcitationRateHz(f2Hz float64) float64 { return samplesPerCycle * f2Hz }

// Respond returns the pseudo-acceleration ω²u, in cm/s², of the oscillator
//
//	u″ + 2hω u′ + ω²u = a(t)
//
// where a is the ground's acceleration, ω = 2π/periodS, and h is the damping as a share of critical,
// below 1. u is minus the displacement relative to the ground, a sign that no peak depends on.
// The result may use the memory of buffer.
func (e Excitation) Respond(periodS, damping float64, buffer []float64) seis.Series {
	length, stepS := len(e.ground.Values), e.ground.StepS
	if cap(buffer) < length {
		buffer = make([]float64, length)
	}
	if e.tooStiff(periodS) {
		return e.respondInSpectrum(periodS, damping, buffer[:length])
	}
	response := e.ground
	response.Values = buffer[:e.count]
	recursionOf(periodS, damping, stepS).apply(e.ground.Values[:e.count], response.Values, recursionState{})
	return response
}

// tooStiff reports whether the sampling is too coarse for the recursion of an oscillator.
func (e Excitation) tooStiff(periodS float64) bool {
	const rounding = 1e-9
	return periodS < samplesPerCycle*e.ground.StepS*(1-rounding)
}

// recursion is an oscillator as a digital filter, which turns accelerations x into ω²u:
//
//	y[n] = a1 y[n−1] + a2 y[n−2] + b x[n−1]
//	ω²u[n] = y[n] + direct x[n]
type recursion struct {
	a1, a2, b, direct float64
}

// recursionOf makes the filter whose y is the convolution of x with the oscillator's impulse response,
// (ω²/ωd) exp(−hωt) sin(ωd t), sampled every Δt. With ωd = ω√(1 − h²),
//
//	a1 = 2 exp(−hωΔt) cos(ωd Δt)
//	a2 = −exp(−2hωΔt)
//	b  = (ω²Δt/ωd) exp(−hωΔt) sin(ωd Δt)
//
// That is exact for a band-limited x, but for the aliases of the impulse response. They add nearly the
// same gain at all frequencies in the band, so the direct term, which is ours, cancels them by
// making the gain 1 at 0 Hz. The usual recursion, which joins the samples with straight lines, needs
// far finer sampling for the same accuracy.
func recursionOf(periodS, damping, stepS float64) recursion {
	omegaDt := 2 * math.Pi / periodS * stepS
	dampedOmegaDt := omegaDt * math.Sqrt(1-damping*damping)
	decay := math.Exp(-damping * omegaDt)

	a1 := 2 * decay * math.Cos(dampedOmegaDt)
	a2 := -decay * decay
	b := omegaDt * omegaDt / dampedOmegaDt * decay * math.Sin(dampedOmegaDt)
	staticGain := b / (1 - a1 - a2)
	return recursion{a1: a1, a2: a2, b: b, direct: 1 - staticGain}
}

// recursionState is y[n] and y[n−1], which are 0 at rest.
type recursionState struct{ y, yBefore float64 }

// twoSteps returns the factors of y[n] and y[n−1] in y[n+2]. Putting y[n+1] into y[n+2] gives
//
//	y[n+2] = (a1² + a2) y[n] + a1 a2 y[n−1] + a1 b x[n] + b x[n+1]
//
// which the processor can compute without waiting for y[n+1].
func (r recursion) twoSteps() (twoStepA1, twoStepA2 float64) { return r.a1*r.a1 + r.a2, r.a1 * r.a2 }

// apply runs the filter from a state over an even number of samples, two at a time, and returns the state after them.
func (r recursion) apply(x, response []float64, start recursionState) recursionState {
	a1, a2, b, direct := r.a1, r.a2, r.b, r.direct
	twoStepA1, twoStepA2 := r.twoSteps()
	response = response[:len(x)]
	y, yBefore := start.y, start.yBefore
	for next := 1; next < len(x); next += 2 {
		xNow, xNext := x[next-1], x[next]
		forcing := b * xNow
		yNext := a1*y + (a2*yBefore + forcing)
		yAfterNext := twoStepA1*y + (twoStepA2*yBefore + (a1*forcing + b*xNext))

		response[next-1] = y + direct*xNow
		response[next] = yNext + direct*xNext
		y, yBefore = yAfterNext, yNext
	}
	return recursionState{y: y, yBefore: yBefore}
}

// respondInSpectrum serves an oscillator that is too stiff for the sampling. It multiplies the spectrum
// by the transfer function 1 / (1 − r² + 2ihr), where r is the frequency over the oscillator's own.
func (e Excitation) respondInSpectrum(periodS, damping float64, values []float64) seis.Series {
	s := e.spectrum
	bins := spare.Bins.Borrow(len(s.Lines))
	defer spare.Bins.GiveBack(bins)
	ratioPerBin := s.StepHz() * periodS
	for k, bin := range s.Lines {
		r := float64(k) * ratioPerBin
		bins[k] = quotient(bin, complex(1-r*r, 2*damping*r))
	}
	s.Lines = bins
	return s.into(values)
}
