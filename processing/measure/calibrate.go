package measure

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/motion"
	"avacha/processing/response"
	"avacha/processing/seis"
)

// channel is one component with the results that may serve again.
type channel struct {
	component *seis.Component
	raw       seis.Series

	calibrated memo[calibrationKey, *calibration]
	grid       memo[gridKey, []complex128]
	whole      memo[wholeKey, *motion.Spectrum]
	wide       memo[wideKey, *seis.Series]
	signal     memo[spectrumKey, smoothed]
	noise      memo[spectrumKey, smoothed]
	limited    memo[wideKey, *Signals]

	// segment is the present analysis's stretch of the calibrated samples.
	segment seis.Series
}

type calibrationKey struct {
	instrument, unit string
	film             seis.Film
}

// calibration is a trace with the response that turns it into acceleration.
type calibration struct {
	series seis.Series
	// response is nil for an acceleration in cm/s².
	response seis.Response
	// unit is that of series if it is ground motion already.
	unit      seis.Unit
	corrected bool
	problem   string
}

func (c *calibration) senses() seis.Unit {
	if c.response == nil {
		return seis.Acceleration
	}
	return c.response.Senses()
}

// calibrate settles each component's unit and response, and the segment.
func (r run) calibrate(context.Context) {
	record, d := r.Record, r.Decision
	segment := seis.Span{ToS: record.DurationS() + 1/record.RateHz}
	if d.SegmentStart.OK {
		segment.FromS = record.Offset(d.SegmentStart.V)
	}
	if d.SegmentEnd.OK {
		segment.ToS = min(segment.ToS, record.Offset(d.SegmentEnd.V))
	}
	r.Measures.Segment, r.NyquistHz = segment, math.Inf(1)
	key := calibrationKey{fmt.Sprint(d.Instrument), r.Options.Unit, d.Film.Or(r.Options.Processing.Film)}
	for i, ch := range r.chain.channels {
		c := ch.calibrated.get(key, func() *calibration { return ch.calibrate(d.Instrument, key, record.FixedTrace) })
		ch.segment = c.series.Cut(segment)
		r.NyquistHz = min(r.NyquistHz, 0.5/c.series.StepS)
		r.Signals[i] = Signals{Raw: ch.raw, NoMotion: c.problem}
		r.Measures.Components[i] = Values{Component: ch.component.Name, Vertical: ch.component.Vertical()}
		const leastSamples = 32
		if c.problem == "" && len(ch.segment.Values) < leastSamples {
			r.Signals[i].NoMotion = fmt.Sprintf("Component %s has fewer than %d samples in the segment.", ch.component.Name, leastSamples)
		} else if c.problem == "" && floats.Max(ch.segment.Values) == floats.Min(ch.segment.Values) {
			r.Signals[i].NoMotion = fmt.Sprintf("Component %s is constant.", ch.component.Name)
		}
		if r.Signals[i].NoMotion != "" {
			r.note("%s", r.Signals[i].NoMotion)
		}
	}
}

// calibrate prefers the analyst's instrument, then the station's response, then what the
// header says, and last the unit in the settings.
func (ch *channel) calibrate(instrument *seis.Instrument, key calibrationKey, fixedTrace *seis.Trace) *calibration {
	trace := &ch.component.Trace
	var fixed seis.Series
	if fixedTrace != nil {
		fixed = seis.Series{StartS: ch.raw.StartS, StepS: 1 / fixedTrace.RateHz, Values: fixedTrace.Samples}
	}
	c := &calibration{series: motion.CorrectFilm(ch.raw, fixed, key.film), unit: trace.Unit}
	scale, header := 1.0, trace.Header
	if header.Scale != 0 {
		scale, c.unit = header.Scale, header.ScaledUnit
	}
	bare, bareScale, hasBare := seis.ParseUnit(key.unit)
	var err error
	switch {
	case slices.ContainsFunc(ch.raw.Values, func(v float64) bool { return math.IsNaN(v) || math.Abs(v) > 1e100 }):
		c.problem = fmt.Sprintf("Component %s holds values that are not numbers.", ch.component.Name)
	case instrument != nil:
		c.response, err = response.FromInstrument(*instrument)
	case ch.component.Response != nil:
		c.response, scale = ch.component.Response, 1
	case header.Instrument != nil && (c.unit.Physical() || c.unit == seis.Counts):
		c.response, err = response.FromInstrument(*header.Instrument)
	case c.unit.Physical() || hasBare:
		if !c.unit.Physical() {
			c.unit, scale = bare, bareScale
		}
		if c.corrected = header.Corrected; c.unit != seis.Acceleration {
			c.response, err = response.FromInstrument(seis.Instrument{Kind: seis.Sensitivity, Gain: 1, InputUnit: string(c.unit)})
		}
	default:
		c.problem = cmp.Or(ch.component.NoResponse, "The file gives no unit.") + " Load a response, describe the instrument, or set the unit of bare data."
	}
	if err != nil {
		c.problem = fmt.Sprintf("The instrument cannot be used: %v.", err)
	}
	if scale != 1 {
		c.series.Values = floats.ScaleTo(make([]float64, len(c.series.Values)), scale, c.series.Values)
	}
	return c
}
