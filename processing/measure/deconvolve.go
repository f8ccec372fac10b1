package measure

import (
	"context"

	"avacha/processing/internal/numeric"
	"avacha/processing/internal/parallel"
	"avacha/processing/motion"
	"avacha/processing/seis"
)

// deconvolveWide is the first of the two deconvolutions of Chubarova et al. (2010): over the widest band
// that the instrument allows, for the spectra on which f1 and f2 are chosen.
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
		ch.whole.get(key, func() *motion.Spectrum { return ch.deconvolve(key, pS) })
		r.limitWide(ch, s, band)
	})
}

// limitWide makes Signals.Wide from the channel's spectrum. An agency's corrected data are not filtered again.
func (r run) limitWide(ch *channel, s *Signals, band seis.Band) {
	whole := ch.whole.value
	s.valid = band
	if r.AsIs {
		s.valid = r.Limits
	}
	s.Wide = *ch.wide.get(bandKey{whole, band}, func() *seis.Series {
		if r.AsIs {
			return new(whole.Series())
		}
		return new(ch.inBand(band, seis.Acceleration))
	})
}

// deconvolve detrends, tapers and pads the segment, and divides its spectrum by the instrument's response.
func (ch *channel) deconvolve(key wholeKey, pS seis.Opt[float64]) *motion.Spectrum {
	x := ch.segment
	if !key.asIs {
		x = motion.Prepare(x, pS)
	}
	recorded := motion.Transform(x, key.n)
	instrument := key.calibration.response
	if instrument == nil {
		return &recorded
	}
	perCmS2 := ch.grid.get(key.gridKey, func() []complex128 {
		grid := instrument.Grid(recorded.StepHz(), len(recorded.Lines))
		for k := range grid {
			grid[k] = numeric.Scale(grid[k], 1.0/cmPerM)
		}
		return grid
	})
	return new(recorded.Divide(perCmS2))
}

// deconvolveInBand is the second deconvolution, within f1-f2. Velocity and displacement come from the
// acceleration's spectrum, divided by iω once and twice.
func (r run) deconvolveInBand(context.Context) {
	band := r.Measures.Band.V
	r.eachMoving(func(ch *channel, s *Signals, _ *Values) {
		motions := ch.limited.get(bandKey{ch.whole.value, band}, func() *Signals {
			if r.AsIs {
				return ch.asIs(s.Wide, band)
			}
			var made Signals
			parallel.All(
				func() { made.limited = ch.whole.value.Limit(band) },
				func() { made.Acceleration = ch.accelerationIn(band) },
				func() { made.Velocity = ch.velocityIn(band) },
				func() { made.Displacement = ch.inBand(band, seis.Displacement) },
			)
			return &made
		})
		s.limited = motions.limited
		s.Acceleration = motions.Acceleration
		s.Velocity = motions.Velocity
		s.Displacement = motions.Displacement
	})
}

// inBand returns the acceleration, velocity or displacement in a band, with its pads.
func (ch *channel) inBand(band seis.Band, unit seis.Unit) seis.Series {
	whole := ch.whole.value
	return whole.InBand(band, unit, whole.N)
}

// accelerationIn returns the acceleration in a band. The last one is kept, as the band that
// was tried last is usually the one that is chosen.
func (ch *channel) accelerationIn(band seis.Band) seis.Series {
	key := bandKey{ch.whole.value, band}
	if key == ch.wide.key {
		return *ch.wide.value
	}
	return ch.acceleration.get(key, func() seis.Series { return ch.inBand(band, seis.Acceleration) })
}

// velocityIn is accelerationIn for the velocity.
func (ch *channel) velocityIn(band seis.Band) seis.Series {
	key := bandKey{ch.whole.value, band}
	return ch.velocity.get(key, func() seis.Series { return ch.inBand(band, seis.Velocity) })
}
