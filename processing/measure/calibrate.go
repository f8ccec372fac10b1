package measure

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/internal/parallel"
	"avacha/processing/internal/witness"
	"avacha/processing/motion"
	"avacha/processing/response"
	"avacha/processing/seis"
)

type calibrationKey struct {
	instrument, unit string
	film             seis.Film
	gain             seis.GainChoice
	spikes           seis.SpikeChoice
	// bursts lists, as text, the times of those that are bridged.
	bursts string
}

// calibration is a trace with the response that turns it into acceleration.
type calibration struct {
	series seis.Series
	// mended is series in the trace's own unit, and scale what it was multiplied by.
	mended seis.Series
	scale  float64
	// gain is present where the response's stages and its stated sensitivity differ.
	gain seis.Opt[witness.GainDispute]
	// ofCounts says that response is the station's.
	ofCounts bool
	// response is nil for an acceleration in cm/s².
	response seis.Response
	// unit is that of series if it is ground motion already.
	unit seis.Unit
	// corrected says that an agency has processed the trace.
	corrected bool
	// problem says why the trace cannot be turned into ground motion, or is "".
	problem string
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
	for _, note := range record.Notes {
		r.note("%s", note)
	}
	segment := seis.Span{ToS: record.DurationS() + 1/record.RateHz}
	if d.SegmentStart.OK {
		segment.FromS = record.Offset(d.SegmentStart.V)
	}
	if d.SegmentEnd.OK {
		segment.ToS = min(segment.ToS, record.Offset(d.SegmentEnd.V))
	}
	r.Measures.Segment = segment
	parallel.Each(len(r.chain.channels), r.calibrateComponent)

	r.NyquistHz = math.Inf(1)
	for i, ch := range r.chain.channels {
		r.NyquistHz = min(r.NyquistHz, 0.5/ch.segment.StepS)
		if r.Signals[i].NoMotion != "" {
			r.note("%s", r.Signals[i].NoMotion)
		}
	}
}

func (r run) calibrateComponent(i int) {
	ch := r.chain.channels[i]
	segment := r.Measures.Segment
	faults := r.faultsOf(i)
	c := r.calibrationOf(i, faults)
	ch.segment = c.series.Cut(segment)
	r.Signals[i] = Signals{Raw: ch.raw, NoMotion: cmp.Or(c.problem, ch.stillness()), calibration: c}
	r.Measures.Components[i] = Values{Component: ch.component.Name, Vertical: ch.component.Vertical()}

	evidence := witness.Component{Component: ch.component, Uncalibrated: c.problem, Gain: c.gain, Removed: c.response}
	evidence.Recorded = c.mended.Cut(segment)
	evidence.CmS2PerUnit = c.cmS2PerUnit()
	found := ch.baseline.get(baselineKey{c, segment}, func() *baseline {
		return baselineOf(evidence.Recorded, evidence.CmS2PerUnit > 0)
	})
	faults.SharpSteps = found.sharpSteps
	faults.LastingStep = found.lastingStep
	faults.Dropouts = found.dropouts
	evidence.Faults = faults
	if c.ofCounts {
		evidence.CountsResponse = c.response
	}
	r.evidence.Components[i] = evidence
}

// calibrationOf mends a component's faults, applies any film corrections, and finds its response.
func (r run) calibrationOf(i int, faults witness.Faults) *calibration {
	ch, d := r.chain.channels[i], r.Decision
	key := calibrationKey{
		instrument: fmt.Sprint(d.Instrument),
		unit:       r.Options.Unit,
		film:       d.Film.Or(r.Options.Processing.Film),
		gain:       d.Gain,
		spikes:     d.Spikes,
		bursts:     fmt.Sprint(bridgedBursts(faults)),
	}
	return ch.calibrated.get(key, func() *calibration {
		var fixed seis.Series
		fixedTrace := r.Record.FixedTrace
		if fixedTrace != nil {
			fixed = seis.Series{StartS: ch.raw.StartS, StepS: 1 / fixedTrace.RateHz, Values: fixedTrace.Samples}
		}
		mended := ch.mended(r.chain.glitches()[i].spikes, faults)
		mended = motion.CorrectFilm(mended, fixed, key.film)
		return ch.calibrate(mended, d.Instrument, witness.SettleGain(r.Record, i, d.Gain), key.unit)
	})
}

// stillness says why the segment holds no motion, or is "".
func (ch *channel) stillness() string {
	const leastSamples = 32
	x := ch.segment.Values
	switch {
	case len(x) < leastSamples:
		return fmt.Sprintf("Component %s has fewer than %d samples in the segment.", ch.component.Name, leastSamples)
	case floats.Max(x) == floats.Min(x):
		return fmt.Sprintf("Component %s is constant.", ch.component.Name)
	}
	return ""
}

// cmPerM relates our motions, in cm, to the responses, which are per m/s².
const cmPerM = 100

// cmS2PerUnit is the acceleration that one unit of the trace stands for at long periods, or 0
// if the sensor is no accelerometer.
func (c *calibration) cmS2PerUnit() float64 {
	const longPeriodHz = 0.5
	switch {
	case c.problem != "" || c.senses() != seis.Acceleration:
		return 0
	case c.response == nil:
		return math.Abs(c.scale)
	}
	return cmPerM * math.Abs(c.scale) / cmplx.Abs(c.response.At(longPeriodHz))
}

// calibrate prefers the analyst's instrument, then the station's response, then what the
// header says, and last the unit in the settings.
func (ch *channel) calibrate(
	x seis.Series, instrument *seis.Instrument, gain seis.Opt[witness.GainDispute], settingsUnit string,
) *calibration {
	header := ch.component.Trace.Header
	c := &calibration{series: x, mended: x, scale: 1, unit: ch.component.Trace.Unit}
	if header.Scale != 0 {
		c.scale, c.unit = header.Scale, header.ScaledUnit
	}
	givenUnit, givenScale, unitIsGiven := seis.ParseUnit(settingsUnit)
	var err error
	switch {
	case !ch.holdsNumbers():
		c.problem = fmt.Sprintf("Component %s holds values that are not numbers.", ch.component.Name)
		c.mended.Values = nil
	case instrument != nil:
		c.response, err = analystsResponse(*instrument)
	case ch.component.Response != nil:
		c.response = ch.component.Response
		c.ofCounts = true
		c.scale = 1
		c.gain = gain
		if gain.V.Taken == seis.StagesGain {
			c.response = response.OfStages(c.response)
		}
	case header.Instrument != nil && (c.unit.Physical() || c.unit == seis.Counts):
		c.response, err = response.FromInstrument(*header.Instrument)
	case c.unit.Physical() || unitIsGiven:
		if !c.unit.Physical() {
			c.unit, c.scale = givenUnit, givenScale
		}
		c.corrected = header.Corrected
		if c.unit != seis.Acceleration {
			// Dividing by a flat response to velocity or displacement differentiates the trace.
			flat := seis.Instrument{Kind: seis.Sensitivity, Gain: 1, InputUnit: string(c.unit)}
			c.response, err = response.FromInstrument(flat)
		}
	default:
		c.problem = cmp.Or(ch.component.NoResponse, "The file gives no unit.") +
			" Load a response, describe the instrument, or give the file a unit."
	}
	if err != nil {
		c.problem = fmt.Sprintf("The instrument cannot be used: %v.", err)
	}
	if c.scale != 1 {
		c.series.Values = floats.ScaleTo(make([]float64, len(x.Values)), c.scale, x.Values)
	}
	return c
}
