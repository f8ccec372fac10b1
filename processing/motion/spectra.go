package motion

import (
	"context"

	"avacha/processing/internal/spare"
	"avacha/processing/seis"
)

// Oscillators say how response spectra are taken.
type Oscillators struct {
	PeriodsS []float64
	// Damping is a share of critical, below 1.
	Damping float64
	// RateHz is the least rate to which the accelerations are resampled. ExcitationRateHz gives it.
	RateHz float64
	// Span is when a component's peaks are sought, and SharedSpan when those of RotD50 are.
	// An infinite end takes in the pad on that side.
	Span, SharedSpan seis.Span
}

// Peaks returns each component's PSA at each period, in cm/s². Of exactly two components, which must be orthogonal
// and of one rate, it returns RotD50 too. The oscillator is linear, so rotating its responses is the same as rotating
// the ground motion. The result is incomplete if ctx is cancelled.
//
// The values are those that Crest and RotD50 give of Excitation.Respond, in much less time.
func (o Oscillators) Peaks(ctx context.Context, components ...Spectrum) (psa [][]float64, rotD50 []float64) {
	drivers := make([]*driver, len(components))
	for i, acceleration := range components {
		drivers[i] = o.newDriver(acceleration)
		defer drivers[i].release()
	}
	psa = make([][]float64, len(components))
	responses := make([]outline, len(components))
	for period := range o.PeriodsS {
		if ctx.Err() != nil {
			break
		}
		for i, d := range drivers {
			responses[i] = d.respond(period)
			psa[i] = append(psa[i], responses[i].crest(o.Span))
		}
		if len(components) == 2 {
			rotD50 = append(rotD50, rotD50Of(responses[0], responses[1], o.SharedSpan))
		}
	}
	return psa, rotD50
}

// driver drives the oscillators with one component, in the order of their periods.
type driver struct {
	Oscillators
	excitation Excitation
	// buffer takes the samples of one response, and largest its outline.
	buffer, largest []float64

	// bank holds the oscillators of the periods from first up to end, and blocks is its survey.
	bank       bank
	first, end int
	blocks     []surveyedBlock
}

func (o Oscillators) newDriver(acceleration Spectrum) *driver {
	count := excitedCount(acceleration, o.RateHz)
	excitation := exciteInto(spare.Samples.Borrow(count), acceleration).Until(o.Span.ToS)
	return &driver{Oscillators: o, excitation: excitation, buffer: spare.Samples.Borrow(count)}
}

func (d *driver) release() {
	spare.Samples.GiveBack(d.excitation.ground.Values)
	spare.Samples.GiveBack(d.buffer)
}

// respond outlines the response at the period that has this place. It holds until the next call.
func (d *driver) respond(period int) outline {
	e := d.excitation
	if e.tooStiff(d.PeriodsS[period]) {
		return outlineOf(e.respondInSpectrum(d.PeriodsS[period], d.Damping, d.buffer))
	}
	ground := e.ground
	ground.Values = ground.Values[:e.count]
	if period >= d.end {
		d.surveyFrom(period, ground)
	}
	lane := period - d.first
	d.largest = d.largest[:0]
	for b := range d.blocks {
		d.largest = append(d.largest, d.blocks[b].largest[lane])
	}
	samples := func(s stretch) []float64 {
		if s.from == s.to {
			return nil
		}
		// The recursion starts with a block, and takes two samples at a time.
		block := s.from / surveySamples
		from, to := block*surveySamples, s.to+s.to%2
		d.bank.recursion(lane).apply(ground.Values[from:to], d.buffer[from:to], d.blocks[block].start.of(lane))
		return d.buffer[s.from:s.to]
	}
	return outline{axis: ground, largest: d.largest, samples: samples}
}

// surveyFrom fills the bank with the oscillators from that period on, and drives them.
func (d *driver) surveyFrom(period int, ground seis.Series) {
	d.first, d.end = period, min(period+lanes, len(d.PeriodsS))
	d.bank = bank{}
	for lane, periodS := range d.PeriodsS[d.first:d.end] {
		d.bank.set(lane, recursionOf(periodS, d.Damping, ground.StepS))
	}
	d.blocks = d.bank.survey(ground.Values, d.blocks[:0])
}
