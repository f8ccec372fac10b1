package edit

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

const (
	lowestHz = 0.002
	// narrowestBand is the least ratio of f2 to f1 that a gesture can make.
	narrowestBand = 1.05
	// shortestSamples is the least length of the segment, of the S window and of the span after S.
	shortestSamples = 16
	// nudgeRatio is one step of an edge of the band: over the coarsest rounding, which is 1 %.
	nudgeRatio = 1.02
)

// limit is as far as a mark can go, and the reason.
type limit struct {
	value float64
	why   string
}

// outerLimits are the record's ends for a time, and the lowest and the Nyquist frequency for an edge of the band.
func (r Record) outerLimits(m Mark) (low, high limit) {
	if m.Frequency() {
		nyquistHz := r.Info.RateHz / 2
		low = limit{lowestHz, fmt.Sprintf("the band cannot reach below %g Hz", lowestHz)}
		high = limit{nyquistHz, fmt.Sprintf("the band cannot reach above the Nyquist frequency, %g Hz", nyquistHz)}
		return low, high
	}
	low = limit{0, string(m) + " cannot lie before the record's start"}
	high = limit{r.Info.DurationS(), string(m) + " cannot lie after the record's end"}
	return low, high
}

// limits narrows the outer limits by the neighbouring marks, whether the analyst or a proposal put them there.
func (r Record) limits(m Mark) (low, high limit) {
	low, high = r.outerLimits(m)
	after := func(at seis.Opt[float64], gap float64, why string) {
		if at.OK && at.V+gap > low.value {
			low = limit{at.V + gap, why}
		}
	}
	before := func(at seis.Opt[float64], gap float64, why string) {
		if at.OK && at.V-gap < high.value {
			high = limit{at.V - gap, why}
		}
	}
	sampleS := 1 / r.Info.RateHz
	shortestS := shortestSamples * sampleS
	switch m {
	case P:
		before(r.At(S), sampleS, "P must come before S: move S first")
		before(r.Own(WindowEnd), shortestS, "P must come before the S window's end: move that first")
		before(r.Own(SpanEnd), shortestS, "P must come before the span's end: move that first")
	case S:
		after(r.At(P), sampleS, "S must come after P: move P first")
		// A proposed end follows S.
		before(r.Own(WindowEnd), shortestS, "S must come before the S window's end: move that first")
		before(r.Own(SpanEnd), shortestS, "S must come before the span's end: move that first")
	case SpanEnd:
		after(r.At(S), shortestS, "the span must end after S")
		after(r.At(P), shortestS, "the span must end after P")
		after(seis.Some(r.Choices.Span.FromS), shortestS, "the span must end after it starts")
	case WindowEnd:
		const why = "the S window must end after it starts"
		after(r.At(S).Else(r.At(P)), shortestS, why)
		after(seis.Opt[float64]{V: r.Choices.SWindow.V.FromS, OK: r.Choices.SWindow.OK}, shortestS, why)
	case SegmentStart:
		before(r.At(SegmentEnd), shortestS, "the segment must start before it ends")
	case SegmentEnd:
		after(r.At(SegmentStart), shortestS, "the segment must end after it starts")
	case F1:
		f2 := r.At(F2)
		before(f2, f2.V-f2.V/narrowestBand, "f1 must be below f2: move f2 first")
	case F2:
		f1 := r.At(F1)
		after(f1, f1.V*narrowestBand-f1.V, "f2 must be above f1: move f1 first")
	}
	return low, high
}

// Drag moves a mark as far toward a value as it can go. It returns the decision, and
// what stopped the mark or nil. A mark with no room at all stays where it is.
func (r Record) Drag(m Mark, value float64) (seis.Decision, error) {
	if m.Frequency() {
		value = threeDigits(value)
	}
	var stopped error
	low, high := r.limits(m)
	switch {
	case math.IsNaN(value):
		return r.Decision, fmt.Errorf("%s needs a number", m)
	case low.value > high.value:
		return r.Decision, errors.New(high.why)
	case value < low.value:
		value, stopped = low.value, errors.New(low.why)
	case value > high.value:
		value, stopped = high.value, errors.New(high.why)
	}
	d := r.with(m, seis.Some(value))
	err := measure.Check(r.Info, d)
	if err != nil {
		return r.Decision, err
	}
	return d, stopped
}

// threeDigits rounds a dragged frequency to three significant digits, as it would be quoted.
func threeDigits(hz float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(hz, 'g', 3, 64), 64)
	return rounded
}

// Place puts a mark at a value, or says why it cannot go there.
func (r Record) Place(m Mark, value float64) (seis.Decision, error) {
	d, err := r.Drag(m, value)
	if err != nil {
		return r.Decision, err
	}
	return d, nil
}

// Nudge moves a time by whole samples, and an edge of the band by steps of 2 %.
func (r Record) Nudge(m Mark, steps int) (seis.Decision, error) {
	at := r.At(m)
	switch {
	case !at.OK:
		return r.Decision, fmt.Errorf("%s is not set, so it cannot be nudged", m)
	case m.Frequency():
		return r.Place(m, at.V*math.Pow(nudgeRatio, float64(steps)))
	}
	return r.Place(m, at.V+float64(steps)/r.Info.RateHz)
}

// Release hands marks back to the proposals.
func (r Record) Release(marks ...Mark) seis.Decision {
	for _, m := range marks {
		r.Decision = r.with(m, seis.Opt[float64]{})
	}
	return r.Decision
}

// SetBand sets both edges at once, exactly as typed. A missing edge is left to the proposal.
func (r Record) SetBand(f1Hz, f2Hz seis.Opt[float64]) (seis.Decision, error) {
	d := r.Decision
	d.F1Hz, d.F2Hz = f1Hz, f2Hz
	err := measure.Check(r.Info, d)
	if err != nil {
		return r.Decision, err
	}
	// An edge that is being released has no known proposal yet.
	low, high := f1Hz, f2Hz
	if !r.Decision.F1Hz.OK {
		low = low.Else(r.proposed(F1))
	}
	if !r.Decision.F2Hz.OK {
		high = high.Else(r.proposed(F2))
	}
	if low.OK && high.OK && low.V >= high.V {
		return r.Decision, errors.New("f1 must be below f2")
	}
	return d, nil
}

// SetUncertainty gives P or S an uncertainty, or takes it away. A proposal that is given
// one becomes the analyst's pick.
func (r Record) SetUncertainty(m Mark, seconds seis.Opt[float64]) (seis.Decision, error) {
	at := r.At(m)
	switch {
	case !seconds.OK && !r.Own(m).OK:
		return r.Decision, nil
	case m != P && m != S:
		return r.Decision, errors.New("only P and S have an uncertainty")
	case !at.OK:
		return r.Decision, fmt.Errorf("place %s before giving it an uncertainty", m)
	case seconds.OK && !(seconds.V > 0 && seconds.V <= r.Info.DurationS()):
		return r.Decision, errors.New("an uncertainty must be above 0 and within the record's length")
	}
	d := r.Decision
	if !r.Own(m).OK {
		d = r.with(m, at)
	}
	if m == P {
		d.P.V.UncertaintyS = seconds
	} else {
		d.S.V.UncertaintyS = seconds
	}
	return d, nil
}
