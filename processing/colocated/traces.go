package colocated

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
	"avacha/processing/study"
)

// Overlay is an event's two records in one band and at one sampling, to be laid over each other.
type Overlay struct {
	Band   seis.Band
	Traces []Traces
}

// Traces are the accelerations along one of the sensor's components, in cm/s², against the time after
// the start of the reference's record. The reference has been turned to that direction. Gain, polarity
// and time are as recorded, so that their faults show.
type Traces struct {
	Name              string
	Vertical          bool
	Sensor, Reference seis.Series
}

// Overlay reads the event's records again, from the study that it was found in.
func (e *Event) Overlay(ctx context.Context, s *study.Snapshot) (Overlay, error) {
	// The traces are sampled finely enough for straight lines to draw them.
	const pointsPerCycle = 10
	both, err := loadBoth(ctx, s, records{sensor: e.Sensor, reference: e.Reference})
	if err != nil {
		return Overlay{}, err
	}
	overlay := Overlay{Band: e.overlayBand(both.band)}
	stepS := 1 / (pointsPerCycle * overlay.Band.HighHz)
	own := both.sensor.sampled(e.Window, stepS, overlay.Band)
	others := both.reference.sampled(e.Window, stepS, overlay.Band)
	axes, _ := both.axes()
	for _, a := range axes {
		turned := make([]float64, len(own[a.component]))
		for j, weight := range a.weights(e.TurnDeg.V) {
			if weight != 0 {
				floats.AddScaled(turned, weight, others[j])
			}
		}
		overlay.Traces = append(overlay.Traces, Traces{
			Name:      a.name,
			Vertical:  a.vertical,
			Sensor:    seis.Series{StartS: e.Window.FromS, StepS: stepS, Values: own[a.component]},
			Reference: seis.Series{StartS: e.Window.FromS, StepS: stepS, Values: turned},
		})
	}
	return overlay, nil
}

// overlayBand is where some component has a ratio. It keeps the flanks of its filter, which
// motion.Spectrum.Limit describes, within the band that the instruments have in common.
func (e *Event) overlayBand(common seis.Band) seis.Band {
	const lowerFlank, upperFlank = 2, 1.25
	widest := seis.Band{LowHz: common.LowHz * lowerFlank, HighHz: common.HighHz / upperFlank}
	compared := seis.Band{LowHz: math.Inf(1)}
	for _, channel := range e.Channels {
		for k, fHz := range channel.Ratio.FHz {
			if !math.IsNaN(channel.Ratio.Values[k]) {
				compared.LowHz = min(compared.LowHz, cellBand(fHz).LowHz)
				compared.HighHz = max(compared.HighHz, cellBand(fHz).HighHz)
			}
		}
	}
	for _, band := range []seis.Band{overlapOfBands(widest, compared), widest} {
		if band.HighHz > band.LowHz {
			return band
		}
	}
	return common
}

// Clearest is the place among Events of the one that has a ratio at most frequencies.
func (p *Pair) Clearest() int {
	counts := make([]float64, len(p.Events))
	for i, e := range p.Events {
		for _, channel := range e.Channels {
			counts[i] += float64(floats.Count(func(ratio float64) bool { return ratio > 0 }, channel.Ratio.Values))
		}
	}
	return floats.MaxIdx(counts)
}
