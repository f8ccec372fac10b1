package measure

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/dsp"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// measureMotion takes the peaks and the energy over the span.
func (r run) measureMotion(context.Context) {
	m := r.Measures
	r.eachMoving(func(ch *channel, s *Signals, v *Values) {
		own := ch.span(m.Span)
		if own.LengthS() <= 0 {
			return
		}
		v.PGA, v.PGATimeS = peakOf(s.Acceleration.Cut(own))
		v.PGV, v.PGVTimeS = peakOf(s.Velocity.Cut(own))
		v.PGD, v.PGDTimeS = peakOf(s.Displacement.Cut(own))

		energy := motion.EnergyOf(s.Acceleration.Cut(own))
		if energy.AriasCmS == 0 {
			return
		}
		v.CAV = seis.Finite(energy.CAVCmS)
		v.HalfPeakS = seis.Some(energy.HalfPeakS)
		if r.background.OK && r.Options.Processing.MotionSpan != settings.SpanSegment {
			noisePower := meanSquare(s.Acceleration.Cut(r.background.V).Values)
			energy = energy.LessNoise(noisePower)
		}
		if energy.AriasCmS == 0 {
			return
		}
		s.Husid = energy.Husid
		v.Arias = seis.Finite(energy.AriasCmS)
		v.D595S = seis.Some(energy.Between(0.05, 0.95).LengthS())
		v.D575S = seis.Some(energy.Between(0.05, 0.75).LengthS())
	})
	for _, v := range m.Components {
		if v.CAV.OK && !v.Arias.OK {
			r.note("Component %s has no Arias intensity or duration, as the noise has most of its energy.", v.Component)
		}
	}
}

func peakOf(x seis.Series) (peak, timeS seis.Opt[float64]) {
	value, at := dsp.Peak(x.Values)
	return seis.Finite(value), seis.Some(x.TimeS(at))
}

// peakIn is the largest absolute value in a stretch of x.
func peakIn(x seis.Series, within seis.Span) float64 {
	peak, _ := dsp.Peak(x.Cut(within).Values)
	return peak
}

func meanSquare(x []float64) float64 { return floats.Dot(x, x) / float64(max(len(x), 1)) }
