package measure

import (
	"context"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

type gridKey struct {
	calibration *calibration
	n           int
}

type wholeKey struct {
	gridKey
	segment seis.Span
	taperS  float64
	asIs    bool
}

type wideKey struct {
	whole *motion.Spectrum
	band  seis.Band
}

// explicitEdges are the band's edges that the analyst or the settings give.
func (r run) explicitEdges() (f1, f2 seis.Opt[float64]) {
	p := r.Options.Processing
	f1, f2 = r.Decision.F1Hz.Else(p.F1Hz), r.Decision.F2Hz.Else(p.F2Hz)
	if f2.OK && f2.V > r.NyquistHz {
		r.note("f2 = %g Hz is above this record's Nyquist frequency, so it is chosen automatically.", f2.V)
		f2.OK = false
	}
	if f1.OK && f1.V >= 0.9*r.NyquistHz {
		r.note("f1 = %g Hz is too high for this record's sampling, so it is chosen automatically.", f1.V)
		f1.OK = false
	}
	// Of two edges that cross, one is the analyst's, and that one stands.
	if f1.OK && f2.OK && f1.V >= f2.V {
		f1.OK, f2.OK = r.Decision.F1Hz.OK, r.Decision.F2Hz.OK
	}
	return f1, f2
}

// chooseLimits sets the widest band that the instrument allows.
func (r run) chooseLimits() {
	r.Limits = seis.Band{LowHz: 0.08, HighHz: min(40, 0.8*r.NyquistHz)}
	corrected := false
	for i, ch := range r.chain.channels {
		switch c, header := ch.calibrated.value, ch.component.Trace.Header; {
		case r.Signals[i].NoMotion != "":
		case c.corrected:
			own := seis.Band{LowHz: header.F1Hz.Or(0.05), HighHz: min(header.F2Hz.Or(0.8*r.NyquistHz), r.NyquistHz)}
			if corrected {
				own = seis.Band{LowHz: max(own.LowHz, r.Limits.LowHz), HighHz: min(own.HighHz, r.Limits.HighHz)}
			}
			r.Limits, corrected = own, true
		case c.senses() != seis.Acceleration && !corrected:
			r.Limits = seis.Band{LowHz: 0.025, HighHz: 0.65 * r.NyquistHz}
		}
	}
	r.Limits.LowHz = min(max(r.Limits.LowHz, 0.002), r.Limits.HighHz/4)
	f1, f2 := r.explicitEdges()
	r.AsIs = corrected && !f1.OK && !f2.OK
	r.Measures.AsIs = r.AsIs
}

// deconvolveWide deconvolves over the instrument's limits, and over the chosen band if that is wider.
func (r run) deconvolveWide(context.Context) {
	r.chooseLimits()
	band := r.Limits
	if f1, f2 := r.explicitEdges(); f1.OK || f2.OK {
		band.LowHz = min(band.LowHz, f1.Or(math.Inf(1)), f2.Or(math.Inf(1))/2)
		band.HighHz = max(band.HighHz, f2.Or(0), min(2*f1.Or(0), 0.95*r.NyquistHz))
	}
	pS := seis.Opt[float64]{V: r.Measures.P.V.TimeS, OK: r.Measures.P.OK}
	r.eachMoving(func(ch *channel, s *Signals, _ *Values) {
		key := wholeKey{gridKey{ch.calibrated.value, motion.PaddedLength(ch.segment, band.LowHz)}, r.Measures.Segment, motion.LeadTaperS(ch.segment, pS), r.AsIs}
		whole := ch.whole.get(key, func() *motion.Spectrum { return ch.deconvolve(key, pS) })
		s.valid = band
		s.Wide = *ch.wide.get(wideKey{whole, band}, func() *seis.Series {
			if r.AsIs {
				return new(whole.Series())
			}
			return new(whole.Limit(band).Series())
		})
	})
}

func (ch *channel) deconvolve(key wholeKey, pS seis.Opt[float64]) *motion.Spectrum {
	x := ch.segment
	if !key.asIs {
		x = motion.Prepare(x, pS)
	}
	spectrum := motion.Transform(x, key.n)
	if response := key.calibration.response; response != nil {
		spectrum = spectrum.Divide(ch.grid.get(key.gridKey, func() []complex128 {
			grid := response.Grid(spectrum.StepHz(), len(spectrum.Lines))
			for k := range grid {
				grid[k] = dsp.Scale(grid[k], 0.01) // per cm/s², not per m/s²
			}
			return grid
		}))
	}
	return &spectrum
}

// deconvolveInBand gives the three motions and what is measured on them.
func (r run) deconvolveInBand(context.Context) {
	band, segment := r.Measures.Band.V, r.Measures.Segment
	r.eachMoving(func(ch *channel, s *Signals, v *Values) {
		moved := ch.limited.get(wideKey{ch.whole.value, band}, func() *Signals {
			if r.AsIs {
				return ch.asIs(s.Wide)
			}
			limited := ch.whole.value.Limit(band)
			velocity := limited.Integral()
			return &Signals{limited: limited, Acceleration: limited.Series(), Velocity: velocity.Series(), Displacement: velocity.Integral().Series()}
		})
		s.limited, s.Acceleration, s.Velocity, s.Displacement = moved.limited, moved.Acceleration, moved.Velocity, moved.Displacement
		own := ch.span(segment)
		v.PGA, v.PGATimeS = peakOf(s.Acceleration.Cut(own))
		v.PGV, v.PGVTimeS = peakOf(s.Velocity.Cut(own))
		v.PGD, v.PGDTimeS = peakOf(s.Displacement.Cut(own))
		if energy := motion.EnergyOf(s.Acceleration.Cut(own)); energy.AriasCmS > 0 {
			s.Husid, v.Arias, v.CAV, v.HalfPeakS = energy.Husid, seis.Finite(energy.AriasCmS), seis.Finite(energy.CAVCmS), seis.Some(energy.HalfPeakS)
			v.D595S, v.D575S = seis.Some(energy.Between(0.05, 0.95).LengthS()), seis.Some(energy.Between(0.05, 0.75).LengthS())
		}
		for i, f := range FSAFrequenciesHz() {
			if s.smooth != nil && r.Measures.SWindow.OK && f >= band.LowHz && f <= band.HighHz {
				v.FSA[i] = seis.Finite(s.smooth(f))
			}
		}
	})
}

// span cuts a stretch down to what the component has of the segment.
func (ch *channel) span(s seis.Span) seis.Span {
	return seis.Span{FromS: max(s.FromS, ch.segment.StartS), ToS: min(s.ToS, ch.segment.TimeS(len(ch.segment.Values)))}
}

// asIs takes an agency's motion as it is, and integrates it in time from rest.
func (ch *channel) asIs(acceleration seis.Series) *Signals {
	with := func(values []float64) seis.Series {
		return seis.Series{StartS: ch.segment.StartS, StepS: ch.segment.StepS, Values: values}
	}
	x, step := ch.segment.Values, ch.segment.StepS
	s := &Signals{limited: *ch.whole.value, Acceleration: acceleration}
	switch ch.calibrated.value.unit {
	case seis.Displacement:
		s.Velocity, s.Displacement = with(dsp.Differentiate(x, step)), with(x)
	case seis.Velocity:
		s.Velocity, s.Displacement = with(x), with(dsp.Integrate(x, step))
	default:
		s.Velocity = with(dsp.Integrate(x, step))
		s.Displacement = with(dsp.Integrate(s.Velocity.Values, step))
	}
	return s
}

func peakOf(x seis.Series) (peak, timeS seis.Opt[float64]) {
	value, at := dsp.Peak(x.Values)
	return seis.Finite(value), seis.Some(x.TimeS(at))
}
