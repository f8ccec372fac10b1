package measure

import (
	"context"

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

// deconvolveWide deconvolves over the widest band.
func (r run) deconvolveWide(context.Context) {
	r.chooseLimits()
	band := r.wideBand()
	pS := seis.Opt[float64]{V: r.Measures.P.V.TimeS, OK: r.Measures.P.OK}
	r.eachMoving(func(ch *channel, s *Signals, _ *Values) {
		key := wholeKey{
			gridKey: gridKey{ch.calibrated.value, motion.PaddedLength(ch.segment, band.LowHz)},
			segment: r.Measures.Segment,
			taperS:  motion.LeadTaperS(ch.segment, pS),
			asIs:    r.AsIs,
		}
		whole := ch.whole.get(key, func() *motion.Spectrum { return ch.deconvolve(key, pS) })
		s.valid = band
		if r.AsIs {
			s.valid = r.Limits
		}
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
	response := key.calibration.response
	if response != nil {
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

// deconvolveInBand gives the three motions.
func (r run) deconvolveInBand(context.Context) {
	band := r.Measures.Band.V
	r.eachMoving(func(ch *channel, s *Signals, _ *Values) {
		moved := ch.limited.get(wideKey{ch.whole.value, band}, func() *Signals {
			if r.AsIs {
				return ch.asIs(s.Wide, band)
			}
			limited := ch.whole.value.Limit(band)
			return &Signals{
				limited:      limited,
				Acceleration: ch.accelerationIn(band),
				Velocity:     ch.velocityIn(band),
				Displacement: limited.Integral().Integral().Series(),
			}
		})
		s.limited = moved.limited
		s.Acceleration, s.Velocity, s.Displacement = moved.Acceleration, moved.Velocity, moved.Displacement
	})
}

// accelerationIn returns the acceleration in a band. The last one is kept, as the band that
// was tried last is usually the one that is chosen.
func (ch *channel) accelerationIn(band seis.Band) seis.Series {
	key := wideKey{ch.whole.value, band}
	if key == ch.wide.key {
		return *ch.wide.value
	}
	return ch.acceleration.get(key, func() seis.Series { return key.whole.Limit(band).Series() })
}

// velocityIn is accelerationIn for the velocity.
func (ch *channel) velocityIn(band seis.Band) seis.Series {
	key := wideKey{ch.whole.value, band}
	return ch.velocity.get(key, func() seis.Series { return key.whole.Limit(band).Integral().Series() })
}

// span cuts a stretch down to what the component has of the segment.
func (ch *channel) span(s seis.Span) seis.Span {
	return seis.Span{FromS: max(s.FromS, ch.segment.StartS), ToS: min(s.ToS, ch.segment.TimeS(len(ch.segment.Values)))}
}
