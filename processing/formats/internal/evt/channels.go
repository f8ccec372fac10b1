package evt

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"avacha/processing/formats/internal/reading"
	"avacha/processing/seis"
)

// describe returns a trace without start or samples for each recorded channel.
func (h *header) describe(l layout, trusted bool, report reading.Report) []seis.Trace {
	if h.UTCOffset != 0 {
		report.Note("the recorder is set to a zone other than UTC (offset %d); its times are not changed", h.UTCOffset)
	}
	isMotion := h.Flags&(flagTest|flagTriggerData) == 0
	if !isMotion {
		report.Note("it is a test of the sensors or the trigger's filtered signal, and stays in counts")
	}
	var recorded []recordedChannel
	for i, c := range h.channels {
		if l.recorded>>i&1 == 1 {
			recorded = append(recorded, recordedChannel{channel: c, number: i + 1, trace: h.bareTrace(l, c)})
		}
	}
	nameChannels(recorded, report)
	traces := make([]seis.Trace, len(recorded))
	for i, c := range recorded {
		traces[i] = c.trace
		if !trusted || !isMotion {
			continue
		}
		instrument, err := c.instrument(c.trace.Header.FullScale)
		if err != nil {
			report.Note("channel %d stays in counts: %v", c.number, err)
		}
		traces[i].Header.Instrument = instrument
	}
	return traces
}

type recordedChannel struct {
	channel
	// number counts from 1, as on the recorder.
	number int
	trace  seis.Trace
}

func (h *header) bareTrace(l layout, c channel) seis.Trace {
	t := seis.Trace{RateHz: float64(l.rateHz), Unit: seis.Counts}
	t.ID.Network = text(c.Network[:])
	t.ID.Station = cmp.Or(text(h.Code[:]), strconv.Itoa(int(h.Serial)))
	t.Header.Site = reading.Place(decimal(h.LatDeg), decimal(h.LonDeg))
	// Samples of four bytes have the same 24-bit range as those of three.
	t.Header.FullScale = 1 << 23
	if l.sampleBytes == 2 {
		t.Header.FullScale = 1 << 15
	}
	if h.TriggeredBy != 0 {
		t.Header.P = seis.Some(seis.Pick{Time: timeOf(h.TriggerS, h.TriggerMs), Source: seis.FromTrigger})
	}
	return t
}

// decimal returns the number that was typed into the recorder.
func decimal(v float32) seis.Opt[float64] {
	return reading.Number(strconv.FormatFloat(float64(v), 'g', -1, 32))
}

// Kinemetrics' codes of sensors. Those from firstFBA to lastFBA are force-balance accelerometers.
const (
	sensorUnstated     = 0
	sensorAcceleration = 1
	firstFBA, lastFBA  = 10, 20
	sensorEpiSensor    = 32
	sensorCMG5         = 39
)

// leastAccelerometerHz is above the natural frequency of any seismometer or geophone in use.
const leastAccelerometerHz = 20

func (c channel) isAccelerometer() bool {
	switch c.Sensor {
	case sensorAcceleration, sensorEpiSensor, sensorCMG5:
		return true
	case sensorUnstated:
		return c.NaturalHz >= leastAccelerometerHz
	}
	return c.Sensor >= firstFBA && c.Sensor <= lastFBA
}

// instrument gives counts per g = (counts at full scale / volts at full scale) · (volts per g).
func (c channel) instrument(fullScaleCounts float64) (*seis.Instrument, error) {
	const leastFullScaleV, mostFullScaleV = 2.5, 40
	fullScaleV := decimal(c.FullScaleV).V
	voltsPerG := decimal(c.Sensitivity).V
	switch {
	case !c.isAccelerometer():
		return nil, fmt.Errorf("its sensor, of type %d, is not known to be an accelerometer", c.Sensor)
	case voltsPerG <= 0:
		return nil, errors.New("it states no sensitivity")
	case fullScaleV < leastFullScaleV || fullScaleV > mostFullScaleV:
		return nil, fmt.Errorf("no recorder has its full scale of %g V", fullScaleV)
	case c.Gain > 1:
		return nil, fmt.Errorf("the file does not say whether its gain of %d is part of its sensitivity", c.Gain)
	}
	countsPerG := fullScaleCounts / fullScaleV * voltsPerG
	instrument := &seis.Instrument{Kind: seis.Sensitivity, Gain: countsPerG, InputUnit: "g"}
	naturalHz := decimal(c.NaturalHz).V
	damping := decimal(c.Damping).V
	if naturalHz >= leastAccelerometerHz && damping > 0 && damping < 2 {
		instrument.Kind = seis.Accelerograph
		instrument.NaturalHz = naturalHz
		instrument.Damping = damping
	}
	return instrument, nil
}
